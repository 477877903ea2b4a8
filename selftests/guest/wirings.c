// SPDX-License-Identifier: GPL-2.0
/*
 * The variants of each bus: exact pictures, and no overrun or fault on the lines.
 * Arguments that start with --model describe a wiring to try in place of these.
 */
#include "guest.h"

#define GU7003	"--model gu112x16g-7003"
#define GU7003B	"--model gu112x16g-7003b"
#define GAPS	" --omit noritake,buffered --property noritake,spi-gaps"
#define LITERAL	" --property noritake,literal-0f"
#define PACKETS	" --reading packet=on"

static const char *const wirings[] = {
	/* Each line alone, and what the driver may be told of the module */
	K610A8 " --bus spi --lines busy",
	K610A8 " --bus spi --lines reset",
	K610A8 " --bus spi --lines reply",
	K610A8 " --bus spi --lines busy --reading buffer=off",
	K610A8 " --bus spi --lines reply --reading buffer=off",
	K610A8 " --bus spi --lines none --omit noritake,buffered",
	K610A8 " --bus spi --lines busy --omit noritake,write-only",
	K610A8 " --bus spi --lines busy --reading busy-time=300",
	K610A4 " --bus spi --lines busy --reading busy-time=300",

	/* SPI modes, bit order and clock rates */
	K610A8 " --bus spi --falling-edge",
	K610A4 " --bus spi --falling-edge",
	K610A8 " --bus spi --lsb-first --omit spi-lsb-first --property noritake,lsb-first",
	K610A8 " --bus spi --lsb-first --lsb-controller",
	K610A8 " --bus spi --property spi-max-frequency=100000",
	K610A8 " --bus spi --property spi-max-frequency=3900000",
	K610A4 " --bus spi --lines none --property spi-max-frequency=3900000",
	K610A8 " --bus spi --reading spi-gap=10us" GAPS,
	K610A8 " --bus spi --lines reply --reading spi-gap=10us" GAPS,
	GU7806 " --bus spi --reading payload-0f=data --property noritake,literal-0f",
	GU7806 " --bus spi --reading row-16=ignored --reading payload-0f=data" LITERAL,
	GU7806 " --bus parallel --reading row-16=ignored",
	GU7806 " --bus spi --property spi-max-frequency=2000000",
	GU7003 " --bus spi --lsb-controller",
	GU7003 " --bus spi --lines none --property spi-max-frequency=2000000",
	GU7003B " --bus spi --lines none",
	K610A8 " --bus spi --sleeping-gpios",

	K610A8 " --bus i2c --lines busy",
	K610A8 " --bus i2c --lines reply",
	K610A8 " --bus i2c --lines none --omit noritake,buffered",
	GU7003B " --bus i2c --lines none",

	/* Strobes, widths, busy on D7, and lines on an expander */
	K610A8 " --bus parallel --falling-edge",
	K610A4 " --bus parallel --falling-edge --lines none",
	K610A8 " --bus parallel --sleeping-gpios",
	GU7000 " --bus parallel --lines busy",
	GU7000 " --bus parallel --lines reply",
	FUTABA " --bus parallel --lines reply",
	FUTABA " --bus parallel --lines reply --sleeping-gpios",
	GU7806 " --bus parallel --lines busy",
	GU7806 " --bus parallel --lines reply",
	GU7806 " --bus parallel --i80 --lines reply",
	GU7806 " --bus parallel --i80 --lines none",
	GU7806 " --bus parallel --four-bit --lines reply",
	GU7806 " --bus parallel --four-bit --lines none",
	GU7806 " --bus parallel --four-bit --i80",
	GU7806 " --bus parallel --four-bit --i80 --lines none",
	GU7806 " --bus parallel --four-bit --sleeping-gpios",

	K610A8 " --bus spi" PACKETS,
	K610A8 " --bus spi --lines reply --reading reply-fillers=3" PACKETS,
	K610A8 " --bus spi --lines busy" PACKETS,
	K610A8 " --bus i2c" PACKETS,
	K610A8 " --bus tty" PACKETS,
	K610A8 " --bus uart" PACKETS,

	K610A4 " --bus uart --baud 38400 --cts --i2c-bridge",
	FUTABA " --bus uart --baud 115200 --cts --i2c-bridge",
};

/* Each of these runs on serdev and on a USB adapter. */
static const char *const serial_wirings[] = {
	K610A8 " --baud 76800",
	K610A8 " --baud 76800 --reading buffer=off --lines none",
	K610A8 " --baud 9600 --even-parity",
	K610A4 " --baud 38400 --cts",
	K610A4 " --baud 38400 --even-parity --lines reply",
	K610A4 " --baud 4800 --lines none",
	GU7000 " --baud 115200 --cts",
	GU7000 " --baud 115200 --lines none",
	FUTABA " --baud 115200 --cts",
	FUTABA " --baud 115200",
	FUTABA " --baud 115200 --lines none",
	FUTABA " --baud 9600 --lines none",
	GU7806 " --baud 38400 --cts",
	GU7806 " --baud 38400 --lines none",
};

int main(int argc, char **argv)
{
	if (argc > 1 && !strcmp(argv[1], "--model")) {
		char line[1024] = "";

		for (int i = 1; i < argc; i++)
			snprintf(line + strlen(line), sizeof(line) - strlen(line), " %s", argv[i]);
		check_wiring(0, NULL, "%s", line + 1);
		return ktap_done();
	}

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++)
		check_wiring(argc, argv, "%s", wirings[i]);
	for (size_t i = 0; i < ARRAY_SIZE(serial_wirings); i++) {
		check_wiring(argc, argv, "%s --bus uart", serial_wirings[i]);
		check_wiring(argc, argv, "%s --bus tty", serial_wirings[i]);
	}
	return ktap_done();
}
