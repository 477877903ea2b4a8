// SPDX-License-Identifier: GPL-2.0
/*
 * Jobs that the worker does at most once, such as writing the EEPROM. Unlike a
 * wish, an errand is not repeated by a recovery: its caller gets the error.
 *
 * A signal ends the caller's wait, but not a job that has begun. So what the job
 * needs is kept with the panel, and belongs to a caller only between
 * vfdfb_errand_begin() and vfdfb_errand_run().
 */

#include <linux/mutex.h>

#include "errand.h"

/**
 * struct vfdfb_errand - the one errand at a time
 * @task: does it
 * @turn: held from vfdfb_errand_begin() to vfdfb_errand_end()
 * @job: until the worker takes it; guarded by the panel's lock, as is the rest
 * @running: the worker has taken it and is not done
 * @result: of the last job
 */
struct vfdfb_errand {
	struct vfdfb_task task;
	struct mutex turn; /* lets one caller at a time set job */
	int (*job)(struct vfdfb *vfd);
	bool running;
	int result;
};

static int do_errand(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_errand *errand = vfd->errand;
	int (*job)(struct vfdfb *vfd);
	int err;

	/* An earlier command that lost a byte would swallow the job's first. */
	err = READ_ONCE(errand->job) ? vfdfb_settle(vfd) : 0;
	if (err)
		return err;

	spin_lock_irq(&vfd->lock);
	job = errand->job;
	errand->job = NULL;
	errand->running = job;
	spin_unlock_irq(&vfd->lock);
	if (!job)
		return 0;

	err = job(vfd);

	spin_lock_irq(&vfd->lock);
	errand->running = false;
	errand->result = vfdfb_is_reply_fault(err) ? -EIO : err;
	spin_unlock_irq(&vfd->lock);
	wake_up_all(&vfd->worker.passed);
	return err;
}

static bool is_over(struct vfdfb *vfd)
{
	struct vfdfb_errand *errand = vfd->errand;
	bool over;

	spin_lock_irq(&vfd->lock);
	if (errand->job && vfd->error) {
		errand->job = NULL;
		errand->result = vfd->error;
	}
	over = !errand->job && !errand->running;
	spin_unlock_irq(&vfd->lock);
	return over;
}

/* Waits for the caller's turn. Returns 0 or -ERESTARTSYS. */
int vfdfb_errand_begin(struct vfdfb *vfd)
{
	int err;

	if (mutex_lock_interruptible(&vfd->errand->turn))
		return -ERESTARTSYS;
	err = wait_event_interruptible(vfd->worker.passed, is_over(vfd));
	if (err)
		vfdfb_errand_end(vfd);
	return err;
}

/*
 * Has the worker call @job after all that was asked for so far, and returns its
 * result. After -ERESTARTSYS it will never be called; after -EINTR it is running.
 */
int vfdfb_errand_run(struct vfdfb *vfd, int (*job)(struct vfdfb *vfd))
{
	struct vfdfb_errand *errand = vfd->errand;
	int err;

	err = vfdfb_sync(vfd, MAX_SCHEDULE_TIMEOUT);
	if (err)
		return err;

	spin_lock_irq(&vfd->lock);
	errand->job = job;
	spin_unlock_irq(&vfd->lock);
	vfdfb_kick(vfd, &errand->task);
	err = wait_event_interruptible(vfd->worker.passed, is_over(vfd));

	spin_lock_irq(&vfd->lock);
	if (!errand->job)
		err = errand->running ? -EINTR : errand->result;
	errand->job = NULL;
	spin_unlock_irq(&vfd->lock);
	return err;
}

void vfdfb_errand_end(struct vfdfb *vfd)
{
	mutex_unlock(&vfd->errand->turn);
}

int vfdfb_errand_probe(struct vfdfb *vfd)
{
	struct vfdfb_errand *errand;

	errand = vfdfb_zalloc(vfd, sizeof(*errand));
	if (!errand)
		return -ENOMEM;
	mutex_init(&errand->turn);
	errand->task.run = do_errand;
	errand->task.rank = VFDFB_TASK_AFTER_FRAME;
	vfdfb_add_task(vfd, &errand->task);
	vfd->errand = errand;
	return 0;
}
