/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDFB_GU7806_PASSTHROUGH_PRIORITY_H
#define VFDFB_GU7806_PASSTHROUGH_PRIORITY_H

#include <linux/ktime.h>

enum vfdfb_standing {
	VFDFB_USUAL,
	VFDFB_PROMPT,	/* real-time */
	VFDFB_MODEST,	/* on a par with programs */
};

/**
 * struct vfdfb_priority - of the panel's thread, whose alone this is
 * @standing: what it was given here
 * @usual_nice: what it had before that
 * @baud: the rate that @standing is for
 * @judged_at: when its use of the processor was last looked at
 * @used_ns: how much it had used by then
 */
struct vfdfb_priority {
	enum vfdfb_standing standing;
	int usual_nice;
	u32 baud;
	ktime_t judged_at;
	u64 used_ns;
};

void vfdfb_priority_raise(struct vfdfb_priority *priority, u32 baud);
void vfdfb_priority_restore(struct vfdfb_priority *priority);

#endif
