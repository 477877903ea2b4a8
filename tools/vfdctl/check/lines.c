// SPDX-License-Identifier: GPL-2.0
/* The busy line, the times that it shows, and the reset line. */

#include <stdio.h>
#include <stdlib.h>

#include "check.h"
#include "proto/gu7000/commands.h"
#include "proto/gu7806/commands.h"
#include "proto/k610/macro.h"

#define REST_US		100000
#define RISE_WINDOW_MS	20
#define LONGEST_MS	1000
#define SAMPLES		5
#define K610_CLEAR_EOL	0x0e
#define FLOOD_BYTES	1000
#define FLOOD_DRAIN_US	1000000
/* The highest rates at which images need no pauses */
#define K610_FOLLOWS_BAUD	19200
#define FOLLOWS_BAUD		38400

/* The time of the last byte of @words, which the driver takes to be at most @allowed_us */
struct timing {
	const char *name;
	const char *words;
	u32 allowed_us;
	unsigned int feature;
};

/* The first of each is long enough to find the line by. */
static const struct timing k610_timings[] = {
	{ "clear line", "0B 0E", K610_CLEAR_LINE_US, 0 },
	{ "command", "0B", K610_BYTE_US, 0 },
	{ "character", "0B 41", 500 + K610_SCAN_US, 0 },
	{ "image byte", "1A 80 10 08 08 18 08 FF*8", K610_DATA_US, 0 },
	{ "area", "13 00 00 7D 1E", K610_AREA_US, 0 },
	{ "line", "10 00 08 1B 9A 7D 08", K610_BYTE_US, VFDFB_HAS_A8_COMMANDS },
	{ }
};

static const struct timing gu7000_timings[] = {
	{ "clear", "0C", GU7000_CLEAR_US, 0 },
	{ "image byte", "1F 28 66 11 01 00 01 00 01 FF", GU7000_BYTE_US, 0 },
	{ "brightness", "1F 58 08", GU7000_SETTING_US, 0 },
	{ "line scroll", "1F 02 0A*9", GU7000_CLEAR_US, 0 },
	{ "initialise", "1B 40", GU7000_INIT_US, 0 },
	{ }
};

static const struct timing gu7806_timings[] = {
	{ "area", "!F1 00 00 6F 0E 49", GU7806_AREA_US, 0 },
	{ "image byte", "!F1 08 00 08 07 76 FF", GU7806_DATA_US, 0 },
	{ }
};

static const struct timing *const timings[] = {
	[VFDFB_K610] = k610_timings,
	[VFDFB_GU7000] = gu7000_timings,
	[VFDFB_7806] = gu7806_timings,
};

/* For how many ns the line leaves its level at @rest after the last byte; 0 if it does not. */
static u64 time_once(struct link *link, const char *words, bool rest)
{
	struct vfdfb_byte last;
	u64 deadline, rise, fall;

	link_put_words(link, words);
	last = link->batch.bytes[--link->batch.count];
	link_settle(link);
	vfdfb_put(&link->batch, last.value, 0);
	link_flush(link);

	deadline = link->idle_at + RISE_WINDOW_MS * NSEC_PER_MSEC;
	while (link_is_busy(link) == rest)
		if (clock_ns() > deadline)
			return 0;
	rise = clock_ns();
	while (link_is_busy(link) != rest && clock_ns() - rise < LONGEST_MS * NSEC_PER_MSEC)
		;
	fall = clock_ns();
	clock_wait_us(last.busy_us);
	return max(fall - rise, 1ULL);
}

static int compare_times(const void *one, const void *other)
{
	const u64 *a = one, *b = other;

	return (*a > *b) - (*a < *b);
}

/* The median, since the scheduler can hide a pulse or stretch it. */
static u64 time_command(struct link *link, const struct timing *timing, bool rest)
{
	u64 times[SAMPLES];
	unsigned int i;

	for (i = 0; i < SAMPLES; i++)
		times[i] = time_once(link, timing->words, rest);
	qsort(times, SAMPLES, sizeof(*times), compare_times);
	return times[SAMPLES / 2];
}

/* Fetching an acknowledgment can outlast any one command, but not a packet of slow ones. */
static bool busy_after_packet(struct link *link, bool rest)
{
	unsigned int i;
	bool seen;

	vfdfb_put(&link->batch, K610_HOME, K610_BYTE_US);
	for (i = 1; i < K610_PACKET_DATA; i++)
		vfdfb_put(&link->batch, K610_CLEAR_EOL, K610_CLEAR_LINE_US);
	link_flush(link);
	seen = link_is_busy(link) != rest;
	link_settle(link);
	return seen;
}

/* With its buffer on, a K610A8 may be busy only when that is full. */
static bool busy_when_full(struct link *link, bool rest)
{
	unsigned int i, slowdown = link->slowdown;
	bool seen = false;

	link->slowdown = 1;
	for (i = 0; i < FLOOD_BYTES && !seen; i++) {
		vfdfb_put(&link->batch, K610_CLEAR_EOL, 0);
		link_settle(link);
		seen = link_is_busy(link) != rest;
	}
	link->slowdown = slowdown;
	clock_wait_us((u64)FLOOD_DRAIN_US * slowdown);
	return seen;
}

static void note_times(struct check *check)
{
	struct link *link = check->link;
	const struct timing *timing;
	u64 ns;

	for (timing = timings[link_command_set(link)]; timing->name; timing++) {
		const char *name = format_string("time: %s", timing->name);

		if (timing->feature && !vfdfb_model_has(link->dialect.model, timing->feature))
			continue;
		ns = time_command(link, timing, false);
		if (ns)
			note(check, name, "%llu us (allowed: %u us)", ns / NSEC_PER_USEC,
			     timing->allowed_us);
		else
			note(check, name, "too short to see (allowed: %u us)", timing->allowed_us);
	}
}

static void note_polarity(struct check *check, bool inverted, bool only_when_full)
{
	struct link *link = check->link;
	const char *when = only_when_full ? "when the buffer is full" : "when busy";

	if (!link->busy.name) {
		note(check, "busy line", "CTS is %s %s", inverted ? "on" : "off", when);
		if (inverted)
			problem(check, "CTS has the wrong polarity. Invert it, or do not use it.");
		link->obey_busy = !inverted;
		return;
	}
	link->busy_low ^= inverted;
	link->obey_busy = true;
	note(check, "busy line", "%s %s%s", link->busy_low ? "low" : "high", when,
	     inverted ? " (the opposite polarity to the one given)" : "");
	if (recommend_line(check, "busy_pin", &link->busy) && link->busy_low)
		recommend(check, "busy_low", NULL);
}

/* The driver would pace by time all the same, which is slow where the module is the slower. */
static bool rules_out_cts(struct check *check, bool buffered)
{
	struct link *link = check->link;
	u32 followed = link_command_set(link) == VFDFB_K610 ? K610_FOLLOWS_BAUD : FOLLOWS_BAUD;
	enum vfdfb_cts cts = port_try_cts(&link->port);

	if (cts >= VFDFB_CTS_POLLED)
		return false;
	note(check, "busy line", "of no use, as this port %s",
	     cts == VFDFB_CTS_NONE ? "cannot use CTS" : "may report CTS late");
	if (!buffered && link->port.settings.serial.baud > followed)
		note(check, "baud rate", "without CTS, set the module to %u baud or less",
		     followed);
	return true;
}

void check_busy_line(struct check *check)
{
	struct link *link = check->link;
	bool buffered = link->parser.tagging == K610_TAGS_ON;
	bool rest, pulses;

	if (!link_has_busy(link)) {
		note(check, "busy line", "not given, so no busy time was measured");
		return;
	}
	if (!link->busy.name && rules_out_cts(check, buffered))
		return;
	fputs("Watching the busy line.\n", stderr);
	clock_wait_us(REST_US);
	rest = link_is_busy(link);
	if (link->packets)
		pulses = busy_after_packet(link, rest);
	else
		pulses = time_command(link, timings[link_command_set(link)], rest);
	if (!pulses && !(buffered && busy_when_full(link, rest))) {
		note(check, "busy line", "never changes");
		problem(check, "The busy line stays %s. Check its wire, or leave it unused.",
			rest ? "busy" : "ready");
	} else {
		note_polarity(check, rest, !pulses);
	}
	/* In packet mode, the acknowledgment hides the start of the pulse. */
	if (pulses && link->obey_busy && !link->packets)
		note_times(check);
	link_init(link);
}

void check_reset_line(struct check *check)
{
	struct vfdfb_bitmap shown = { }, frame;
	struct link *link = check->link;
	int answer;

	if (!link->reset.name) {
		note(check, "reset line", "not given");
		return;
	}
	fputs("Pulsing the reset line.\n", stderr);
	if (check->replies)
		link_probe(link);
	pattern_make(PATTERN_FRAME, link->dialect.model, &frame);
	link_draw(link, &shown, &frame);
	/* A sum of 0 would be the same after a reset. */
	if (check->replies && !link->sum)
		link_put_words(link, "0B");
	link_settle(link);
	link_pulse_reset(link);

	/* Either the picture or the sum has survived, or the module was reset. */
	if (check->replies)
		answer = link_verify(link) ? 0 : ANSWER_OTHER;
	else
		answer = ask_pattern(check, PATTERN_FRAME);
	check->reset_works = answer;
	note(check, "reset line", !answer ? "has no effect" :
	     answer == ANSWER_OTHER ? "works" : "not tested");
	if (check->reset_works)
		recommend_line(check, "reset_pin", &link->reset);
	else
		problem(check, "The reset line has no effect. Check its wire and any jumper.");
	link_init(link);
}
