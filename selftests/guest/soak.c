// SPDX-License-Identifier: GPL-2.0
/*
 * Seeded faults and rebinding on every bus, while others use the panel.
 *
 *   soak FAULTS CYCLES [SEED [WORD]...]
 *
 * Each fault must heal by itself, with one exception. If it costs a K610 several bytes,
 * they add up to 0 once in 256 times, and no checksum can show that. The simulator has
 * their sum, so only a fault that is proven to be such a one gets a refresh.
 */

#include <stdlib.h>

#include "healing.h"
#include "stress.h"

/* No promise of time is tested here, and two emulated CPUs under KASAN are slow. */
#define PATIENCE_MS	120000
/* The fillers that end a 7806's largest image and two repaints, or three of a GU-7000 */
#define MENDING_BYTES	10240

static const char *const wirings[] = {
	K610A8 " --bus spi --keypad",
	K610A8 " --bus i2c --keypad",
	K610A8 " --bus uart --baud 38400 --keypad --reading auto-send=on",
	K610A8 " --bus tty --baud 38400",
	K610A8 " --bus spi --reading packet=on",
	"--model gu126x32d-k610a4 --bus spi --lines reply --keypad",
	FUTABA " --bus parallel",
	FUTABA " --bus tty --lines none",
	GU7806 " --bus parallel --four-bit --supply",
};

#define PANELS	ARRAY_SIZE(wirings)

struct soak {
	const char *wiring;
	struct screen screen;
	struct rng rng;
};

static bool is_checked(const struct soak *soak)
{
	return attr_exists(soak->screen.sim.sys, "check_interval");
}

static void hold_fault(struct soak *soak, const char *fault, const char *cure)
{
	control(&soak->screen, "%s", fault);
	sleep_ms(rng_between(&soak->rng, 1, 400));
	control(&soak->screen, "%s", cure);
}

/* Makes traffic until the fault that was set for a later byte has struck. */
static bool strike(struct soak *soak, const char *verb, const char *mask)
{
	struct screen *screen = &soak->screen;
	long long before = module_counter(screen, "faults");
	uint64_t deadline = now_us() + PATIENCE_MS * 1000ULL;
	unsigned int level = 0;

	control(screen, "%s %d %s", verb, rng_between(&soak->rng, 1, 60), mask);
	while (module_counter(screen, "faults") == before && now_us() < deadline) {
		attr_write(screen->sim.backlight, "brightness", "%u", 1 + level++ % 4);
		sleep_ms(20);
	}
	return expect(module_counter(screen, "faults") > before, "%s never struck", verb);
}

static bool inject(struct soak *soak)
{
	bool clocked = strstr(soak->wiring, "spi") || strstr(soak->wiring, "i2c");
	unsigned int kind = rng_below(&soak->rng, 10);
	char mask[8];

	snprintf(mask, sizeof(mask), "%02x", 1 << rng_below(&soak->rng, 8));
	if (kind == 0)
		control(&soak->screen, "power-cycle");
	else if (kind == 1)
		hold_fault(soak, "unplug", "plug");
	else if (kind == 2)
		hold_fault(soak, "stuck-busy on", "stuck-busy off");
	else if (kind == 3 && clocked)
		return strike(soak, strstr(soak->wiring, "i2c") ? "nak" : "bus-error", "");
	else
		return kind % 2 ? strike(soak, "flip", mask) : strike(soak, "drop", "");
	return true;
}

/*
 * A repaint takes a twentieth of the link, and in real time an emulated parallel byte can
 * take several milliseconds. So it is judged by the bytes that it needs, and not by the clock.
 */
static bool is_repainted(struct screen *screen)
{
	long long first = module_counter(screen, "bytes"), last = first;
	uint64_t start = now_us(), heard_at = start;
	unsigned int wrong;

	while ((wrong = screen_wrong_dots(screen)) && last - first < MENDING_BYTES &&
	       now_us() - heard_at < PATIENCE_MS * 1000ULL) {
		long long before = last;

		sleep_ms(250);
		last = module_counter(screen, "bytes");
		if (last > before)
			heard_at = now_us();
	}
	if (now_us() - start > PATIENCE_MS * 1000ULL || wrong)
		ktap_diag("%lld bytes in %.0f s", last - first, (now_us() - start) / 1e6);
	return screen_heals(screen, wrong ? 0 : PATIENCE_MS);
}

static bool ends_right(struct soak *soak)
{
	struct screen *screen = &soak->screen;

	picture_fill(&screen->picture, 0, 0, screen->picture.width, screen->picture.height, false);
	picture_scribble(&screen->picture, &soak->rng);
	if (!stress_tidy(screen) || !screen_write(screen))
		return false;
	return is_checked(soak) ? screen_heals(screen, PATIENCE_MS) : is_repainted(screen);
}

static bool fault_round(struct soak *soak)
{
	struct screen *screen = &soak->screen;
	const struct losses before = losses_of(screen, strstr(soak->wiring, "packet=on"));
	struct stress stress;
	bool ok;

	stress_start(&stress, &screen->sim, rng_next(&soak->rng));
	ok = inject(soak);
	stress_stop(&stress);
	if (!ok)
		return false;

	/* Such a fault may also have left a mode that only spoils a later round. */
	ok = ends_right(soak);
	if (!is_checked(soak) || !has_escaped_checksum(screen, &before))
		return ok;
	ktap_diag("the bytes that were lost add up to 0, so this fault needs a refresh");
	return !attr_write(screen->sim.sys, "refresh", "1") && ends_right(soak);
}

static bool bind_round(struct soak *soak)
{
	struct screen *screen = &soak->screen;
	bool by_driver = !strstr(soak->wiring, "tty") && rng_chance(&soak->rng, 50);
	struct stress stress;
	int err;

	stress_start(&stress, &screen->sim, rng_next(&soak->rng));
	sleep_ms(rng_below(&soak->rng, 200));
	err = by_driver ? sim_driver_unbind(&screen->sim) : sim_unbind(&screen->sim);
	stress_stop(&stress);
	screen_close(screen);

	if (!err)
		err = by_driver ? sim_driver_bind(&screen->sim) : sim_bind(&screen->sim, NULL);
	return expect(!err, "%s", screen->sim.error) && screen_open(screen) && ends_right(soak);
}

/* A power cycle, with or without a damaged byte that makes up for the sum that it takes */
static bool judges_rightly(struct soak *soak, bool adds_up)
{
	const uint8_t level_3 = 0xfb;
	struct screen *screen = &soak->screen;
	struct losses before;
	uint8_t sum;

	if (attr_write(screen->sim.sys, "check_interval", "0") || !ends_right(soak) ||
	    screen_sync(screen))
		return false;
	before = losses_of(screen, strstr(soak->wiring, "packet=on"));
	sum = module_counter(screen, "unreported_sum");
	control(screen, "power-cycle");
	sleep_ms(200);
	if (adds_up)
		control(screen, "flip 2 %02x", level_3 ^ (uint8_t)(level_3 + sum));

	return !attr_write(screen->sim.backlight, "brightness", "3") && !screen_sync(screen) &&
	       expect(!screen_wrong_dots(screen) != adds_up, "the driver did otherwise") &&
	       has_escaped_checksum(screen, &before) == adds_up;
}

static void check_verdict(int argc, char **argv)
{
	struct soak soak = { .wiring = K610A8 " --bus spi", .rng = { 1 } };

	if (!selected(argc, argv, soak.wiring))
		return;
	ktap_check(screen_add(&soak.screen, "%s", soak.wiring) && judges_rightly(&soak, false) &&
		   judges_rightly(&soak, true), "only a fault that adds up to 0 is excused");
	screen_remove(&soak.screen);
}

static unsigned int share(unsigned int total, size_t panel)
{
	return (total + panel) / PANELS;
}

int main(int argc, char **argv)
{
	unsigned int seed = argc > 3 ? atoi(argv[3]) : 1;

	if (argc < 3)
		ktap_fatal("usage: soak FAULTS CYCLES [SEED [WORD]...]");

	check_verdict(argc - 3, argv + 3);
	for (size_t i = 0; i < PANELS; i++) {
		struct soak soak = { .wiring = wirings[i], .rng = { seed * PANELS + i } };
		unsigned int faults = share(atoi(argv[1]), i), cycles = share(atoi(argv[2]), i);
		unsigned int done;
		bool ok;

		if (!selected(argc - 3, argv + 3, soak.wiring))
			continue;
		ok = screen_add(&soak.screen, "%s", soak.wiring);
		for (done = 0; ok && done < faults; done++)
			ok = fault_round(&soak);
		if (!ktap_check(ok, "%u faults: %s", done, soak.wiring))
			klog_show();
		for (done = 0; ok && done < cycles; done++)
			ok = bind_round(&soak);
		if (!ktap_check(ok, "%u bindings: %s", done, soak.wiring))
			klog_show();
		screen_remove(&soak.screen);
	}
	return ktap_done();
}
