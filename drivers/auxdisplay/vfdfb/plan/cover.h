/* SPDX-License-Identifier: GPL-2.0 */
/*
 * A cover is a set of shapes that between them touch every wrong dot, and that
 * each draw only what is wanted. They can overlap, and be sent in any order.
 */
#ifndef VFDFB_COVER_H
#define VFDFB_COVER_H

#include "shape.h"

/* A plain cover has at most one image for this many bytes of a band. */
#define VFDFB_PLAIN_PITCH	4
/* Room for the largest plain cover and a rival, with the planner still under 16 KiB */
#define VFDFB_MAX_SHAPES	(VFDFB_MAX_WIDTH / VFDFB_PLAIN_PITCH * VFDFB_MAX_HEIGHT / 8 + 128)

/**
 * struct vfdfb_cover - a cover, and the state of the search for a better one
 * @tariff: set by the caller
 * @wanted: set by the caller where the tariff has areas
 * @wrong: set by the caller: the dots to touch
 * @work: the effort spent so far, in units of about an instruction
 * @cost: of all of @shapes
 * @count: how many @shapes there are
 * @shapes: the cover
 * @images: how many of them are of each kind of image
 * @touches: two bit planes that count the shapes on each dot. When they wrap,
 *	a dot looks needier than it is, which does no harm.
 * @open: the wrong dots that are still to be covered
 * @span: the bounds of @open
 * @random: the same pictures always give the same cover
 */
struct vfdfb_cover {
	const struct vfdfb_tariff *tariff;
	const u64 *wanted;
	u64 wrong[VFDFB_MAX_WIDTH];
	u32 work;

	u32 cost;
	unsigned int count;
	struct vfdfb_shape shapes[VFDFB_MAX_SHAPES];

	unsigned int images[VFDFB_ROWS + 1];
	u64 touches[VFDFB_MAX_WIDTH][2];
	u64 open[VFDFB_MAX_WIDTH];
	struct vfdfb_shape span;
	u32 random;
};

/**
 * struct vfdfb_style - the tastes of one greedy pass
 * @liking: how much a dot counts when an image of either kind, or an area,
 *	covers it; 0 rules those out
 * @gap: how many right bytes an image bridges, beyond what a header is worth
 * @upward: work from the bottom row up
 * @leftward: and each row from the right
 * @plain: nothing but images of one band, on multiples of its height
 * @whole: one image over all the open dots, where there can be one
 */
struct vfdfb_style {
	u8 liking[VFDFB_FILL + 1];
	s8 gap;
	bool upward;
	bool leftward;
	bool plain;
	bool whole;
};

u32 vfdfb_cover_draft(struct vfdfb_cover *cover);
void vfdfb_cover_improve(struct vfdfb_cover *cover, u32 work_limit);

/* Between cover.c and greedy.c */
struct vfdfb_shape vfdfb_best_shape(struct vfdfb_cover *cover, const struct vfdfb_style *style,
				    unsigned int x, unsigned int y);
bool vfdfb_bounds(const u64 *dots, struct vfdfb_shape *shape);
bool vfdfb_area_is_wanted(const u64 *wanted, const struct vfdfb_shape *shape);

static inline unsigned int vfdfb_cover_random(struct vfdfb_cover *cover, unsigned int limit)
{
	cover->random = cover->random * 1664525 + 1013904223;
	return (cover->random >> 16) * limit >> 16;
}

#endif
