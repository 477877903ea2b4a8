// SPDX-License-Identifier: GPL-2.0
/* Probing a module that someone else has left in some state. */

#include "healing.h"

#define BOOT_MESSAGE	"55 2d 42 6f 6f 74 20 60 76 31 27 0d 0a 1b 5b 30 6d 4c 6f 61 64 60"
#define WINDOWS_KEPT	" --reading reset-windows=kept"
/* 40 ms of clearing lines, and then a lit corner */
#define SLOW_MACRO	"0e0e0e0e0e0e0e0e0e0e0e0e0e0e0e0e1100000808"

static const char *const k610_leftovers[] = {
	"1b 42 11 00 00 7d 3f 1b f9 1b 46",	/* binary, all lit, dim, switched off */
	"1a f3 48 69",				/* backwards, XOR, with a cursor */
	"60", "60 31", "1b", "1a", "10 05", "11 00 00 20", "0f",
	"1a 80 18 7d 01", "1a 80 1f 00 00 7d 3f ff", "1b 4f", "1b 43 1b 52",
	BOOT_MESSAGE,
};

static const char *const a8_leftovers[] = {
	"1b 82 00 00 7f 3f 1b 83 02 1b 84",	/* a window over everything */
	"1b 82 00 00 7f 0f 1b 90 02 00 48 69",	/* scroll text without its end */
	"1b 8e 01", "1b 9f", "1b 9c", "1b 82 00",
};

static const char *const gu7000_leftovers[] = {
	"1f", "1b", "1f 28", "1f 24 05", "1f 28 66 11 00 02 02 00 01 ff", "1b 26 01 20 2f 07 ff",
	"1f 28 77 02 01 01 08 00 00 00 20 00 01 00 1f 28 77 01 01 1f 72 01 1f 77 03 48",
	"1f 28 61 40 00", "1f 28 61 11 02 10 10 00", BOOT_MESSAGE,
};

static const char *const gu7806_serial_leftovers[] = {
	"0f", "0f f1 00 00", "0f f1 00 00 6f 10 76 ff", "0f 30", "0f f0 05", "0f 40 1f",
	"0f 0d 48 69 0f 18", BOOT_MESSAGE,
};

static const char *const gu7806_parallel_leftovers[] = {
	"!20", "!30", "!f1 00 00", "!f1 00 00 6f 0f 76 ff", "!0d 48 69 !18", "!f4",
};

static bool takes_over(struct screen *screen, const char *options, const char *bytes)
{
	struct rng rng = { 6 };

	*screen = (struct screen){ .fd = -1 };
	if (sim_create(&screen->sim, "%s", options))
		ktap_fatal("%s: %s", options, screen->sim.error);
	if (*bytes) {
		sleep_ms(200);
		control(screen, "feed %s", bytes);
	}
	if (!expect(!sim_bind(&screen->sim, NULL) && !sim_wait(&screen->sim), "%s",
		    screen->sim.error) || !screen_open(screen) || !screen_shows(screen))
		return false;

	picture_commands(&screen->picture, &rng, false);
	picture_fill(&screen->picture, 0, 8, screen->picture.width, screen->picture.height, false);
	return screen_draws(screen) && counter_is(screen, "luminance", 100) &&
	       counter_is(screen, "eeprom_writes", 0) &&
	       (!attr_exists(screen->sim.sys, "check_interval") ||
		state_becomes(screen, "online", 0));
}

static void check(int argc, char **argv, const char *options, const char *const *leftovers,
		  size_t count)
{
	struct screen screen;
	bool ok = true;

	if (!selected(argc, argv, options))
		return;
	for (size_t i = 0; i < count; i++) {
		ok &= expect(takes_over(&screen, options, leftovers[i]), "after %s", leftovers[i]);
		screen_remove(&screen);
	}
	ktap_check(ok, "%s, after %s%s", options, *leftovers[0] ? leftovers[0] : "power-on",
		   count > 1 ? " and others" : "");
}

int main(int argc, char **argv)
{
	static const char *const startups[] = {
		"--reading macro-bytes=472",
		/* Text, a lit corner, XOR, and two seconds of delay */
		"--reading startup-macro=100007486911000008081a031b9fc8",
	};
	static const char *const lines[] = {
		"busy,reset,reply", "reset,reply", "reply", "busy", "reset", "none",
	};
	static const char *const nothing[] = { "" };
	const struct {
		const char *options;
		const char *const *leftovers;
		size_t count;
	} cases[] = {
		{ K610A8 " --bus spi --lines reply", k610_leftovers, ARRAY_SIZE(k610_leftovers) },
		{ K610A8 " --bus spi --lines none --reading buffer=off" WINDOWS_KEPT,
		  a8_leftovers, ARRAY_SIZE(a8_leftovers) },
		{ K610A8 " --bus tty --lines reply", a8_leftovers, ARRAY_SIZE(a8_leftovers) },
		{ K610A4 " --bus tty --lines none", k610_leftovers, ARRAY_SIZE(k610_leftovers) },
		{ FUTABA " --bus tty --lines none --reading init-keeps=memory", gu7000_leftovers,
		  ARRAY_SIZE(gu7000_leftovers) },
		{ GU7806 " --bus spi --lines none", gu7806_serial_leftovers,
		  ARRAY_SIZE(gu7806_serial_leftovers) },
		{ GU7806 " --bus tty --lines none --reading payload-0f=data",
		  gu7806_serial_leftovers, ARRAY_SIZE(gu7806_serial_leftovers) },
		{ GU7806 " --bus parallel --lines none", gu7806_parallel_leftovers,
		  ARRAY_SIZE(gu7806_parallel_leftovers) },
		{ GU7806 " --bus parallel --lines reply --four-bit", gu7806_parallel_leftovers,
		  ARRAY_SIZE(gu7806_parallel_leftovers) },
	};
	char options[256];

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		check(argc, argv, cases[i].options, cases[i].leftovers, cases[i].count);

	for (size_t i = 0; i < ARRAY_SIZE(startups) * ARRAY_SIZE(lines); i++) {
		snprintf(options, sizeof(options), K610A8 " --bus spi --lines %s %s",
			 lines[i % ARRAY_SIZE(lines)], startups[i / ARRAY_SIZE(lines)]);
		check(argc, argv, options, nothing, 1);
	}
	check(argc, argv, K610A4 " --bus spi --lines reset --reading startup-macro=" SLOW_MACRO,
	      nothing, 1);
	return ktap_done();
}
