// SPDX-License-Identifier: GPL-2.0
/* What can be observed: the glass, the counters and the settings. */
#include "internal.h"

static const char * const counter_names[EMU_COUNTERS] = {
	[EMU_BYTES] = "bytes",
	[EMU_OVERRUNS] = "overruns",
	[EMU_PROTOCOL_ERRORS] = "protocol_errors",
	[EMU_EEPROM_WRITES] = "eeprom_writes",
	[EMU_EEPROM_REFUSED] = "eeprom_refused",
	[EMU_PIXEL_BYTES] = "pixel_bytes",
	[EMU_COMMANDS] = "commands",
	[EMU_CHARACTERS] = "characters",
	[EMU_RESETS] = "resets",
	[EMU_SOFT_RESETS] = "soft_resets",
	[EMU_POWER_ONS] = "power_ons",
	[EMU_UNPOWERED_BYTES] = "unpowered_bytes",
	[EMU_STARTUP_BYTES] = "startup_bytes",
	[EMU_BUSY_NS] = "busy_ns",
	[EMU_QUEUE_PEAK] = "queue_peak",
	[EMU_REPLIES] = "replies",
	[EMU_PACKETS] = "packets",
	[EMU_PACKET_ERRORS] = "packet_errors",
};

static unsigned int luminance(const struct emu *emu)
{
	return emu->powered && !emu->in_reset ? emu->set->luminance(emu) : 0;
}

void emu_glass(struct emu *emu, u64 now, struct emu_glass *glass)
{
	emu_catch_up(emu, now);
	glass->width = emu->model->width;
	glass->height = emu->model->height;
	glass->brightness = luminance(emu);
	if (glass->brightness)
		emu->set->paint(emu, glass);
	else
		memset(glass->column, 0, glass->width * sizeof(*glass->column));
}

unsigned int emu_brightness(struct emu *emu, u64 now)
{
	emu_catch_up(emu, now);
	return emu->powered ? emu->set->level(emu) : 0;
}

static u8 *put_number(u8 *to, unsigned int number, char end)
{
	for (unsigned int unit = 100; unit; unit /= 10)
		if (number >= unit)
			*to++ = '0' + number / unit % 10;
	*to++ = end;
	return to;
}

size_t emu_glass_pbm(const struct emu_glass *glass, u8 *pbm)
{
	unsigned int stride = (glass->width + 7) / 8;
	u8 *rows;

	memcpy(pbm, "P4\n", 3);
	rows = put_number(put_number(pbm + 3, glass->width, ' '), glass->height, '\n');
	memset(rows, 0, stride * glass->height);
	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = 0; x < glass->width; x++)
			rows[y * stride + x / 8] |= emu_dot(glass, x, y) << (7 - x % 8);
	return rows - pbm + stride * glass->height;
}

void emu_offer(struct emu_query *query, const char *name, u64 value)
{
	if (query->name || !(query->wanted ? !strcmp(query->wanted, name) : !query->index--))
		return;
	query->name = name;
	query->value = value;
}

static void run_query(struct emu *emu, u64 now, struct emu_query *query)
{
	emu_catch_up(emu, now);
	for (int i = 0; i < EMU_COUNTERS; i++)
		emu_offer(query, counter_names[i], emu->count[i]);
	emu_offer(query, "brightness", emu_brightness(emu, now));
	emu_offer(query, "luminance", luminance(emu));
	emu_offer(query, "powered", emu->powered);
	emu_offer(query, "idle", emu_idle(emu, now));
	emu_offer(query, "queued", emu->queued);
	emu_offer(query, "mid_command", !emu_between_commands(emu));
	emu_offer(query, "last_character", emu_max(emu_printed(emu, 0), 0));
	emu->set->describe(emu, query);
}

const char *emu_value_at(struct emu *emu, u64 now, unsigned int index, u64 *value)
{
	struct emu_query query = { .index = index };

	run_query(emu, now, &query);
	*value = query.value;
	return query.name;
}

u64 emu_value(struct emu *emu, u64 now, const char *name)
{
	struct emu_query query = { .wanted = name, .value = EMU_NEVER };

	run_query(emu, now, &query);
	return query.value;
}

const char *emu_last_error(const struct emu *emu)
{
	return emu->last_error;
}

int emu_printed(const struct emu *emu, unsigned int age)
{
	u64 total = emu->count[EMU_CHARACTERS];

	if (age >= EMU_PRINTED_SIZE || age >= total)
		return -1;
	return emu->printed[(total - 1 - age) % EMU_PRINTED_SIZE];
}
