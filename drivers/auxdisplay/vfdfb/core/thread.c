// SPDX-License-Identifier: GPL-2.0
/*
 * The panel's thread, which alone touches the bus. Each pass starts the module if
 * need be, runs the jobs that are due, and waits until the module has executed what
 * they sent.
 */

#include <linux/hrtimer.h>
#include <linux/kthread.h>
#include <linux/sched.h>

#include "private.h"
#include "send.h"
#include "thread.h"

#define WAKE_SLACK_NS	NSEC_PER_MSEC
/* Frames may follow one another for so long before a fault in them has to show. */
#define UNSETTLED_MS	250
/* Enough for the longest start-up, and for the fillers at the lowest baud rate */
#define LEAVING_MS	15000

static bool start_is_due(struct vfdfb *vfd)
{
	return !ktime_before(ktime_get(), vfdfb_recovery_next_start(vfd));
}

static ktime_t next_due(struct vfdfb *vfd)
{
	ktime_t start_at = vfdfb_recovery_next_start(vfd);

	if (!vfdfb_recovery_runs_jobs(vfd))
		return start_at;
	if (vfdfb_link_has_received(vfd->link))
		return 0;
	return min(start_at, vfdfb_jobs_next_due(vfd));
}

/* Returns whether there is work. If not, it has slept, but not much beyond @until. */
static bool await_work(struct vfdfb *vfd, ktime_t until)
{
	DEFINE_WAIT(wait);
	ktime_t next;
	bool due;

	prepare_to_wait(&vfd->wake, &wait, TASK_IDLE);
	next = next_due(vfd);
	due = !ktime_before(ktime_get(), next);
	next = min(next, until);
	if (!due && !kthread_should_park())
		schedule_hrtimeout_range(next == KTIME_MAX ? NULL : &next, WAKE_SLACK_NS,
					 HRTIMER_MODE_ABS);
	finish_wait(&vfd->wake, &wait);
	return due;
}

/* Whether more work comes while the module is busy, so that planning it costs no time */
static bool work_follows(struct vfdfb *vfd, ktime_t settle_by)
{
	ktime_t until = vfdfb_link_fed_until(vfd->link);

	if (ktime_after(until, settle_by))
		return false;
	while (ktime_before(ktime_get(), until) && !kthread_should_park())
		if (await_work(vfd, until))
			return !start_is_due(vfd);
	return false;
}

static enum vfdfb_fault run_pass(struct vfdfb *vfd)
{
	ktime_t settle_by = ktime_add_ms(ktime_get(), UNSETTLED_MS);
	enum vfdfb_fault fault;
	u64 ticket;

	if (start_is_due(vfd)) {
		fault = vfdfb_recovery_start(vfd);
		if (fault)
			return fault;
	}
	do {
		ticket = vfdfb_tickets_asked(vfd, &vfd->barrier);
		fault = vfdfb_jobs_run(vfd, VFDFB_JOB_LAST);
		if (fault)
			return fault;
	} while (ticket == vfd->barrier.served && work_follows(vfd, settle_by));
	fault = vfdfb_settle(vfd);
	if (fault)
		return fault;
	vfdfb_take_unasked(vfd);
	vfdfb_recovery_pass_done(vfd);

	/* A job that asked for a restart is not done yet. */
	if (!start_is_due(vfd))
		vfdfb_serve_barrier(vfd, ticket);
	return VFDFB_OK;
}

static void park(struct vfdfb *vfd)
{
	if (!READ_ONCE(vfd->keep_lit))
		vfdfb_switch_tube_off(vfd);
	vfdfb_recovery_interrupted(vfd);
	kthread_parkme();
	vfdfb_recovery_resumed(vfd);
}

static void take_fault(struct vfdfb *vfd, enum vfdfb_fault fault)
{
	if (!fault || fault == VFDFB_STOPPED)
		return;
	/* On its way out the thread starts the module anyway, and a tty may deliver no more. */
	if (fault == VFDFB_ABORTED || kthread_should_park())
		vfdfb_recovery_interrupted(vfd);
	else
		vfdfb_recovery_failed(vfd, fault);
}

static int vfdfb_thread(void *data)
{
	struct vfdfb *vfd = data;

	while (!kthread_should_stop()) {
		if (kthread_should_park()) {
			park(vfd);
		} else if (await_work(vfd, KTIME_MAX)) {
			take_fault(vfd, run_pass(vfd));
			cond_resched();
		}
	}
	return 0;
}

int vfdfb_thread_start(struct vfdfb *vfd)
{
	struct task_struct *thread;

	thread = kthread_run(vfdfb_thread, vfd, "vfdfb/%d", vfd->id);
	if (IS_ERR(thread))
		return PTR_ERR(thread);

	/* It sleeps between bytes, and every late wake-up is time lost on the link. */
	sched_set_normal(thread, MIN_NICE);
	WRITE_ONCE(vfd->thread, thread);
	return 0;
}

/* On its way there, the thread switches the tube off. A stopped one stays as it is. */
void vfdfb_thread_park(struct vfdfb *vfd)
{
	/* A module that is known to stay busy would only hold up the whole system. */
	bool hurry = vfd->keep_lit || READ_ONCE(vfd->error) == -ETIMEDOUT;

	if (!vfd->thread || vfd->parked)
		return;
	vfdfb_link_set_deadline(vfd->link, hurry ? 0 : ktime_add_ms(ktime_get(), LEAVING_MS));
	kthread_park(vfd->thread);
	vfd->parked = true;
}

void vfdfb_thread_unpark(struct vfdfb *vfd)
{
	if (!vfd->thread)
		return;
	vfd->parked = false;
	kthread_unpark(vfd->thread);
}

/* Ends every wait for the thread. Safe to call again, or if it never started. */
void vfdfb_thread_stop(struct vfdfb *vfd, bool keep_lit)
{
	if (vfd->thread) {
		WRITE_ONCE(vfd->keep_lit, keep_lit);
		/* Stopping is a signal too, on which some buses would abort the last command. */
		vfdfb_thread_park(vfd);
		kthread_stop(vfd->thread);
	}
	vfdfb_set_error(vfd, -ENODEV);
	WRITE_ONCE(vfd->thread, NULL);
}
