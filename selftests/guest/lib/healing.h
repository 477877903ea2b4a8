/* SPDX-License-Identifier: GPL-2.0 */
/* For the tests that break something and wait for the driver to mend it. */
#ifndef HEALING_H
#define HEALING_H

#include "guest.h"

/* The promised times, with and without a reset line */
#define HEAL_RESET_MS	3000
#define HEAL_FILLER_MS	10000

/**
 * struct losses - what a module has lost since it was made
 * @in_packets: it is in packet mode
 * @events: each power cycle, and each byte that came too early
 * @sum: of the bytes that its checksums lack
 * @seen: the faults that the driver has counted
 */
struct losses {
	bool in_packets;
	long long events;
	uint8_t sum;
	long long seen;
};

bool state_is(struct screen *screen, const char *state);
bool state_becomes(struct screen *screen, const char *state, unsigned int timeout_ms);
/* The glass gets right and the panel works again, with no help but time. */
bool screen_heals(struct screen *screen, unsigned int timeout_ms);
bool counter_is(struct screen *screen, const char *name, long long expected);
bool counter_becomes(struct screen *screen, const char *name, long long expected,
		     unsigned int timeout_ms);
/* How many the driver has noticed */
long long faults_seen(struct screen *screen);
struct losses losses_of(struct screen *screen, bool in_packets);
/* Whether the simulator proves that what a K610 has lost since @before adds up to 0 */
bool has_escaped_checksum(struct screen *screen, const struct losses *before);
/* Suspends every device, and resumes them at once: the test mode's delay is a busy loop. */
bool suspend(void);
/* One result from @test on such a panel, which shows a scribble; if selected(). */
void check_on(int argc, char **argv, const char *what, const char *options,
	      bool (*test)(struct screen *screen));
/* The same on a panel on which nobody has drawn */
void check_on_new(int argc, char **argv, const char *what, const char *options,
		  bool (*test)(struct screen *screen));

#endif
