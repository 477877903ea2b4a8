/* SPDX-License-Identifier: GPL-2.0 */
/* Test pictures. */
#ifndef VFDCTL_PATTERNS_H
#define VFDCTL_PATTERNS_H

#include "plan/bitmap.h"
#include "proto/model.h"

enum pattern { PATTERN_LIT, PATTERN_SQUARES, PATTERN_OTHER_SQUARES, PATTERN_FRAME, PATTERN_DARK };

void pattern_make(enum pattern pattern, const struct vfdfb_model *model,
		  struct vfdfb_bitmap *bitmap);

#endif
