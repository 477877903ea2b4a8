// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting until the module is ready.
 *
 * The busy line is polled, since it may be a data line, CTS, or a pin on an
 * expander. To need one look per byte, the link learns what share of the
 * stated time the module really takes, and sleeps for that long first.
 */

#include "private.h"

#define POLL_MIN_NS		(30 * NSEC_PER_USEC)
#define POLL_MAX_NS		(10 * NSEC_PER_MSEC)

#define PACE_MIN		(PACE_STATED / 16)
#define PACE_MAX		(PACE_STATED * 2)
#define PACE_STEP_UP		32

/* For an error from the bus's queue: if flow control holds the bytes back, it is the module's. */
enum vfdfb_fault vfdfb_link_queue_error(struct vfdfb_link *link, int err)
{
	if (err == -ETIMEDOUT && link->bus->flow_control && vfdfb_link_read_busy(link) > 0)
		return VFDFB_STUCK_BUSY;
	return vfdfb_link_bus_error(link, err);
}

static enum vfdfb_fault poll_busy(struct vfdfb_link *link, ktime_t deadline)
{
	for (;;) {
		ktime_t now = ktime_get();
		s64 pause = ktime_sub(now, link->arrived_at) >> 3;
		int busy;

		if (vfdfb_link_must_stop(link) && vfdfb_link_gives_up_on(link, deadline))
			return VFDFB_ABORTED;
		vfdfb_link_sleep_until(link, now + clamp_t(s64, pause, POLL_MIN_NS, POLL_MAX_NS));
		busy = vfdfb_link_read_busy(link);
		if (busy < 0)
			return vfdfb_link_bus_error(link, busy);
		if (!busy)
			return VFDFB_OK;
		if (ktime_after(now, deadline))
			return VFDFB_STUCK_BUSY;
	}
}

/* Whether "ready" may overrule the stated time. Until it has, this looks for the line to rise. */
static bool busy_is_conclusive(struct vfdfb_link *link, ktime_t risen_at)
{
	if (link->buffer != VFDFB_BUFFER_OFF || link->bus->busy_is_late)
		return false;
	if (!link->seen_busy) {
		vfdfb_link_sleep_until(link, risen_at);
		link->seen_busy = vfdfb_link_read_busy(link) > 0;
	}
	return link->seen_busy;
}

/* Creeps down with every byte, and steps back when a look came too early. */
static void learn_pace(struct vfdfb_link *link, bool too_early)
{
	if (too_early)
		link->pace += PACE_STEP_UP;
	else
		link->pace -= clamp_val(link->backlog, 1, PACE_STEP_UP / 2);
	link->pace = clamp_val(link->pace, PACE_MIN, PACE_MAX);
}

static enum vfdfb_fault await_handshake(struct vfdfb_link *link)
{
	ktime_t risen_at = ktime_add_us(link->arrived_at, link_series(link)->busy_rise_us);
	s64 stated = ktime_sub(link->ready_at, link->arrived_at);
	ktime_t look_at = link->ready_at;
	enum vfdfb_fault fault;
	bool learning = false;
	int busy;

	if (link->last_byte.flags & VFDFB_BYTE_NO_STATUS && !link->busy_gpio)
		return vfdfb_link_sleep_until(link, link->ready_at);

	if (stated > 0 && busy_is_conclusive(link, risen_at)) {
		look_at = risen_at;
		if (!(link->last_byte.flags & VFDFB_BYTE_AT_MOST)) {
			look_at = link->arrived_at + (stated * link->pace >> PACE_SHIFT);
			learning = ktime_before(ktime_get(), look_at);
		}
	}
	fault = vfdfb_link_sleep_until(link, max(look_at, risen_at));
	if (fault)
		return fault;

	busy = vfdfb_link_read_busy(link);
	if (busy < 0)
		return vfdfb_link_bus_error(link, busy);
	if (learning)
		learn_pace(link, busy);
	if (busy)
		fault = poll_busy(link, link->ready_at + min_t(s64, stated, QUEUE_NS) + STUCK_NS);
	if (!fault)
		link->ready_at = link->arrived_at;
	return fault;
}

/* Bytes that were queued are not yet sent: the module's time counts from when they left. */
static enum vfdfb_fault drain(struct vfdfb_link *link, s64 *late_ns)
{
	struct vfdfb_bus *bus = link->bus;
	enum vfdfb_fault fault;
	int err;

	fault = vfdfb_link_sleep_until(link, link->arrived_at);
	if (fault)
		return fault;
	err = bus->ops->drain(bus);
	/* The bus goes by the clock, so a stall of the host can use up all its patience. */
	if (err == -ETIMEDOUT) {
		vfdfb_link_let_tty_work();
		err = bus->ops->drain(bus);
	}
	if (err)
		return vfdfb_link_queue_error(link, err);

	*late_ns = ktime_sub(ktime_get(), link->arrived_at);
	link->arrived_at += *late_ns;
	link->ready_at += *late_ns;
	return VFDFB_OK;
}

/* Under flow control, only the line can tell that the bytes have left. */
static enum vfdfb_fault await_flow(struct vfdfb_link *link, s64 late_ns)
{
	ktime_t risen_at = ktime_add_us(link->arrived_at, link_series(link)->busy_rise_us);
	ktime_t look_at = link->ready_at;
	enum vfdfb_fault fault;

	if (link->last_byte.flags & VFDFB_BYTE_AT_MOST && busy_is_conclusive(link, risen_at))
		look_at = ktime_sub_us(look_at, link->last_byte.busy_us);
	fault = vfdfb_link_await_quiet(link, max(look_at, risen_at), late_ns);
	if (!fault)
		link->ready_at = link->arrived_at;
	return fault;
}

/* Without a handshake or flow control, this returns @lead_ns before the module is ready. */
enum vfdfb_fault vfdfb_link_await_ready(struct vfdfb_link *link, bool by_handshake, u32 lead_ns)
{
	enum vfdfb_fault fault;
	s64 late_ns = 0;

	if (link->queued) {
		fault = drain(link, &late_ns);
		if (fault)
			return fault;
	}
	if (link->queued && link->bus->flow_control)
		fault = await_flow(link, late_ns);
	else if (by_handshake)
		fault = await_handshake(link);
	else
		fault = vfdfb_link_sleep_until(link, link->ready_at - lead_ns);
	if (fault)
		return fault;

	link->queued = false;
	link->has_fillers = false;
	link->throttle_ns = 0;
	link->backlog = 0;
	link->last_byte = (struct vfdfb_byte){ };
	return VFDFB_OK;
}

/* Waits until the module has executed all that was sent. */
enum vfdfb_fault vfdfb_link_flush(struct vfdfb_link *link)
{
	return vfdfb_link_await_ready(link, vfdfb_link_has_handshake(link), 0);
}

/*
 * For a module that is at work on its own, as when it starts. Waits @least_ms, and
 * then up to @most_ms in all for the busy line, if there is one.
 */
enum vfdfb_fault vfdfb_link_await_idle(struct vfdfb_link *link, unsigned int least_ms,
				       unsigned int most_ms)
{
	ktime_t now = ktime_get(), deadline = ktime_add_ms(now, most_ms) + STUCK_NS;
	bool lags = link->lags;
	enum vfdfb_fault fault;

	link->ready_at = max(link->ready_at, ktime_add_ms(now, least_ms));
	link->arrived_at = now;
	link->backlog = UINT_MAX;
	fault = vfdfb_link_await_ready(link, false, 0);

	/* Flow control cannot tell this work from a module that is slow or stuck. */
	link->lags = lags;
	if (fault == VFDFB_STUCK_BUSY)
		fault = VFDFB_OK;
	if (fault || !vfdfb_link_has_handshake(link))
		return fault;
	return poll_busy(link, deadline);
}

/* The module has answered the last thing that was sent, so flow control holds nothing back. */
void vfdfb_link_all_arrived(struct vfdfb_link *link)
{
	link->throttle_ns = 0;
}
