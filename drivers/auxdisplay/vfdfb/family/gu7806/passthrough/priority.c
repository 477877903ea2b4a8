// SPDX-License-Identifier: GPL-2.0
/*
 * The priority of a thread that polls the receiver.
 *
 * Since Linux 6.6, even the least nice thread may wait a tick for a program that is
 * running, and several bytes come in that time. So it is a real-time one while it listens.
 * On a host that is too slow for the rate it would never sleep and leave nothing to
 * others. There it shares the processor with them, but for a new try every second.
 */

#include <linux/sched.h>
#include <linux/sched/cputime.h>

#include "priority.h"

/* Many ticks, as the time of a thread that never sleeps is only counted at each */
#define JUDGING_NS	(100 * NSEC_PER_MSEC)
#define SHARING_NS	NSEC_PER_SEC
/* What sched_set_fifo_low() gives */
#define FIFO_LOW	1

static u64 used_ns(void)
{
	u64 user, system;

	task_cputime_adjusted(current, &user, &system);
	return user + system;
}

/* An administrator has chosen another policy than the normal one. */
static bool is_overruled(const struct vfdfb_priority *priority)
{
	if (current->policy == SCHED_FIFO)
		return priority->standing != VFDFB_PROMPT || current->rt_priority != FIFO_LOW;
	return current->policy != SCHED_NORMAL;
}

static void set_standing(struct vfdfb_priority *priority, enum vfdfb_standing standing)
{
	if (is_overruled(priority)) {
		priority->standing = VFDFB_USUAL;
		return;
	}
	if (standing == priority->standing)
		return;
	if (priority->standing == VFDFB_USUAL)
		priority->usual_nice = task_nice(current);
	priority->standing = standing;

	if (standing == VFDFB_PROMPT)
		sched_set_fifo_low(current);
	else
		sched_set_normal(current, standing == VFDFB_MODEST ? 0 : priority->usual_nice);
}

/* To be called again and again for as long as the thread listens */
void vfdfb_priority_raise(struct vfdfb_priority *priority, u32 baud)
{
	bool goes_on = priority->standing != VFDFB_USUAL && baud == priority->baud, is_greedy;
	ktime_t now = ktime_get(), passed = now - priority->judged_at;
	u64 used;

	if (goes_on && passed < (priority->standing == VFDFB_MODEST ? SHARING_NS : JUDGING_NS))
		return;

	used = used_ns();
	is_greedy = goes_on && used - priority->used_ns > passed - (passed >> 3);
	priority->baud = baud;
	priority->judged_at = now;
	priority->used_ns = used;
	set_standing(priority, is_greedy ? VFDFB_MODEST : VFDFB_PROMPT);
}

void vfdfb_priority_restore(struct vfdfb_priority *priority)
{
	set_standing(priority, VFDFB_USUAL);
}
