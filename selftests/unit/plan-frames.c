// SPDX-License-Identifier: GPL-2.0

#include "plan-frames.h"

struct box {
	int x;
	int y;
	int width;
	int height;
};

static int coordinate(struct rng *rng, int size)
{
	static const int awkward[] = {
		0, 1, 7, 8, 15, 16, 17, 20, 26, 27, 27, 27, 28, 33, 49,
		0x44, 0x4b, 0x4d, 0x55, 0x60,
	};
	int value = awkward[rng_below(rng, ARRAY_SIZE(awkward))];

	if (value < size && rng_chance(rng, 40))
		return value;
	return rng_chance(rng, 10) ? size - 1 : rng_between(rng, 0, size - 1);
}

static void span(struct rng *rng, int size, int *start, int *length)
{
	int one = coordinate(rng, size), other = coordinate(rng, size);

	if (rng_chance(rng, 45))
		other = clamp_t(int, one + rng_between(rng, -10, 10), 0, size - 1);
	*start = min(one, other);
	*length = abs(one - other) + 1;
}

static struct box random_box(const struct easel *easel, struct rng *rng)
{
	struct box box = { 0, 0, easel->width, easel->height };

	if (rng_chance(rng, 95))
		span(rng, easel->width, &box.x, &box.width);
	if (rng_chance(rng, 95))
		span(rng, easel->height, &box.y, &box.height);
	return box;
}

static void put_byte(const struct easel *easel, int x, int y, bool upright, u8 byte)
{
	for (int bit = 0; bit < 8; bit++)
		paint_box(easel, x + bit * !upright, y + bit * upright, 1, 1,
			  byte << bit & 0x80 ? INK_LIT : INK_DARK);
}

void frame_spell(const struct easel *easel, struct rng *rng)
{
	static const char *const phrases[] = {
		"\x1b\x4d", "\x1b\x44\xff", "\x1b\x49\x23", "\x1b\x4b", "\x1b\x4c", "\x1b\x55",
		"\x1b\x01\x02", "\x1b\x07\x01", "\x1b", "\x1b\x1b\x4d", "\x1b\x60\x34\x44",
		"\x1b\x48", "\x19", "`1B`4D", "`1bM", "\x60\x81\x8b\x4d", "`", "``", "\x1f",
		"\x18\x02", "\x0f", "\x0f\x0f\x0f\x0f", "\x11\x0b\x03", "",
	};
	int x = coordinate(rng, easel->width), y = coordinate(rng, easel->height);
	bool upright = rng_chance(rng, 50);

	if (rng_chance(rng, 50))
		*(upright ? &y : &x) &= ~7;
	for (int count = rng_between(rng, 1, 24); count; count--) {
		const char *phrase = phrases[rng_below(rng, ARRAY_SIZE(phrases))];

		/* The empty phrase is one 00H. */
		do {
			put_byte(easel, x, y, upright, *phrase);
			x += upright;
			y += !upright;
		} while (*phrase && *++phrase);
	}
}

static void speckle(const struct easel *easel, struct rng *rng, struct box box)
{
	int thinning = rng_below(rng, 6);

	for (int x = box.x; x < box.x + box.width; x++) {
		u64 dots = GENMASK_ULL(box.y + box.height - 1, box.y);

		for (int i = 0; i <= thinning; i++) {
			u64 high = rng_next(rng);

			dots &= high << 32 | rng_next(rng);
		}
		easel->bitmap->columns[x] ^= dots;
	}
}

void frame_texture(const struct easel *easel, struct rng *rng)
{
	int across = rng_between(rng, 2, 9), down = rng_between(rng, 2, 9);
	int width = rng_between(rng, 1, across), height = rng_between(rng, 1, down - 1);
	int slant = rng_below(rng, 3);

	if (rng_chance(rng, 60))
		paint_box(easel, 0, 0, easel->width, easel->height, rng_below(rng, 2));
	if (rng_chance(rng, 40)) {
		speckle(easel, rng, (struct box){ 0, 0, easel->width, easel->height });
		return;
	}
	for (int x = 0; x < easel->width; x += across)
		for (int y = x / across * slant % down; y < easel->height; y += down)
			paint_box(easel, x, y, width, height, INK_INVERT);
}

static void write_line(const struct easel *easel, struct rng *rng, int x, int y)
{
	struct lettering lettering = { rng_between(rng, 6, 8), 8, rng_between(rng, 1, 2) };
	int length = rng_between(rng, 1, 24), letters = rng_between(rng, 2, 26);
	char text[32] = "";

	while (length--)
		text[length] = rng_chance(rng, 15) ? ' ' : 'a' + rng_below(rng, letters);
	paint_box(easel, x, y, strlen(text) * lettering.width, 8, INK_DARK);
	paint_text(easel, &lettering, x, y, text);
}

static void scroll_lines(const struct easel *easel, struct rng *rng)
{
	int lines = easel->height / 8, top = 0, bottom = lines - 1;

	if (lines > 2 && rng_chance(rng, 40)) {
		top += rng_below(rng, 2);
		bottom -= rng_below(rng, 2);
	}
	paint_scroll(easel, top * 8, bottom * 8 + 7, 8 * rng_between(rng, 1, max(bottom - top, 1)));
	write_line(easel, rng, 0, bottom * 8);
}

static void slide_left(const struct easel *easel, struct box box, int dots)
{
	u64 rows = GENMASK_ULL(box.y + box.height - 1, box.y), *columns = easel->bitmap->columns;

	for (int x = 0; x + dots < easel->width; x++)
		columns[x] = (columns[x] & ~rows) | (columns[x + dots] & rows);
}

void frame_change(const struct easel *easel, struct rng *rng)
{
	struct box box = random_box(easel, rng);
	enum ink ink = rng_below(rng, 3);

	switch (rng_below(rng, 16)) {
	case 0 ... 3:
		paint_box(easel, box.x, box.y, box.width, box.height, ink);
		break;
	case 4:
		paint_outline(easel, box.x, box.y, box.width, box.height, ink);
		break;
	case 5:
		paint_box(easel, box.x, box.y, 1, 1, INK_INVERT);
		break;
	case 6:
		paint_line(easel, box.x, box.y, box.x + (ink != INK_DARK) * box.width,
			   box.y + (ink != INK_LIT) * box.height);
		break;
	case 7 ... 8:
		speckle(easel, rng, box);
		break;
	case 9 ... 10:
		write_line(easel, rng, box.x, ink ? box.y & ~7 : box.y);
		break;
	case 11:
		scroll_lines(easel, rng);
		break;
	case 12:
		slide_left(easel, box, 1 + ink);
		break;
	case 13:
		paint_box(easel, 0, ink ? box.y : 0, easel->width, ink ? box.height : easel->height,
			  ink ? INK_INVERT : INK_DARK);
		break;
	default:
		frame_spell(easel, rng);
	}
}
