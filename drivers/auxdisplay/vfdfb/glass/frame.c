// SPDX-License-Identifier: GPL-2.0
/*
 * The glass's job. There is no queue of frames: the job takes the newest that the
 * source holds when its turn comes, and paints the difference from the shadow.
 */

#include "../core/device.h"
#include "../core/recovery.h"
#include "../core/start.h"
#include "../link/link.h"
#include "private.h"

/* What was asked of the glass when its job began */
struct requests {
	enum vfdfb_owner owner;
	unsigned int turn;
	bool keep_splash;
	bool wipe;
	ktime_t written_at;
	bool finished;
};

static struct requests take_requests(struct vfdfb_glass *glass)
{
	struct requests requests = { };

	spin_lock_irq(&glass->lock);
	requests.owner = glass->owner;
	requests.turn = glass->turn;
	requests.keep_splash = vfdfb_keeps_splash(glass->vfd);
	requests.written_at = glass->written_at;
	if (glass->owner == VFDFB_OWNER_SOURCE) {
		glass->may_wake |= glass->source_changed;
		glass->source_changed = false;
		swap(requests.finished, glass->finished);
	} else {
		requests.wipe = glass->wipe;
	}
	spin_unlock_irq(&glass->lock);
	return requests;
}

static enum vfdfb_fault rewind(struct vfdfb_glass *glass)
{
	return glass->panner ? glass->panner->ops->rewind(glass->panner) : VFDFB_OK;
}

/* Takes @rows of the target into the picture. A change in sight may end idleness. */
static void take_picture(struct vfdfb_glass *glass, u64 rows)
{
	unsigned int x;
	u64 changes = 0;

	for (x = 0; x < vfdfb_model(glass->vfd)->width; x++) {
		u64 dots = (glass->target.columns[x] ^ glass->picture.columns[x]) & rows;

		glass->picture.columns[x] ^= dots;
		changes |= dots & ~vfdfb_layers_reserved_dots(glass, x);
	}
	if (changes && glass->may_wake)
		vfdfb_glass_wake(glass);
}

static void take_source_as_it_is(struct vfdfb_glass *glass)
{
	glass->source->ops->render(glass->source, &glass->target);
	take_picture(glass, U64_MAX);
	vfdfb_glass_stop_looking(glass);
}

/* Whether the job is due again, with another picture than the one that is being drawn */
bool vfdfb_glass_has_newer_picture(struct vfdfb_glass *glass)
{
	if (!vfdfb_job_is_due(&glass->job))
		return false;
	glass->source->ops->render(glass->source, &glass->target);
	return memcmp(&glass->target, &glass->picture, sizeof(glass->picture));
}

/*
 * While full frames keep coming, the bottom rows would be a frame old before they
 * are even sent. Looking again halfway cuts the lag from two frames to one and a half.
 */
static enum vfdfb_fault draw_halves(struct vfdfb_glass *glass)
{
	const struct vfdfb_model *model = vfdfb_model(glass->vfd);
	unsigned int middle = round_up(model->height / 2, 8);
	const struct vfdfb_rect top = { 0, 0, model->width, middle };
	const struct vfdfb_rect bottom = { 0, middle, model->width, model->height - middle };
	enum vfdfb_fault fault;

	fault = vfdfb_glass_paint_picture(glass, &top);
	if (fault)
		return fault;
	glass->source->ops->render(glass->source, &glass->target);
	if (!vfdfb_glass_target_erases(glass))
		take_picture(glass, vfdfb_rect_rows(&bottom));
	return vfdfb_glass_paint_picture(glass, &bottom);
}

static enum vfdfb_fault draw_picture(struct vfdfb_glass *glass)
{
	const struct vfdfb_model *model = vfdfb_model(glass->vfd);
	const struct vfdfb_rect whole = vfdfb_whole_glass(model);
	struct vfdfb_link *link = vfdfb_link(glass->vfd);
	u64 bytes = vfdfb_link_bytes_sent(link);
	enum vfdfb_fault fault;

	fault = rewind(glass);
	if (fault)
		return fault;
	if (glass->split_frames && !vfdfb_planner_needs_whole_frames(glass->planner))
		fault = draw_halves(glass);
	else
		fault = vfdfb_glass_paint_picture(glass, &whole);

	bytes = vfdfb_link_bytes_sent(link) - bytes;
	spin_lock_irq(&glass->lock);
	glass->split_frames = glass->source_changed &&
			      bytes > model->width * model->height / 8 * 3 / 4;
	spin_unlock_irq(&glass->lock);
	return fault;
}

/* A reserved area would move with a pan, and a shift would have the whole strip sent again. */
static bool may_pan(const struct vfdfb_glass *glass)
{
	return glass->panner && !vfdfb_glass_is_plain(glass) && !glass->shift.reach &&
	       !vfdfb_layers_reserve_any(glass);
}

static enum vfdfb_fault serve_source(struct vfdfb_glass *glass, const struct requests *requests)
{
	struct vfdfb_panner *panner = glass->panner;
	enum vfdfb_fault fault;
	bool pans;

	if (!vfdfb_glass_look(glass, requests->written_at, requests->finished))
		return VFDFB_OK;

	pans = may_pan(glass) &&
	       panner->ops->render(panner, glass->source, &glass->target, glass->looks.went_back);
	take_picture(glass, U64_MAX);
	fault = pans ? panner->ops->draw(panner, glass->source) : draw_picture(glass);
	glass->may_wake = false;
	return fault;
}

static enum vfdfb_fault wipe(struct vfdfb_glass *glass)
{
	spin_lock_irq(&glass->lock);
	if (glass->turn == glass->served_turn)
		glass->wipe = false;
	spin_unlock_irq(&glass->lock);

	memset(&glass->picture, 0, sizeof(glass->picture));
	if (!vfdfb_glass_holds_picture(glass) && !glass->macro_dots)
		return VFDFB_OK;
	vfdfb_glass_wake(glass);
	return vfdfb_glass_clear(glass);
}

/* The last picture stays under the layers, also after a restart. */
static enum vfdfb_fault serve_module(struct vfdfb_glass *glass, bool wants_wipe)
{
	const struct vfdfb_rect whole = vfdfb_whole_glass(vfdfb_model(glass->vfd));
	enum vfdfb_fault fault;

	fault = rewind(glass);
	if (fault)
		return fault;
	return wants_wipe ? wipe(glass) : vfdfb_glass_paint_picture(glass, &whole);
}

/* The source has claimed the glass back, if only for a moment. */
static enum vfdfb_fault end_turn(struct vfdfb_glass *glass, const struct requests *requests)
{
	enum vfdfb_fault fault;

	vfdfb_glass_wake(glass);
	fault = rewind(glass);
	if (fault)
		return fault;

	glass->served_turn = requests->turn;
	if (requests->owner == VFDFB_OWNER_MODULE)
		take_source_as_it_is(glass);
	return vfdfb_glass_clear(glass);
}

static enum vfdfb_fault run_glass(struct vfdfb_job *job)
{
	struct vfdfb_glass *glass = container_of(job, struct vfdfb_glass, job);
	const struct requests requests = take_requests(glass);
	enum vfdfb_fault fault;

	if (requests.keep_splash)
		return VFDFB_OK;
	if (requests.turn != glass->served_turn) {
		/* Nothing less undoes what a macro may have set. This job runs again after it. */
		if (glass->macro_settings) {
			vfdfb_reinitialise(glass->vfd);
			return VFDFB_OK;
		}
		fault = end_turn(glass, &requests);
		if (fault)
			return fault;
	} else if (glass->cursor_frozen && requests.owner == VFDFB_OWNER_SOURCE &&
		   !glass->may_wake) {
		return VFDFB_OK;
	}

	if (requests.owner != glass->served_owner) {
		glass->served_owner = requests.owner;
		vfdfb_layers_kick(glass);
	}
	if (requests.owner == VFDFB_OWNER_SOURCE)
		return serve_source(glass, &requests);

	/* The frame that was being waited for is the one to freeze. */
	if (glass->looks.pending)
		take_source_as_it_is(glass);
	glass->may_wake = false;
	return serve_module(glass, requests.wipe);
}

static void reset_glass(struct vfdfb_job *job)
{
	struct vfdfb_glass *glass = container_of(job, struct vfdfb_glass, job);

	glass->cursor_frozen = false;
	vfdfb_glass_was_cleared(glass);
	glass->macro_settings = false;
}

static void doubt_glass(struct vfdfb_job *job)
{
	struct vfdfb_glass *glass = container_of(job, struct vfdfb_glass, job);

	glass->macro_dots = true;
	glass->macro_settings = true;
}

static const struct vfdfb_job_ops glass_job_ops = {
	.rank = VFDFB_JOB_FRAME,
	.run = run_glass,
	.restarted = reset_glass,
	.before_macro = doubt_glass,
};

/* Needs a source and a watcher before the thread starts. Returns NULL if there is no memory. */
struct vfdfb_glass *vfdfb_glass_create(struct vfdfb *vfd, u32 rotation)
{
	struct vfdfb_glass *glass;

	glass = vfdfb_zalloc(vfd, sizeof(*glass));
	if (!glass)
		return NULL;
	glass->planner = vfdfb_zalloc(vfd, vfdfb_planner_size(vfdfb_model(vfd)));
	glass->looks.fullest = vfdfb_zalloc(vfd, sizeof(*glass->looks.fullest));
	if (!glass->planner || !glass->looks.fullest)
		return NULL;
	vfdfb_planner_init(glass->planner, vfdfb_dialect(vfd));

	glass->vfd = vfd;
	glass->mounting = (struct vfdfb_mounting){ vfdfb_model(vfd), rotation };
	INIT_LIST_HEAD(&glass->layers);
	spin_lock_init(&glass->lock);
	vfdfb_job_add(vfd, &glass->job, &glass_job_ops);
	return glass;
}

const struct vfdfb_mounting *vfdfb_glass_mounting(const struct vfdfb_glass *glass)
{
	return &glass->mounting;
}

void vfdfb_glass_set_source(struct vfdfb_glass *glass, struct vfdfb_source *source)
{
	glass->source = source;
}

void vfdfb_glass_set_panner(struct vfdfb_glass *glass, struct vfdfb_panner *panner)
{
	glass->panner = panner;
}

void vfdfb_glass_set_watcher(struct vfdfb_glass *glass, struct vfdfb_watcher *watcher)
{
	glass->watcher = watcher;
}

/* Has long images split, so that urgent jobs get their turn this often. */
void vfdfb_glass_limit_commands(struct vfdfb_glass *glass, u32 longest_us)
{
	glass->limits.longest_command_us = longest_us;
}
