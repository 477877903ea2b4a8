/* SPDX-License-Identifier: GPL-2.0 */
/* Plans for modules with area commands: a backdrop, and then a cover. */
#ifndef VFDFB_BACKDROP_H
#define VFDFB_BACKDROP_H

#include "cover.h"

#define VFDFB_MAX_BACKDROP	16

/*
 * The area commands that have to go first, in this order: inversions, and
 * fills and clears that spoil some dots but leave less to do.
 */
struct vfdfb_backdrop {
	struct vfdfb_shape shapes[VFDFB_MAX_BACKDROP];
	unsigned int count;
	u8 bytes_needed[VFDFB_MAX_WIDTH];
};

void vfdfb_plan_backdrop(struct vfdfb_backdrop *backdrop, struct vfdfb_cover *cover, u64 *canvas,
			 u32 work_limit);

#endif
