/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of the simulator share. They play the driver, well and badly, on one panel. */
#ifndef GUEST_SIM_H
#define GUEST_SIM_H

#include <poll.h>

#include "guest.h"
#include "lines.h"

#define OUTPUT	GPIO_V2_LINE_FLAG_OUTPUT
#define INPUT	GPIO_V2_LINE_FLAG_INPUT

/* K610: fill (2,3) to (11,7), then (20,0) to (20,0) */
static const uint8_t k610_boxes[] = { 0x11, 2, 3, 11, 7, 0x11, 20, 0, 20, 0 };
#define K610_BOXES_LIT 51

static struct screen raw;

static inline long long count(const char *name)
{
	return module_counter(&raw, name);
}

static inline void settle(void)
{
	if (!WAIT_UNTIL(count("idle"), 1000))
		ktap_fatal("the module stays busy");
}

/* Makes the panel, and opens its node if it has one. */
static inline void begin(const char *model, const char *bus, const char *options)
{
	if (sim_add(&raw.sim, "--raw %s --bus %s %s", model, bus, options))
		ktap_fatal("%s", raw.sim.error);
	settle();
	raw.fd = *raw.sim.node ? open(raw.sim.node, O_RDWR | O_NOCTTY) : -1;
	if (*raw.sim.node && raw.fd < 0)
		ktap_fatal("%s: %m", raw.sim.node);
}

static inline void end(void)
{
	if (raw.fd >= 0)
		close(raw.fd);
	if (sim_remove(&raw.sim))
		ktap_fatal("%s", raw.sim.error);
}

static inline bool counted(const char *name, long long expected)
{
	long long found = count(name);

	return expect(found == expected, "%s is %lld, not %lld", name, found, expected);
}

static inline bool within(long long value, long long least, long long most, const char *what)
{
	return expect(value >= least && value <= most, "%s is %lld, not %lld to %lld", what, value,
		      least, most);
}

static inline unsigned int lit(void)
{
	struct picture glass = { raw.sim.width, raw.sim.height, {} };

	settle();
	if (sim_glass(&raw.sim, glass.dots))
		ktap_fatal("%s", raw.sim.error);
	return picture_lit(&glass);
}

static inline bool cleanly_lit(unsigned int dots)
{
	return within(lit(), dots, dots, "the number of lit dots") && screen_clean(&raw);
}

/* Whether the log since @offset has exactly these bytes going to the module */
static inline bool arrived(off_t offset, const char *expected)
{
	struct sim_byte *bytes;
	ssize_t length = sim_wire(&raw.sim, offset, &bytes);
	char found[256] = " ", *next = found;

	for (ssize_t i = 0; i < length && next < found + sizeof(found) - 5; i++)
		if (bytes[i].direction != '<')
			next += sprintf(next, " %s%02x", bytes[i].direction == '!' ? "!" : "",
					bytes[i].value);
	free(bytes);
	return expect(!strcmp(found + 1, expected), "it got %s, not %s", found + 1, expected);
}

/* The time from the first byte in the log to the last */
static inline long long logged_us(void)
{
	struct sim_byte *bytes;
	ssize_t length = sim_wire(&raw.sim, 0, &bytes);
	long long us = length > 0 ? (long long)(bytes[length - 1].us - bytes[0].us) : -1;

	free(bytes);
	return us;
}

static inline bool readable(int fd, int timeout_ms)
{
	return poll(&(struct pollfd){ .fd = fd, .events = POLLIN }, 1, timeout_ms) == 1;
}

#endif
