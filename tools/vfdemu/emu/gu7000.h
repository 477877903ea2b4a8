/* SPDX-License-Identifier: GPL-2.0 */
/* What the files of the GU-7000 command set share. */
#ifndef EMU_GU7000_H
#define EMU_GU7000_H

#include "internal.h"

/* No busy time is specified. The image byte's was seen on a scope; the others stand in. */
#define GU7000_BYTE_US		50
#define GU7000_IMAGE_US		152
#define GU7000_CHARACTER_US	200
#define GU7000_SETTING_US	1000	/* brightness, power, a line moved sideways */
#define GU7000_CLEAR_US		2000
#define GU7000_LINE_SCROLL_US	3000
#define GU7000_INIT_US		15000

/* The unit of the display actions. */
#define GU7000_TICK_MS		14

enum { GU7000_OVERWRITE = 1, GU7000_SCROLL_UP, GU7000_SCROLL_LEFT };

static inline bool gu7000_is_futaba(const struct emu *emu)
{
	return emu->model->traits & EMU_FUTABA;
}

static inline int gu7000_lines(const struct emu *emu)
{
	return emu->model->height / 8;
}

static inline struct gu7000_window *gu7000_window(struct emu *emu)
{
	return &emu->gu7000.window[emu->gu7000.selected];
}

static inline u16 gu7000_word(const u8 *bytes)
{
	return bytes[0] | bytes[1] << 8;
}

static inline bool gu7000_in_range(struct emu *emu, int value, int low, int high)
{
	if (value < low || value > high)
		emu_error(emu, "a parameter out of range");
	return value >= low && value <= high;
}

/* Functions that return a u64 return the busy time that they add. */

/* gu7000-screen.c */
u64 *gu7000_column(struct emu *emu, int x);
struct emu_rect gu7000_bounds(struct emu *emu);
void gu7000_put(struct emu *emu, int x, int line, u64 bits, int lines);
void gu7000_set_cursor(struct emu *emu, int x, int line);
u64 gu7000_control(struct emu *emu, u8 code);
u64 gu7000_make_room(struct emu *emu, int width);
void gu7000_select_window(struct emu *emu, u8 number);
void gu7000_define_window(struct emu *emu, const u8 *parameters);

/* gu7000-text.c */
int gu7000_cell_width(const struct emu *emu);
u64 gu7000_character(struct emu *emu, u8 code);
void gu7000_begin_download(struct emu *emu, const u8 *parameters);
void gu7000_download_byte(struct emu *emu, u8 byte);
void gu7000_delete_download(struct emu *emu, const u8 *parameters);

/* gu7000-action.c */
u64 gu7000_action(struct emu *emu, u8 function, const u8 *parameters);
bool gu7000_blinking(const struct emu *emu);
void gu7000_paint(struct emu *emu, struct emu_glass *glass);

#endif
