// SPDX-License-Identifier: GPL-2.0
/* The GU-7000's characters, built in and downloaded. */
#include "gu7000.h"

#define WIDE_SPACING	BIT(0)
#define PROPORTIONAL	BIT(1)

/* Stand-ins of the national sets come after the code pages, which end at 19. */
#define NATIONAL_PAGE	32

/* The ASCII codes that each national set gives to other characters. */
static const char * const national_codes[14] = {
	"", "@[\\]{|}~", "@[\\]{|}~", "#", "[\\]{|}", "$@[\\]^`{|}~", "[]`{|}~", "#[\\]{|", "\\",
	"$@[\\]^`{|}~", "@[\\]^`{|}~", "@[\\]^{|}~", "@[\\]^`{|}~", "\\",
};

int gu7000_cell_width(const struct emu *emu)
{
	return (emu->gu7000.width_mode & WIDE_SPACING ? 7 : 6) * emu->gu7000.magnify_x;
}

/* Code 0 finds a free one. */
static struct gu7000_download *find_download(struct emu *emu, u8 code)
{
	for (int i = 0; i < EMU_DOWNLOADS; i++)
		if (emu->gu7000.download[i].code == code)
			return &emu->gu7000.download[i];
	return NULL;
}

static void small_glyph(struct emu *emu, struct emu_glyph *glyph, u8 code,
			const struct gu7000_download *download)
{
	const struct gu7000 *g = &emu->gu7000;
	struct emu_font font = { EMU_5X7, g->code_page, 0, g->width_mode & PROPORTIONAL };

	if (download) {
		glyph->width = 5;
		for (int x = 0; x < 5; x++)
			glyph->column[x] = download->column[x] & 0x7f;
	} else if (strchr(national_codes[g->national_set], code)) {
		emu_boxed_glyph(glyph, NATIONAL_PAGE + g->national_set, code);
	} else {
		emu_glyph(glyph, &font, code);
	}
}

/* Fills @cell, spaces included, and returns its width before magnification. */
static int make_cell(struct emu *emu, u8 code, u8 *cell)
{
	const struct gu7000 *g = &emu->gu7000;
	const struct gu7000_download *download = g->use_downloads ? find_download(emu, code) : NULL;
	int left = g->width_mode & WIDE_SPACING;
	struct emu_glyph glyph;

	if (download && download->width == 7) {
		memcpy(cell, download->column, 7);
		return left && !(gu7000_is_futaba(emu) && g->width_mode & PROPORTIONAL) ? 7 : 6;
	}

	small_glyph(emu, &glyph, code, download);
	memset(cell, 0, 7);
	for (int x = 0; x < glyph.width; x++)
		cell[left + x] = glyph.column[x];
	return left + glyph.width + 1;
}

static u64 magnify(u8 column, int times)
{
	u64 tall = 0;

	for (int y = 0; y < 8 * times; y++)
		tall |= (u64)(column >> y / times & 1) << y;
	return tall;
}

/* A 16-row module keeps its blank row between the two lines: above the lower one. */
static bool sits_low(struct emu *emu, u8 code)
{
	const struct gu7000 *g = &emu->gu7000;
	const struct gu7000_download *download = g->use_downloads ? find_download(emu, code) : NULL;

	return emu->model->height == 16 && gu7000_window(emu)->line == 1 &&
	       !(download && download->width == 7);
}

u64 gu7000_character(struct emu *emu, u8 code)
{
	struct gu7000_window *window = gu7000_window(emu);
	const struct gu7000 *g = &emu->gu7000;
	u8 cell[7];
	int width = make_cell(emu, code, cell) * g->magnify_x;
	u64 time = gu7000_make_room(emu, width);
	int drop = sits_low(emu, code);

	emu_note_character(emu, code);
	for (int x = 0; x < width; x++)
		gu7000_put(emu, window->x + x, window->line,
			   magnify(cell[x / g->magnify_x] << drop, g->magnify_y), g->magnify_y);
	window->x = emu_min(window->x + width, gu7000_bounds(emu).right + 1);
	return time + emu_work(emu, GU7000_CHARACTER_US +
				    GU7000_BYTE_US * (g->magnify_x * g->magnify_y - 1));
}

void gu7000_begin_download(struct emu *emu, const u8 *parameters)
{
	struct gu7000 *g = &emu->gu7000;

	if (gu7000_in_range(emu, parameters[0], 1, 1) &&
	    gu7000_in_range(emu, parameters[1], ' ', parameters[2])) {
		g->download_code = parameters[1];
		g->download_last = parameters[2];
		g->incoming.width = 0;
	}
}

void gu7000_download_byte(struct emu *emu, u8 byte)
{
	struct gu7000 *g = &emu->gu7000;
	struct gu7000_download *slot;

	if (!g->incoming.width) {
		g->incoming = (struct gu7000_download){ .code = g->download_code, .width = byte };
		g->download_have = 0;
		if (byte != 5 && byte != 7) {
			emu_error(emu, "a download character that is neither 5 nor 7 dots wide");
			g->download_code = 0;
		}
		return;
	}

	g->incoming.column[g->download_have++] = emu_byte_to_column(byte);
	if (g->download_have < g->incoming.width)
		return;

	slot = find_download(emu, g->incoming.code) ?: find_download(emu, 0);
	if (slot)
		*slot = g->incoming;
	else
		emu_error(emu, "more than 16 download characters");
	g->incoming.width = 0;
	g->download_code = g->download_code < g->download_last ? g->download_code + 1 : 0;
}

void gu7000_delete_download(struct emu *emu, const u8 *parameters)
{
	struct gu7000_download *slot = find_download(emu, parameters[1]);

	if (gu7000_in_range(emu, parameters[0], 1, 1) &&
	    gu7000_in_range(emu, parameters[1], ' ', 0xff) && slot)
		slot->code = 0;
}
