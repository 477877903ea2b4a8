// SPDX-License-Identifier: GPL-2.0
/* Sends the changed runs of each band. */

#include "../proto/gu7000.h"
#include "../proto/gu7806.h"
#include "../proto/k610.h"
#include "plan.h"

struct vfdfb_planner {
	struct vfdfb_dialect dialect;
	struct vfdfb_plan_limits limits;
	struct vfdfb_bitmap canvas;
	const struct vfdfb_bitmap *wanted;
	unsigned int x, y;
	bool mode_set, cursor_set;
};

size_t vfdfb_planner_size(const struct vfdfb_model *model)
{
	return sizeof(struct vfdfb_planner);
}

void vfdfb_planner_init(struct vfdfb_planner *planner, const struct vfdfb_dialect *dialect)
{
	memset(planner, 0, sizeof(*planner));
	planner->dialect = *dialect;
}

void vfdfb_planner_forget(struct vfdfb_planner *planner)
{
	planner->mode_set = false;
}

void vfdfb_plan(struct vfdfb_planner *planner, const struct vfdfb_bitmap *shown,
		const struct vfdfb_bitmap *wanted, const struct vfdfb_plan_limits *limits)
{
	planner->canvas = *shown;
	planner->wanted = wanted;
	planner->limits = *limits;
	planner->x = 0;
	planner->y = 0;
	planner->cursor_set = false;
}

static u8 band_byte(u64 column, unsigned int y)
{
	u8 byte = 0;

	for (unsigned int i = 0; i < 8; i++)
		byte = byte << 1 | (column >> (y + i) & 1);
	return byte;
}

static bool reserved(const struct vfdfb_planner *p, unsigned int x)
{
	for (unsigned int i = 0; i < VFDFB_MAX_RESERVED; i++) {
		const struct vfdfb_rect *r = &p->limits.reserved[i];

		if (x - r->x < r->width && p->y - r->y < r->height)
			return true;
	}
	return false;
}

static u8 wrong(const struct vfdfb_planner *p, unsigned int x)
{
	return reserved(p, x) ? 0 : (p->canvas.columns[x] ^ p->wanted->columns[x]) >> p->y;
}

static void put_run(struct vfdfb_planner *p, struct vfdfb_stream *s, unsigned int x,
		    unsigned int last, u32 busy_us, bool no_0f)
{
	for (; x <= last; x++) {
		u64 dots = p->wanted->columns[x], mask = 0xffULL << p->y;

		if (no_0f && band_byte(dots, p->y) == 0x0f)
			dots ^= BIT_ULL(p->y + 4);
		vfdfb_put(s, band_byte(dots, p->y), busy_us);
		p->canvas.columns[x] = (p->canvas.columns[x] & ~mask) | (dots & mask);
	}
}

static void k610_run(struct vfdfb_planner *p, struct vfdfb_stream *s, u8 x, u8 last)
{
	const u8 mode[] = { K610_WRITE_MODE, 0x80 }, area[] = { 0x1f, x, p->y, last, p->y + 7 };
	const u8 cursor[] = { 0x10, x, p->y }, write[] = { 0x18, last - x + 1 };

	if (!p->mode_set) {
		vfdfb_put_command(s, mode, 2, K610_BYTE_US + 50, K610_BYTE_US + 50);
		p->mode_set = true;
	} else if (!p->dialect.cursor_writes) {
		vfdfb_put_command(s, area, 5, K610_BYTE_US, K610_BYTE_US);
		put_run(p, s, x, last, K610_DATA_US, false);
	} else if (!p->cursor_set) {
		vfdfb_put_command(s, cursor, 3, K610_BYTE_US, K610_BYTE_US);
		p->cursor_set = true;
	} else {
		vfdfb_put_command(s, write, 2, K610_BYTE_US, K610_BYTE_US);
		put_run(p, s, x, last, K610_DATA_US, false);
		p->cursor_set = false;
	}
}

static void gu7000_run(struct vfdfb_planner *p, struct vfdfb_stream *s, u8 x, u8 last)
{
	const u8 head[] = { GU7000_US, '$', x, 0, p->y / 8, 0,
			    GU7000_US, '(', 'f', 0x11, last - x + 1, 0, 1, 0, 1 };

	vfdfb_gu7000_command(s, head, sizeof(head), GU7000_BYTE_US);
	put_run(p, s, x, last, GU7000_BYTE_US, false);
}

static void gu7806_area(struct vfdfb_planner *p, struct vfdfb_stream *s, u8 x, u8 y, u8 last,
			u8 bottom, u8 code)
{
	const u8 area[] = { x, y, last, bottom, code };

	vfdfb_gu7806_command(&p->dialect, s, GU7806_AREA, GU7806_BYTE_US);
	vfdfb_put_command(s, area, 5, GU7806_BYTE_US, GU7806_AREA_US);
}

static void gu7806_run(struct vfdfb_planner *p, struct vfdfb_stream *s, u8 x, u8 last)
{
	bool no_0f = vfdfb_gu7806_avoids_0f(&p->dialect);
	u8 bottom = p->y + 7;
	unsigned int i;

	x -= no_0f && x == 15;
	last += no_0f && last == 15;
	bottom += no_0f && bottom == 15;
	gu7806_area(p, s, x, p->y, last, bottom, 'v');
	put_run(p, s, x, last, GU7806_DATA_US, no_0f);
	for (i = x; bottom == 16 && i <= last; i++)
		vfdfb_put(s, p->canvas.columns[i] >> 9 & 0x80, GU7806_DATA_US);
	for (i = x; i <= last; i++) {
		if (!wrong(p, i))
			continue;
		gu7806_area(p, s, i - (i == 15), p->y + 4, i + (i == 15), p->y + 4, 'I');
		if (i == 15) {
			gu7806_area(p, s, 14, p->y + 4, 14, p->y + 4, 'I');
			gu7806_area(p, s, 16, p->y + 4, 16, p->y + 4, 'I');
		}
		p->canvas.columns[i] ^= BIT_ULL(p->y + 4);
	}
}

bool vfdfb_plan_next(struct vfdfb_planner *p, struct vfdfb_stream *stream)
{
	const struct vfdfb_model *model = p->dialect.model;
	enum vfdfb_command_set set = vfdfb_command_set(model);
	unsigned int gap = set == VFDFB_GU7000 ? 15 : 3, longest = 250, x, last;

	if (set == VFDFB_K610 && p->limits.longest_command_us)
		longest = min(longest, p->limits.longest_command_us / 600 + 1);
	while (p->y < model->height && !wrong(p, p->x)) {
		if (++p->x == model->width) {
			p->x = 0;
			p->y += 8;
		}
	}
	if (p->y >= model->height)
		return false;
	last = p->x;
	for (x = last; x < model->width && x - last <= gap && x - p->x < longest; x++) {
		if (reserved(p, x))
			break;
		if (wrong(p, x))
			last = x;
	}
	if (set == VFDFB_K610)
		k610_run(p, stream, p->x, last);
	else if (set == VFDFB_GU7000)
		gu7000_run(p, stream, p->x, last);
	else
		gu7806_run(p, stream, p->x, last);
	return true;
}
