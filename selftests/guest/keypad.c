// SPDX-License-Identifier: GPL-2.0
/* The keypad through evdev, on each way that keys can come and under each reading of release. */
#include "guest.h"

/* Longer than the 400 ms after which a key whose release cannot be seen is let go. */
#define RELEASE_MS	700
#define PRESS_MS	300

static const struct {
	const char *options;
	bool signals;		/* the module tells of each press */
} wirings[] = {
	{ K610A8 " --bus spi", true },
	{ K610A8 " --bus spi --lines reply" },
	{ K610A8 " --bus spi --reading buffer=off", true },
	{ K610A8 " --bus i2c" },
	{ K610A8 " --bus tty" },
	{ K610A8 " --bus uart" },
	{ K610A8 " --bus uart --reading auto-send=on", true },
	{ K610A4 " --bus spi", true },
	{ K610A4 " --bus tty --reading auto-send=on", true },
};

static const struct {
	const char *options;
	bool code_stays;
} releases[] = {
	{ "--reading key-release=clears" },
	{ "--reading key-release=clears --reading release-signal=off" },
	{ "--reading key-release=stays", true },
	{ "--reading key-release=stays --reading release-signal=off", true },
};

static struct screen screen;
static int keys;

static int raw_code(int number)
{
	return 1 << (number - 1) / 4 | 0x10 << (number - 1) % 4;
}

static int mapped_code(int scan)
{
	unsigned int entry[2] = { scan };

	return ioctl(keys, EVIOCGKEYCODE, entry) ? -errno : (int)entry[1];
}

static int remap(unsigned int scan, unsigned int code)
{
	return errno_of(ioctl(keys, EVIOCSKEYCODE, (unsigned int[]){ scan, code }));
}

static bool comes(int code, int value, int scan, unsigned int timeout_ms)
{
	struct key key;

	keys_next(keys, timeout_ms, &key);
	return expect(key.code == code && key.value == value && (!value || key.scan == scan),
		      "expected key %d = %d from %#x, got key %d = %d from %#x", code, value, scan,
		      key.code, key.value, key.scan);
}

static bool is_quiet(unsigned int ms)
{
	struct key key;
	bool event = keys_next(keys, ms, &key);

	return expect(!event, "key %d = %d came unasked", key.code, key.value);
}

static bool strikes(int number, int scan, int code)
{
	bool pressed;

	control(&screen, "key %d down", number);
	pressed = comes(code, 1, scan, PRESS_MS);
	control(&screen, "key %d up", number);
	return pressed && comes(code, 0, scan, RELEASE_MS) && is_quiet(50);
}

static bool strikes_mapped(int number)
{
	return strikes(number, raw_code(number), mapped_code(raw_code(number)));
}

static bool add(const char *wiring, const char *more)
{
	bool clean;

	keys = -1;
	if (screen_add(&screen, "%s --keypad %s", wiring, more))
		keys = keys_open(&screen);
	if (keys < 0 || screen_sync(&screen) || !is_quiet(50))
		return false;

	/* The module stores its order to scan keys, and nothing else may write the EEPROM. */
	clean = expect(module_counter(&screen, "eeprom_writes") == 1 &&
		       !module_counter(&screen, "overruns") &&
		       !module_counter(&screen, "protocol_errors"), "the start was not clean");
	control(&screen, "reset-counters");
	return clean;
}

static void finish(void)
{
	close(keys);
	screen_remove(&screen);
}

/* It goes down once. Where release can be seen, it stays down as long as it is held. */
static bool holds(int number, bool code_stays)
{
	int scan = raw_code(number), code = mapped_code(scan);
	bool ok;

	control(&screen, "key %d down", number);
	ok = comes(code, 1, scan, PRESS_MS) && (!code_stays || comes(code, 0, scan, RELEASE_MS)) &&
	     is_quiet(1000);
	control(&screen, "key %d up", number);
	return ok && (code_stays || comes(code, 0, scan, RELEASE_MS)) && is_quiet(RELEASE_MS);
}

static void check_keys(int argc, char **argv, size_t wiring, size_t release)
{
	bool stays = releases[release].code_stays, ok;
	char name[256];

	snprintf(name, sizeof(name), "%s %s", wirings[wiring].options, releases[release].options);
	if (!selected(argc, argv, name))
		return;

	ok = add(name, "");
	for (int number = 1; ok && number <= 16; number++)
		ok = strikes_mapped(number);
	ktap_check(ok, "%s: all 16 keys", name);
	ktap_check(ok && holds(6, stays), "%s: a held key never repeats", name);
	if (!stays || wirings[wiring].signals)
		ktap_check(ok && strikes_mapped(6) && strikes_mapped(6), "%s: the same key twice",
			   name);
	ktap_check(ok && screen_clean(&screen), "%s: no overrun or protocol error", name);
	finish();
}

static bool default_keys_differ(void)
{
	for (int number = 1; number <= 16; number++) {
		if (!expect(mapped_code(raw_code(number)) > 0, "key %d has no code", number))
			return false;
		for (int other = 1; other < number; other++)
			if (mapped_code(raw_code(number)) == mapped_code(raw_code(other)))
				return expect(false, "keys %d and %d are the same", other, number);
	}
	return true;
}

static void check_remapping(void)
{
	struct rng rng = { 9 };

	ktap_check(add(K610A8 " --bus spi", "") && default_keys_differ(),
		   "by default the keys have 16 different codes");
	ktap_check(!remap(0x22, KEY_PLAYPAUSE) && mapped_code(0x22) == KEY_PLAYPAUSE &&
		   strikes(6, 0x22, KEY_PLAYPAUSE), "EVIOCSKEYCODE changes a key");
	ktap_equal(remap(0x100, KEY_A), -EINVAL, "a raw code is one byte");
	ktap_equal(remap(0x22, KEY_MAX + 1), -EINVAL, "a key code is at most KEY_MAX");

	picture_noise(&screen.picture, &rng);
	ktap_check(screen_write(&screen) && strikes_mapped(16) && screen_wrong_dots(&screen) &&
		   screen_settles(&screen), "a key overtakes a frame, and spoils nothing");
	finish();

	ktap_check(add(K610A8 " --bus spi", "--reading key-codes=03") &&
		   strikes(1, 0x03, mapped_code(0x11)), "03H is the first key too");
	ktap_check(!remap(0xe2, KEY_F5) && strikes(2, 0xe2, KEY_F5), "other codes can be mapped");
	finish();

	/* Row 0, column 0 is KEY_A (30); row 2, column 1 is KEY_B (48). */
	ktap_check(add(K610A8 " --bus spi", "--property linux,keymap=0x0000001e,0x02010030") &&
		   strikes(1, 0x11, KEY_A) && strikes(10, 0x24, KEY_B) &&
		   mapped_code(0x03) == KEY_A, "linux,keymap");
	control(&screen, "key 16 down");
	ktap_check(is_quiet(PRESS_MS), "a key that it leaves out gives no key event");
	finish();

	ktap_check(screen_add(&screen, K610A8 " --bus spi") && !screen.sim.event[0] &&
		   !module_counter(&screen, "key_scan"), "without the property there is no keypad");
	screen_remove(&screen);
}

int main(int argc, char **argv)
{
	if (selected(argc, argv, K610A8 " --bus spi remapping"))
		check_remapping();
	for (size_t wiring = 0; wiring < ARRAY_SIZE(wirings); wiring++)
		for (size_t release = 0; release < ARRAY_SIZE(releases); release++)
			check_keys(argc, argv, wiring, release);
	return ktap_done();
}
