// SPDX-License-Identifier: GPL-2.0
/* A module's properties: first the truth about it, then the edits asked for. */

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "internal.h"

#define SPI_HZ			500000
#define IRQ_TYPE_EDGE_FALLING	2

static struct sim_property *find(struct sim_description *all, const char *name)
{
	unsigned int i;

	for (i = 0; i < all->count; i++)
		if (!strcmp(all->properties[i].name, name))
			return &all->properties[i];
	return NULL;
}

/* Returns an empty property, in place of any of that name. There must be room for one. */
static struct sim_property *put(struct sim_description *all, const char *name, enum sim_type type)
{
	struct sim_property *property = find(all, name) ?: &all->properties[all->count++];

	*property = (struct sim_property){ .type = type };
	snprintf(property->name, sizeof(property->name), "%s", name);
	return property;
}

static bool add_cell(struct sim_property *property, uint32_t cell)
{
	if (property->size == sizeof(property->cells))
		return false;
	property->cells[property->size / 4] = cell;
	property->size += 4;
	return true;
}

static bool set_string(struct sim_property *property, const char *text, size_t length)
{
	if (length >= sizeof(property->string))
		return false;
	property->type = SIM_STRING;
	property->size = length + 1;
	memset(property->string, 0, sizeof(property->string));
	memcpy(property->string, text, length);
	return true;
}

static void put_flag(struct sim_description *all, const char *name, bool present)
{
	if (present)
		put(all, name, SIM_FLAG);
}

static void put_cell(struct sim_description *all, const char *name, uint32_t cell)
{
	add_cell(put(all, name, SIM_CELLS), cell);
}

static void put_gpios(struct sim_description *all, const char *name, enum sim_line first,
		      enum sim_line last, bool active_low)
{
	struct sim_property *property = put(all, name, SIM_GPIOS);

	for (; first <= last; first++) {
		add_cell(property, first);
		add_cell(property, active_low);
	}
}

static void put_gpio(struct sim_description *all, const char *name, enum sim_line line,
		     bool active_low)
{
	put_gpios(all, name, line, line, active_low);
}

static bool is_k610(const struct emu_model *model)
{
	return model->family == EMU_K610A8 || model->family == EMU_K610A4;
}

static void describe_parallel(struct sim_description *all, const struct sim_options *options)
{
	uint32_t flags = options->setup.flags;
	bool readable = options->setup.lines & EMU_LINE_REPLY;
	enum emu_family family = options->model->family;

	put_gpios(all, "data-gpios", flags & SIM_FOUR_BIT ? SIM_D4 : SIM_D0, SIM_D7, false);
	if (family == EMU_7806)
		put_gpio(all, "rs-gpios", SIM_RS, false);

	if (family == EMU_GU7000 || flags & SIM_I80) {
		put_gpio(all, "wr-gpios", SIM_WR, true);
		if (readable)
			put_gpio(all, "rd-gpios", SIM_RD, true);
	} else {
		put_gpio(all, "enable-gpios", SIM_ENABLE, flags & SIM_FALLING_EDGE);
		if (readable && family == EMU_7806)
			put_gpio(all, "rw-gpios", SIM_RW, false);
	}
}

static void describe_bus(struct sim_description *all, const struct sim_options *options)
{
	uint32_t flags = options->setup.flags;

	switch (options->setup.bus) {
	case SIM_SPI:
		put_cell(all, "reg", 0);
		put_cell(all, "spi-max-frequency", SPI_HZ);
		put_flag(all, "spi-cpol", flags & SIM_FALLING_EDGE);
		put_flag(all, flags & SIM_LSB_CONTROLLER ? "spi-lsb-first" : "noritake,lsb-first",
			 flags & SIM_LSB_FIRST);
		break;
	case SIM_I2C:
		put_cell(all, "reg", options->link.i2c_address);
		break;
	case SIM_UART:
	case SIM_TTY:
		put_cell(all, "current-speed", options->link.baud);
		put_flag(all, "noritake,even-parity", options->link.even_parity);
		put_flag(all, "noritake,cts-handshake", flags & SIM_CTS);
		put_flag(all, "noritake,auto-send", options->auto_send);
		break;
	case SIM_PARALLEL:
		describe_parallel(all, options);
		break;
	}
}

static void describe_module(struct sim_description *all, const struct sim_options *options)
{
	const struct sim_setup *setup = &options->setup;
	char compatible[2 * SIM_NAME_SIZE];

	snprintf(compatible, sizeof(compatible), "%s,%s",
		 options->model->traits & EMU_FUTABA ? "futaba" : "noritake", setup->model);
	set_string(put(all, "compatible", SIM_STRING), compatible, strlen(compatible));

	if (setup->lines & EMU_LINE_RESET)
		put_gpio(all, "reset-gpios", SIM_RESET, true);
	if (setup->lines & EMU_LINE_BUSY && !(setup->flags & SIM_CTS))
		put_gpio(all, "busy-gpios", SIM_BUSY, options->link.busy_low);
	if (setup->lines & EMU_LINE_IRQ) {
		put_cell(all, "interrupts", SIM_IRQ);
		add_cell(find(all, "interrupts"), IRQ_TYPE_EDGE_FALLING);
	}
	/* The overlay gives it its phandle. */
	put_flag(all, "vcc-supply", setup->flags & SIM_SUPPLY && sim_has_device_tree());
	put_flag(all, "noritake,keypad", options->keypad);

	if (is_k610(options->model) && setup->bus != SIM_PARALLEL) {
		bool write_only = !(setup->lines & EMU_LINE_REPLY);

		put_flag(all, "noritake,write-only", write_only);
		put_flag(all, "noritake,buffered", write_only && options->buffered);
		put_flag(all, "noritake,packet-mode", options->packet_mode);
	}
}

/* 1,0x2 */
static bool parse_cells(struct sim_property *property, const char *text)
{
	char *end;

	property->type = SIM_CELLS;
	do {
		unsigned long long cell = strtoull(text, &end, 0);

		if (!isdigit(*text) || cell > UINT32_MAX || !add_cell(property, cell))
			return false;
		text = end + 1;
	} while (*end == ',');
	return !*end;
}

/* 0a0b] */
static bool parse_bytes(struct sim_property *property, const char *text)
{
	property->type = SIM_BYTES;
	for (; isxdigit(text[0]) && isxdigit(text[1]); text += 2) {
		char digits[] = { text[0], text[1], '\0' };

		if (property->size == sizeof(property->bytes))
			return false;
		property->bytes[property->size++] = strtoul(digits, NULL, 16);
	}
	return !strcmp(text, "]");
}

/* @busy,@!reset */
static bool parse_gpios(struct sim_property *property, const char *text)
{
	static const char *const names[SIM_LINES] = SIM_LINE_NAMES;

	property->type = SIM_GPIOS;
	while (*text++ == '@') {
		bool active_low = *text == '!';
		size_t length = strcspn(text += active_low, ",");
		unsigned int line = 0;

		while (strlen(names[line]) != length || strncmp(names[line], text, length))
			if (++line == SIM_LINES)
				return false;
		if (!add_cell(property, line) || !add_cell(property, active_low))
			return false;
		text += length;
		if (!*text++)
			return true;
	}
	return false;
}

static bool parse_value(struct sim_property *property, const char *text)
{
	size_t length = strlen(text);

	if (*text == '@')
		return parse_gpios(property, text);
	if (*text == '[')
		return parse_bytes(property, text + 1);
	if (length > 1 && *text == '"' && text[length - 1] == '"')
		return set_string(property, text + 1, length - 2);
	return parse_cells(property, text) || set_string(property, text, length);
}

static int apply_edit(struct sim_panel *panel, struct sim_description *all,
		      const struct sim_edit *edit)
{
	const char *value = strchrnul(edit->text, '=');
	struct sim_property *property;
	char name[sizeof(property->name)];
	int length = value - edit->text;

	if (!length || length >= (int)sizeof(name))
		return sim_fail(panel, -EINVAL, "%s: bad name for a property", edit->text);
	sprintf(name, "%.*s", length, edit->text);

	property = find(all, name);
	if (edit->omit) {
		if (property)
			*property = all->properties[--all->count];
		return 0;
	}
	if (!property && all->count == SIM_MAX_PROPERTIES)
		return sim_fail(panel, -E2BIG, "there are too many properties");
	property = put(all, name, SIM_FLAG);
	if (*value && !parse_value(property, value + 1))
		return sim_fail(panel, -EINVAL, "%s: bad value", name);
	return 0;
}

int sim_describe(struct sim_panel *panel, const struct sim_options *options,
		 struct sim_description *description)
{
	unsigned int i;
	int err = 0;

	memset(description, 0, sizeof(*description));
	memcpy(description->name, panel->name, sizeof(description->name));
	describe_module(description, options);
	describe_bus(description, options);
	for (i = 0; i < options->edit_count && !err; i++)
		err = apply_edit(panel, description, &options->edits[i]);
	return err;
}

/* A bit for each line that the description gives the driver; none if they were edited */
uint32_t sim_described_lines(const struct sim_options *options,
			     const struct sim_description *description)
{
	const struct sim_property *property = description->properties;
	uint32_t lines = 0;
	unsigned int i;

	for (i = 0; i < options->edit_count; i++)
		if (strstr(options->edits[i].text, "-gpio"))
			return 0;
	for (; property < description->properties + description->count; property++)
		for (i = 0; property->type == SIM_GPIOS && i < property->size / 4; i += 2)
			lines |= 1u << property->cells[i];
	return lines;
}
