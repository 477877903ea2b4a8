// SPDX-License-Identifier: GPL-2.0
/* The GU-7000 series and the Futaba GP1184A01A: the parser, settings and images. */
#include "gu7000.h"

#define ESCAPE		0x1b
#define UNIT_SEPARATOR	0x1f
#define UNDEFINED	(-1)

#define INIT_KEEPS_MEMORY	BIT(0)
#define INIT_KEEPS_OFFSET	BIT(1)

static void configure(struct emu *emu)
{
	u8 traits = emu->model->traits;
	bool rs232 = emu->bus == EMU_UART && traits & EMU_RS232;

	emu->link = (struct emu_link){
		.baud = emu_reading_number(emu, READ_BAUD),
		.busy_low = rs232 != emu->reading[READ_BUSY_INVERTED],
		.i2c_address = 0x50,
	};
	emu->reset_pulse_ns = 1 * MS;
	if (emu->bus == EMU_PARALLEL)
		emu->queue_size = 0;
	else if (traits & EMU_FUTABA)
		emu->queue_size = 1;
	else
		emu->queue_size = traits & EMU_7003B ? 60 : 12;
}

static void set_defaults(struct emu *emu, bool tube_on, u32 offset)
{
	struct gu7000 *g = &emu->gu7000;

	memset(g, 0, sizeof(*g));
	g->window[0].defined = true;
	g->window[0].mode = GU7000_OVERWRITE;
	g->width_mode = 1;
	g->magnify_x = 1;
	g->magnify_y = 1;
	g->level = 8;
	g->tube_on = tube_on;
	g->offset = offset;
}

static u64 start(struct emu *emu, bool from_power)
{
	set_defaults(emu, true, 0);
	return 100 * MS;
}

/* Power off lasts "until this command is re-specified", so it outlives ESC @. */
static void initialise(struct emu *emu)
{
	u16 keeps = emu->reading[READ_INIT_KEEPS];

	emu->count[EMU_SOFT_RESETS]++;
	set_defaults(emu, emu->gu7000.tube_on, keeps & INIT_KEEPS_OFFSET ? emu->gu7000.offset : 0);
	if (!(keeps & INIT_KEEPS_MEMORY))
		memset(emu->memory, 0, sizeof(emu->memory));
}

/* 1F 28 GROUP FUNCTION, as far as it has come. */
static int group_length(const struct emu *emu)
{
	const u8 *command = emu->command;

	if (emu->have < 3)
		return 4;
	if (emu->have < 4)
		return command[2] && strchr("afgw", command[2]) ? 4 : UNDEFINED;

	switch (command[2] << 8 | command[3]) {
	case 0x6101: case 0x6140: case 0x6703: case 0x7701: case 0x7710:
		return 5;
	case 0x6740:
		return 6;
	case 0x6111:
		return 8;
	case 0x6110: case 0x6611:
		return 9;
	case 0x7702:
		return emu->have >= 6 && command[5] == 1 ? 14 : 6;
	}
	return UNDEFINED;
}

static int command_length(const struct emu *emu)
{
	const u8 *command = emu->command;

	switch (command[0]) {
	case 0x00: case 0x08 ... 0x0d: case 0x10 ... 0x14: case 0x20 ... 0xff:
		return 1;
	case ESCAPE: case UNIT_SEPARATOR:
		if (emu->have < 2)
			return 2;
		break;
	default:
		return UNDEFINED;
	}

	switch (command[0] << 8 | command[1]) {
	case 0x1b40: case 0x1f01 ... 0x1f03:
		return 2;
	case 0x1b25: case 0x1b52: case 0x1b74: case 0x1f58: case 0x1f72: case 0x1f73: case 0x1f77:
		return 3;
	case 0x1f43:
		return gu7000_is_futaba(emu) ? UNDEFINED : 3;
	case 0x1b3f:
		return 4;
	case 0x1b26:
		return 5;
	case 0x1f24:
		return 6;
	case 0x1f28:
		return group_length(emu);
	}
	return UNDEFINED;
}

static void set_number(struct emu *emu, u8 *setting, u8 value, u8 low, u8 high)
{
	if (gu7000_in_range(emu, value, low, high))
		*setting = value;
}

static void set_flag(struct emu *emu, bool *setting, u8 value)
{
	if (gu7000_in_range(emu, value, 0, 1))
		*setting = value;
}

/* After a refused header, the image's bytes are read as commands and text. */
static void begin_image(struct emu *emu, const u8 *parameters)
{
	int width = gu7000_word(parameters), lines = gu7000_word(parameters + 2);
	struct gu7000 *g = &emu->gu7000;

	if (gu7000_in_range(emu, width, 1, emu->model->memory_width) &&
	    gu7000_in_range(emu, lines, 1, gu7000_lines(emu)) &&
	    gu7000_in_range(emu, parameters[4], 1, 1)) {
		g->image_bytes = width * lines;
		g->image_done = 0;
		g->image_lines = lines;
	}
}

static void image_byte(struct emu *emu, u8 byte)
{
	const struct gu7000_window *window = gu7000_window(emu);
	struct gu7000 *g = &emu->gu7000;

	gu7000_put(emu, window->x + g->image_done / g->image_lines,
		   window->line + g->image_done % g->image_lines, emu_byte_to_column(byte), 1);
	g->image_done++;
	emu->count[EMU_PIXEL_BYTES]++;
}

static u64 run_group(struct emu *emu, u8 group, u8 function, const u8 *parameters)
{
	struct gu7000 *g = &emu->gu7000;

	switch (group << 8 | function) {
	case 0x6611:
		begin_image(emu, parameters);
		break;
	case 0x6703:
		set_number(emu, &g->width_mode, parameters[0], 0, 3);
		break;
	case 0x6740:
		if (gu7000_in_range(emu, parameters[0], 1, 4) &&
		    gu7000_in_range(emu, parameters[1], 1, 2)) {
			g->magnify_x = parameters[0];
			g->magnify_y = parameters[1];
		}
		break;
	case 0x7701:
		gu7000_select_window(emu, parameters[0]);
		break;
	case 0x7702:
		gu7000_define_window(emu, parameters);
		break;
	case 0x7710:
		set_flag(emu, &g->all_screen, parameters[0]);
		g->in_hidden = g->window[0].x >= emu->model->width;
		break;
	default:
		return gu7000_action(emu, function, parameters);
	}
	return 0;
}

static u64 run_prefixed(struct emu *emu, u16 code, const u8 *parameters)
{
	struct gu7000 *g = &emu->gu7000;
	u8 value = parameters[0];

	switch (code) {
	case 0x1b25:
		set_flag(emu, &g->use_downloads, value);
		break;
	case 0x1b26:
		gu7000_begin_download(emu, parameters);
		break;
	case 0x1b3f:
		gu7000_delete_download(emu, parameters);
		break;
	case 0x1b40:
		initialise(emu);
		return emu_work(emu, GU7000_INIT_US);
	case 0x1b52:
		set_number(emu, &g->national_set, value, 0, 13);
		break;
	case 0x1b74:
		set_number(emu, &g->code_page, value, value > 5 ? 16 : 0, 19);
		break;
	case 0x1f01 ... 0x1f03:
		gu7000_window(emu)->mode = code & 3;
		break;
	case 0x1f24:
		gu7000_set_cursor(emu, gu7000_word(parameters), gu7000_word(parameters + 2));
		break;
	case 0x1f28:
		return run_group(emu, parameters[0], parameters[1], parameters + 2);
	case 0x1f43:
		set_flag(emu, &g->cursor, value);
		break;
	case 0x1f58:
		set_number(emu, &g->level, value, 1, 8);
		return emu_work(emu, GU7000_SETTING_US);
	case 0x1f72:
		set_flag(emu, &g->reverse, value);
		break;
	case 0x1f73:
		set_number(emu, &g->scroll_speed, value, 0, 31);
		break;
	case 0x1f77:
		set_number(emu, &g->mixture, value, 0, 3);
		break;
	}
	return 0;
}

static u64 run(struct emu *emu)
{
	u8 code = emu->command[0];

	emu->count[EMU_COMMANDS]++;
	switch (code) {
	case 0x00:
		return 0;
	case 0x08 ... 0x0d:
		return gu7000_control(emu, code);
	case 0x10 ... 0x14:
		if (gu7000_is_futaba(emu))
			emu_error(emu, "WINx, which the Futaba's datasheet lacks");
		if (!gu7000_is_futaba(emu) || !emu->reading[READ_NO_SHORTCUTS])
			gu7000_select_window(emu, code - 0x10);
		return 0;
	case ESCAPE: case UNIT_SEPARATOR:
		return run_prefixed(emu, code << 8 | emu->command[1], emu->command + 2);
	default:
		return gu7000_character(emu, code);
	}
}

static u64 execute(struct emu *emu, u8 byte, bool rs)
{
	struct gu7000 *g = &emu->gu7000;
	u64 time = emu_work(emu, GU7000_BYTE_US);
	int length;

	g->saver = 0;
	if (g->image_done < g->image_bytes) {
		image_byte(emu, byte);
		return emu_work(emu, GU7000_IMAGE_US);
	}
	if (g->download_code) {
		gu7000_download_byte(emu, byte);
		return time;
	}

	emu->command[emu->have++] = byte;
	length = command_length(emu);
	if (length == UNDEFINED) {
		bool prefixed = emu->have > 1;

		emu_error(emu, "an undefined command");
		emu->have = 0;
		if (prefixed && emu->reading[READ_ESCAPE_RESTARTS])
			return execute(emu, byte, rs);
		return time;
	}
	if (emu->have < length)
		return time;
	emu->have = 0;
	return run(emu) ?: time;
}

static bool in_payload(const struct emu *emu)
{
	return emu->gu7000.image_done < emu->gu7000.image_bytes || emu->gu7000.download_code;
}

static unsigned int level(const struct emu *emu)
{
	return emu->gu7000.level;
}

static unsigned int luminance(const struct emu *emu)
{
	return emu->gu7000.tube_on ? (level(emu) * 100 + 4) / 8 : 0;
}

/* D0-D6 are "indefinite", so they are not left at a convenient 0. */
static u8 read_status(struct emu *emu, bool rs)
{
	return emu_busy(emu, emu->now) << 7 | (~emu->last_received & 0x7f);
}

static void describe(struct emu *emu, struct emu_query *query)
{
	const struct gu7000 *g = &emu->gu7000;
	int downloads = 0, windows = 0;

	for (int i = 0; i < EMU_DOWNLOADS; i++)
		downloads += !!g->download[i].code;
	for (int i = 1; i <= 4; i++)
		windows |= g->window[i].defined << (i - 1);

	emu_offer(query, "tube_on", g->tube_on);
	emu_offer(query, "cursor", g->cursor);
	emu_offer(query, "cursor_x", gu7000_window(emu)->x);
	emu_offer(query, "cursor_y", gu7000_window(emu)->line * 8);
	emu_offer(query, "code_page", g->code_page);
	emu_offer(query, "national_set", g->national_set);
	emu_offer(query, "spacing", 1 + (g->width_mode & 1));
	emu_offer(query, "proportional", g->width_mode >> 1);
	emu_offer(query, "magnify_x", g->magnify_x);
	emu_offer(query, "magnify_y", g->magnify_y);
	emu_offer(query, "reverse", g->reverse);
	emu_offer(query, "mixture", g->mixture);
	emu_offer(query, "downloads", downloads);
	emu_offer(query, "downloads_on", g->use_downloads);
	emu_offer(query, "window", g->selected);
	emu_offer(query, "windows_defined", windows);
	emu_offer(query, "scroll_mode", gu7000_window(emu)->mode);
	emu_offer(query, "scroll_speed", g->scroll_speed);
	emu_offer(query, "scroll_offset", g->offset / gu7000_lines(emu));
	emu_offer(query, "all_screen", g->all_screen);
	emu_offer(query, "blinking", gu7000_blinking(emu));
	emu_offer(query, "screen_saver", g->saver);
}

const struct emu_command_set emu_gu7000 = {
	.rise_ns = { 30 * US, 30 * US, 30 * US, 100 },
	.configure = configure,
	.start = start,
	.execute = execute,
	.in_payload = in_payload,
	.paint = gu7000_paint,
	.level = level,
	.luminance = luminance,
	.read = read_status,
	.describe = describe,
};
