// SPDX-License-Identifier: GPL-2.0
/*
 * Stand-ins for the modules' ROM glyphs. ASCII is drawn once and scaled to each size. Any other
 * code is a box with the code and its page spelt in dots inside, so that no two are alike.
 */
#include "internal.h"

#define PER_STRIP 12

static const char ascii[8][7][PER_STRIP * 6] = { {
	"..... ..#.. .#.#. .#.#. ..#.. ##..# .##.. ..#.. ...#. .#... ..... .....",
	"..... ..#.. .#.#. ##### .#### ##..# #..#. ..#.. ..#.. ..#.. #.#.# ..#..",
	"..... ..#.. .#.#. .#.#. #.#.. ...#. #..#. ..#.. ..#.. ..#.. .###. ..#..",
	"..... ..#.. ..... .#.#. .###. ..#.. .##.. ..... ..#.. ..#.. ##### #####",
	"..... ..#.. ..... .#.#. ..#.# .#... #..## ..... ..#.. ..#.. .###. ..#..",
	"..... ..... ..... ##### ####. #..## #..#. ..... ..#.. ..#.. #.#.# ..#..",
	"..... ..#.. ..... .#.#. ..#.. #..## .##.# ..... ...#. .#... ..... .....",
}, {
	"..... ..... ..... ....# .###. ..#.. .###. ####. #..#. ##### .###. #####",
	"..... ..... ..... ...#. #...# .##.. #...# ....# #..#. #.... #.... ....#",
	"..... ..... ..... ...#. #...# #.#.. ....# ....# #..#. #.... #.... ...#.",
	"..... .###. ..... ..#.. #.#.# ..#.. ..##. .###. ##### ####. ####. ...#.",
	"..#.. ..... ..... .#... #...# ..#.. .#... ....# ...#. ....# #...# ..#..",
	"..#.. ..... ..... .#... #...# ..#.. #.... ....# ...#. ....# #...# ..#..",
	".#... ..... ..#.. #.... .###. ##### ##### ####. ...#. ####. .###. ..#..",
}, {
	".###. .###. ..... ..... ..... ..... ..... .###. .###. ..#.. ####. .####",
	"#...# #...# ..... ..... ...## ..... ##... #...# #...# .#.#. #...# #....",
	"#...# #...# ..#.. ..#.. .##.. ##### ..##. ....# #.### #...# #...# #....",
	".###. .#### ..... ..... #.... ..... ....# ..##. #.#.# #...# ####. #....",
	"#...# ....# ..#.. ..#.. .##.. ##### ..##. ..#.. #.##. ##### #...# #....",
	"#...# ....# ..... ..#.. ...## ..... ##... ..... #.... #...# #...# #....",
	".###. .###. ..... .#... ..... ..... ..... ..#.. .#### #...# ####. .####",
}, {
	"####. ##### ##### .#### #...# ##### ..### #...# #.... #...# #...# .###.",
	"#...# #.... #.... #.... #...# ..#.. ....# #...# #.... ##.## ##..# #...#",
	"#...# #.... #.... #.... #...# ..#.. ....# #..#. #.... ##### ##..# #...#",
	"#...# ###.. ###.. #..## ##### ..#.. ....# ###.. #.... #.#.# #.#.# #...#",
	"#...# #.... #.... #...# #...# ..#.. #...# #..#. #.... #...# #..## #...#",
	"#...# #.... #.... #...# #...# ..#.. #...# #...# #.... #...# #..## #...#",
	"####. ##### #.... .#### #...# ##### .###. #...# ##### #...# #...# .###.",
}, {
	"####. .###. ####. .###. ##### #...# #...# #...# #...# #...# ##### ..###",
	"#...# #...# #...# #...# ..#.. #...# #...# #...# .#.#. #...# ....# ..#..",
	"#...# #...# #...# #.... ..#.. #...# #...# #...# .#.#. .#.#. ...#. ..#..",
	"#...# #...# ####. .###. ..#.. #...# #...# #.#.# ..#.. ..#.. ..#.. ..#..",
	"####. #.#.# #..#. ....# ..#.. #...# .#.#. ##### .#.#. ..#.. .#... ..#..",
	"#.... #..## #...# #...# ..#.. #...# .#.#. ##.## .#.#. ..#.. #.... ..#..",
	"#.... .#### #...# .###. ..#.. .###. ..#.. #...# #...# ..#.. ##### ..###",
}, {
	"#.... ###.. ..#.. ..... .#... ..... #.... ..... ....# ..... ..### .....",
	".#... ..#.. .#.#. ..... ..#.. ..... #.... ..... ....# ..... .#... .....",
	".#... ..#.. #...# ..... ..... .#### ####. .#### .#### .###. ####. .####",
	"..#.. ..#.. ..... ..... ..... #...# #...# #.... #...# #...# .#... #...#",
	"...#. ..#.. ..... ..... ..... #...# #...# #.... #...# ##### .#... .####",
	"...#. ..#.. ..... ..... ..... #..## #...# #.... #...# #.... .#... ....#",
	"....# ###.. ..... ##### ..... .##.# ####. .#### .#### .#### .#... ####.",
}, {
	"#.... ..#.. ...#. #.... .#... ..... ..... ..... ..... ..... ..... .....",
	"#.... ..... ..... #.... .#... ..... ..... ..... ..... ..... ..... .....",
	"####. ..#.. ...#. #...# .#... ####. ####. .###. ####. .#### #.### .####",
	"#...# ..#.. ...#. #..#. .#... #.#.# #...# #...# #...# #...# ##... #....",
	"#...# ..#.. ...#. ###.. .#... #.#.# #...# #...# #...# #...# #.... .###.",
	"#...# ..#.. ...#. #..#. .#... #.#.# #...# #...# ####. .#### #.... ....#",
	"#...# ..#.. ###.. #...# ..##. #.#.# #...# .###. #.... ....# #.... ####.",
}, {
	".#... ..... ..... ..... ..... ..... ..... ...## ..#.. ##... ..... #####",
	".#... ..... ..... ..... ..... ..... ..... ..#.. ..#.. ..#.. ..... #####",
	"####. #...# #...# #...# #...# #...# ##### ..#.. ..#.. ..#.. .#... #####",
	".#... #...# #...# #.#.# .#.#. #...# ...#. ##... ..#.. ...## #.#.# #####",
	".#... #...# .#.#. #.#.# ..#.. .#### ..#.. ..#.. ..#.. ..#.. ...#. #####",
	".#... #...# .#.#. #.#.# .#.#. ....# .#... ..#.. ..#.. ..#.. ..... #####",
	"..### .#### ..#.. .#.#. #...# ####. ##### ...## ..#.. ##... ..... #####",
} };

/* For each size, the column and the row of the 5x7 drawing that each of its own repeats. */
static const struct {
	const char *columns, *rows;
	u8 width, height, line_height;
} sizes[] = {
	[EMU_MINI] = { "01234", "02346", 5, 5, 6 },
	[EMU_5X7] = { "01234", "0123456", 5, 7, 8 },
	[EMU_10X14] = { "0011223344", "00112233445566", 10, 14, 16 },
	[EMU_7X15] = { "0112334", "001122333445566", 7, 15, 16 },
};

/* The dots go in rows 2-4 first, which every size keeps. */
void emu_boxed_glyph(struct emu_glyph *glyph, u8 page, u8 code)
{
	*glyph = (struct emu_glyph){ 5, 7, { 0x7f, 0x41, 0x41, 0x41, 0x7f } };
	for (int bit = 0; bit < 8; bit++)
		glyph->column[1 + bit % 3] |= (code >> bit & 1) << (2 + bit / 3);
	for (int bit = 0; bit < 6; bit++)
		glyph->column[1 + bit % 3] |= (page >> bit & 1) << (bit < 3 ? 1 : 5);
}

static void ascii_glyph(struct emu_glyph *glyph, u8 code)
{
	int strip = (code - ' ') / PER_STRIP, left = (code - ' ') % PER_STRIP * 6;

	*glyph = (struct emu_glyph){ .width = 5, .height = 7 };
	for (int y = 0; y < 7; y++)
		for (int x = 0; x < 5; x++)
			glyph->column[x] |= (ascii[strip][y][left + x] == '#') << y;
}

/* A blank keeps two columns. */
static void trim(struct emu_glyph *glyph)
{
	int left = 0;

	while (glyph->width && !glyph->column[glyph->width - 1])
		glyph->width--;
	if (!glyph->width) {
		glyph->width = 2;
		return;
	}
	while (!glyph->column[left])
		left++;
	glyph->width -= left;
	memmove(glyph->column, glyph->column + left, glyph->width * sizeof(*glyph->column));
}

void emu_glyph(struct emu_glyph *glyph, const struct emu_font *font, u8 code)
{
	const char *columns = sizes[font->size].columns, *rows = sizes[font->size].rows;
	struct emu_glyph drawn;

	if (code >= ' ' && code < (font->size == EMU_MINI ? 0x60 : 0x80))
		ascii_glyph(&drawn, code);
	else
		emu_boxed_glyph(&drawn, font->page, code);

	*glyph = (struct emu_glyph){ sizes[font->size].width, sizes[font->size].height, { 0 } };
	for (int x = 0; x < glyph->width; x++) {
		u16 column = drawn.column[columns[x] - '0'];

		for (int y = 0; y < glyph->height; y++)
			glyph->column[x] |= (column >> (rows[y] - '0') & 1) << y;
	}
	if (font->proportional)
		trim(glyph);
}

int emu_line_height(const struct emu_font *font)
{
	return sizes[font->size].line_height;
}

int emu_font_advance(const struct emu_font *font)
{
	return sizes[font->size].width + font->spacing;
}

/*
 * (x, y) is the bottom left of the cell, a blank row under the glyph: that centres the text in the
 * boxes of the datasheets' examples. Returns the cell's width.
 */
int emu_draw_character(u64 *columns, struct emu_rect clip, const struct emu_font *font, int x,
		       int y, u8 code, enum emu_pen pen)
{
	struct emu_glyph glyph;
	u64 mask;

	emu_glyph(&glyph, font, code);
	mask = emu_rows(y - glyph.height, y) & emu_rows(clip.top, clip.bottom);
	for (int i = 0; i < glyph.width + font->spacing; i++) {
		u64 bits = i < glyph.width ? glyph.column[i] : 0;

		if (x + i >= clip.left && x + i <= clip.right)
			emu_mix(&columns[x + i], emu_shift_down(bits, y - glyph.height), mask, pen);
	}
	return glyph.width + font->spacing;
}
