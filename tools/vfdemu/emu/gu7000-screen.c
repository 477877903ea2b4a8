// SPDX-License-Identifier: GPL-2.0
/* The GU-7000's windows, and the cursor's ways through them. Rectangles count lines of 8 dots. */
#include "gu7000.h"

/* Every memory width is a power of two. */
u64 *gu7000_column(struct emu *emu, int x)
{
	if (emu->reading[READ_CURSOR_FOLLOWS])
		x += emu->gu7000.offset / gu7000_lines(emu);
	return &emu->memory[x & (emu->model->memory_width - 1)];
}

static struct emu_rect whole_memory(const struct emu *emu)
{
	return (struct emu_rect){ 0, 0, emu->model->memory_width - 1, gu7000_lines(emu) - 1 };
}

struct emu_rect gu7000_bounds(struct emu *emu)
{
	const struct gu7000 *g = &emu->gu7000;
	struct emu_rect bounds = whole_memory(emu);

	if (g->selected)
		return gu7000_window(emu)->area;
	if (g->all_screen)
		return bounds;
	if (g->in_hidden)
		bounds.left = emu->model->width;
	else
		bounds.right = emu->model->width - 1;
	return bounds;
}

static u64 rows_of(int top_line, int bottom_line)
{
	return emu_rows(top_line * 8, bottom_line * 8 + 7);
}

/* One column of a character or an image: reversed, mixed and clipped to the window. */
void gu7000_put(struct emu *emu, int x, int line, u64 bits, int lines)
{
	static const enum emu_pen pens[] = { PEN_OVERWRITE, PEN_OR, PEN_AND, PEN_XOR };
	struct emu_rect bounds = gu7000_bounds(emu);

	if (x > bounds.right)
		return;
	emu_mix(gu7000_column(emu, x), emu_shift_down(emu->gu7000.reverse ? ~bits : bits, line * 8),
		rows_of(line, emu_min(line + lines - 1, bounds.bottom)), pens[emu->gu7000.mixture]);
}

void gu7000_set_cursor(struct emu *emu, int x, int line)
{
	struct gu7000_window *window = gu7000_window(emu);
	bool base = !emu->gu7000.selected;

	if (!base && !emu->reading[READ_CURSOR_IN_MEMORY]) {
		x += window->area.left;
		line += window->area.top;
	}
	if (!emu_rect_within((struct emu_rect){ x, line, x, line },
			     base ? whole_memory(emu) : window->area)) {
		emu_error(emu, "a cursor position outside the window");
		return;
	}
	window->x = x;
	window->line = line;
	if (base)
		emu->gu7000.in_hidden = x >= emu->model->width;
}

static u64 scroll_up(struct emu *emu, struct emu_rect bounds)
{
	int rows = 8 * emu->gu7000.magnify_y;
	u64 mask = rows_of(bounds.top, bounds.bottom);

	if (emu->model->height == 16 && emu->reading[READ_LINE_SCROLL_9])
		rows++;
	for (int x = bounds.left; x <= bounds.right; x++) {
		u64 *column = gu7000_column(emu, x);

		emu_mix(column, (*column & mask) >> rows, mask, PEN_OVERWRITE);
	}
	return emu_work(emu, GU7000_LINE_SCROLL_US);
}

/* The datasheet's "T" depends on the mode and has no figure: one tick stands in. */
static u64 scroll_left(struct emu *emu, struct emu_rect bounds, int dots)
{
	struct gu7000_window *window = gu7000_window(emu);
	int bottom = emu_min(window->line + emu->gu7000.magnify_y - 1, bounds.bottom);
	u8 speed = emu->gu7000.scroll_speed;
	u64 tick = GU7000_TICK_MS * MS;

	for (int x = bounds.left; x <= bounds.right; x++) {
		u64 bits = x + dots <= bounds.right ? *gu7000_column(emu, x + dots) : 0;

		emu_mix(gu7000_column(emu, x), bits, rows_of(window->line, bottom), PEN_OVERWRITE);
	}
	window->x = emu_max(window->x - dots, bounds.left);

	if (!speed)
		return emu_work(emu, GU7000_SETTING_US);
	return speed == 1 ? (dots + 1) / 2 * tick : dots * (speed - 1) * tick;
}

static u64 line_feed(struct emu *emu, struct emu_rect bounds)
{
	struct gu7000_window *window = gu7000_window(emu);
	int lines = emu->gu7000.magnify_y;

	if (window->mode == GU7000_SCROLL_LEFT)
		return 0;
	if (window->line + 2 * lines - 1 <= bounds.bottom) {
		window->line += lines;
		return 0;
	}
	if (window->mode == GU7000_SCROLL_UP)
		return scroll_up(emu, bounds);
	window->x = bounds.left;
	window->line = bounds.top;
	return 0;
}

static bool fits(struct emu *emu, int width)
{
	return gu7000_window(emu)->x + width - 1 <= gu7000_bounds(emu).right;
}

/* The cursor may rest at the right end; only the next character wraps or scrolls. */
u64 gu7000_make_room(struct emu *emu, int width)
{
	struct gu7000_window *window = gu7000_window(emu);
	struct emu_rect bounds = gu7000_bounds(emu);

	if (fits(emu, width))
		return 0;
	if (window->mode == GU7000_SCROLL_LEFT)
		return scroll_left(emu, bounds, width);
	window->x = bounds.left;
	return line_feed(emu, bounds);
}

static void back_space(struct emu *emu, struct emu_rect bounds, int width)
{
	struct gu7000_window *window = gu7000_window(emu);
	int lines = emu->gu7000.magnify_y;

	if (window->x - width >= bounds.left) {
		window->x -= width;
	} else if (window->mode != GU7000_SCROLL_LEFT && window->line - lines >= bounds.top) {
		window->line -= lines;
		window->x = emu_max(bounds.right + 1 - width, bounds.left);
	}
}

u64 gu7000_control(struct emu *emu, u8 code)
{
	struct gu7000_window *window = gu7000_window(emu);
	struct emu_rect bounds = gu7000_bounds(emu);
	int width = gu7000_cell_width(emu);

	switch (code) {
	case 0x08:
		back_space(emu, bounds, width);
		return 0;
	case 0x09:
		if (!fits(emu, width))
			return gu7000_make_room(emu, width);
		window->x += width;
		return 0;
	case 0x0a:
		return line_feed(emu, bounds);
	case 0x0d:
		window->x = bounds.left;
		return 0;
	}

	window->x = bounds.left;
	window->line = bounds.top;
	if (code == 0x0b)
		return 0;
	for (int x = bounds.left; x <= bounds.right; x++)
		*gu7000_column(emu, x) &= ~rows_of(bounds.top, bounds.bottom);
	return emu_work(emu, GU7000_CLEAR_US);
}

void gu7000_select_window(struct emu *emu, u8 number)
{
	if (gu7000_in_range(emu, number, 0, 4) && emu->gu7000.window[number].defined)
		emu->gu7000.selected = number;
}

void gu7000_define_window(struct emu *emu, const u8 *parameters)
{
	struct gu7000 *g = &emu->gu7000;
	u8 number = parameters[0];
	struct emu_rect area;

	if (!gu7000_in_range(emu, number, 1, 4) || !gu7000_in_range(emu, parameters[1], 0, 1))
		return;
	if (!parameters[1]) {
		g->window[number].defined = false;
		if (g->selected == number)
			g->selected = 0;
		return;
	}

	area.left = gu7000_word(parameters + 2);
	area.top = gu7000_word(parameters + 4);
	area.right = area.left + gu7000_word(parameters + 6) - 1;
	area.bottom = area.top + gu7000_word(parameters + 8) - 1;
	if (!emu_rect_within(area, whole_memory(emu))) {
		emu_error(emu, "a window that is empty, or outside the memory");
		return;
	}
	g->window[number] = (struct gu7000_window){
		.defined = true,
		.area = area,
		.x = area.left,
		.line = area.top,
		.mode = GU7000_OVERWRITE,
	};
}
