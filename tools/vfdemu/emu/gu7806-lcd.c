// SPDX-License-Identifier: GPL-2.0
/* The 7806 as an HD44780: DD RAM and CG RAM, drawn into the memory that graphics use too. */
#include "gu7806.h"

#define CELL_WIDTH	7
#define SECOND_LINE	0x40
#define SHIFT_US	150

/* Four-row modules continue the two lines from their 21st character, as 20x4 LCDs do. */
static int address_at(const struct emu *emu, int column, int row)
{
	int index = (column + row / 2 * EMU_DDRAM_LINE / 2 + emu->gu7806.shift) % EMU_DDRAM_LINE;

	return row % 2 * SECOND_LINE + index;
}

static u8 *ddram(struct emu *emu, u8 address)
{
	return &emu->gu7806.ddram[address / SECOND_LINE][address % SECOND_LINE];
}

static void draw_cell(struct emu *emu, int column, int row, u8 code)
{
	const struct gu7806 *g = &emu->gu7806;
	struct emu_font font = { .size = EMU_5X7, .page = g->lcd_page };
	struct emu_glyph glyph = { 0 };

	if (code >= 0x10)
		emu_glyph(&glyph, &font, code);
	else
		for (int y = 0; y < 8; y++)
			for (int x = 0; x < 5; x++)
				glyph.column[x] |= (g->cgram[code % 8 * 8 + y] >> (4 - x) & 1) << y;

	for (int x = 0; x < CELL_WIDTH; x++)
		emu_mix(&emu->memory[column * CELL_WIDTH + x],
			x ? (u64)glyph.column[x - 1] << row * 8 : 0, 0xffULL << row * 8,
			PEN_OVERWRITE);
}

/* Draws every cell, or only those that show what the address counter points to. */
static void redraw(struct emu *emu, bool all)
{
	const struct gu7806 *g = &emu->gu7806;

	for (int row = 0; row < emu->model->height / 8; row++) {
		for (int column = 0; column < emu->model->width / CELL_WIDTH; column++) {
			u8 address = address_at(emu, column, row), code = *ddram(emu, address);
			bool pointed_to = g->in_cgram ? code < 0x10 && code % 8 == g->address / 8 :
							address == g->address;

			if (all || pointed_to)
				draw_cell(emu, column, row, code);
		}
	}
}

static void step_address(struct gu7806 *g, bool back)
{
	int index = g->address / SECOND_LINE * EMU_DDRAM_LINE + g->address % SECOND_LINE;

	if (g->in_cgram) {
		g->address = (g->address + (back ? 63 : 1)) % 64;
		return;
	}
	index = (index + (back ? 2 * EMU_DDRAM_LINE - 1 : 1)) % (2 * EMU_DDRAM_LINE);
	g->address = index / EMU_DDRAM_LINE * SECOND_LINE + index % EMU_DDRAM_LINE;
}

static void shift_display(struct emu *emu, bool right)
{
	struct gu7806 *g = &emu->gu7806;

	g->shift = (g->shift + (right ? EMU_DDRAM_LINE - 1 : 1)) % EMU_DDRAM_LINE;
	redraw(emu, true);
}

static void go_home(struct gu7806 *g)
{
	g->address = 0;
	g->in_cgram = false;
	g->shift = 0;
}

u32 gu7806_lcd_command(struct emu *emu, u8 code)
{
	struct gu7806 *g = &emu->gu7806;
	bool shifted = g->shift;
	u32 us = GU7806_BYTE_US;

	switch (code) {
	case 0x01:
		memset(g->ddram, ' ', sizeof(g->ddram));
		emu_paint_area(emu, emu_screen(emu), PAINT_CLEAR);
		go_home(g);
		g->decrement = false;
		us = 150;
		break;
	case 0x02:
		go_home(g);
		if (shifted)
			redraw(emu, true);
		us = 500;
		break;
	case 0x04 ... 0x07:
		g->decrement = !(code & BIT(1));
		g->shift_on_write = code & BIT(0);
		break;
	case 0x08 ... 0x0f:
		g->tube_on = code & BIT(2);
		g->cursor = code & BIT(0);
		us = 50;
		break;
	case 0x10: case 0x14:
		step_address(g, code == 0x10);
		break;
	case 0x18: case 0x1c:
		shift_display(emu, code == 0x1c);
		us = SHIFT_US;
		break;
	case 0x20 ... 0x3f:
		g->four_bit = !(code & BIT(4));
		g->level_next = true;
		g->no_status_until = emu->now + GU7806_BYTE_US * US;
		break;
	case 0x40 ... 0x7f: case 0x80 ... 0xa7: case 0xc0 ... 0xe7:
		g->in_cgram = code < 0x80;
		g->address = code & (g->in_cgram ? 0x3f : 0x7f);
		break;
	default:
		emu_error(emu, "an undefined command");
		return us;
	}
	g->graphics = false;
	return us;
}

static u8 *pointed_to(struct emu *emu)
{
	struct gu7806 *g = &emu->gu7806;

	return g->in_cgram ? &g->cgram[g->address] : ddram(emu, g->address);
}

u32 gu7806_lcd_write(struct emu *emu, u8 byte)
{
	struct gu7806 *g = &emu->gu7806;

	*pointed_to(emu) = byte;
	redraw(emu, false);
	step_address(g, g->decrement);
	if (g->in_cgram)
		return GU7806_BYTE_US;

	emu_note_character(emu, byte);
	if (!g->shift_on_write)
		return GU7806_BYTE_US;
	shift_display(emu, g->decrement);
	return GU7806_BYTE_US + SHIFT_US;
}

u8 gu7806_lcd_read(struct emu *emu)
{
	u8 byte = *pointed_to(emu);

	step_address(&emu->gu7806, emu->gu7806.decrement);
	return byte;
}

void gu7806_paint_cursor(struct emu *emu, u64 *columns)
{
	const struct gu7806 *g = &emu->gu7806;

	if (!g->cursor || g->graphics || g->in_cgram || emu_mod(emu_ms_since(emu, 0), 1000) >= 500)
		return;

	for (int row = 0; row < emu->model->height / 8; row++) {
		for (int column = 0; column < emu->model->width / CELL_WIDTH; column++) {
			int x = column * CELL_WIDTH + 1, y = row * 8;

			if (address_at(emu, column, row) == g->address)
				emu_paint(columns, (struct emu_rect){ x, y, x + 4, y + 6 },
					  PAINT_FILL);
		}
	}
}
