/* SPDX-License-Identifier: GPL-2.0 */
/* What the tests of a 7806's serial pass-through share. */
#ifndef PASSTHROUGH_H
#define PASSTHROUGH_H

#include <pthread.h>
#include <stdatomic.h>

#include "settings.h"

#define PARALLEL_7806	GU7806 " --bus parallel"
#define OTHER_READINGS	" --reading port-pending=until-sent --reading port-configure=keeps" \
			" --reading port-overrun=oldest --reading port-error=until-status"

#define SPARE_HIGH_SPI	0x10
#define SPARE_HIGH_UART	0x08

/* What the device behind the module should have heard, as the emulator sums it up */
static struct heard {
	long long count;
	uint32_t hash;
} heard;

static inline void begin_hearing(struct screen *screen)
{
	heard.count = module_counter(screen, "peer_bytes");
	heard.hash = module_counter(screen, "peer_hash");
}

static inline void should_hear(const uint8_t *bytes, size_t count)
{
	for (heard.count += count; count; count--)
		heard.hash = heard.hash * 31 + *bytes++;
}

static inline bool has_heard(struct screen *screen)
{
	return counter_is(screen, "peer_bytes", heard.count) &&
	       counter_is(screen, "peer_hash", heard.hash);
}

static inline bool heard_with(struct screen *screen, long long rate, long long format)
{
	return counter_is(screen, "peer_rate", rate) && counter_is(screen, "peer_format", format);
}

static inline const uint8_t *noise(void)
{
	static struct rng rng = { 7 };
	static uint8_t bytes[4096];

	rng_fill(&rng, bytes, sizeof(bytes));
	return bytes;
}

static inline void set_hb(struct screen *screen, bool high)
{
	control(screen, "pin 6 %s", high ? "high" : "low");
}

static inline long long wake_ups(const struct screen *screen)
{
	char command[256];
	long long count = -1;
	FILE *output;

	snprintf(command, sizeof(command), "sed -n 's/^voluntary.*:.//p' /proc/%d/status",
		 screen_thread(screen));
	output = popen(command, "r");
	if (!output || fscanf(output, "%lld", &count) != 1)
		ktap_fatal("reading the status of the panel's thread");
	pclose(output);
	return count;
}

static inline bool thread_rests(struct screen *screen)
{
	long long count;

	sleep_ms(20);
	count = wake_ups(screen);
	sleep_ms(1000);
	count = wake_ups(screen) - count;
	return expect(!count, "the thread woke %lld times", count);
}

/* Draws the dearest frames there are, one after the other */
struct painter {
	struct screen *screen;
	pthread_t thread;
	atomic_bool stop;
	unsigned int frames;
	bool ok;
};

static inline void *paint(void *data)
{
	struct painter *painter = data;
	struct rng rng = { 3 };

	for (painter->ok = true; painter->ok && !painter->stop; painter->frames++) {
		picture_noise(&painter->screen->picture, &rng);
		painter->ok = screen_draws(painter->screen);
	}
	return NULL;
}

static inline void start_painter(struct painter *painter, struct screen *screen)
{
	*painter = (struct painter){ .screen = screen };
	if (pthread_create(&painter->thread, NULL, paint, painter))
		ktap_fatal("starting a thread");
}

static inline bool stop_painter(struct painter *painter)
{
	painter->stop = true;
	pthread_join(painter->thread, NULL);
	return painter->ok;
}

#endif
