// SPDX-License-Identifier: GPL-2.0
/* noritake,keep-splash: what macro 0 has drawn stays until somebody draws. */

#include "typing.h"

/* A filled box, after which the XOR pen and bytes in rows are left */
#define BOX		" --reading startup-macro=1104041e0b1a43"
/* On an A8, an inverting window instead, which no clear removes */
#define WINDOW		" --reading startup-macro=1b801b83001b8204041e0b1b84"
#define KEEP		" --property noritake,keep-splash"

static bool shows_splash(struct screen *screen)
{
	bool ok;

	picture_fill(&screen->picture, 4, 4, 27, 8, true);
	ok = text_settles(screen) && screen_shows(screen);
	picture_fill(&screen->picture, 4, 4, 27, 8, false);
	return ok;
}

/* Neither a repaint nor anything that is no drawing takes it away. */
static bool outlasts_settings(struct screen *screen)
{
	bool ok = shows_splash(screen) && !screen_set_depth(screen, 16) &&
		  set_files(screen, ".", "repaint_interval=1,flip=both,flip=none,threshold=64") &&
		  set_files(screen, ".", "pixel_shift_interval=1,pixel_shift=2") &&
		  !attr_write(screen->sim.backlight, "brightness", "3");

	sleep_ms(4000);
	return ok && shows_splash(screen) && counter_is(screen, "brightness", 3) &&
	       counter_is(screen, "resets", 0) && counter_is(screen, "hex_mode", 0) &&
	       attr_is(screen->sim.sys, "source", "[framebuffer] module") &&
	       set(screen, "pixel_shift", "0");
}

static bool ends_with_write(struct screen *screen)
{
	return outlasts_settings(screen) && screen_draws(screen) && screen_exercise(screen, 1);
}

static bool ends_with_store(struct screen *screen)
{
	if (!shows_splash(screen))
		return false;
	picture_fill(&screen->picture, 40, 20, 9, 9, true);
	screen_paint(screen);
	return WAIT_UNTIL(!screen_wrong_dots(screen), 2000) || screen_shows(screen);
}

static bool ends_with_text(struct screen *screen)
{
	return shows_splash(screen) && TYPE(screen, "Hello") && shows_lines(screen, "Hello");
}

static bool ends_on_request(struct screen *screen)
{
	return shows_splash(screen) && set(screen, "source", "module") && shows_splash(screen) &&
	       set(screen, "source", "framebuffer") && screen_settles(screen);
}

static bool keys_work(struct screen *screen)
{
	int keys = keys_open(screen);
	struct key key;
	bool ok;

	control(screen, "key 1 down");
	ok = expect(keys_next(keys, 500, &key) && key.value == 1, "no key");
	close(keys);
	return ok && shows_splash(screen);
}

/* Only a module that is checked is started again by itself. */
static bool loses_supply(struct screen *screen)
{
	control(screen, "power-cycle");
	sleep_ms(3000);
	return attr_exists(screen->sim.sys, "check_interval") || set(screen, "refresh", "1");
}

static bool outlasts_restarts(struct screen *screen)
{
	if (!shows_splash(screen) || !suspend() || !shows_splash(screen))
		return false;
	if (!loses_supply(screen) || !shows_splash(screen) || !counter_is(screen, "hex_mode", 0) ||
	    !screen_draws(screen))
		return false;

	/* Once it has gone, it stays away. */
	return loses_supply(screen) && screen_settles(screen);
}

static bool goes_at_once(struct screen *screen)
{
	return screen_settles(screen);
}

int main(int argc, char **argv)
{
	static const char * const wirings[] = {
		K610A8 " --bus spi" BOX KEEP,
		K610A8 " --bus spi --reading packet=on" WINDOW KEEP,
		K610A8 " --bus i2c --reading reset-windows=kept" WINDOW KEEP,
		K610A8 " --bus parallel" BOX KEEP,
		K610A4 " --bus spi --lines none" BOX KEEP,
		K610A4 " --bus tty" BOX KEEP,
	};

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		check_on_new(argc, argv, "until a write", wirings[i], ends_with_write);
		check_on_new(argc, argv, "until text", wirings[i], ends_with_text);
	}
	check_on_new(argc, argv, "until a store", wirings[0], ends_with_store);
	check_on_new(argc, argv, "until it is asked for", wirings[2], ends_on_request);
	check_on_new(argc, argv, "keys", K610A8 " --bus spi --keypad" BOX KEEP, keys_work);
	check_on_new(argc, argv, "restarts", wirings[0], outlasts_restarts);
	check_on_new(argc, argv, "restarts", K610A8 " --bus parallel --supply" BOX KEEP,
		     outlasts_restarts);
	check_on_new(argc, argv, "without the property", K610A8 " --bus spi" BOX, goes_at_once);
	return ktap_done();
}
