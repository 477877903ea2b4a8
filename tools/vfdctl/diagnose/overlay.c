// SPDX-License-Identifier: GPL-2.0
/* Why a Raspberry Pi's firmware has made no node, or one of no model. */

#include <stdio.h>

#include "model-name.h"
#include "private.h"

#define EXAMPLE	"dtoverlay=vfdfb-spi,model=gu128x64d-k610a8"

static const struct overlay {
	const char *name;
	/* Its controller, by default and with "mainline" */
	const char *alias;
	const char *mainline_path;
} overlays[] = {
	{ "vfdfb-spi", "spi0", "/soc/spi@7e204000" },
	{ "vfdfb-i2c", "i2c1", "/soc/i2c@7e804000" },
	{ "vfdfb-uart", "serial0", "/soc/serial@7e201000" },
	{ "vfdfb-parallel", NULL, NULL },
};

static const struct overlay *find_overlay(const char *name)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(overlays); i++)
		if (!strcmp(overlays[i].name, name))
			return &overlays[i];
	return NULL;
}

/* Newer firmware tells where it has looked. */
static char *overlay_file(const struct boot_config *config, const char *name)
{
	const char *os = read_string(TREE "/chosen/os_prefix") ?: "";
	const char *prefix = read_string(TREE "/chosen/overlay_prefix") ?: "overlays/";

	if (!path_exists("%s/%s%sREADME", config->folder, os, prefix))
		os = "";
	return format_string("%s/%s%s%s.dtbo", config->folder, os, prefix, name);
}

static const char *boot_overlays_program(void)
{
	const char *local = "/usr/local/libexec/vfdfb/boot-overlays";

	return path_exists("%s", local) ? local : "/usr/libexec/vfdfb/boot-overlays";
}

static bool bus_exists(const char *bus)
{
	return path_exists(TREE "%s%s", *bus == '/' ? "" : "/aliases/", bus);
}

static bool explain_missing_bus(const struct overlay_line *line, const struct overlay *overlay)
{
	const char *bus = overlay_parameter(line, "bus");
	bool mainline = overlay_parameter(line, "mainline");

	if (!overlay->alias)
		return false;
	if (bus_exists(mainline ? overlay->mainline_path : bus ?: overlay->alias))
		return false;

	if (mainline)
		warn("%s: \"mainline\" is only for Debian's own kernels, up to the Pi 4.\n"
		     "Take it out, and reboot.", line->place);
	else if (!bus && bus_exists(overlay->mainline_path))
		warn("%s: this is a mainline kernel's device tree, which has no \"%s\".\n"
		     "Add \",mainline\" to the line, and reboot.", line->place, overlay->alias);
	else
		warn("%s: the device tree has no bus \"%s\".\n"
		     "Give bus= a name from /proc/device-tree/aliases or a node's path, and reboot.",
		     line->place, bus ?: overlay->alias);
	return true;
}

static void explain_line(const struct boot_config *config, const struct overlay_line *line)
{
	const struct overlay *overlay = find_overlay(line->name);
	const char *file = overlay_file(config, line->name);

	if (!overlay)
		warn("%s: there is no overlay \"%s\".\n"
		     "Choose vfdfb-spi, vfdfb-i2c, vfdfb-uart or vfdfb-parallel, and reboot.",
		     line->place, line->name);
	else if (!path_exists("%s", file))
		warn("the firmware reads %s, which is missing.\n"
		     "Run \"sudo %s add\", and reboot.", file, boot_overlays_program());
	else if (line->cut)
		warn("%s: the firmware reads only %d characters of a line.\n"
		     "Continue it in a \"dtparam=\" line, and reboot.",
		     line->cut, LONGEST_CONFIG_LINE);
	else if (!path_exists(TREE "/__symbols__"))
		warn("%s: this kernel's device tree has no symbols, so no overlay applies to it.\n"
		     "On Debian, install Linux 6.12 or later, and reboot.", line->place);
	else if (explain_missing_bus(line, overlay))
		return;
	else if (changed_since_boot(line->file) || changed_since_boot(file))
		warn("%s: the overlay or its line is newer than this boot.\nReboot.", line->place);
	else if (line->section)
		warn("%s: the line stands under %s, which may not be this Pi.\n"
		     "Put \"[all]\" before it, and reboot.", line->place, line->section);
	else
		warn("%s: the firmware has not applied this line.\n"
		     "It must follow any overlay that makes its bus. \"sudo vclog --msg\" shows the firmware's log.",
		     line->place);
}

static void warn_if_generated(const struct boot_config *config)
{
	if (config->generated)
		fprintf(stderr, "Debian writes %s anew, so make any change\n"
			"in " DEBIAN_CONFIG ", and run \"sudo update-initramfs -u\".\n",
			config->path);
}

void explain_missing_overlay(const struct boot_config *config)
{
	const struct overlay_line *line;

	if (!config->lines && config->generated)
		warn("%s loads no vfdfb overlay, and Debian writes it anew for each kernel.\n"
		     "Add a line such as \"" EXAMPLE ",mainline\"\n"
		     "to " DEBIAN_CONFIG ", run \"sudo update-initramfs -u\", and reboot.",
		     config->path);
	else if (!config->lines)
		warn("%s loads no vfdfb overlay.\n"
		     "Add a line such as \"" EXAMPLE "\", and reboot.", config->path);
	for (line = config->lines; line; line = line->next)
		explain_line(config, line);
	if (config->lines)
		warn_if_generated(config);
}

static const struct vfdfb_model *model_meant(const char *typed)
{
	const struct vfdfb_model *model;

	for (model = vfdfb_models; model->name; model++)
		if (names_model(typed, model->name))
			return model;
	return NULL;
}

/* In lower case, or in capitals with either x */
static bool overlays_know(const char *typed)
{
	const struct vfdfb_model *model = model_meant(typed);
	const char *letter;

	if (!model || strcasecmp(typed, model->name))
		return false;
	for (letter = typed; *letter; letter++)
		if (islower(*letter) && *letter != 'x')
			return !strcmp(typed, model->name);
	return true;
}

/* No node tells which line made it, so the first one that asks gets them all. */
static bool explain_model_parameters(void)
{
	const struct boot_config *config = boot_config_read();
	const struct overlay_line *line;
	static bool found;

	if (found)
		return true;
	for (line = config ? config->lines : NULL; line; line = line->next) {
		const char *typed = overlay_parameter(line, "model");
		const struct vfdfb_model *meant;

		if (!typed || overlays_know(typed))
			continue;
		meant = model_meant(typed);
		warn("%s: the overlay knows no model \"%s\".\nWrite %s, and reboot.", line->place,
		     typed, meant ? format_string("\"model=%s\"", meant->name) :
				    "one that \"vfdctl models\" lists");
		found = true;
	}
	if (found)
		warn_if_generated(config);
	return found;
}

void explain_unknown_model(const char *node, const char *compatible)
{
	const struct vfdfb_model *meant = model_meant(compatible);

	if (meant)
		warn("%s: \"%s\" is no known compatible.\nWrite \"%s,%s\".", node_name(node),
		     compatible, meant->vendor, meant->name);
	else if (strcmp(compatible, UNKNOWN_MODEL))
		warn("%s: \"%s\" is no known compatible.\n\"vfdctl models\" lists the models.",
		     node_name(node), compatible);
	else if (!explain_model_parameters())
		warn("%s: its overlay was loaded with an unknown model.\n"
		     "Give model= one that \"vfdctl models\" lists, and reboot.", node_name(node));
}
