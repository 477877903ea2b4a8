// SPDX-License-Identifier: GPL-2.0
/*
 * What is done at rest: checksums for a module that answers, greetings for one
 * that should, and restarts on a timer for one that cannot.
 */

#include "../front/sysfs.h"
#include "frame.h"

#define GREETING_INTERVAL_S	1
#define MAX_INTERVAL_S		86400

/**
 * struct vfdfb_health - the timers
 * @check: asks for a checksum, or greets
 * @refresh: restarts the module
 * @check_interval: in seconds, 0 for never; set by sysfs
 * @refresh_interval: likewise
 * @checked_at: when @check last did something
 * @repainted_at: when the last start was complete, or 0 while it is not
 * @bytes_then: how many bytes had been sent after the last greeting
 * @drew: others have been sent since the last fillers
 */
struct vfdfb_health {
	struct vfdfb_task check;
	struct vfdfb_task refresh;
	unsigned int check_interval;
	unsigned int refresh_interval;

	ktime_t checked_at;
	ktime_t repainted_at;
	u64 bytes_then;
	bool drew;
};

/* Returns whether @seconds have passed since @since, and has @task run then if not. */
static bool elapsed(struct vfdfb *vfd, struct vfdfb_task *task, ktime_t since,
		    unsigned int seconds)
{
	ktime_t when = ktime_add(since, ktime_set(seconds, 0));

	if (!seconds)
		return false;
	if (!ktime_before(ktime_get(), when))
		return true;
	vfdfb_schedule(vfd, task, when);
	return false;
}

static int look_for_module(struct vfdfb *vfd)
{
	struct vfdfb_health *health = vfd->health;
	int err = 0;

	/* One that appeared while we drew may be stuck in what it took for a command. */
	if (vfd->counters.bytes != health->bytes_then) {
		health->drew = true;
	} else if (health->drew) {
		health->drew = false;
		err = vfdfb_send_fillers(vfd, vfd->proto->longest_payload(vfd->model, false));
		vfdfb_frame_forget_cursor(vfd);
	}

	err = err ?: vfdfb_greet(vfd);
	health->bytes_then = vfd->counters.bytes;
	if (err)
		return vfdfb_is_reply_fault(err) ? 0 : err;

	/* It is not online before it has been initialised. */
	vfdfb_replies_forget(vfd);
	vfd->recovery.found = VFDFB_FOUND_IN_STEP;
	vfdfb_request_restart(vfd);
	return 0;
}

static int run_check(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_health *health = vfd->health;
	bool checking = vfd->replies.checking;
	unsigned int interval = checking ? READ_ONCE(health->check_interval) : GREETING_INTERVAL_S;

	/* One that answers wrongly would pass a greeting, and has to sit out its back-off. */
	if (!checking && vfd->recovery.trusted && !vfd->recovery.silent)
		return 0;
	if (!elapsed(vfd, task, health->checked_at, interval))
		return 0;

	health->checked_at = ktime_get();
	elapsed(vfd, task, health->checked_at, interval);
	return checking ? vfdfb_check(vfd) : look_for_module(vfd);
}

static int run_refresh(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_health *health = vfd->health;

	/* From the end of the repaint, which can take longer than the interval */
	if (!health->repainted_at)
		health->repainted_at = max(ktime_get(), vfd->link.ready_at);
	if (elapsed(vfd, task, health->repainted_at, READ_ONCE(health->refresh_interval)))
		vfdfb_request_restart(vfd);
	return 0;
}

static void reset_timers(struct vfdfb *vfd, struct vfdfb_task *task)
{
	vfd->health->repainted_at = 0;
	vfd->health->checked_at = ktime_get();
}

static ssize_t store_interval(struct vfdfb *vfd, struct vfdfb_task *task, unsigned int *interval,
			      const char *buf, size_t count)
{
	int seconds = vfdfb_parse_number(buf, count, 0, MAX_INTERVAL_S);

	if (seconds < 0)
		return seconds;
	WRITE_ONCE(*interval, seconds);
	vfdfb_kick(vfd, task);
	return count;
}

static ssize_t check_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfdfb(dev)->health->check_interval));
}

static ssize_t check_interval_store(struct device *dev, struct device_attribute *attr,
				    const char *buf, size_t count)
{
	struct vfdfb *vfd = to_vfdfb(dev);

	return store_interval(vfd, &vfd->health->check, &vfd->health->check_interval, buf, count);
}
static DEVICE_ATTR_RW(check_interval);

static ssize_t refresh_interval_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", READ_ONCE(to_vfdfb(dev)->health->refresh_interval));
}

static ssize_t refresh_interval_store(struct device *dev, struct device_attribute *attr,
				      const char *buf, size_t count)
{
	struct vfdfb *vfd = to_vfdfb(dev);

	return store_interval(vfd, &vfd->health->refresh, &vfd->health->refresh_interval, buf,
			      count);
}
static DEVICE_ATTR_RW(refresh_interval);

static ssize_t refresh_store(struct device *dev, struct device_attribute *attr, const char *buf,
			     size_t count)
{
	int err = vfdfb_parse_number(buf, count, 1, 1);

	if (err < 0)
		return err;
	vfdfb_request_restart(to_vfdfb(dev));
	return count;
}
static DEVICE_ATTR_WO(refresh);

static struct attribute *check_attrs[] = {
	&dev_attr_check_interval.attr,
	NULL
};

static struct attribute *refresh_attrs[] = {
	&dev_attr_refresh_interval.attr,
	&dev_attr_refresh.attr,
	NULL
};

static const struct attribute_group check_group = { .attrs = check_attrs };
static const struct attribute_group refresh_group = { .attrs = refresh_attrs };

int vfdfb_health_probe(struct vfdfb *vfd)
{
	struct vfdfb_health *health;
	int err;

	health = vfdfb_zalloc(vfd, sizeof(*health));
	if (!health)
		return -ENOMEM;
	vfd->health = health;

	health->refresh.run = run_refresh;
	health->refresh.reset = reset_timers;
	health->refresh.rank = VFDFB_TASK_AFTER_FRAME;
	vfdfb_add_task(vfd, &health->refresh);
	err = vfdfb_add_group(vfd, &refresh_group);
	if (err || !vfd->config.has_replies)
		return err;

	health->check_interval = 1;
	health->check.run = run_check;
	health->check.rank = VFDFB_TASK_AFTER_FRAME;
	vfdfb_add_task(vfd, &health->check);
	return vfdfb_add_group(vfd, &check_group);
}
