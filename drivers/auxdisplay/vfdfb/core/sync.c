// SPDX-License-Identifier: GPL-2.0
/*
 * Waiting for the thread. A waiter draws a ticket. The thread notes the last one
 * drawn before it begins a piece of work, and serves up to that one when it is done.
 * A panel that is offline or unbound ends every wait with its error.
 */

#include <linux/sched.h>

#include "private.h"

/* Timed waits go in such slices, so that a stall of the host uses up only one. */
#define SLICE_JIFFIES	(HZ / 10)

u64 vfdfb_tickets_asked(struct vfdfb *vfd, const struct vfdfb_tickets *tickets)
{
	u64 ticket;

	spin_lock_irq(&vfd->lock);
	ticket = tickets->asked;
	spin_unlock_irq(&vfd->lock);
	return ticket;
}

void vfdfb_tickets_serve(struct vfdfb *vfd, struct vfdfb_tickets *tickets, u64 ticket)
{
	/* Only the thread writes this, so it may read it without the lock. */
	if (tickets->served == ticket)
		return;

	spin_lock_irq(&vfd->lock);
	tickets->served = ticket;
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&vfd->passed);
}

void vfdfb_serve_barrier(struct vfdfb *vfd, u64 ticket)
{
	spin_lock_irq(&vfd->lock);
	vfd->settled_bytes = vfdfb_link_bytes_sent(vfd->link);
	spin_unlock_irq(&vfd->lock);
	vfdfb_tickets_serve(vfd, &vfd->barrier, ticket);
}

/* How many bytes had been sent when the barrier was last served. The link may be gone by now. */
u64 vfdfb_settled_bytes(struct vfdfb *vfd)
{
	u64 bytes;

	spin_lock_irq(&vfd->lock);
	bytes = vfd->settled_bytes;
	spin_unlock_irq(&vfd->lock);
	return bytes;
}

void vfdfb_set_error(struct vfdfb *vfd, int error)
{
	spin_lock_irq(&vfd->lock);
	WRITE_ONCE(vfd->error, error);
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&vfd->passed);
}

static bool is_over(struct vfdfb *vfd, const struct vfdfb_tickets *tickets, u64 ticket, int *err)
{
	bool served;

	spin_lock_irq(&vfd->lock);
	served = tickets->served >= ticket;
	*err = vfd->error;
	spin_unlock_irq(&vfd->lock);
	return served || *err;
}

/* Draws a ticket, kicks @job unless that is NULL, and waits until the ticket is served. */
int vfdfb_tickets_await(struct vfdfb *vfd, struct vfdfb_tickets *tickets, struct vfdfb_job *job,
			bool interruptible, long timeout)
{
	long slice = timeout == MAX_SCHEDULE_TIMEOUT ? timeout : SLICE_JIFFIES, left = 0;
	u64 ticket;
	int err = 0;

	spin_lock_irq(&vfd->lock);
	ticket = ++tickets->asked;
	if (job)
		job->due = 0;
	spin_unlock_irq(&vfd->lock);
	wake_up(&vfd->wake);

	for (; !left && timeout > 0; timeout -= slice) {
		if (interruptible)
			left = wait_event_interruptible_timeout(vfd->passed,
								is_over(vfd, tickets, ticket, &err),
								slice);
		else
			left = wait_event_timeout(vfd->passed, is_over(vfd, tickets, ticket, &err),
						  slice);
	}
	if (left < 0)
		return left;
	return left ? err : -ETIME;
}

/**
 * vfdfb_sync() - the barrier: wait until the module has executed the jobs that are due
 * @vfd: the panel
 * @timeout: in jiffies, or MAX_SCHEDULE_TIMEOUT
 *
 * Return: 0, the reason why the panel is offline, -ENODEV once it is unbound,
 * -ETIME or -ERESTARTSYS.
 */
int vfdfb_sync(struct vfdfb *vfd, long timeout)
{
	return vfdfb_tickets_await(vfd, &vfd->barrier, NULL, true, timeout);
}
