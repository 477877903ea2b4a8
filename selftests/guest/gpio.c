// SPDX-License-Identifier: GPL-2.0
/* The I/O port of a K610 and of a 7806, through libgpiod's tools. */
#include "settings.h"

/* Lines 0, 1 and 6 are inputs. A chip's label is the panel's name. */
#define INPUTS		0x43
#define WITH_INPUTS	" --property gpio-controller --property noritake,port-inputs=0x43"
#define A8_SPI		K610A8 " --bus spi"
#define PARALLEL_7806	GU7806 " --bus parallel"

static FILE *start(struct screen *screen, const char *tool, const char *lines)
{
	char command[256];

	snprintf(command, sizeof(command), "exec %s vfd%d %s 2>&1", tool, screen->sim.index, lines);
	return popen(command, "r");
}

static bool finishes(FILE *tool, bool succeeds, const char *expected)
{
	char output[2048] = "";
	bool failed;

	output[fread(output, 1, sizeof(output) - 1, tool)] = '\0';
	failed = pclose(tool);
	return expect(failed != succeeds && strstr(output, expected), "expected \"%s\", got \"%s\"",
		      expected, output);
}

static bool prints(struct screen *screen, const char *tool, const char *lines, const char *expected)
{
	return finishes(start(screen, tool, lines), true, expected);
}

static bool is_refused(struct screen *screen, const char *tool, const char *lines, int error)
{
	return finishes(start(screen, tool, lines), false, strerror(error));
}

static bool outputs_are(struct screen *screen, long long expected)
{
	long long levels = module_counter(screen, "port_levels") & ~INPUTS;

	return expect(levels == expected, "the outputs are %#llx, not %#llx", levels, expected);
}

static long long direction_writes(const struct screen *screen)
{
	return !!strstr(screen->sim.model, "k610");
}

static bool levels(struct screen *screen)
{
	control(screen, "pin 1 low");
	return counter_is(screen, "port_inputs", INPUTS) && outputs_are(screen, 0) &&
	       prints(screen, "gpioset", "2=1 3=0 5=1", "") && outputs_are(screen, 0x24) &&
	       prints(screen, "gpioget", "0 1 6", "1 0 1\n") &&
	       prints(screen, "gpioget -B disable", "6", "0\n") && outputs_are(screen, 0x24) &&
	       screen_settles(screen) && clean_but_eeprom(screen, direction_writes(screen));
}

static bool manners(struct screen *screen)
{
	return prints(screen, "gpioinfo", "", direction_writes(screen) ? "\"PA7\"" : "\"RXD\"") &&
	       prints(screen, "gpioget -B disable", "6", "0\n") &&
	       prints(screen, "gpioget -B pull-up", "6", "1\n") &&
	       is_refused(screen, "gpioget -B pull-down", "6", EINVAL) &&
	       is_refused(screen, "gpioset", "0=1", EPERM) &&
	       is_refused(screen, "gpioget", "2", EPERM) &&
	       clean_but_eeprom(screen, direction_writes(screen));
}

/* The tool asks for the line's interrupt, and then the driver reads the port. */
static bool is_watched(void)
{
	char table[8192] = "";
	FILE *file = fopen("/proc/interrupts", "r");

	table[fread(table, 1, sizeof(table) - 1, file)] = '\0';
	fclose(file);
	return strstr(table, "gpiomon");
}

static FILE *watch(struct screen *screen, const char *options)
{
	char tool[128];
	FILE *monitor;

	snprintf(tool, sizeof(tool), "timeout 20 gpiomon -F %%o:%%e %s", options);
	monitor = start(screen, tool, "6");
	for (int tries = 0; tries < 100 && !is_watched(); tries++)
		sleep_ms(100);
	sleep_ms(100);
	return monitor;
}

static void pulse(struct screen *screen, int line)
{
	control(screen, "pin %d low", line);
	sleep_ms(150);
	control(screen, "pin %d float", line);
	sleep_ms(150);
}

static bool events(struct screen *screen)
{
	struct rng rng = { 5 };
	FILE *monitor;

	/* A change from before anyone listened is no event. */
	control(screen, "pin 6 low");
	monitor = watch(screen, "-n 3");
	pulse(screen, 0);
	control(screen, "pin 6 high");
	sleep_ms(150);

	picture_noise(&screen->picture, &rng);
	screen_write(screen);
	pulse(screen, 6);
	return finishes(monitor, true, "6:1\n6:0\n6:1\n") && screen_settles(screen) &&
	       clean_but_eeprom(screen, direction_writes(screen));
}

static bool one_edge(struct screen *screen)
{
	FILE *monitor = watch(screen, "-n 2 --rising-edge");
	long long bytes;

	pulse(screen, 6);
	pulse(screen, 6);
	if (!finishes(monitor, true, "6:1\n6:1\n") || screen_sync(screen))
		return false;

	bytes = module_counter(screen, "bytes");
	sleep_ms(500);
	return counter_is(screen, "bytes", bytes);
}

static bool survives(struct screen *screen)
{
	long long writes = module_counter(screen, "eeprom_writes");

	if (!prints(screen, "gpioset", "4=1", ""))
		return false;
	control(screen, "power-cycle");
	sleep_ms(200);
	return set_files(screen, ".", "refresh=1") && screen_settles(screen) &&
	       outputs_are(screen, 0x10) && suspend() && screen_settles(screen) &&
	       counter_is(screen, "port_latch", 0x10 | INPUTS) &&
	       counter_is(screen, "port_inputs", INPUTS) &&
	       counter_is(screen, "eeprom_writes", writes);
}

static bool under_lock(struct screen *screen)
{
	return counter_is(screen, "port_inputs", INPUTS) && counter_is(screen, "eeprom_locked", 1);
}

static bool write_only(struct screen *screen)
{
	return prints(screen, "gpioset", "3=1", "") && outputs_are(screen, 0x08) &&
	       is_refused(screen, "gpioget", "0", EOPNOTSUPP) &&
	       clean_but_eeprom(screen, direction_writes(screen));
}

static bool offline(struct screen *screen)
{
	control(screen, "unplug");
	if (!is_refused(screen, "gpioget", "0", EIO))
		return false;
	control(screen, "plug");
	return screen_heals(screen, HEAL_FILLER_MS) && prints(screen, "gpioget", "0", "1\n") &&
	       counter_is(screen, "eeprom_writes", 1);
}

static bool opt_in(struct screen *screen)
{
	return shell("gpiodetect >/tmp/chips && ! grep 'vfd[0-9]' /tmp/chips") &&
	       screen_clean(screen);
}

static bool unbind_while_watched(struct screen *screen)
{
	FILE *monitor = watch(screen, "-n 1");

	screen_close(screen);
	if (sim_unbind(&screen->sim))
		return false;
	pclose(monitor);
	return !sim_bind(&screen->sim, NULL) && prints(screen, "gpioget", "6", "1\n");
}

int main(int argc, char **argv)
{
	static const char *const wirings[] = {
		A8_SPI WITH_INPUTS,
		K610A4 " --bus spi --lines reply" WITH_INPUTS,
		K610A8 " --bus i2c" WITH_INPUTS,
		K610A4 " --bus tty --reading auto-send=on" WITH_INPUTS,
		PARALLEL_7806 WITH_INPUTS,
		PARALLEL_7806 " --i80 --four-bit" WITH_INPUTS,
	};

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		check_on(argc, argv, "levels", wirings[i], levels);
		check_on(argc, argv, "events", wirings[i], events);
	}
	for (size_t i = 0; i < ARRAY_SIZE(wirings); i += 4) {
		check_on(argc, argv, "names, bias and directions", wirings[i], manners);
		check_on(argc, argv, "restart and resume", wirings[i], survives);
	}
	check_on(argc, argv, "one edge, and silence after", PARALLEL_7806 WITH_INPUTS, one_edge);
	check_on(argc, argv, "a locked EEPROM",
		 A8_SPI WITH_INPUTS " --reading eeprom=locked --property noritake,lock-eeprom",
		 under_lock);
	check_on(argc, argv, "write-only", A8_SPI " --lines none" WITH_INPUTS, write_only);
	check_on(argc, argv, "write-only", PARALLEL_7806 " --lines none" WITH_INPUTS, write_only);
	check_on(argc, argv, "offline", A8_SPI WITH_INPUTS, offline);
	check_on(argc, argv, "opt-in", A8_SPI, opt_in);
	if (shell("uname -r | grep -q '^6\\.1\\.'"))
		ktap_skip("6.1's gpiolib cannot remove a chip that is in use",
			  "unbind while watched");
	else
		check_on(argc, argv, "unbind while watched", A8_SPI WITH_INPUTS,
			 unbind_while_watched);
	return ktap_done();
}
