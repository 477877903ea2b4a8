// SPDX-License-Identifier: GPL-2.0
/* Lost and damaged bytes, and power cycles: the picture comes back by itself. */

#include <stdlib.h>

#include "healing.h"

static unsigned int heal_ms(struct screen *screen)
{
	return driver_counter(screen, "resets") ? HEAL_RESET_MS : HEAL_FILLER_MS;
}

/* Two short images, with 00H among their coordinates and their pixels */
static void draw_marks(struct picture *picture, bool lit)
{
	static const uint8_t columns[] = { 0xa5, 0x00, 0x5a, 0x1b };

	for (unsigned int i = 0; i < ARRAY_SIZE(columns) * 8; i++) {
		unsigned int x = i / 8, y = i % 8;
		bool dot = lit && columns[x] & 0x80 >> y;

		picture->dots[y * picture->width + x] = dot;
		picture->dots[(y + 24) * picture->width + 100 - x] = dot;
	}
}

static bool clear_marks(struct screen *screen)
{
	draw_marks(&screen->picture, false);
	return screen_draws(screen);
}

/* A byte that the barrier does not wait for is found by the next check. */
static bool survives(struct screen *screen, const char *fault, long long nth, const char *mask)
{
	long long writes = module_counter(screen, "eeprom_writes");
	long long seen = faults_seen(screen);
	uint64_t start = now_us();
	bool ok;

	control(screen, "%s %lld %s", fault, nth, mask);
	draw_marks(&screen->picture, true);
	ok = screen_write(screen) && !screen_sync(screen) &&
	     expect(WAIT_UNTIL(faults_seen(screen) > seen, 3000), "it went unnoticed") &&
	     screen_heals(screen, heal_ms(screen)) &&
	     expect(now_us() - start < heal_ms(screen) * 1000, "that took too long") &&
	     (*mask || counter_is(screen, "eeprom_writes", writes));
	return expect(ok && clear_marks(screen), "at %s %lld %s", fault, nth, mask);
}

static long long update_length(struct screen *screen)
{
	long long length;

	picture_fill(&screen->picture, 0, 0, screen->picture.width, screen->picture.height, false);
	if (!screen_draws(screen))
		return 0;
	length = -module_counter(screen, "bytes");
	draw_marks(&screen->picture, true);
	if (!screen_draws(screen))
		return 0;
	length += module_counter(screen, "bytes");
	return clear_marks(screen) ? length : 0;
}

static bool every_byte(struct screen *screen, const char *fault, const char *mask)
{
	long long length = update_length(screen);

	for (long long nth = 1; nth <= length; nth++)
		if (!survives(screen, fault, nth, mask))
			return false;
	return expect(length > 16, "the update has only %lld bytes", length);
}

static bool every_byte_dropped(struct screen *screen)
{
	return every_byte(screen, "drop", "");
}

static bool every_byte_flipped(struct screen *screen)
{
	return every_byte(screen, "flip", "24");
}

/* Between packets a lost filler is no fault, so this only asks for the picture. */
static bool packet_bytes_dropped(struct screen *screen)
{
	long long length = update_length(screen), starts = driver_counter(screen, "starts");

	for (long long nth = 1; nth <= length; nth++) {
		control(screen, "drop %lld", nth);
		draw_marks(&screen->picture, true);
		if (!expect(screen_draws(screen) && clear_marks(screen), "at byte %lld", nth))
			return false;
	}
	return expect(driver_counter(screen, "packets_resent") > 16, "nothing was resent") &&
	       expect(driver_counter(screen, "starts") == starts, "a resend was not enough") &&
	       counter_is(screen, "eeprom_writes", 0);
}

static bool key_reads_dropped(struct screen *screen)
{
	int keys = keys_open(screen);
	struct key key;
	bool ok = keys >= 0;

	for (unsigned int nth = 1; ok && nth <= 8; nth++) {
		control(screen, "drop %u", nth);
		sleep_ms(1500);
		ok = screen_heals(screen, heal_ms(screen)) &&
		     counter_is(screen, "eeprom_writes", 1) &&
		     expect(!keys_next(keys, 0, &key), "byte %u made a key of its own", nth);
	}
	control(screen, "key 6 down");
	ok = ok && keys_next(keys, 200, &key) && expect(key.code == KEY_5, "got key %d", key.code);
	close(keys);
	return ok;
}

/* Only a fault in the command that starts the scan, or in its check, may repeat it. */
static bool start_bytes_dropped(struct screen *screen)
{
	long long length = 0, repeats = 0;
	bool ok = true;

	screen_close(screen);
	for (long long nth = 0; ok && nth <= length; nth++) {
		long long writes = -module_counter(screen, "eeprom_writes");

		ok = !sim_driver_unbind(&screen->sim);
		if (nth)
			control(screen, "drop %lld", nth);
		else
			length = -module_counter(screen, "bytes");
		ok = ok && !sim_driver_bind(&screen->sim) && !sim_wait(&screen->sim);
		if (!nth)
			length += module_counter(screen, "bytes");

		writes += module_counter(screen, "eeprom_writes");
		repeats += writes == 2;
		ok = expect(ok && (writes == 1 || writes == 2), "%lld writes at byte %lld", writes,
			    nth);
	}
	return ok && expect(repeats <= 6, "%lld of %lld bytes cost a write", repeats, length);
}

static bool packet_dropped_in_repaint(struct screen *screen)
{
	long long starts = driver_counter(screen, "starts");
	struct rng rng = { 9 };
	long long pixels;

	picture_noise(&screen->picture, &rng);
	if (!screen_write(screen) || attr_write(screen->sim.sys, "refresh", "1") ||
	    !WAIT_UNTIL(driver_counter(screen, "starts") > starts, HEAL_FILLER_MS))
		return false;
	pixels = module_counter(screen, "pixel_bytes");
	if (!WAIT_UNTIL(module_counter(screen, "pixel_bytes") > pixels + 300, HEAL_FILLER_MS))
		return false;
	control(screen, "drop 50");
	return screen_settles(screen) &&
	       expect(driver_counter(screen, "packets_resent") == 1, "%lld packets were resent",
		      driver_counter(screen, "packets_resent")) &&
	       expect(driver_counter(screen, "starts") == starts + 1, "a resend was not enough");
}

static bool relapses_slow_down(struct screen *screen)
{
	uint64_t took = 0;

	for (unsigned int i = 0; i < 14; i++) {
		took = now_us();
		control(screen, "flip 3 01");
		screen->picture.dots[40] ^= 1;
		if (!screen_draws(screen))
			return false;
		took = now_us() - took;
	}
	return expect(took > 1000000 && took < HEAL_RESET_MS * 1000, "the last took %llu us",
		      (unsigned long long)took) && klog_count("one recovery after another") == 1;
}

static bool power_cycle_at_rest(struct screen *screen)
{
	bool ok = !attr_write(screen->sim.backlight, "brightness", "3") && screen_settles(screen);

	/* The second follows a check, when the sum is as small as it gets. */
	for (unsigned int i = 0; ok && i < 2; i++) {
		control(screen, "power-cycle");
		ok = screen_heals(screen, heal_ms(screen)) && counter_is(screen, "brightness", 3) &&
		     counter_is(screen, "hex_mode", 0);
		sleep_ms(1100);
	}
	return ok && counter_is(screen, "eeprom_writes", 0);
}

/* The byte at which it strikes varies. Once in 256 times no checksum can show it: see soak.c. */
static bool power_cycle_in_a_frame(struct screen *screen)
{
	struct rng rng = { 2 };

	for (int tries = 0; tries < 3; tries++) {
		const struct losses before = losses_of(screen, false);
		bool ok;

		picture_noise(&screen->picture, &rng);
		if (!screen_write(screen))
			return false;
		sleep_ms(120);
		control(screen, "power-cycle");
		ok = screen_heals(screen, heal_ms(screen));
		if (ok || !has_escaped_checksum(screen, &before))
			return ok && counter_is(screen, "eeprom_writes", 0);
		ktap_diag("the bytes that were lost add up to 0");
		if (attr_write(screen->sim.sys, "refresh", "1") || !screen_settles(screen))
			return false;
	}
	return false;
}

/* Flow control covers the start-up, so that no byte need be lost and none gives it away. */
static bool power_cycle_at_any_time(struct screen *screen)
{
	for (unsigned int us = 0; us < 40000; us += 1300) {
		screen->picture.dots[screen->picture.width * 60 + 120] ^= 1;
		if (!screen_write(screen))
			return false;
		usleep(us);
		control(screen, "power-cycle");
		if (!expect(screen_heals(screen, HEAL_FILLER_MS), "%u us after the write", us))
			return false;
	}
	return true;
}

static bool blanking_is_restored(struct screen *screen)
{
	long long starts = driver_counter(screen, "starts");

	if (ioctl(screen->fd, FBIOBLANK, FB_BLANK_POWERDOWN) || screen_sync(screen))
		return false;
	control(screen, "power-cycle");
	return WAIT_UNTIL(driver_counter(screen, "starts") > starts, HEAL_RESET_MS) &&
	       !screen_sync(screen) && counter_is(screen, "tube_on", 0) &&
	       !ioctl(screen->fd, FBIOBLANK, FB_BLANK_UNBLANK) && screen_settles(screen) &&
	       counter_is(screen, "eeprom_writes", 0);
}

static bool bus_error(struct screen *screen)
{
	struct rng rng = { 3 };

	control(screen, "bus-error 40");
	picture_noise(&screen->picture, &rng);
	return screen_draws(screen) && expect(driver_counter(screen, "bus_errors") == 1,
					      "the error was not counted");
}

static long long checks_in(struct screen *screen, const char *interval, unsigned int seconds)
{
	long long before;

	if (attr_write(screen->sim.sys, "check_interval", "%s", interval) || screen_sync(screen))
		return -1;
	before = driver_counter(screen, "checks");
	sleep_ms(seconds * 1000);
	return driver_counter(screen, "checks") - before;
}

static bool check_interval(struct screen *screen)
{
	bool ok = attr_is(screen->sim.sys, "check_interval", "1");
	long long every = checks_in(screen, "1", 10), fifth = checks_in(screen, "5", 21);
	long long never = checks_in(screen, "0", 1), bytes = module_counter(screen, "bytes");

	sleep_ms(30000);
	return expect(every >= 9 && every <= 10 && fifth == 4 && !never,
		      "%lld, %lld and %lld checks", every, fifth, never) &&
	       counter_is(screen, "bytes", bytes) && ok;
}

static bool stays_broken_until_refresh(struct screen *screen)
{
	long long bytes = module_counter(screen, "bytes");

	if (attr_write(screen->sim.sys, "repaint_interval", "0"))
		return false;
	control(screen, "power-cycle");
	sleep_ms(30000);
	return state_becomes(screen, "unverified", 0) && counter_is(screen, "bytes", bytes) &&
	       !attr_exists(screen->sim.sys, "check_interval") &&
	       !attr_write(screen->sim.sys, "refresh", "1") && screen_settles(screen);
}

static bool background_refresh(struct screen *screen)
{
	if (attr_write(screen->sim.sys, "repaint_interval", "0") ||
	    attr_write(screen->sim.sys, "refresh_interval", "20"))
		return false;
	control(screen, "power-cycle");
	sleep_ms(15000);
	return expect(screen_wrong_dots(screen), "it came early") &&
	       screen_heals(screen, HEAL_FILLER_MS) && counter_is(screen, "eeprom_writes", 0);
}

static bool refresh_lets_barriers_pass(struct screen *screen)
{
	struct rng rng = { 10 };

	/* The repaint takes longer than the interval. The alarm ends a barrier that starves. */
	alarm(60);
	picture_noise(&screen->picture, &rng);
	if (attr_write(screen->sim.sys, "refresh_interval", "1") || !screen_write(screen))
		return false;
	sleep_ms(4000);
	return screen_settles(screen) && alarm(0);
}

static bool lock_guards_against_damage(struct screen *screen)
{
	long long writes = module_counter(screen, "eeprom_writes");
	bool ok = counter_is(screen, "eeprom_locked", 1);

	/* "Erase macros", as two damaged bytes could spell it */
	control(screen, "feed 1b 4d");
	sleep_ms(1500);
	control(screen, "power-cycle");
	return ok && screen_heals(screen, HEAL_FILLER_MS) &&
	       counter_is(screen, "eeprom_locked", 1) && counter_is(screen, "eeprom_refused", 1) &&
	       counter_is(screen, "eeprom_writes", writes);
}

#define HUGE_PAYLOADS " --reading bad-area=nominal"

/* As when 1A 80 10 loses its 80H. With the key scan, the cursor's time is beyond any slack. */
static bool cursor_came_on(struct screen *screen)
{
	klog_mark();
	control(screen, "feed 1a 10");
	picture_invert(&screen->picture);
	return screen_write(screen) && screen_heals(screen, HEAL_FILLER_MS) &&
	       state_becomes(screen, "online", 100) && counter_is(screen, "cursor", 0) &&
	       expect(!klog_count("offline"), "it was offline meanwhile");
}

int main(int argc, char **argv)
{
	static const char *const checked[] = {
		K610A8 " --bus spi",
		K610A8 " --bus spi --reading buffer=off --reading idle-reply=echo",
		K610A8 " --bus spi --lines reply --reading bad-escape=restarts" HUGE_PAYLOADS,
		K610A8 " --bus i2c",
		K610A8 " --bus tty",
		K610A8 " --bus uart",
		K610A4 " --bus spi",
		K610A4 " --bus uart",
	};
	static const char *const write_only[] = {
		K610A8 " --bus spi --lines none",
		K610A4 " --bus parallel --lines reset",
		GU7000 " --bus parallel",
		FUTABA " --bus tty --lines none",
		GU7806 " --bus parallel --four-bit --lines none",
	};

	for (size_t i = 0; i < ARRAY_SIZE(checked); i++) {
		check_on(argc, argv, "every byte dropped", checked[i], every_byte_dropped);
		check_on(argc, argv, "power cycle at rest", checked[i], power_cycle_at_rest);
		check_on(argc, argv, "power cycle in a frame", checked[i], power_cycle_in_a_frame);
	}
	check_on(argc, argv, "every byte flipped", checked[0], every_byte_flipped);
	check_on(argc, argv, "every byte dropped", K610A8 " --bus spi --reading packet=on",
		 packet_bytes_dropped);
	check_on(argc, argv, "every byte dropped", K610A8 " --bus tty --reading packet=on",
		 packet_bytes_dropped);
	check_on(argc, argv, "key reads dropped", K610A8 " --bus spi --keypad --lines reply,reset",
		 key_reads_dropped);
	check_on(argc, argv, "key reads dropped",
		 K610A4 " --bus spi --keypad --lines reply,reset --reading idle-reply=echo",
		 key_reads_dropped);
	check_on(argc, argv, "power cycle at any time", K610A8 " --bus tty",
		 power_cycle_at_any_time);
	check_on(argc, argv, "start bytes dropped", K610A8 " --bus spi --keypad",
		 start_bytes_dropped);
	check_on(argc, argv, "dropped in a repaint", K610A8 " --bus tty --reading packet=on",
		 packet_dropped_in_repaint);
	check_on(argc, argv, "relapses slow down", checked[0], relapses_slow_down);
	check_on(argc, argv, "a slow refresh", K610A4 " --bus tty --baud 9600 --lines none",
		 refresh_lets_barriers_pass);
	check_on(argc, argv, "blanking is restored", checked[0], blanking_is_restored);
	check_on(argc, argv, "bus error", checked[0], bus_error);
	check_on(argc, argv, "bus error", GU7806 " --bus spi --lines none", bus_error);
	check_on(argc, argv, "check_interval", checked[0], check_interval);
	check_on(argc, argv, "the lock",
		 K610A8 " --bus spi --keypad --property noritake,lock-eeprom",
		 lock_guards_against_damage);

	for (size_t i = 0; i < ARRAY_SIZE(write_only); i++) {
		check_on(argc, argv, "manual refresh", write_only[i], stays_broken_until_refresh);
		check_on(argc, argv, "background refresh", write_only[i], background_refresh);
	}
	check_on(argc, argv, "a stray cursor", K610A4 " --bus spi --lines reply --keypad",
		 cursor_came_on);
	check_on(argc, argv, "a stray cursor",
		 K610A8 " --bus spi --lines reply --keypad --reading buffer=off", cursor_came_on);
	return ktap_done();
}
