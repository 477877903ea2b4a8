// SPDX-License-Identifier: GPL-2.0
/* The command line's options, and the numbers and words in them. */

#include <ctype.h>
#include <getopt.h>
#include <stdlib.h>

#include "cli.h"

#define MAX_OPTIONS	64
#define FIRST_LONG	256

static struct setting {
	const char *name;
	const char *value;
} *settings;
static unsigned int setting_count;

static const struct setting short_options[] = {
	{ "d", "device" }, { "h", "help" }, { "m", "model" }, { "o", "output" }, { "y", "yes" },
};

static void insert_setting(unsigned int at, const char *name, const char *value)
{
	settings = resize(settings, (setting_count + 1) * sizeof(*settings));
	memmove(&settings[at + 1], &settings[at], (setting_count++ - at) * sizeof(*settings));
	settings[at] = (struct setting){ name, value };
}

void option_add_default(const char *name, const char *value)
{
	static unsigned int defaults;

	insert_setting(defaults++, name, value);
}

bool option_exists(const char *options, const char *name, bool *takes_value)
{
	size_t length;

	for (; *options; options += length + strspn(options + length, "= ")) {
		length = strcspn(options, "= ");
		if (length == strlen(name) && !strncmp(options, name, length)) {
			*takes_value = options[length] == '=';
			return true;
		}
	}
	return false;
}

int parse_options(int argc, char **argv, const char *options, bool stop_at_operand)
{
	struct option table[MAX_OPTIONS + 1] = { };
	char letters[3 + 2 * sizeof(short_options) / sizeof(*short_options)];
	char *names = format_string("%s", options), *name, *end;
	unsigned int i, count = 0;
	bool takes_value;
	int found;

	for (name = strtok(names, " "); name && count < MAX_OPTIONS; name = strtok(NULL, " ")) {
		end = strchrnul(name, '=');
		table[count] = (struct option){ name, *end == '=', NULL, FIRST_LONG + count };
		*end = '\0';
		count++;
	}
	end = stpcpy(letters, stop_at_operand ? "+:" : ":");
	for (i = 0; i < ARRAY_SIZE(short_options); i++)
		if (option_exists(options, short_options[i].value, &takes_value))
			end = stpcpy(stpcpy(end, short_options[i].name), takes_value ? ":" : "");

	optind = 0;
	while ((found = getopt_long(argc, argv, letters, table, NULL)) != -1) {
		const char *value = optarg ?: "";

		if (found == ':')
			die(STATUS_BAD_INPUT, "%s needs a value", argv[optind - 1]);
		if (found == '?' && optopt && optopt < FIRST_LONG)
			die(STATUS_BAD_INPUT,
			    "there is no option -%c here; see --help, or put -- first",
			    optopt);
		if (found == '?')
			die(STATUS_BAD_INPUT, "there is no option %s here; see --help",
			    argv[optind - 1]);
		if (found >= FIRST_LONG)
			insert_setting(setting_count, table[found - FIRST_LONG].name, value);
		for (i = 0; i < ARRAY_SIZE(short_options); i++)
			if (found == *short_options[i].name)
				insert_setting(setting_count, short_options[i].value, value);
	}
	return optind;
}

const char *option_next(const char *name, unsigned int *cursor)
{
	while (*cursor < setting_count)
		if (!strcmp(settings[(*cursor)++].name, name))
			return settings[*cursor - 1].value;
	return NULL;
}

const char *option(const char *name)
{
	const char *value, *last = NULL;
	unsigned int cursor = 0;

	while ((value = option_next(name, &cursor)))
		last = value;
	return last;
}

bool try_number(const char *text, long long *number)
{
	char *end;

	if (!isdigit((unsigned char)text[*text == '-']))
		return false;
	errno = 0;
	*number = strtoll(text, &end, strncasecmp(text, "0x", 2) ? 10 : 16);
	return !errno && !*end;
}

long parse_number(const char *what, const char *text, long low, long high)
{
	long long number;

	if (!try_number(text, &number) || number < low || number > high)
		die(STATUS_BAD_INPUT, "%s must be a whole number from %ld to %ld, not \"%s\"",
		    what, low, high, text);
	return number;
}

unsigned int parse_choice(const char *what, const char *text, const char *choices)
{
	const char *choice = choices;
	unsigned int index;
	size_t length;

	for (index = 0; *choice; index++, choice += length + !!choice[length]) {
		length = strcspn(choice, "|");
		if (length == strlen(text) && !strncasecmp(choice, text, length))
			return index;
	}
	die(STATUS_BAD_INPUT, "%s must be %s, not \"%s\"", what, choices, text);
}

long option_number(const char *name, long low, long high, long fallback)
{
	return option(name) ? parse_number(name, option(name), low, high) : fallback;
}

unsigned int option_choice(const char *name, const char *choices)
{
	return option(name) ? parse_choice(name, option(name), choices) : 0;
}

const struct vfdfb_model *option_model(void)
{
	const char *name = option("model");
	const struct vfdfb_model *model;

	if (!name)
		die(STATUS_BAD_INPUT,
		    "say which module it is with --model; \"vfdctl models\" lists them");

	/* The module's label is in capitals, and a compatible has the vendor first. */
	for (model = vfdfb_models; model->name; model++)
		if (!strcasecmp(model->name, strchr(name, ',') ? strchr(name, ',') + 1 : name))
			return model;
	die(STATUS_BAD_INPUT, "there is no model \"%s\"; \"vfdctl models\" lists them", name);
}
