// SPDX-License-Identifier: GPL-2.0
/* Their features are coarse, since the eye cannot count dots of 0.3 mm. */

#include "patterns.h"

#define SQUARE	4
#define BLOCK	8

static bool is_lit(enum pattern pattern, const struct vfdfb_model *model, int x, int y)
{
	switch (pattern) {
	case PATTERN_LIT:
		return true;
	case PATTERN_SQUARES:
	case PATTERN_OTHER_SQUARES:
		return (x / SQUARE + y / SQUARE) % 2 == (pattern == PATTERN_OTHER_SQUARES);
	case PATTERN_FRAME:
		return !x || !y || x == model->width - 1 || y == model->height - 1 ||
		       (x < BLOCK && y < BLOCK);
	default:
		return false;
	}
}

void pattern_make(enum pattern pattern, const struct vfdfb_model *model,
		  struct vfdfb_bitmap *bitmap)
{
	int x, y;

	memset(bitmap, 0, sizeof(*bitmap));
	for (x = 0; x < model->width; x++)
		for (y = 0; y < model->height; y++)
			if (is_lit(pattern, model, x, y))
				bitmap->columns[x] |= BIT_ULL(y);
}
