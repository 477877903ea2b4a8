/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of core/ share. Each calls only those that are listed before it. */
#ifndef VFDFB_CORE_PRIVATE_H
#define VFDFB_CORE_PRIVATE_H

#include <linux/mutex.h>
#include <linux/spinlock.h>

#include "../link/link.h"
#include "device.h"
#include "job.h"

#define VFDFB_MAX_GROUPS	20

/**
 * struct vfdfb - one panel
 * @dev: /sys/class/vfd/vfdN. Open files hold a reference, so this structure can
 *	outlive the binding; @link and @dev's parent cannot be used then.
 * @id: the N
 * @dialect: the module, and how its commands are spelled
 * @groups: the attributes of @dev
 * @group_data: what each group's attributes belong to
 * @lock: guards the members down to @error, and each job's time and tickets. The
 *	console takes it in any context.
 * @allocations: what vfdfb_zalloc() handed out
 * @barrier: of vfdfb_sync()
 * @settled_bytes: how many had been sent when that was last served
 * @error: why the panel is offline; -ENODEV once it is unbound
 * @jobs: by rank; fixed once the thread runs
 * @wake: where the thread waits for work and for replies
 * @passed: where others wait for the thread
 * @thread: NULL when it does not run. This and the next two are changed under
 *	the lock of the device on the bus.
 * @parked: for a suspend
 * @keep_lit: leave the tube on when stopping
 * @take_over: replaces the initialisation while a splash is kept, and is NULL once
 *	somebody has drawn; read and written without the lock
 * @call: vfdfb_call()'s state
 * @recovery: the state machine
 * @link: this and the rest are the thread's
 * @batch: the commands being sent
 * @verifier: or NULL
 * @start_hooks: or NULL
 * @kept_splash: the last start has left the module as a macro would, not initialised
 * @startup_ms: the longest that the module may take to start
 * @unanswered_resets: how many there were since a start-up was last seen to end
 * @reset_at: when the last one was
 * @bytes_at_reset: how many had been sent by then
 * @supply: NULL if the driver cannot switch it
 * @reset_gpio: or NULL
 * @in_reset: that line is being held
 * @powered: the supply is enabled and the lines are driven
 * @bus: whose lines those are
 * @counters: what has happened
 */
struct vfdfb {
	struct device dev;
	int id;
	struct vfdfb_dialect dialect;
	const struct attribute_group *groups[VFDFB_MAX_GROUPS + 1];
	void *group_data[VFDFB_MAX_GROUPS];

	spinlock_t lock; /* guards allocations to error, and the jobs' times */
	struct list_head allocations;
	struct vfdfb_tickets barrier;
	u64 settled_bytes;
	int error;

	struct list_head jobs;
	wait_queue_head_t wake;
	wait_queue_head_t passed;
	struct task_struct *thread;
	bool parked;
	bool keep_lit;
	void (*take_over)(struct vfdfb_batch *batch);
	struct vfdfb_call *call;
	struct vfdfb_recovery *recovery;

	struct vfdfb_link *link;
	struct vfdfb_batch batch;
	struct vfdfb_verifier *verifier;
	struct vfdfb_start_hooks *start_hooks;
	bool kept_splash;
	u32 startup_ms;
	unsigned int unanswered_resets;
	ktime_t reset_at;
	u64 bytes_at_reset;
	struct regulator *supply;
	struct gpio_desc *reset_gpio;
	bool in_reset;
	bool powered;
	struct vfdfb_bus *bus;
	u64 counters[VFDFB_COUNTERS];
};

/* send.c */
enum vfdfb_fault vfdfb_greet(struct vfdfb *vfd);
void vfdfb_stop_verifying(struct vfdfb *vfd);
void vfdfb_take_unasked(struct vfdfb *vfd);

/* sync.c */
u64 vfdfb_tickets_asked(struct vfdfb *vfd, const struct vfdfb_tickets *tickets);
void vfdfb_tickets_serve(struct vfdfb *vfd, struct vfdfb_tickets *tickets, u64 ticket);
int vfdfb_tickets_await(struct vfdfb *vfd, struct vfdfb_tickets *tickets, struct vfdfb_job *job,
			bool interruptible, long timeout);
void vfdfb_serve_barrier(struct vfdfb *vfd, u64 ticket);
void vfdfb_set_error(struct vfdfb *vfd, int error);

/* job.c */
enum vfdfb_fault vfdfb_jobs_run(struct vfdfb *vfd, enum vfdfb_job_rank last);
void vfdfb_jobs_pause(struct vfdfb *vfd);
void vfdfb_jobs_restarted(struct vfdfb *vfd);
ktime_t vfdfb_jobs_next_due(struct vfdfb *vfd);

/* power.c */
int vfdfb_power_on(struct vfdfb *vfd);
void vfdfb_pulse_reset(struct vfdfb *vfd);

/* start.c */

/* What a start will find */
enum vfdfb_condition {
	VFDFB_MID_COMMAND,	/* the module may be in the middle of any command */
	VFDFB_JUST_POWERED,	/* that, or it got its power a moment ago */
	VFDFB_IN_STEP,		/* it has just answered, so it is between two commands */
};

/**
 * struct vfdfb_start - one start of the module
 * @condition: what it will find
 * @failures: how many faults in a row have led to it
 * @listen: wait for the module's answer
 * @has_answered: the module has done so before
 * @overdue: called when the answer takes too long to keep callers waiting
 */
struct vfdfb_start {
	enum vfdfb_condition condition;
	unsigned int failures;
	bool listen;
	bool has_answered;
	void (*overdue)(struct vfdfb *vfd);
};

enum vfdfb_fault vfdfb_start_module(struct vfdfb *vfd, const struct vfdfb_start *start);
void vfdfb_start_has_worked(struct vfdfb *vfd);
enum vfdfb_fault vfdfb_start_undo(struct vfdfb *vfd);

/* recovery.c */
bool vfdfb_recovery_runs_jobs(struct vfdfb *vfd);
ktime_t vfdfb_recovery_next_start(struct vfdfb *vfd);
struct vfdfb_start vfdfb_recovery_plan_start(struct vfdfb *vfd);
enum vfdfb_fault vfdfb_recovery_start(struct vfdfb *vfd);
void vfdfb_recovery_failed(struct vfdfb *vfd, enum vfdfb_fault fault);
void vfdfb_recovery_pass_done(struct vfdfb *vfd);
void vfdfb_recovery_interrupted(struct vfdfb *vfd);
void vfdfb_recovery_resumed(struct vfdfb *vfd);

/* leave.c */
void vfdfb_switch_tube_off(struct vfdfb *vfd);

#endif
