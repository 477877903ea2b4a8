// SPDX-License-Identifier: GPL-2.0
/* A real-time task that takes the only CPU is no fault of the link. */

#include <sched.h>

#include "healing.h"

/* Every instruction of a stall is emulated, so they are few, and just over a reply's patience. */
#define STALL_MS	170

static void set_priority(int priority)
{
	const struct sched_param param = { .sched_priority = priority };

	if (sched_setscheduler(0, priority ? SCHED_FIFO : SCHED_OTHER, &param))
		ktap_fatal("cannot set priority %d: %m", priority);
}

static bool survives_stall(struct screen *screen, unsigned int after_ms)
{
	bool ok;

	screen->picture.dots[10 * screen->picture.width + 40] ^= 1;
	set_priority(1);
	ok = screen_write(screen);
	sleep_ms(after_ms);
	spin_ms(STALL_MS);
	set_priority(0);
	return ok && screen_settles(screen) && screen_clean(screen) &&
	       expect(driver_counter(screen, "starts") == 1, "a stall after %u ms was a fault",
		      after_ms);
}

static bool all_stall(struct screen *screen)
{
	return survives_stall(screen, 2) && survives_stall(screen, 8);
}

/* The thread keeps its deadlines, and only the tty's work item is held up. */
static bool tty_stalls(struct screen *screen)
{
	return shell("chrt -f -p 2 %d", screen_thread(screen)) && survives_stall(screen, 8);
}

static bool sends_within(struct screen *screen, unsigned int ms)
{
	long long bytes = module_counter(screen, "bytes");
	uint64_t end = now_us() + ms * 1000;

	while (module_counter(screen, "bytes") == bytes && now_us() < end)
		sleep_ms(2);
	return expect(module_counter(screen, "bytes") > bytes, "nothing was sent for %u ms", ms);
}

/* A repaint rests twenty times as long as a step has taken, which would be 20 s here. */
static bool repaint_stalls(struct screen *screen)
{
	bool ok = !attr_write(screen->sim.sys, "repaint_interval", "1");

	set_priority(1);
	ok = ok && sends_within(screen, 2000);
	spin_ms(1000);
	set_priority(0);
	sleep_ms(100);
	return ok && sends_within(screen, 7000) && screen_clean(screen);
}

int main(int argc, char **argv)
{
	static const char *const wirings[] = {
		K610A8 " --bus tty",
		K610A8 " --bus tty --reading packet=on",
		K610A4 " --bus uart",
		K610A8 " --bus spi --lines reply",
		K610A8 " --bus i2c",
		GU7000 " --bus tty",
		GU7806 " --bus parallel",
	};

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++)
		check_on(argc, argv, "the host stalls", wirings[i], all_stall);
	check_on(argc, argv, "only the tty stalls", wirings[0], tty_stalls);
	check_on(argc, argv, "a repaint stalls", FUTABA " --bus parallel --sleeping-gpios",
		 repaint_stalls);
	return ktap_done();
}
