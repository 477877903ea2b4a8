/* SPDX-License-Identifier: GPL-2.0 */
/* Drawing on a bitmap, for scenes and test pictures. Everything is clipped. */
#ifndef BENCH_PAINT_H
#define BENCH_PAINT_H

#include "plan/bitmap.h"
#include "rng.h"

struct easel {
	struct vfdfb_bitmap *bitmap;
	int width;
	int height;
};

enum ink { INK_DARK, INK_LIT, INK_INVERT };

/* A character's cell, and the width of its upright strokes */
struct lettering {
	int width;
	int height;
	int weight;
};

void paint_box(const struct easel *easel, int x, int y, int width, int height, enum ink ink);
void paint_outline(const struct easel *easel, int x, int y, int width, int height, enum ink ink);
void paint_line(const struct easel *easel, int x, int y, int to_x, int to_y);
void paint_noise(const struct easel *easel, struct rng *rng);
/* Knows digits, small letters and a few signs. */
void paint_text(const struct easel *easel, const struct lettering *lettering, int x, int y,
		const char *text);
/* Moves the rows from @top to @bottom up, and darkens those that come free. */
void paint_scroll(const struct easel *easel, int top, int bottom, int rows);

#endif
