// SPDX-License-Identifier: GPL-2.0
/* Taking a panel away while it is in use. The rig fails the run if the kernel warns. */

#include <stdlib.h>
#include <sys/mman.h>

#include "healing.h"
#include "stress.h"

#define FAILSLAB	"/sys/kernel/debug/failslab"

enum removal { UNBIND, UNDESCRIBE, HANG_UP, RMMOD, REMOVALS };

static const char *const removal_names[] = { "unbind", "device removal", "hang-up", "rmmod" };

static bool remove_by(struct screen *screen, enum removal how)
{
	switch (how) {
	case UNBIND:
		return !sim_driver_unbind(&screen->sim);
	case UNDESCRIBE:
		return !sim_unbind(&screen->sim);
	case HANG_UP:
		control(screen, "hangup");
		return true;
	default:
		return shell("rmmod %s", strrchr(screen->sim.driver, '/') + 1);
	}
}

static bool bring_back(struct screen *screen, enum removal how)
{
	if (how == UNBIND)
		return !sim_driver_bind(&screen->sim);
	if (how != UNDESCRIBE && sim_unbind(&screen->sim))
		return false;
	if (how == RMMOD && !shell("modprobe %s", strrchr(screen->sim.driver, '/') + 1))
		return false;
	return !sim_bind(&screen->sim, NULL);
}

/* Where the console has the panel */
static bool show_cursor(bool show)
{
	return expect(!attr_write("/dev", "tty0", "\033[?25%c", show ? 'h' : 'l'), "no /dev/tty0");
}

static bool survives(struct screen *screen, enum removal how, unsigned int seed)
{
	struct rng rng = { seed };
	struct stress stress;
	bool ok;

	if (!show_cursor(true))
		return false;
	stress_start(&stress, &screen->sim, seed);
	picture_noise(&screen->picture, &rng);
	screen_paint(screen);
	sleep_ms(rng_between(&rng, 20, 150));

	ok = expect(remove_by(screen, how), "%s", screen->sim.error) &&
	     expect(WAIT_UNTIL(access(stress.panel.sys, F_OK), 3000), "the panel is still there");
	sleep_ms(200);
	stress_stop(&stress);

	/* What was open stays harmless. */
	memset(screen->map, 0xff, screen->size);
	ok = ok && expect(screen_sync(screen) == -ENODEV, "the old file still works");
	screen_close(screen);

	ok = ok && expect(bring_back(screen, how), "%s", screen->sim.error) && screen_open(screen);
	picture_scribble(&screen->picture, &rng);
	return ok && show_cursor(false) && screen_draws(screen);
}

static void check_removal(int argc, char **argv, const char *options, enum removal how)
{
	static unsigned int seed;
	struct screen screen;
	char name[256];

	snprintf(name, sizeof(name), "%s in use: %s", removal_names[how], options);
	if (!selected(argc, argv, name))
		return;
	if (!ktap_check(screen_add(&screen, "%s", options) && survives(&screen, how, ++seed),
			"%s", name))
		klog_show();
	screen_remove(&screen);
}

static bool unbind_darkens(struct screen *screen)
{
	return !sim_driver_unbind(&screen->sim) && counter_is(screen, "tube_on", 0) &&
	       screen_clean(screen);
}

static bool unbind_while_stuck(struct screen *screen)
{
	uint64_t start;

	control(screen, "stuck-busy on");
	picture_invert(&screen->picture);
	screen_write(screen);
	sleep_ms(600);
	start = now_us();
	return !sim_driver_unbind(&screen->sim) &&
	       expect(now_us() - start < 1000000, "it waited for the module");
}

/* The notice that a picture is hidden has no device on the bus to name any more. */
static bool draws_hidden_when_gone(struct screen *screen)
{
	if (attr_write(screen->sim.sys, "source", "module") || sim_unbind(&screen->sim))
		return false;
	sleep_ms(100);
	memset(screen->map, 0xff, screen->size);
	sleep_ms(100);
	return expect(!klog_count("has the glass"), "there is advice on a panel that is gone");
}

static bool core_stays_while_open(struct screen *screen)
{
	bool ok = !sim_unbind(&screen->sim) &&
		  shell("rmmod vfdfb-spi vfdfb-i2c vfdfb-serdev vfdfb-tty vfdfb-parallel") &&
		  shell("! rmmod vfdfb 2>/dev/null");

	screen_close(screen);
	return ok && shell("rmmod vfdfb && modprobe -a vfdfb-spi vfdfb-i2c vfdfb-serdev %s",
			   "vfdfb-tty vfdfb-parallel");
}

/* Fails every @stride-th allocation of a probe in turn. */
static bool probe_unwinds(struct screen *screen, unsigned int stride)
{
	char device[128], sys[SIM_PATH_SIZE];
	unsigned int nth, failed = 0;
	bool more = true;

	snprintf(device, sizeof(device), "%s", strrchr(screen->sim.device, '/') + 1);
	snprintf(sys, sizeof(sys), "%s", screen->sim.sys);
	screen_close(screen);
	if (sim_driver_unbind(&screen->sim) || attr_write(FAILSLAB, "verbose", "0") ||
	    attr_write(FAILSLAB, "ignore-gfp-wait", "0"))
		return false;

	for (nth = 1; more; nth += stride) {
		char path[256], left[16] = "";
		int injector = open("/proc/thread-self/fail-nth", O_RDWR), bind;

		snprintf(path, sizeof(path), "%s/bind", screen->sim.driver);
		bind = open(path, O_WRONLY);
		dprintf(injector, "%u", nth);
		failed += write(bind, device, strlen(device)) < 0;
		more = pread(injector, left, sizeof(left) - 1, 0) > 0 && !atoi(left);
		dprintf(injector, "0");
		close(injector);
		close(bind);

		attr_write(screen->sim.driver, "unbind", "%s", device);
		if (!expect(access(sys, F_OK), "failure %u left the panel behind", nth))
			return false;
	}
	ktap_diag("%u of %u failures ended the probe", failed, nth / stride - 1);
	return failed * stride > 20 && !sim_driver_bind(&screen->sim) && screen_open(screen) &&
	       screen_draws(screen);
}

static bool some_allocations_fail(struct screen *screen)
{
	return probe_unwinds(screen, 13);
}

static bool each_allocation_fails(struct screen *screen)
{
	return probe_unwinds(screen, 1);
}

int main(int argc, char **argv)
{
	static const char *const wirings[] = {
		K610A8 " --bus spi --keypad",
		K610A8 " --bus i2c --keypad",
		K610A4 " --bus uart --keypad --reading auto-send=on",
		GU7806 " --bus parallel",
	};

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++) {
		check_removal(argc, argv, wirings[i], UNBIND);
		check_removal(argc, argv, wirings[i], UNDESCRIBE);
		check_removal(argc, argv, wirings[i], RMMOD);
	}
	check_removal(argc, argv, K610A8 " --bus tty --keypad", UNDESCRIBE);
	check_removal(argc, argv, FUTABA " --bus tty --lines none", HANG_UP);

	check_on(argc, argv, "unbinding darkens", K610A8 " --bus spi", unbind_darkens);
	check_on(argc, argv, "unbinding a stuck module", K610A8 " --bus spi", unbind_while_stuck);
	check_on(argc, argv, "hidden drawing", K610A8 " --bus i2c", draws_hidden_when_gone);
	check_on(argc, argv, "an open file keeps the core", K610A8 " --bus spi",
		 core_stays_while_open);
	check_on(argc, argv, "some allocations fail", K610A8 " --bus spi --keypad --supply",
		 some_allocations_fail);
	check_on(argc, argv, "each allocation fails", K610A8 " --bus spi --keypad --supply",
		 each_allocation_fails);
	return ktap_done();
}
