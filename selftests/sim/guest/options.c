// SPDX-License-Identifier: GPL-2.0
/* The options that describe a panel. */

#include <ctype.h>
#include <errno.h>
#include <stdio.h>
#include <stdlib.h>

#include "internal.h"

#define COUNT(array)	(sizeof(array) / sizeof(*(array)))
#define ON(bus)		(1u << SIM_##bus)
#define ON_SERIAL	(ON(UART) | ON(TTY))
#define WITH_GPIOS	(ON(SPI) | ON(I2C) | ON(UART) | ON(PARALLEL))
#define K610		(1u << EMU_K610A8 | 1u << EMU_K610A4)
#define ANY		(~0u)

static const char *const bus_names[SIM_BUSES] = { "spi", "i2c", "uart", "tty", "parallel" };
static const char *const adapter_names[SIM_ADAPTERS] = SIM_ADAPTER_NAMES;
static const enum emu_bus emu_buses[SIM_BUSES] = {
	EMU_SPI, EMU_I2C, EMU_UART, EMU_UART, EMU_PARALLEL
};

static const struct flag {
	const char *option;
	enum sim_flag flag;
	unsigned int buses;
	unsigned int families;
} flags[] = {
	{ "--raw", SIM_RAW, ANY, ANY },
	{ "--unplugged", SIM_UNPLUGGED, ANY, ANY },
	{ "--invert-busy", SIM_INVERT_BUSY, ANY, ANY },
	{ "--cts", SIM_CTS, ON_SERIAL, ANY },
	{ "--i2c-bridge", SIM_I2C_BRIDGE, ON(UART), ANY },
	{ "--no-parity", SIM_NO_PARITY, ON(TTY), ANY },
	{ "--no-handshake", SIM_NO_HANDSHAKE, ON(TTY), ANY },
	{ "--supply", SIM_SUPPLY, WITH_GPIOS, ANY },
	{ "--pinctrl", SIM_PINCTRL, ON(SPI) | ON(I2C), ANY },
	{ "--sleeping-gpios", SIM_SLEEPING_GPIOS, WITH_GPIOS, ANY },
	{ "--falling-edge", SIM_FALLING_EDGE, ON(SPI) | ON(PARALLEL), K610 },
	{ "--lsb-first", SIM_LSB_FIRST, ON(SPI), K610 },
	{ "--lsb-controller", SIM_LSB_CONTROLLER, ON(SPI), ANY },
	{ "--other-device", SIM_OTHER_DEVICE, ON(SPI), ANY },
	{ "--i80", SIM_I80, ON(PARALLEL), 1u << EMU_7806 },
	{ "--four-bit", SIM_FOUR_BIT, ON(PARALLEL), 1u << EMU_7806 },
};

int sim_split(struct sim_panel *panel, struct sim_words *words, const char *format, va_list args)
{
	char *in = words->text, *out = in;
	bool quoted = false;

	words->count = 0;
	if (!format)
		return 0;
	if (vsnprintf(in, sizeof(words->text), format, args) >= (int)sizeof(words->text))
		return sim_fail(panel, -E2BIG, "the options are too long");

	while (*(in += strspn(in, " "))) {
		if (words->count == SIM_MAX_WORDS)
			return sim_fail(panel, -E2BIG, "there are too many options");
		words->word[words->count++] = out;
		for (; *in && (quoted || *in != ' '); in++) {
			if (*in == '\'')
				quoted = !quoted;
			else
				*out++ = *in;
		}
		in += !!*in;
		*out++ = '\0';
	}
	return quoted ? sim_fail(panel, -EINVAL, "a quote is not closed") : 0;
}

/* Adds @prefix and @text as one string to a list that ends with an empty one. */
static int append(struct sim_panel *panel, char *list, const char *prefix, const char *text)
{
	size_t used = 0;

	while (list[used])
		used += strlen(list + used) + 1;
	if (used + strlen(prefix) + strlen(text) + 2 >= SIM_TEXT_SIZE)
		return sim_fail(panel, -E2BIG, "the options are too long");
	sprintf(list + used, "%s%s", prefix, text);
	return 0;
}

static int index_of(const char *const names[], int count, const char *text, size_t length)
{
	while (count--)
		if (strlen(names[count]) == length && !strncmp(names[count], text, length))
			break;
	return count;
}

static int take_lines(struct sim_panel *panel, struct sim_setup *setup, const char *text)
{
	static const char *const names[] = { "busy", "reset", "irq", "reply" };

	setup->lines = 0;
	if (!strcmp(text, "none"))
		return 0;
	do {
		size_t length = strcspn(text, ",");
		int line = index_of(names, COUNT(names), text, length);

		if (line < 0)
			return sim_fail(panel, -EINVAL,
					"--lines is none, or a list of busy, reset, irq and reply");
		setup->lines |= 1u << line;
		text += length;
	} while (*text++);
	return 0;
}

static int take_name(struct sim_panel *panel, struct sim_setup *setup, const char *text)
{
	size_t length = 0;

	while (isalnum(text[length]) || text[length] == '_' || text[length] == '-')
		length++;
	if (!length || text[length] || length >= SIM_NAME_SIZE)
		return sim_fail(panel, -EINVAL, "a name has 1 to %d letters, digits, _ or -",
				SIM_NAME_SIZE - 1);
	strncpy(setup->name, text, SIM_NAME_SIZE - 1);
	return 0;
}

static int take_edit(struct sim_panel *panel, struct sim_options *options, const char *option,
		     const char *value)
{
	bool omit = !strcmp(option, "--omit");

	if (!omit && strcmp(option, "--property"))
		return sim_fail(panel, -EINVAL, "unknown option %s", option);
	if (!value)
		return sim_fail(panel, -EINVAL, "%s needs a value", option);
	if (options->edit_count == SIM_MAX_WORDS)
		return sim_fail(panel, -E2BIG, "there are too many options");
	options->edits[options->edit_count++] = (struct sim_edit){ value, omit };
	return 0;
}

static int take_value(struct sim_panel *panel, struct sim_options *options, const char *option,
		      const char *value)
{
	enum { NAME, MODEL, BUS, LINES, READING, BAUD, SEED, ADAPTER };
	static const char *const names[] = {
		"--name", "--model", "--bus", "--lines", "--reading", "--baud", "--seed",
		"--adapter"
	};
	int which = index_of(names, COUNT(names), option, strlen(option));
	struct sim_setup *setup = &options->setup;
	char *end;

	if (which >= 0 && !value)
		return sim_fail(panel, -EINVAL, "%s needs a value", option);

	switch (which) {
	case NAME:
		return take_name(panel, setup, value);
	case MODEL:
		options->model = emu_find_model(value);
		return options->model ? 0 : sim_fail(panel, -EINVAL, "unknown model %s", value);
	case BUS:
		setup->bus = index_of(bus_names, SIM_BUSES, value, strlen(value));
		return 0;
	case LINES:
		return take_lines(panel, setup, value);
	case READING:
		return append(panel, setup->readings, "", value);
	case BAUD:
		return append(panel, setup->readings, "baud=", value);
	case SEED:
		setup->seed = strtoul(value, &end, 0);
		return *end ? sim_fail(panel, -EINVAL, "--seed takes a number") : 0;
	case ADAPTER:
		setup->adapter = index_of(adapter_names, SIM_ADAPTERS, value, strlen(value));
		return setup->adapter < SIM_ADAPTERS ? 0 :
		       sim_fail(panel, -EINVAL, "unknown adapter %s", value);
	default:
		return take_edit(panel, options, option, value);
	}
}

static bool take_flag(struct sim_options *options, const char *option)
{
	const struct flag *flag;

	for (flag = flags; flag < flags + COUNT(flags); flag++) {
		if (!strcmp(option, flag->option)) {
			options->setup.flags |= flag->flag;
			return true;
		}
	}
	if (!strcmp(option, "--keypad"))
		options->keypad = true;
	else if (!strcmp(option, "--no-wait"))
		options->no_wait = true;
	else if (!strcmp(option, "--unbound"))
		options->unbound = true;
	else
		return false;
	return true;
}

/* Starts a module here as well, to check the readings and to learn what they amount to. */
static int try_module(struct sim_panel *panel, struct sim_options *options, struct emu *emu)
{
	const struct sim_setup *setup = &options->setup;
	const char *reading, *complaint;

	if (!emu_init(emu, options->model, emu_buses[setup->bus]))
		return sim_fail(panel, -EINVAL, "the %s has no %s bus", setup->model,
				bus_names[setup->bus]);
	for (reading = setup->readings; *reading; reading += strlen(reading) + 1) {
		complaint = emu_set_reading(emu, reading);
		if (complaint)
			return sim_fail(panel, -EINVAL, "--reading %s: %s", reading, complaint);
	}
	emu_start(emu);
	options->link = *emu_link(emu);
	options->buffered = emu_value(emu, emu_now(emu), "buffer") == 1;
	options->packet_mode = emu_value(emu, emu_now(emu), "packet_mode") == 1;
	options->auto_send = emu_value(emu, emu_now(emu), "auto_send") == 1;
	return 0;
}

static int complete(struct sim_panel *panel, struct sim_options *options)
{
	struct sim_setup *setup = &options->setup;
	const struct flag *flag;
	struct emu emu;

	if (!options->model)
		return sim_fail(panel, -EINVAL, "--model is missing");
	if (setup->bus >= SIM_BUSES)
		return sim_fail(panel, -EINVAL, "--bus is one of spi, i2c, uart, tty and parallel");
	if (setup->adapter && setup->bus != SIM_TTY)
		return sim_fail(panel, -EINVAL, "--adapter needs --bus tty");
	snprintf(setup->model, sizeof(setup->model), "%s", options->model->name);

	for (flag = flags; flag < flags + COUNT(flags); flag++)
		if (setup->flags & flag->flag && !(flag->buses >> setup->bus & 1 &&
						   flag->families >> options->model->family & 1))
			return sim_fail(panel, -EINVAL, "%s does not apply to the %s on %s",
					flag->option, setup->model, bus_names[setup->bus]);

	setup->lines &= emu_model_lines(options->model, emu_buses[setup->bus]);
	if (setup->bus == SIM_TTY) {
		setup->lines &= EMU_LINE_BUSY | EMU_LINE_REPLY;
		setup->flags |= SIM_CTS;
	}
	if (!(setup->lines & EMU_LINE_BUSY))
		setup->flags &= ~SIM_CTS;
	return try_module(panel, options, &emu);
}

int sim_parse(struct sim_panel *panel, struct sim_options *options, int argc, char *const argv[])
{
	struct sim_setup *setup = &options->setup;
	int i, err = 0;

	*options = (struct sim_options){ .setup = { .bus = SIM_BUSES, .lines = ANY, .seed = 1 } };
	for (i = 0; i < argc && !err; i++)
		err = *argv[i] ? append(panel, setup->options, "", argv[i]) :
				 sim_fail(panel, -EINVAL, "an argument is empty");

	for (i = 0; i < argc && !err; i++) {
		if (!strcmp(argv[i], "--even-parity")) {
			err = append(panel, setup->readings, "parity=", "even");
		} else if (!take_flag(options, argv[i])) {
			const char *option = argv[i++];

			err = take_value(panel, options, option, i < argc ? argv[i] : NULL);
		}
	}
	return err ?: complete(panel, options);
}

/* Parses the options that made @setup, and then more --property and --omit. */
int sim_parse_again(struct sim_panel *panel, struct sim_options *options, struct sim_setup *setup,
		    int argc, char *const argv[])
{
	char *words[SIM_TEXT_SIZE / 2], *word;
	int count = 0, i, err;

	for (word = setup->options; *word; word += strlen(word) + 1)
		words[count++] = word;
	err = sim_parse(panel, options, count, words);
	for (i = 0; i < argc && !err; i += 2)
		err = take_edit(panel, options, argv[i], i + 1 < argc ? argv[i + 1] : NULL);
	return err;
}
