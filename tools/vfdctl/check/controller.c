// SPDX-License-Identifier: GPL-2.0
/*
 * How an overlay is to name a port's controller. The number in the name of a device
 * node says nothing of that, so this goes by the running device tree.
 */

#include <ctype.h>
#include <glob.h>
#include <libgen.h>
#include <stdlib.h>

#include "check.h"
#include "panel/panel.h"

#define TREE_FOLDER	"/devicetree/base"

/* The controller's folder in the tree, or NULL */
static char *find_node(const char *sysfs, enum vfdfb_bus_type bus)
{
	char *folder = realpath(format_string("%s/device", sysfs), NULL), *node, *slash;

	/* Above an adapter is only the USB controller's node. */
	if (!folder || strstr(folder, "/usb"))
		return NULL;

	/* A spidev has a node of its own. */
	if (bus == VFDFB_BUS_SPI)
		*strrchr(folder, '/') = '\0';
	while ((slash = strrchr(folder, '/'))) {
		node = realpath(format_string("%s/of_node", folder), NULL);
		if (node)
			return node;
		*slash = '\0';
	}
	return NULL;
}

/* The ports of a chip like the SC16IS752 have one node, and each would get the panel. */
bool shares_controller(const struct port *port)
{
	const char *node = find_node(port->sysfs, port->bus), *other;
	unsigned int sharing = 0;
	glob_t uarts = { };
	size_t i;

	if (!node || port->bus != VFDFB_BUS_UART)
		return false;
	glob(format_string("%s/*/uartclk", dirname(format_string("%s", port->sysfs))), 0, NULL,
	     &uarts);
	for (i = 0; i < uarts.gl_pathc; i++) {
		other = find_node(dirname(uarts.gl_pathv[i]), port->bus);
		sharing += other && !strcmp(other, node);
	}
	return sharing > 1;
}

/* Other overlays swap the serialN, and the firmware moves those without a number. */
static int merit(const char *alias)
{
	if (!strncmp(alias, "serial", strlen("serial")))
		return 1;
	return isdigit(alias[strlen(alias) - 1]) ? 3 : 2;
}

const char *name_controller(const struct port *port)
{
	static const char *const usual[] = {
		[VFDFB_BUS_SPI] = "spi0", [VFDFB_BUS_I2C] = "i2c1", [VFDFB_BUS_UART] = "serial0",
	};
	char *node = find_node(port->sysfs, port->bus);
	char *path = node ? strstr(node, TREE_FOLDER "/") : NULL, *folder;
	const char *best, *alias, *target;
	glob_t aliases = { };
	size_t i;

	if (!path)
		return NULL;
	path += strlen(TREE_FOLDER);
	folder = format_string("%.*s/aliases", (int)(path - node), node);

	best = path;
	glob(format_string("%s/*", folder), 0, NULL, &aliases);
	for (i = 0; i < aliases.gl_pathc; i++) {
		alias = basename(aliases.gl_pathv[i]);
		target = sysfs_read(folder, alias);
		if (!target || strcmp(target, path))
			continue;
		if (!strcmp(alias, usual[port->bus]))
			return "";
		if (best == path || merit(alias) > merit(best))
			best = alias;
	}
	return best;
}
