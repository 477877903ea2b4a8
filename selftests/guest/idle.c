// SPDX-License-Identifier: GPL-2.0
/* The guard against burn-in. It runs with fbcon on the panel, for its cursor. */

#include "healing.h"

static bool arm(struct screen *screen, const char *action)
{
	return !attr_write(screen->sim.sys, "idle_action", "%s", action) &&
	       !attr_write(screen->sim.sys, "idle_timeout", "3");
}

static bool sleeps_in_time(struct screen *screen, const char *counter, long long awake,
			   long long asleep)
{
	bool ok;

	sleep_ms(2500);
	ok = counter_is(screen, counter, awake);
	sleep_ms(1000);
	return ok && counter_is(screen, counter, asleep);
}

static bool type(const char *text)
{
	return !attr_write("/dev", "tty1", "%s", text);
}

static bool dims_despite_cursor(struct screen *screen)
{
	long long full = attr_number(screen->sim.backlight, "max_brightness");
	long long frames = driver_counter(screen, "frames");

	return arm(screen, "dim") && sleeps_in_time(screen, "brightness", full, 1) &&
	       expect(driver_counter(screen, "frames") > frames + 8, "no cursor blinks") &&
	       attr_number(screen->sim.backlight, "actual_brightness") == full &&
	       attr_number(screen->sim.backlight, "brightness") == full &&
	       type("x") && counter_becomes(screen, "brightness", full, 100) &&
	       sleeps_in_time(screen, "brightness", full, 1);
}

static bool changes_keep_it_awake(struct screen *screen)
{
	bool ok = arm(screen, "off");

	for (unsigned int i = 0; ok && i < 4; i++) {
		sleep_ms(2000);
		ok = counter_is(screen, "tube_on", 1) && type("y");
	}
	return ok && sleeps_in_time(screen, "tube_on", 1, 0) &&
	       !attr_write(screen->sim.sys, "idle_timeout", "0") &&
	       counter_becomes(screen, "tube_on", 1, 100) &&
	       sleeps_in_time(screen, "tube_on", 1, 1);
}

static bool same_frame_is_no_change(struct screen *screen)
{
	bool ok = type("\033[?25l") && screen_draws(screen) && arm(screen, "off");

	for (unsigned int i = 0; ok && i < 8; i++) {
		sleep_ms(500);
		ok = screen_write(screen);
	}
	return type("\033[?25h") && ok && counter_is(screen, "tube_on", 0);
}

static bool key_wakes(struct screen *screen)
{
	/* A key that the console does not echo */
	unsigned int map[] = { 0x11, KEY_PLAYPAUSE };
	int keys = keys_open(screen);
	bool ok = !ioctl(keys, EVIOCSKEYCODE, map) && arm(screen, "off") &&
		  sleeps_in_time(screen, "tube_on", 1, 0);

	control(screen, "key 1 down");
	close(keys);
	return ok && counter_becomes(screen, "tube_on", 1, 100);
}

static bool sleeps_through_recovery(struct screen *screen)
{
	bool ok = arm(screen, "off") && sleeps_in_time(screen, "tube_on", 1, 0);

	control(screen, "power-cycle");
	sleep_ms(2500);
	return ok && driver_counter(screen, "starts") == 2 && counter_is(screen, "tube_on", 0);
}

int main(int argc, char **argv)
{
	static const char *const wirings[] = {
		K610A8 " --bus spi", FUTABA " --bus parallel", GU7806 " --bus spi",
	};

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		check_on_new(argc, argv, "dims though the cursor blinks", wirings[i],
			     dims_despite_cursor);
		check_on_new(argc, argv, "changes keep it awake", wirings[i],
			     changes_keep_it_awake);
	}
	check_on_new(argc, argv, "the same frame is no change", wirings[0],
		     same_frame_is_no_change);
	check_on_new(argc, argv, "a key wakes it", K610A8 " --bus spi --keypad", key_wakes);
	check_on_new(argc, argv, "it sleeps through a recovery", wirings[0],
		     sleeps_through_recovery);
	return ktap_done();
}
