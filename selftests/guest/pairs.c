// SPDX-License-Identifier: GPL-2.0
/*
 * Every module on every bus it has, with all lines and with none, under every reading:
 * exact pictures, and no overrun or protocol error.
 *
 * Readings that do not hide each other share a row, and each value of each is in some row.
 */
#include "guest.h"

#define AND " --reading "

#define K610_SECOND	AND "reset-hex=on" AND "reset-checksum=cleared" AND "idle-reply=ff" \
			AND "area-walk=strips" AND "along-byte=8" AND "edge=clip" AND "length-0=0" \
			AND "bad-area=nominal" AND "bad-escape=restarts" AND "busy-rise=prompt"
#define K610_THIRD	AND "idle-reply=echo" AND "area-walk=across" AND "along-byte=1" \
			AND "edge=wrap" AND "length-0=256" AND "bad-area=none"
#define K610_FOURTH	AND "hb=high" AND "hex=off" AND "busy-polarity=inverted"

static const char *const k610a8[] = {
	"",
	K610_SECOND AND "buffer=off --property noritake,graphic-write=cursor",
	K610_THIRD AND "buffer-busy=when-full" AND "reply-fillers=3" AND "i2c-address=0x38"
		AND "sloped-line=truncated --property noritake,line-commands",
	K610_FOURTH AND "macro-bytes=200",
	NULL
};

static const char *const k610a4[] = {
	"",
	K610_SECOND AND "firmware=2",
	K610_THIRD " --property noritake,graphic-write=area",
	K610_FOURTH,
	NULL
};

static const char *const gu7000[] = {
	"",
	AND "scroll-cursor=follows" AND "window-cursor=memory" AND "init-keeps=both"
		AND "line-scroll=9" AND "futaba-winx=ignored" AND "bad-escape=restarts",
	AND "init-keeps=memory" AND "busy-rise=prompt" AND "busy-polarity=inverted",
	NULL
};

static const char *const gu7806[] = {
	"",
	AND "payload-0f=data" AND "area-walk=strips" AND "busy-rise=prompt" AND "idle-reply=ff",
	AND "idle-reply=echo" AND "area-walk=across" AND "hb=high",
	NULL
};

static const struct module {
	const char *model;
	const char *const *readings;
	const char *buses[5];
} modules[] = {
	{ K610A8, k610a8, { "spi", "i2c", "uart", "tty", "parallel" } },
	{ K610A4, k610a4, { "spi", "uart", "tty", "parallel" } },
	{ GU7000, gu7000, { "uart", "tty", "parallel" } },
	{ FUTABA, gu7000, { "uart", "tty", "parallel" } },
	{ GU7806, gu7806, { "spi", "uart", "tty", "parallel" } },
};

static void check_pair(int argc, char **argv, const struct module *module, const char *bus)
{
	for (const char *const *readings = module->readings; *readings; readings++) {
		check_wiring(argc, argv, "%s --bus %s%s", module->model, bus, *readings);
		check_wiring(argc, argv, "%s --bus %s --lines none%s", module->model, bus,
			     *readings);
	}
}

int main(int argc, char **argv)
{
	for (size_t i = 0; i < ARRAY_SIZE(modules); i++)
		for (size_t bus = 0; bus < ARRAY_SIZE(modules[i].buses); bus++)
			if (modules[i].buses[bus])
				check_pair(argc, argv, &modules[i], modules[i].buses[bus]);
	return ktap_done();
}
