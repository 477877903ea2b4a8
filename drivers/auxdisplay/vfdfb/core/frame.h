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
 * @swamped: the last frame was as dear as any, and the next came meanwhile
 * @limits: for the planner
 * @planner: its state
 * @pan: NULL where the scroll action is not used
 * @shown: what the module's memory holds
 * @wanted: the newest frame; while the source is the module, what lies under its text
 */
struct vfdfb_frame {
	struct vfdfb_task task;
	enum vfdfb_source source;
	bool stale;
	bool active;

	bool held;
	bool swamped;
	bool foreign;
	struct vfdfb_plan_limits limits;
	struct vfdfb_planner *planner;
	struct vfdfb_pan *pan;
	struct vfdfb_bitmap shown;
	struct vfdfb_bitmap wanted;
};

int vfdfb_frame_probe(struct vfdfb *vfd);
void vfdfb_frame_changed(struct vfdfb *vfd, bool active);
void vfdfb_frame_forget_cursor(struct vfdfb *vfd);
void vfdfb_frame_reserve(struct vfdfb *vfd, unsigned int index, const struct vfdfb_rect *rect);
int vfdfb_frame_renew(struct vfdfb *vfd);
int vfdfb_frame_wipe(struct vfdfb *vfd);
int vfdfb_frame_paint(struct vfdfb *vfd, const struct vfdfb_bitmap *picture);
void vfdfb_set_source(struct vfdfb *vfd, enum vfdfb_source source);
enum vfdfb_source vfdfb_get_source(struct vfdfb *vfd);

#endif
