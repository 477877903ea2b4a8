// SPDX-License-Identifier: GPL-2.0
/*
 * Giving the module settings and bytes, and knowing when those have been sent.
 *
 * That goes by the clock. Where it can be read, the status may then add to the wait, and
 * never shortens it. Unless HB is obeyed, it can only add so much.
 */

#include "../../../core/device.h"
#include "../../../core/send.h"
#include "../../../link/link.h"
#include "../../../proto/gu7806/commands.h"
#include "private.h"

/* No time is stated between two bytes, so the module gets that of any other byte. */
#define GAP_NS		(GU7806_SLOW_US * NSEC_PER_USEC)
#define DOUBT_FACTOR	4
#define LONGEST_POLL_NS	(20 * NSEC_PER_MSEC)

static enum vfdfb_fault ask(struct vfdfb_passthrough *pt, u8 command, u8 *reply)
{
	struct vfdfb *vfd = pt->vfd;
	enum vfdfb_fault fault;

	vfdfb_gu7806_command(vfdfb_dialect(vfd), vfdfb_new_batch(vfd), command, GU7806_SLOW_US);
	fault = vfdfb_send(vfd);
	if (fault)
		return fault;
	return vfdfb_link_read(vfdfb_link(vfd), GU7806_SLOW_US, reply);
}

enum vfdfb_fault vfdfb_passthrough_look(struct vfdfb_passthrough *pt, u8 *status)
{
	enum vfdfb_fault fault;

	pt->looked_at = ktime_get();
	fault = ask(pt, GU7806_PORT_STATUS, status);
	if (fault || !pt->ops->take_status)
		return fault;
	return pt->ops->take_status(pt, *status);
}

enum vfdfb_fault vfdfb_passthrough_fetch(struct vfdfb_passthrough *pt, u8 *byte)
{
	pt->active_until = max(pt->active_until, ktime_get());
	return ask(pt, GU7806_READ_PORT, byte);
}

/* The module begins to send its bytes now. */
static void start_clock(struct vfdfb_passthrough *pt)
{
	u32 byte_ns = vfdfb_gu7806_serial_byte_ns(pt->settings);
	ktime_t now = ktime_get(), length = (s64)pt->count * (byte_ns + GAP_NS);

	pt->unconfirmed = pt->can_read && (pt->count > 1 || pt->settings & GU7806_SERIAL_OBEY_HB);
	pt->wait_until = now + length - (pt->unconfirmed ? byte_ns : 0);
	pt->doubt_until = now + length * DOUBT_FACTOR;
	pt->held_since = 0;
	pt->active_until = now + length;
}

static enum vfdfb_fault confirm(struct vfdfb_passthrough *pt)
{
	ktime_t now, pause = vfdfb_gu7806_serial_byte_ns(pt->settings);
	enum vfdfb_fault fault;
	u8 status;

	fault = vfdfb_passthrough_look(pt, &status);
	if (fault)
		return fault;

	now = ktime_get();
	if (!(status & GU7806_STATUS_PENDING)) {
		pt->unconfirmed = false;
		pt->held_since = 0;
	} else if (pt->settings & GU7806_SERIAL_OBEY_HB) {
		pt->held_since = pt->held_since ?: now;
		pause = clamp_t(ktime_t, (now - pt->held_since) >> 2, pause, LONGEST_POLL_NS);
	} else if (ktime_after(now, pt->doubt_until)) {
		pt->unconfirmed = false;
	}
	/* A byte that is no longer pending may still be on the wire. */
	pt->wait_until = now + pause;
	return VFDFB_OK;
}

static enum vfdfb_fault configure(struct vfdfb_passthrough *pt, u8 settings)
{
	struct vfdfb *vfd = pt->vfd;
	enum vfdfb_fault fault;

	vfdfb_gu7806_configure_port(vfdfb_dialect(vfd), vfdfb_new_batch(vfd), settings);
	fault = vfdfb_send_and_settle(vfd);
	if (fault)
		return fault;

	pt->settings = settings;
	pt->configured = true;
	pt->active_until = ktime_get();
	/* It may have kept them. */
	if (pt->unconfirmed)
		start_clock(pt);
	return VFDFB_OK;
}

bool vfdfb_passthrough_is_sending(const struct vfdfb_passthrough *pt)
{
	return pt->unconfirmed || ktime_before(ktime_get(), pt->wait_until);
}

/* New settings could cut a byte short, so they wait, unless they end a wait for HB. */
static enum vfdfb_fault advance(struct vfdfb_passthrough *pt, u8 settings)
{
	enum vfdfb_fault fault;

	if (!pt->configured)
		return configure(pt, settings);
	if (!pt->unconfirmed)
		return settings == pt->settings ? VFDFB_OK : configure(pt, settings);

	fault = confirm(pt);
	if (fault || !pt->held_since || settings & GU7806_SERIAL_OBEY_HB)
		return fault;
	return configure(pt, settings);
}

/* Works towards a module that has @settings and has sent everything, and says if it is @ready. */
enum vfdfb_fault vfdfb_passthrough_prepare(struct vfdfb_passthrough *pt, u8 settings, bool *ready)
{
	enum vfdfb_fault fault = VFDFB_OK;

	if (!ktime_before(ktime_get(), pt->wait_until))
		fault = advance(pt, settings);
	*ready = pt->configured && pt->settings == settings && !vfdfb_passthrough_is_sending(pt);
	if (!*ready)
		vfdfb_passthrough_due_by(pt, pt->wait_until);
	return fault;
}

/* Only to a module that is ready */
enum vfdfb_fault vfdfb_passthrough_send(struct vfdfb_passthrough *pt, const u8 *bytes,
					unsigned int count)
{
	struct vfdfb *vfd = pt->vfd;
	enum vfdfb_fault fault;

	vfdfb_gu7806_serial_send(vfdfb_dialect(vfd), vfdfb_new_batch(vfd), bytes, count);
	fault = vfdfb_send_and_settle(vfd);
	pt->count = count;
	start_clock(pt);
	vfdfb_passthrough_due_by(pt, pt->wait_until);
	return fault;
}

/* The module may have lost its settings, or may go on sending. */
void vfdfb_passthrough_forget(struct vfdfb_passthrough *pt)
{
	if (pt->unconfirmed)
		pt->wait_until += vfdfb_gu7806_serial_byte_ns(pt->settings);
	pt->configured = false;
	pt->held_since = 0;
}
