/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A job is what the panel's thread does for one feature. The feature records what is
 * wanted and kicks its job. The job compares that with what the module has and sends
 * the difference, so changes merge, nothing queues, and a recovery just runs it again.
 */
#ifndef VFDFB_JOB_H
#define VFDFB_JOB_H

#include <linux/ktime.h>
#include <linux/list.h>

#include "../link/fault.h"

struct vfdfb;
struct vfdfb_job;

/* Jobs run in this order, and within a rank in the order in which they were added. */
enum vfdfb_job_rank {
	VFDFB_JOB_URGENT,	/* also between the commands of another job */
	VFDFB_JOB_BEFORE_FRAME,
	VFDFB_JOB_FRAME,
	VFDFB_JOB_AFTER_FRAME,
	VFDFB_JOB_LAST,		/* after all that draw */
};

/**
 * struct vfdfb_job_ops - all are called by the panel's thread
 * @rank: when the job runs
 * @in_every_pass: whether it is due or not
 * @run: sends what the module does not have yet. A fault starts a recovery.
 * @pause: optional; a fault, a restart or a suspend keeps @run from running for a while
 * @restarted: optional; the module is back in its power-on state, and @run follows
 * @before_macro: optional; the macro may change any of the module's settings
 */
struct vfdfb_job_ops {
	enum vfdfb_job_rank rank;
	bool in_every_pass;
	enum vfdfb_fault (*run)(struct vfdfb_job *job);
	void (*pause)(struct vfdfb_job *job);
	void (*restarted)(struct vfdfb_job *job);
	void (*before_macro)(struct vfdfb_job *job);
};

/* How many waits for the thread have begun, and how many of those may end */
struct vfdfb_tickets {
	u64 asked;
	u64 served;
};

/* To be embedded in the feature's own structure. The members are the core's. */
struct vfdfb_job {
	const struct vfdfb_job_ops *ops;
	struct vfdfb *vfd;
	struct list_head node;
	ktime_t due;
	bool is_put_off;
	struct vfdfb_tickets tickets;
};

/* While probing */
void vfdfb_job_add(struct vfdfb *vfd, struct vfdfb_job *job, const struct vfdfb_job_ops *ops);

/* In any context */
void vfdfb_job_schedule(struct vfdfb_job *job, ktime_t when);

static inline void vfdfb_job_kick(struct vfdfb_job *job)
{
	vfdfb_job_schedule(job, 0);
}

/* For others than the thread */
int vfdfb_job_sync(struct vfdfb_job *job, long timeout);
int vfdfb_sync(struct vfdfb *vfd, long timeout);
u64 vfdfb_settled_bytes(struct vfdfb *vfd);

/* For the thread */
bool vfdfb_job_is_due(struct vfdfb_job *job);
bool vfdfb_work_waits(struct vfdfb *vfd);
bool vfdfb_job_put_off(struct vfdfb_job *job, ktime_t when);
enum vfdfb_fault vfdfb_yield(struct vfdfb *vfd);
void vfdfb_jobs_before_macro(struct vfdfb *vfd);

#endif
