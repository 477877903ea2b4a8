// SPDX-License-Identifier: GPL-2.0
/*
 * Mending a module that cannot be checked, by sending everything again without a
 * clear or a reset. A round goes in short steps, each followed by a long rest:
 *
 * - fillers, which end a command that has lost a byte and is swallowing others
 * - the modes, the brightness and the layers' settings
 * - the glass, piece by piece
 * - until the next round, more fillers if pixels may have been taken for a huge image
 */

#include "../core/device.h"
#include "../core/job.h"
#include "../core/send.h"
#include "../core/sysfs.h"
#include "../glass/repaint.h"
#include "../link/link.h"
#include "repaint.h"

#define DEFAULT_INTERVAL_S	30
#define AUTOMATIC		UINT_MAX
#define FILLER_BYTES_IN_STEP	32
/* A step and its rest take this many times as long as the step: just under 5% of the link */
#define STRETCH			21
/* Even at 1200 baud. A longer step has met a stall of the host, which must not be stretched. */
#define SLOWEST_BYTE_NS		(10 * NSEC_PER_MSEC)

enum phase {
	RESTING,
	FILLING,
	RESTATING,
	PAINTING,
	FILLING_ON,
};

/**
 * struct repaint - the rounds
 * @vfd: the panel
 * @glass: its glass
 * @light: its tube
 * @job: takes a step
 * @interval: in seconds, 0 for never, or AUTOMATIC; set by sysfs
 * @checked: checksums make it needless. This and the rest are written by the thread.
 * @phase: of the round
 * @has_begun: there has been one since the module was started
 * @began_at: when that or the start was
 * @step_at: the end of the last step's rest
 * @piece: the next to paint
 * @bytes: how many had been sent after the last step
 * @filled_at: how many will have been when FILLING is over. Any bytes do as fillers.
 * @doubt_ends_at: likewise for FILLING_ON
 */
struct repaint {
	struct vfdfb *vfd;
	struct vfdfb_glass *glass;
	struct vfdfb_light *light;
	struct vfdfb_job job;
	unsigned int interval;

	bool checked;
	enum phase phase;
	bool has_begun;
	ktime_t began_at;
	ktime_t step_at;
	unsigned int piece;
	u64 bytes;
	u64 filled_at;
	u64 doubt_ends_at;
};

static unsigned int interval_of(const struct repaint *repaint)
{
	unsigned int interval = READ_ONCE(repaint->interval);

	if (interval != AUTOMATIC)
		return interval;
	return READ_ONCE(repaint->checked) ? 0 : DEFAULT_INTERVAL_S;
}

static u64 bytes_sent(const struct repaint *repaint)
{
	return vfdfb_link_bytes_sent(vfdfb_link(repaint->vfd));
}

static u64 end_of_payload(const struct repaint *repaint, bool damaged)
{
	struct vfdfb *vfd = repaint->vfd;

	return bytes_sent(repaint) + vfdfb_proto(vfd)->longest_payload(vfdfb_model(vfd), damaged);
}

/* What others have sent since the last step counts, so a busy link is not slowed. */
static enum vfdfb_fault fill(struct repaint *repaint, u64 bytes_of_others)
{
	struct vfdfb_batch *batch = vfdfb_new_batch(repaint->vfd);

	while (batch->count + bytes_of_others < FILLER_BYTES_IN_STEP)
		vfdfb_proto(repaint->vfd)->filler(vfdfb_dialect(repaint->vfd), batch);
	return vfdfb_send(repaint->vfd);
}

static enum vfdfb_fault restate(struct repaint *repaint)
{
	enum vfdfb_fault fault;

	/* With what has to precede and follow fillers */
	fault = vfdfb_send_fillers(repaint->vfd, 1);
	if (fault)
		return fault;
	fault = vfdfb_glass_restate_modes(repaint->glass);
	if (fault)
		return fault;
	fault = vfdfb_glass_restate_layers(repaint->glass);
	if (fault)
		return fault;
	vfdfb_light_restate(repaint->light);
	fault = vfdfb_yield(repaint->vfd);
	if (fault)
		return fault;

	/* If the last command loses its code, this takes its place, and not just any byte. */
	return fill(repaint, FILLER_BYTES_IN_STEP - 1);
}

static enum vfdfb_fault advance(struct repaint *repaint, u64 bytes_of_others)
{
	switch (repaint->phase) {
	case FILLING:
		if (bytes_sent(repaint) + FILLER_BYTES_IN_STEP >= repaint->filled_at)
			repaint->phase = RESTATING;
		return fill(repaint, bytes_of_others);
	case RESTATING:
		repaint->phase = PAINTING;
		repaint->piece = 0;
		return restate(repaint);
	case PAINTING:
		if (repaint->piece + 1 == vfdfb_glass_pieces(repaint->glass))
			repaint->phase = FILLING_ON;
		return vfdfb_glass_repaint(repaint->glass, repaint->piece++);
	default:
		return fill(repaint, bytes_of_others);
	}
}

static enum vfdfb_fault take_step(struct repaint *repaint, u64 bytes_of_others)
{
	enum vfdfb_fault fault;

	if (!vfdfb_dialect(repaint->vfd)->cursor_shows)
		return advance(repaint, bytes_of_others);

	fault = vfdfb_glass_restate_modes(repaint->glass);
	if (fault)
		return fault;
	fault = advance(repaint, bytes_of_others);
	if (fault)
		return fault;
	return vfdfb_glass_reprint(repaint->glass, 0);
}

static enum vfdfb_fault step_and_rest(struct repaint *repaint)
{
	u64 first_byte = bytes_sent(repaint), bytes_of_others = first_byte - repaint->bytes;
	struct vfdfb_link *link = vfdfb_link(repaint->vfd);
	ktime_t start = vfdfb_link_free_at(link), length;
	enum vfdfb_fault fault;

	if (bytes_of_others)
		repaint->doubt_ends_at = end_of_payload(repaint, true);
	fault = take_step(repaint, bytes_of_others);
	repaint->bytes = bytes_sent(repaint);
	length = min_t(ktime_t, vfdfb_link_ready_at(link) - start,
		       (repaint->bytes - first_byte) * SLOWEST_BYTE_NS);
	repaint->step_at = start + max_t(ktime_t, length, NSEC_PER_MSEC) * STRETCH;
	vfdfb_job_schedule(&repaint->job, repaint->step_at);
	return fault;
}

/* The first round comes early, so that a fault just after a start waits no longer than others. */
static ktime_t next_round_at(const struct repaint *repaint, unsigned int interval)
{
	return ktime_add_ms(repaint->began_at, interval * (repaint->has_begun ? 1000 : 500));
}

static enum vfdfb_fault run_repaint(struct vfdfb_job *job)
{
	struct repaint *repaint = container_of(job, struct repaint, job);
	unsigned int interval = interval_of(repaint);
	ktime_t now = ktime_get(), round_at;

	if (!interval || !vfdfb_glass_may_repaint(repaint->glass)) {
		repaint->phase = RESTING;
		return VFDFB_OK;
	}

	round_at = next_round_at(repaint, interval);
	if (repaint->phase == FILLING_ON &&
	    (bytes_sent(repaint) >= repaint->doubt_ends_at || !ktime_before(now, round_at)))
		repaint->phase = RESTING;
	if (repaint->phase == RESTING) {
		if (ktime_before(now, round_at)) {
			vfdfb_job_schedule(job, round_at);
			return VFDFB_OK;
		}
		repaint->phase = FILLING;
		repaint->has_begun = true;
		repaint->began_at = now;
		repaint->filled_at = end_of_payload(repaint, false);
	}

	if (!ktime_before(now, repaint->step_at))
		return step_and_rest(repaint);
	vfdfb_job_schedule(job, repaint->step_at);
	return VFDFB_OK;
}

static void reset_repaint(struct vfdfb_job *job)
{
	struct repaint *repaint = container_of(job, struct repaint, job);

	WRITE_ONCE(repaint->checked, vfdfb_is_verifying(repaint->vfd));
	repaint->phase = RESTING;
	repaint->has_begun = false;
	repaint->began_at = ktime_get();
}

/* In every pass, so that it goes on by itself once a screen saver has ended */
static const struct vfdfb_job_ops repaint_job_ops = {
	.rank = VFDFB_JOB_LAST,
	.in_every_pass = true,
	.run = run_repaint,
	.restarted = reset_repaint,
};

static ssize_t repaint_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", interval_of(vfdfb_attr_data(dev, attr)));
}

static ssize_t repaint_interval_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct repaint *repaint = vfdfb_attr_data(dev, attr);

	return vfdfb_store_for_job(&repaint->job, &repaint->interval, buf, count, 0,
				   VFDFB_MAX_INTERVAL_S);
}
static DEVICE_ATTR_RW(repaint_interval);

static struct attribute *repaint_attrs[] = {
	&dev_attr_repaint_interval.attr,
	NULL
};

static const struct attribute_group repaint_group = { .attrs = repaint_attrs };

/* Its job runs after the idle timer's, which tells the glass of a screen saver. */
int vfdfb_repaint_probe(struct vfdfb *vfd, struct vfdfb_glass *glass, struct vfdfb_light *light)
{
	struct repaint *repaint = vfdfb_zalloc(vfd, sizeof(*repaint));

	if (!repaint)
		return -ENOMEM;
	repaint->vfd = vfd;
	repaint->glass = glass;
	repaint->light = light;
	repaint->interval = AUTOMATIC;
	repaint->checked = vfdfb_should_answer(vfd);
	vfdfb_job_add(vfd, &repaint->job, &repaint_job_ops);
	return vfdfb_add_group(vfd, &repaint_group, repaint);
}
