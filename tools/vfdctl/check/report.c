// SPDX-License-Identifier: GPL-2.0
/* The report, and the configuration that follows from it. */

#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/utsname.h>

#include "check.h"

/* The Raspberry Pi's firmware ignores the rest of a longer line. */
#define CONFIG_COLUMNS	98
#define LINE_SIZE	512

void note(struct check *check, const char *name, const char *format, ...)
{
	char text[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	check->findings = format_string("%s%-24s %s\n", check->findings, name, text);
}

void problem(struct check *check, const char *format, ...)
{
	char text[LINE_SIZE];
	va_list args;

	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	check->problems = format_string("%sPROBLEM: %s\n", check->problems, text);
}

void recommend(struct check *check, const char *parameter, const char *property)
{
	check->parameters = format_string("%s,%s", check->parameters, parameter);
	if (property)
		check->properties = format_string("%s --property %s", check->properties, property);
}

bool recommend_line(struct check *check, const char *parameter, const struct line *line)
{
	note(check, parameter, "line %u of %s%s", line->offset, line->chip,
	     line->off_header ? ", which is not the header; the overlay cannot name it" : "");
	if (!line->off_header)
		recommend(check, format_string("%s=%u", parameter, line->offset), NULL);
	return !line->off_header;
}

const char *describe_settings(const struct link *link)
{
	const struct port_settings *settings = &link->port.settings;
	const char *packets = link->packets ? ", packet mode" : "";

	switch (link->port.bus) {
	case VFDFB_BUS_SPI:
		return format_string("SPI mode %u, %s first, %u Hz%s", settings->spi_mode,
				     settings->lsb_first ? "LSB" : "MSB", settings->spi_hz,
				     packets);
	case VFDFB_BUS_I2C:
		return format_string("I2C address 0x%02x%s", settings->i2c_address, packets);
	default:
		return format_string("%u baud, %s parity%s", settings->serial.baud,
				     settings->serial.even_parity ? "even" : "no", packets);
	}
}

/* The overlay's name and the parameters of its bus */
static char *bus_parameters(const struct link *link, const char *controller)
{
	const struct port_settings *settings = &link->port.settings;
	const char *node = basename(realpath(link->port.path, NULL) ?: link->port.path);
	const char *bus = controller && *controller ? format_string(",bus=%s", controller) : "";
	const char *model = link->dialect.model->name;
	/* The GU-7000's SPI settings follow from its model. */
	bool implied = link_command_set(link) == VFDFB_GU7000;
	unsigned int select;

	switch (link->port.bus) {
	case VFDFB_BUS_SPI:
		if (sscanf(node, "spidev%*u.%u", &select) != 1)
			select = 0;
		return format_string("vfdfb-spi,model=%s%s,cs=%u,speed=%u%s%s%s", model, bus,
				     select, settings->spi_hz,
				     !implied && settings->spi_mode & 2 ? ",cpol" : "",
				     !implied && settings->spi_mode & 1 ? ",cpha" : "",
				     !implied && settings->lsb_first ? ",lsb_first" : "");
	case VFDFB_BUS_I2C:
		return format_string("vfdfb-i2c,model=%s%s,addr=0x%02x", model, bus,
				     settings->i2c_address);
	default:
		return format_string("vfdfb-uart,model=%s%s,speed=%u%s%s", model, bus,
				     settings->serial.baud,
				     settings->serial.even_parity ? ",even_parity" : "",
				     settings->serial.cts && link->obey_busy ? ",cts" : "");
	}
}

static void print_overlay(const struct check *check)
{
	const char *controller = name_controller(&check->link->port);
	char *rest, *word;
	int column;

	rest = format_string("%s%s", bus_parameters(check->link, controller), check->parameters);
	puts("\nFor config.txt on a Raspberry Pi:");
	column = printf("dtoverlay=%s", strsep(&rest, ","));
	while ((word = strsep(&rest, ","))) {
		if (column + 1 + strlen(word) > CONFIG_COLUMNS)
			column = printf("\ndtparam=%s", word) - 1;
		else
			column += printf(",%s", word);
	}
	putchar('\n');
	if (!controller)
		puts("This port is in no device tree, so that names the overlay's usual bus.");
	else if (*controller || check->link->port.bus == VFDFB_BUS_UART)
		puts("Put that after any overlay that makes or moves the bus.");
}

static void print_attach(const struct check *check)
{
	const struct link *link = check->link;
	const struct serial_settings *serial = &link->port.settings.serial;

	printf("\nWithout a device tree:\nvfdctl attach %s --model %s --baud %u%s%s%s\n",
	       link->port.path, link->dialect.model->name, serial->baud,
	       serial->even_parity ? " --parity even" : "",
	       serial->cts && link->obey_busy ? " --cts" : "", check->properties);
}

void print_report(const struct check *check, bool connected)
{
	const struct port *port = &check->link->port;
	struct utsname system;

	uname(&system);
	printf("\nvfdctl check of a %s on %s, Linux %s on %s\n\n%s",
	       check->link->dialect.model->name, port->path, system.release, system.machine,
	       check->findings);
	if (*check->problems)
		printf("\n%s", check->problems);
	if (connected && shares_controller(port))
		puts("\nAn overlay would take every port of this chip.");
	else if (connected && !port->is_adapter)
		print_overlay(check);
	if (connected && port->bus == VFDFB_BUS_UART)
		print_attach(check);
}
