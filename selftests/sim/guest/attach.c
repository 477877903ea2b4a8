// SPDX-License-Identifier: GPL-2.0
/* Attaches the driver to a panel's tty. */

#include <asm/termbits.h>
#include <errno.h>
#include <fcntl.h>
#include <linux/vfdfb.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "internal.h"

#define LDISC_PARAMETER	"/sys/module/vfdfb_tty/parameters/ldisc"

static int add_property(struct sim_panel *panel, struct vfdfb_attach *attach,
			const struct sim_property *from)
{
	struct vfdfb_property *to = &attach->properties[attach->count];

	if (attach->count++ == VFDFB_MAX_PROPERTIES || from->type > SIM_STRING ||
	    strlen(from->name) >= sizeof(to->name) || from->size > sizeof(to->cells))
		return sim_fail(panel, -EINVAL, "%s cannot be given on a tty", from->name);

	strcpy(to->name, from->name);
	to->type = from->type == SIM_FLAG ? VFDFB_PROPERTY_FLAG :
		   from->type == SIM_CELLS ? VFDFB_PROPERTY_CELLS : VFDFB_PROPERTY_STRING;
	to->count = from->type == SIM_CELLS ? from->size / 4 : 0;
	memcpy(to->cells, from->cells, from->size);
	return 0;
}

/* The port's settings follow the properties, so that a wrong description has its effect. */
static int translate(struct sim_panel *panel, const struct sim_description *description,
		     struct vfdfb_attach *attach, struct termios2 *termios)
{
	const struct sim_property *property = description->properties;
	int err = 0;

	for (; property < description->properties + description->count && !err; property++) {
		if (!strcmp(property->name, "compatible")) {
			const char *comma = strchr(property->string, ',');

			strncpy(attach->model, comma ? comma + 1 : "", sizeof(attach->model) - 1);
			continue;
		}
		if (!strcmp(property->name, "current-speed") && property->type == SIM_CELLS)
			termios->c_ospeed = property->cells[0];
		else if (!strcmp(property->name, "noritake,even-parity"))
			termios->c_cflag |= PARENB;
		else if (!strcmp(property->name, "noritake,cts-handshake"))
			termios->c_cflag |= CRTSCTS;
		err = add_property(panel, attach, property);
	}
	return err;
}

static int find_ldisc(void)
{
	FILE *file = fopen(LDISC_PARAMETER, "re");
	int ldisc = -1;

	if (file) {
		if (fscanf(file, "%d", &ldisc) != 1)
			ldisc = -1;
		fclose(file);
	}
	return ldisc;
}

int sim_attach(struct sim_panel *panel, const struct sim_options *options,
	       const struct sim_description *description)
{
	struct termios2 termios = {
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL,
		.c_ospeed = options->link.baud,
	};
	struct vfdfb_attach attach = {};
	int ldisc = find_ldisc(), fd, err;

	if (ldisc < 0)
		return sim_fail(panel, -ENODEV, "vfdfb-tty.ko is not loaded");
	err = translate(panel, description, &attach, &termios);
	if (err)
		return err;

	fd = open(panel->node, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (fd >= 0 && !ioctl(fd, TCSETS2, &termios) && !ioctl(fd, TIOCSETD, &ldisc) &&
	    ioctl(fd, VFDFB_IOC_ATTACH, &attach) >= 0)
		return fd;

	err = sim_fail(panel, -errno, "cannot attach to %s: %m", panel->node);
	if (fd >= 0)
		close(fd);
	return err;
}
