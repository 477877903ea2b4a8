/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDFB_FRAME_H
#define VFDFB_FRAME_H

#include "vfdfb.h"

/* Who draws on the glass */
enum vfdfb_source {
	VFDFB_SOURCE_FRAMEBUFFER,
	VFDFB_SOURCE_MODULE,
};

/**
 * struct vfdfb_frame - keeping the glass equal to the framebuffer
 * @task: draws the newest frame
 * @source: guarded by the panel's lock, as are the next two
 * @stale: the module has drawn since @shown was true
 * @active: someone other than the console's cursor has drawn
 * @held: leave out the cursor's blinking, as any byte ends a screen saver. This
 *	and the rest are the worker's.
 * @foreign: a macro has run, which only a restart undoes
 * @limits: for the planner
 * @planner: its state
 * @shown: what the module's memory holds
 * @wanted: the frame being sent
 */
struct vfdfb_frame {
	struct vfdfb_task task;
	enum vfdfb_source source;
	bool stale;
	bool active;

	bool held;
	bool foreign;
	struct vfdfb_plan_limits limits;
	struct vfdfb_planner *planner;
	struct vfdfb_bitmap shown;
	struct vfdfb_bitmap wanted;
};

int vfdfb_frame_probe(struct vfdfb *vfd);
void vfdfb_frame_changed(struct vfdfb *vfd, bool active);
void vfdfb_frame_forget_cursor(struct vfdfb *vfd);
void vfdfb_set_source(struct vfdfb *vfd, enum vfdfb_source source);
enum vfdfb_source vfdfb_get_source(struct vfdfb *vfd);

#endif
