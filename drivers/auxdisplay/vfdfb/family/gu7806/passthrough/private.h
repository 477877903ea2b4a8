/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the pass-through share. Each calls only those that are listed before it. */
#ifndef VFDFB_GU7806_PASSTHROUGH_PRIVATE_H
#define VFDFB_GU7806_PASSTHROUGH_PRIVATE_H

#include "../../../core/job.h"
#include "../../../proto/gu7806/serial.h"

struct vfdfb_passthrough;

/**
 * struct vfdfb_passthrough_ops - the SPI controller, or the tty
 * @add: registers it, as a managed resource. The panel's thread calls the others.
 * @serve: does a short piece of its work, and says when there is more by
 *	vfdfb_passthrough_due_by(). It may be called sooner.
 * @take_status: optional; sees every status that is read
 * @pause: the module is to be restarted, and may lose what it holds
 */
struct vfdfb_passthrough_ops {
	int (*add)(struct vfdfb_passthrough *pt);
	enum vfdfb_fault (*serve)(struct vfdfb_passthrough *pt);
	enum vfdfb_fault (*take_status)(struct vfdfb_passthrough *pt, u8 status);
	void (*pause)(struct vfdfb_passthrough *pt);
};

/**
 * struct vfdfb_passthrough - embedded in the SPI controller's or the tty's structure
 * @ops: its operations
 * @vfd: the panel
 * @can_read: the wiring allows it
 * @urgent: serves it between the commands of other jobs
 * @last: serves it when they are done
 * @due: when it has more to do, or KTIME_MAX. This and the rest are the thread's.
 * @credit: how long @urgent may keep the bus; below 0 if it has had more than its share
 * @credited_at: when that was
 * @active_until: when the port last did something, or will have
 * @looked_at: when the last look at the status began
 * @settings: what the module was given last
 * @configured: it can be taken to have them still
 * @count: how many bytes it was given last
 * @unconfirmed: the status has yet to show that the last of them has begun
 * @wait_until: when to look at it, or else by when they have been sent
 * @doubt_until: when to stop believing it, unless HB is obeyed
 * @held_since: from when HB has been seen to hold them back, or 0
 */
struct vfdfb_passthrough {
	const struct vfdfb_passthrough_ops *ops;
	struct vfdfb *vfd;
	bool can_read;
	struct vfdfb_job urgent;
	struct vfdfb_job last;

	ktime_t due;
	ktime_t credit;
	ktime_t credited_at;
	ktime_t active_until;

	ktime_t looked_at;
	u8 settings;
	bool configured;
	unsigned int count;
	bool unconfirmed;
	ktime_t wait_until;
	ktime_t doubt_until;
	ktime_t held_since;
};

static inline void vfdfb_passthrough_due_by(struct vfdfb_passthrough *pt, ktime_t when)
{
	pt->due = min(pt->due, when);
}

/* wire.c: for the thread */
enum vfdfb_fault vfdfb_passthrough_look(struct vfdfb_passthrough *pt, u8 *status);
enum vfdfb_fault vfdfb_passthrough_fetch(struct vfdfb_passthrough *pt, u8 *byte);
enum vfdfb_fault vfdfb_passthrough_prepare(struct vfdfb_passthrough *pt, u8 settings, bool *ready);
enum vfdfb_fault vfdfb_passthrough_send(struct vfdfb_passthrough *pt, const u8 *bytes,
					unsigned int count);
bool vfdfb_passthrough_is_sending(const struct vfdfb_passthrough *pt);
void vfdfb_passthrough_forget(struct vfdfb_passthrough *pt);

/* turns.c; the kick in any context */
void vfdfb_passthrough_add_jobs(struct vfdfb_passthrough *pt);
void vfdfb_passthrough_kick(struct vfdfb_passthrough *pt);

/* spi.c and tty.c; NULL for want of memory */
struct vfdfb_passthrough *vfdfb_passthrough_spi_create(struct vfdfb *vfd, bool handshake);
struct vfdfb_passthrough *vfdfb_passthrough_tty_create(struct vfdfb *vfd);

#endif
