// SPDX-License-Identifier: GPL-2.0

#include "healing.h"

#define PM_PARAMETERS	"/sys/module/suspend/parameters"

bool state_is(struct screen *screen, const char *state)
{
	return !strcmp(attr_read(screen->sim.sys, "state"), state);
}

bool state_becomes(struct screen *screen, const char *state, unsigned int timeout_ms)
{
	return WAIT_UNTIL(state_is(screen, state), timeout_ms) ||
	       attr_is(screen->sim.sys, "state", state);
}

static bool is_well(struct screen *screen)
{
	return (state_is(screen, "online") || state_is(screen, "unverified")) &&
	       !screen_wrong_dots(screen);
}

bool screen_heals(struct screen *screen, unsigned int timeout_ms)
{
	uint64_t deadline = now_us() + timeout_ms * 1000ULL;

	while (!is_well(screen) && now_us() < deadline)
		sleep_ms(50);
	if (is_well(screen))
		return true;

	ktap_diag("after %u ms the panel is %s", timeout_ms, attr_read(screen->sim.sys, "state"));
	screen_shows(screen);
	return false;
}

bool counter_is(struct screen *screen, const char *name, long long expected)
{
	long long value = module_counter(screen, name);

	return expect(value == expected, "%s is %lld, not %lld", name, value, expected);
}

bool counter_becomes(struct screen *screen, const char *name, long long expected,
		     unsigned int timeout_ms)
{
	return WAIT_UNTIL(module_counter(screen, name) == expected, timeout_ms) ||
	       counter_is(screen, name, expected);
}

long long faults_seen(struct screen *screen)
{
	return driver_counter(screen, "mismatches") + driver_counter(screen, "missing_replies") +
	       driver_counter(screen, "packets_resent") + driver_counter(screen, "bus_errors");
}

struct losses losses_of(struct screen *screen, bool in_packets)
{
	struct losses losses = {
		.in_packets = in_packets,
		.events = module_counter(screen, "power_ons") + module_counter(screen, "overruns"),
		.sum = module_counter(screen, "forgotten_sum"),
		.seen = faults_seen(screen),
	};

	/* A packet that is lost on the way is sent again. */
	if (!in_packets)
		losses.sum += module_counter(screen, "lost_sum");
	return losses;
}

bool has_escaped_checksum(struct screen *screen, const struct losses *before)
{
	const struct losses now = losses_of(screen, before->in_packets);

	return now.events > before->events && now.sum == before->sum && now.seen == before->seen;
}

bool suspend(void)
{
	return expect(!attr_write(PM_PARAMETERS, "pm_test_delay", "0") &&
		      !attr_write("/sys/power", "pm_test", "devices") &&
		      !attr_write("/sys/power", "state", "freeze"), "/sys/power refuses");
}

static bool draws_first_picture(struct screen *screen)
{
	struct rng rng = { 1 };

	picture_scribble(&screen->picture, &rng);
	picture_fill(&screen->picture, 2, 2, 9, 9, true);
	return screen_draws(screen);
}

static void check(int argc, char **argv, const char *what, const char *options, bool draw,
		  bool (*test)(struct screen *screen))
{
	struct screen screen;
	char name[512];
	bool ok;

	snprintf(name, sizeof(name), "%s: %s", what, options);
	if (!selected(argc, argv, name))
		return;

	ok = screen_add(&screen, "%s", options) && (!draw || draws_first_picture(&screen)) &&
	     test(&screen);
	if (!ktap_check(ok, "%s", name))
		klog_show();
	screen_remove(&screen);
}

void check_on(int argc, char **argv, const char *what, const char *options,
	      bool (*test)(struct screen *screen))
{
	check(argc, argv, what, options, true, test);
}

void check_on_new(int argc, char **argv, const char *what, const char *options,
		  bool (*test)(struct screen *screen))
{
	check(argc, argv, what, options, false, test);
}
