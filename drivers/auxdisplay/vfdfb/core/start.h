/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDFB_CORE_START_H
#define VFDFB_CORE_START_H

#include "../link/fault.h"

struct vfdfb;
struct vfdfb_batch;

/**
 * struct vfdfb_start_hooks - for a setting that the module's commands may not initialise
 * @needs_reset: whether only the reset line makes it certain
 * @was_reset: that has been pulsed
 * @undo: sends what brings it back, before the module is initialised or left
 */
struct vfdfb_start_hooks {
	bool (*needs_reset)(struct vfdfb_start_hooks *hooks);
	void (*was_reset)(struct vfdfb_start_hooks *hooks);
	enum vfdfb_fault (*undo)(struct vfdfb_start_hooks *hooks);
};

/* While probing */
int vfdfb_start_probe(struct vfdfb *vfd);
void vfdfb_set_start_hooks(struct vfdfb *vfd, struct vfdfb_start_hooks *hooks);
void vfdfb_keep_splash(struct vfdfb *vfd, void (*take_over)(struct vfdfb_batch *batch));

/* In any context */
bool vfdfb_keeps_splash(const struct vfdfb *vfd);
void vfdfb_give_up_splash(struct vfdfb *vfd);

/* The longest that the module may take to start; while probing, and for the thread */
u32 vfdfb_startup_ms(const struct vfdfb *vfd);
void vfdfb_set_startup_ms(struct vfdfb *vfd, u32 ms);

#endif
