// SPDX-License-Identifier: GPL-2.0

#include <ctype.h>
#include <stdio.h>

#include "properties.h"
#include "text-file.h"

#define VENDOR	"noritake,"

/* Each property of the bindings, and each parameter of the overlays that sets one */
static const struct known_property {
	const char *spelling;
	const char *name;
	bool is_flag;
} known_properties[] = {
#include "property-names.h"
};

static char *plain_name(const char *name)
{
	char *plain = lower_case(name), *underscore;

	while ((underscore = strchr(plain, '_')))
		*underscore = '-';
	return strncmp(plain, VENDOR, strlen(VENDOR)) ? plain : plain + strlen(VENDOR);
}

static const struct known_property *find_property(const char *typed)
{
	const struct known_property *known = known_properties, *found = NULL;

	for (; known < known_properties + ARRAY_SIZE(known_properties); known++) {
		if (!strcmp(known->name, typed))
			return known;
		if (!strcmp(plain_name(known->spelling), plain_name(typed)))
			found = known;
	}
	return found;
}

static const char *nearest_property(const char *typed)
{
	struct nearest nearest = { .typed = plain_name(typed) };
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(known_properties); i++)
		nearest_consider(&nearest, plain_name(known_properties[i].spelling),
				 known_properties[i].name);
	return nearest.answer;
}

/* A second property of the same name replaces the first. */
static struct vfdfb_property *add_property(struct vfdfb_attach *attach, const char *name)
{
	struct vfdfb_property *property = attach->properties;

	if (!*name || strlen(name) >= VFDFB_NAME_SIZE)
		die(STATUS_BAD_INPUT, "a property's name has 1 to %d characters, unlike \"%s\"",
		    VFDFB_NAME_SIZE - 1, name);
	while (property < attach->properties + attach->count && strcmp(property->name, name))
		property++;
	if (property == attach->properties + attach->count &&
	    attach->count++ == VFDFB_MAX_PROPERTIES)
		die(STATUS_BAD_INPUT, "a panel takes at most %d properties", VFDFB_MAX_PROPERTIES);

	memset(property, 0, sizeof(*property));
	stpcpy(property->name, name);
	return property;
}

static void set_string(struct vfdfb_property *property, const char *text, size_t length)
{
	if (length >= sizeof(property->string))
		die(STATUS_BAD_INPUT, "%s is longer than %zu bytes", property->name,
		    sizeof(property->string) - 1);
	property->type = VFDFB_PROPERTY_STRING;
	memcpy(property->string, text, length);
}

static void set_cells(struct vfdfb_property *property, char *list)
{
	long long number;
	char *word;

	property->type = VFDFB_PROPERTY_CELLS;
	for (word = strtok(list, ", "); word; word = strtok(NULL, ", ")) {
		if (!try_number(word, &number) || number < 0 || number > U32_MAX)
			die(STATUS_BAD_INPUT,
			    "%s: \"%s\" is not a 32-bit number; put text in double quotes",
			    property->name, word);
		if (property->count == VFDFB_MAX_CELLS)
			die(STATUS_BAD_INPUT, "%s has more than %d numbers", property->name,
			    VFDFB_MAX_CELLS);
		property->cells[property->count++] = number;
	}
}

static void remove_property(struct vfdfb_attach *attach, struct vfdfb_property *property)
{
	*property = attach->properties[--attach->count];
}

/* On an attached port, the driver takes these from the port's own settings. */
static void warn_if_port_setting(const char *name)
{
	static const char *const options[][2] = {
		{ "current-speed", "baud" },
		{ VENDOR "even-parity", "parity even" },
		{ VENDOR "cts-handshake", "cts" },
	};
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(options); i++)
		if (!strcmp(name, options[i][0]))
			warn("%s does nothing on an attached port; use --%s", name, options[i][1]);
}

/* NAME, NAME=off, NAME=1,2, NAME=text or NAME="123" */
static void parse_property(struct vfdfb_attach *attach, const char *argument)
{
	char *value = format_string("%s", argument), *name = trim(strsep(&value, "="));
	const struct known_property *known = find_property(name);
	struct vfdfb_property *property = add_property(attach, known ? known->name : name);
	size_t length;

	/* The driver may be newer than this program. */
	if (!known)
		warn("the bindings have no property \"%s\"; the nearest is %s", name,
		     nearest_property(name));
	warn_if_port_setting(property->name);
	if (!value)
		return;
	value = trim(value);
	length = strlen(value);
	if (known && known->is_flag) {
		if (length && !parse_switch(name, value))
			remove_property(attach, property);
	} else if (length >= 2 && *value == '"' && value[length - 1] == '"') {
		set_string(property, value + 1, length - 2);
	} else if (isdigit((unsigned char)value[*value == '-']) &&
		   strcmp(property->name, "label")) {
		set_cells(property, value);
	} else {
		set_string(property, value, length);
	}
}

void properties_from_options(struct vfdfb_attach *attach)
{
	const char *argument, *label = option("label"), *keymap = option("keymap");
	unsigned int cursor = 0;

	while ((argument = option_next("property", &cursor)))
		parse_property(attach, argument);
	if (label)
		set_string(add_property(attach, "label"), label, strlen(label));
	if (option("rotation"))
		set_cells(add_property(attach, "rotation"),
			  format_string("%u", 90 * option_choice("rotation", "0|90|180|270")));
	if (option("keypad"))
		add_property(attach, "noritake,keypad");
	if (keymap) {
		option_choice("keymap", "digits|phone|arrows");
		set_string(add_property(attach, "noritake,keymap"), lower_case(keymap),
			   strlen(keymap));
	}
	if (option("autorepeat"))
		add_property(attach, "autorepeat");
	if (option("drawing") && option_choice("drawing", "auto|plain"))
		add_property(attach, "noritake,plain-drawing");
	if (option("dry-run"))
		properties_check(attach, option_model());
}

void properties_print(const struct vfdfb_attach *attach)
{
	const struct vfdfb_property *property = attach->properties;
	unsigned int i;

	for (; property < attach->properties + attach->count; property++) {
		printf("\t%s", property->name);
		if (property->type == VFDFB_PROPERTY_STRING)
			printf(" = \"%s\"", property->string);
		for (i = 0; i < property->count; i++)
			printf("%s%u", i ? " " : " = <", property->cells[i]);
		puts(property->count ? ">;" : ";");
	}
}
