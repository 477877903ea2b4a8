// SPDX-License-Identifier: GPL-2.0
/*
 * Bringing the module from any state to its power-on state: end the command that it
 * may be in, by a reset or by fillers; wait for its answer, if it gives any; initialise.
 */

#include "private.h"
#include "property.h"
#include "send.h"
#include "start.h"

#define MAX_STARTUP_MS		60000
#define FILLERS_PER_GREETING	512
#define GREETING_PAUSE_MS	50
#define LEAST_GREETINGS		2
/* More than any start-up, and than the fillers take on a fast link */
#define OVERDUE_MS		5000U
#define PROMPT_RESETS		3
#define STARTS_PER_RESET	4
/* That makes weeks, which is more than any macro can take. */
#define MOST_DOUBLINGS		20U

int vfdfb_start_probe(struct vfdfb *vfd)
{
	const struct vfdfb_series *series = vfdfb_model(vfd)->series;
	u32 ms = series->longest_startup_ms;
	int err;

	err = vfdfb_read_number(vfdfb_parent(vfd), "noritake,startup-delay-ms", 0, MAX_STARTUP_MS,
				&ms);
	vfd->startup_ms = max_t(u32, ms, series->startup_ms);
	return err;
}

void vfdfb_set_start_hooks(struct vfdfb *vfd, struct vfdfb_start_hooks *hooks)
{
	vfd->start_hooks = hooks;
}

/*
 * Has starts leave the splash, which is what the module's own start-up has drawn. They
 * send @take_over, which undoes only what would keep commands from working.
 */
void vfdfb_keep_splash(struct vfdfb *vfd, void (*take_over)(struct vfdfb_batch *batch))
{
	vfd->take_over = take_over;
}

bool vfdfb_keeps_splash(const struct vfdfb *vfd)
{
	return READ_ONCE(vfd->take_over);
}

/* From the next start on */
void vfdfb_give_up_splash(struct vfdfb *vfd)
{
	WRITE_ONCE(vfd->take_over, NULL);
}

u32 vfdfb_startup_ms(const struct vfdfb *vfd)
{
	return vfd->startup_ms;
}

void vfdfb_set_startup_ms(struct vfdfb *vfd, u32 ms)
{
	vfd->startup_ms = ms;
}

enum vfdfb_fault vfdfb_start_undo(struct vfdfb *vfd)
{
	return vfd->start_hooks ? vfd->start_hooks->undo(vfd->start_hooks) : VFDFB_OK;
}

static bool startup_shows(const struct vfdfb *vfd, const struct vfdfb_start *start)
{
	return vfdfb_link_has_handshake(vfd->link) || start->listen;
}

/* Each reset begins a start-up macro anew, so each in vain doubles the time until the next. */
static bool startup_has_had_its_time(const struct vfdfb *vfd)
{
	s64 ms = (s64)vfd->startup_ms << min(vfd->unanswered_resets, MOST_DOUBLINGS);

	return vfd->unanswered_resets < PROMPT_RESETS ||
	       ktime_ms_delta(ktime_get(), vfd->reset_at) > ms;
}

/*
 * All jobs have run. That proves the start-up to be over only if the bytes cannot be
 * lying unread in the module's buffer.
 */
void vfdfb_start_has_worked(struct vfdfb *vfd)
{
	u64 bytes = vfdfb_link_bytes_sent(vfd->link) - vfd->bytes_at_reset;

	if (vfdfb_link_buffer(vfd->link) == VFDFB_BUFFER_OFF ||
	    bytes > vfdfb_model(vfd)->series->buffer_size)
		vfd->unanswered_resets = 0;
}

static bool should_reset(const struct vfdfb *vfd, const struct vfdfb_start *start)
{
	struct vfdfb_start_hooks *hooks = vfd->start_hooks;

	/* A reset would show the start-up macro, and let go of the port's outputs. */
	if (!vfd->reset_gpio || start->condition == VFDFB_IN_STEP)
		return false;
	/* It would also darken the splash for as long as the start-up takes. */
	if (vfdfb_keeps_splash(vfd) && !vfd->in_reset && !start->failures)
		return false;
	if (start->condition == VFDFB_JUST_POWERED || (hooks && hooks->needs_reset(hooks)))
		return true;
	/* Fillers take less time than a start-up that has to be sat out. */
	if (!startup_shows(vfd, start) && vfd->startup_ms > MSEC_PER_SEC)
		return false;
	if (!startup_has_had_its_time(vfd))
		return false;
	/* A start-up macro may outlast our patience, so do not begin it anew every time. */
	return start->failures < PROMPT_RESETS || start->failures % STARTS_PER_RESET == 0;
}

static void reset_module(struct vfdfb *vfd)
{
	vfdfb_pulse_reset(vfd);
	vfd->unanswered_resets++;
	vfd->reset_at = ktime_get();
	vfd->bytes_at_reset = vfdfb_link_bytes_sent(vfd->link);
	if (vfd->start_hooks)
		vfd->start_hooks->was_reset(vfd->start_hooks);
}

/* Leaves the module's parser between two commands, as far as that can be done unseen. */
static enum vfdfb_fault resynchronise(struct vfdfb *vfd, const struct vfdfb_start *start,
				      bool reset)
{
	const struct vfdfb_model *model = vfdfb_model(vfd);
	unsigned int least_ms = 0;
	enum vfdfb_fault fault;

	if (reset)
		reset_module(vfd);
	if (reset || start->condition == VFDFB_JUST_POWERED)
		least_ms = startup_shows(vfd, start) ? model->series->startup_ms : vfd->startup_ms;

	fault = vfdfb_link_await_idle(vfd->link, least_ms, vfd->startup_ms);
	if (fault || reset)
		return fault;
	return vfdfb_send_fillers(vfd, vfdfb_proto(vfd)->longest_payload(model, false));
}

/*
 * Greets until the module answers, or has had its time. It may still be starting, and
 * without a reset it may be taking a lost byte's garbage for the header of a huge image.
 */
static enum vfdfb_fault await_answer(struct vfdfb *vfd, const struct vfdfb_start *start,
				     bool was_reset)
{
	unsigned int wait_ms = vfdfb_link_has_handshake(vfd->link) ? 0 : vfd->startup_ms;
	ktime_t deadline = ktime_add_ms(ktime_get(), wait_ms);
	ktime_t overdue_at = ktime_add_ms(ktime_get(), max(wait_ms, OVERDUE_MS));
	unsigned int greetings = 0;
	enum vfdfb_fault fault;
	int fillers = 0;

	if (!was_reset && start->has_answered)
		fillers = vfdfb_proto(vfd)->longest_payload(vfdfb_model(vfd), true);

	for (;; fillers -= FILLERS_PER_GREETING) {
		/* Before the greeting, as the host may stall after it */
		ktime_t now = ktime_get();

		fault = vfdfb_greet(vfd);
		if (!vfdfb_is_reply_fault(fault))
			return fault;
		if (++greetings >= LEAST_GREETINGS && ktime_after(now, deadline) && fillers <= 0)
			return VFDFB_OK;

		if (vfdfb_link_must_stop(vfd->link))
			return VFDFB_ABORTED;
		if (ktime_after(now, overdue_at))
			start->overdue(vfd);
		if (fillers > 0)
			fault = vfdfb_send_fillers(vfd, FILLERS_PER_GREETING);
		else
			fault = vfdfb_link_sleep_until(vfd->link, ktime_add_ms(ktime_get(),
									       GREETING_PAUSE_MS));
		if (fault)
			return fault;
	}
}

static enum vfdfb_fault initialise(struct vfdfb *vfd)
{
	const struct vfdfb_proto *proto = vfdfb_proto(vfd);
	bool answers = vfdfb_is_verifying(vfd);
	enum vfdfb_fault fault;

	fault = vfdfb_start_undo(vfd);
	if (fault)
		return fault;

	/* No source says what these commands do to the state that a check relies on. */
	vfdfb_stop_verifying(vfd);
	proto->init(&vfd->dialect, vfdfb_new_batch(vfd));
	fault = vfdfb_send(vfd);
	if (fault || !answers)
		return fault;
	fault = vfdfb_greet(vfd);
	if (fault)
		return fault;

	/* The init went unchecked, so wipe what a lost byte of it would have left. */
	proto->clear(&vfd->dialect, vfdfb_new_batch(vfd));
	return vfdfb_send(vfd);
}

static enum vfdfb_fault take_over_or_initialise(struct vfdfb *vfd)
{
	void (*take_over)(struct vfdfb_batch *batch) = READ_ONCE(vfd->take_over);

	vfd->kept_splash = take_over;
	if (!take_over)
		return initialise(vfd);
	take_over(vfdfb_new_batch(vfd));
	return vfdfb_send(vfd);
}

/* Silence is no fault here: the module is then initialised unverified. */
enum vfdfb_fault vfdfb_start_module(struct vfdfb *vfd, const struct vfdfb_start *start)
{
	bool reset = should_reset(vfd, start);
	enum vfdfb_fault fault;

	vfdfb_link_reset(vfd->link);
	vfdfb_stop_verifying(vfd);
	if (start->condition != VFDFB_IN_STEP) {
		fault = resynchronise(vfd, start, reset);
		if (fault)
			return fault;
	}
	if (start->listen) {
		vfdfb_link_allow_for_cursor(vfd->link, true);
		fault = await_answer(vfd, start, reset);
		if (fault)
			return fault;
	}
	if (vfdfb_is_verifying(vfd))
		vfd->unanswered_resets = 0;

	fault = take_over_or_initialise(vfd);
	vfdfb_link_allow_for_cursor(vfd->link, false);
	return fault;
}
