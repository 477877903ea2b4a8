// SPDX-License-Identifier: GPL-2.0

#include "paint.h"

/*
 * Each character is pen strokes through the points of a grid, which is 3 wide
 * and has rows for the top, the small letters' top, the middle and the base:
 *	a b c
 *	d e f
 *	g h i
 *	j k l
 * A space lifts the pen.
 */
static const char *const strokes[128] = {
	['0'] = "bfikgdb",	['1'] = "dbk jl",	['2'] = "dbfjl",
	['3'] = "acehilj",	['4'] = "bgi cl",	['5'] = "cadeikj",
	['6'] = "cbdjlig",	['7'] = "acfhk",	['8'] = "bdikgfb",
	['9'] = "fdacikj",	['a'] = "dfljgi",	['b'] = "ajkied",
	['c'] = "fegkl",	['d'] = "clkgef",	['e'] = "gifdjl",
	['f'] = "cbk df",	['g'] = "igdflj",	['h'] = "aj deil",
	['i'] = "bb dek jl",	['j'] = "cc fikj",	['k'] = "aj fgl",
	['l'] = "abk jl",	['m'] = "jdhfl",	['n'] = "jdeil",
	['o'] = "eikge",	['p'] = "jdfig",	['q'] = "lfdgi",
	['r'] = "jd gef",	['s'] = "fdgilj",	['t'] = "bkl df",
	['u'] = "dgklf",	['v'] = "dkf",		['w'] = "djhlf",
	['x'] = "dl fj",	['y'] = "dh fj",	['z'] = "dfjl",
	[':'] = "ee kk",	['%'] = "aa cj ll",	['$'] = "cadilj bk",
};

void paint_box(const struct easel *easel, int x, int y, int width, int height, enum ink ink)
{
	int top = max(y, 0), bottom = min(y + height, easel->height) - 1;

	for (int at = max(x, 0); top <= bottom && at < min(x + width, easel->width); at++) {
		u64 *column = &easel->bitmap->columns[at], rows = GENMASK_ULL(bottom, top);

		if (ink == INK_INVERT)
			*column ^= rows;
		else
			*column = ink == INK_LIT ? *column | rows : *column & ~rows;
	}
}

void paint_outline(const struct easel *easel, int x, int y, int width, int height, enum ink ink)
{
	paint_box(easel, x, y, width, 1, ink);
	paint_box(easel, x, y + height - 1, width, 1, ink);
	paint_box(easel, x, y + 1, 1, height - 2, ink);
	paint_box(easel, x + width - 1, y + 1, 1, height - 2, ink);
}

void paint_noise(const struct easel *easel, struct rng *rng)
{
	rng_fill(rng, easel->bitmap->columns, easel->width * sizeof(u64));
	for (int x = 0; x < easel->width; x++)
		easel->bitmap->columns[x] &= GENMASK_ULL(easel->height - 1, 0);
}

static int part_way(int from, int to, int step, int steps)
{
	return from + (2 * (to - from) * step + (to < from ? -steps : steps)) / (2 * steps);
}

static void stroke(const struct easel *easel, int x, int y, int to_x, int to_y, int wide, int high)
{
	int steps = max3(abs(to_x - x), abs(to_y - y), 1);

	for (int step = 0; step <= steps; step++)
		paint_box(easel, part_way(x, to_x, step, steps), part_way(y, to_y, step, steps),
			  wide, high, INK_LIT);
}

void paint_line(const struct easel *easel, int x, int y, int to_x, int to_y)
{
	stroke(easel, x, y, to_x, to_y, 1, 1);
}

static void paint_character(const struct easel *easel, const struct lettering *lettering, int x,
			    int y, const char *points)
{
	int high = 1 + lettering->height / 24;
	int across = lettering->width - lettering->weight - 1 - lettering->width / 12;
	int down = lettering->height - high - lettering->height / 8;

	for (; points[0] && points[1]; points++) {
		int from = points[0] - 'a', to = points[1] - 'a';

		if (from >= 0 && to >= 0)
			stroke(easel, x + from % 3 * across / 2, y + from / 3 * down / 3,
			       x + to % 3 * across / 2, y + to / 3 * down / 3, lettering->weight,
			       high);
	}
}

void paint_text(const struct easel *easel, const struct lettering *lettering, int x, int y,
		const char *text)
{
	int last_row = y + lettering->height - 1;

	for (; *text && x < easel->width; text++, x += lettering->width) {
		if (*text == '_')
			paint_box(easel, x, last_row, lettering->width, 1, INK_LIT);
		else if (strokes[*text & 0x7f])
			paint_character(easel, lettering, x, y, strokes[*text & 0x7f]);
	}
}

void paint_scroll(const struct easel *easel, int top, int bottom, int rows)
{
	u64 inside = GENMASK_ULL(bottom, top), *columns = easel->bitmap->columns;

	for (int x = 0; x < easel->width; x++)
		columns[x] = (columns[x] & ~inside) | ((columns[x] & inside) >> rows & inside);
}
