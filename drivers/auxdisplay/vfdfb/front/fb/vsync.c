// SPDX-License-Identifier: GPL-2.0
/*
 * FBIO_WAITFORVSYNC. It is a barrier, but programs also use it as their clock, and
 * on a still picture that would have them and the panel's thread spin.
 */

#include <linux/hrtimer.h>
#include <linux/sched.h>

#include "../../core/job.h"
#include "private.h"

#define FRAME_NS	(NSEC_PER_SEC / 60)
/* So many in a row return at once: a frame that repeats is no loop yet. */
#define FREE_WAITS	8

/* Returns when a wait that is over may return. */
static ktime_t pace(struct vfdfb_fb *fb)
{
	u64 bytes = vfdfb_settled_bytes(fb->vfd);
	ktime_t now = ktime_get(), most = ktime_add_ns(now, (FREE_WAITS + 1) * FRAME_NS), until;
	struct vfdfb_vsync *vsync = &fb->vsync;

	spin_lock_irq(&fb->lock);
	until = bytes == vsync->bytes ? ktime_add_ns(max(vsync->paid_until, now), FRAME_NS) : now;
	/* No wait takes more than a frame, however many programs there are. */
	until = min(until, most);
	*vsync = (struct vfdfb_vsync){ bytes, until };
	spin_unlock_irq(&fb->lock);
	return ktime_sub_ns(until, FREE_WAITS * FRAME_NS);
}

int vfdfb_fb_wait_for_vsync(struct vfdfb_fb *fb)
{
	ktime_t until;
	int err;

	if (vfdfb_glass_owner(fb->glass) == VFDFB_OWNER_MODULE)
		return -EBUSY;

	/* Stores through a mapping may not have been noticed yet. */
	vfdfb_glass_source_finished(fb->glass);
	err = vfdfb_sync(fb->vfd, MAX_SCHEDULE_TIMEOUT);
	if (err)
		return err;

	until = pace(fb);
	if (ktime_before(ktime_get(), until)) {
		set_current_state(TASK_INTERRUPTIBLE);
		schedule_hrtimeout(&until, HRTIMER_MODE_ABS);
	}
	return 0;
}
