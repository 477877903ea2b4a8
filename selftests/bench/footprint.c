// SPDX-License-Identifier: GPL-2.0
/* Memory, allocations and wake-ups, from the kernel's tracepoints. */

#include <sys/mount.h>

#include "bench.h"

#define TRACING		"/sys/kernel/tracing"
#define MOST_BLOCKS	4096
#define STACK_KIB	16
#define FRAMES		20
#define REST_SECONDS	10

static struct screen screen;

/* A @pid of 0 traces every task. */
static void trace_start(const char *events, int pid)
{
	must(shell("cd " TRACING " && echo 8192 >buffer_size_kb && : >trace && echo %.0d %s%s%s",
		   pid, ">set_event_pid && echo ", events, " >set_event"), "tracing");
}

static FILE *trace_stop(void)
{
	FILE *trace;

	must(shell(": >" TRACING "/set_event"), "tracing");
	trace = fopen(TRACING "/trace", "r");
	must(trace, "the trace");
	return trace;
}

/* How many events have @text and lack @but */
static unsigned int trace_count(const char *text, const char *but)
{
	FILE *trace = trace_stop();
	unsigned int count = 0;
	char line[512];

	while (fgets(line, sizeof(line), trace))
		count += line[0] != '#' && strstr(line, text) && !strstr(line, but);
	fclose(trace);
	return count;
}

/* What kmalloc() handed out, rounding included, and is still held */
static double live_kib(void)
{
	static struct {
		char address[20];
		unsigned long size;
	} blocks[MOST_BLOCKS];
	FILE *trace = trace_stop();
	char line[512], address[20];
	unsigned int count = 0;
	double sum = 0;

	while (fgets(line, sizeof(line), trace)) {
		const char *at = strstr(line, " ptr="), *size = strstr(line, "bytes_alloc=");

		if (!at || sscanf(at, " ptr=%19s", address) != 1)
			continue;
		for (unsigned int i = 0; i < count; i++)
			if (!strcmp(blocks[i].address, address))
				blocks[i] = blocks[--count];
		if (size && !strstr(line, "[vfdsim]")) {
			must(count < MOST_BLOCKS, "room for the allocations");
			strcpy(blocks[count].address, address);
			blocks[count++].size = strtoul(strchr(size, '=') + 1, NULL, 10);
		}
	}
	fclose(trace);
	while (count)
		sum += blocks[--count].size;
	return sum / 1024;
}

/* The framebuffer comes from vmalloc(), so it is not counted. */
static void measure_memory(const char *name, const char *options)
{
	struct sim_panel *panel = &screen.sim;

	must(!sim_add(panel, "%s", options) && !sim_driver_unbind(panel), panel->error);
	trace_start("kmem:kmalloc kmem:kfree", 0);
	must(!sim_driver_bind(panel) && !sim_wait(panel), panel->error);
	report(live_kib() + STACK_KIB, 128, "KiB", "%s: kmalloc() and the thread's stack", name);
	must(!sim_remove(panel), panel->error);
}

static void measure_allocations(const char *name, const char *options)
{
	struct rng rng = { .state = 1 };

	panel_open(&screen, options);
	/* The simulator allocates for its log in the same thread. */
	trace_start("kmem:kmalloc kmem:kmem_cache_alloc", worker_of(&screen).pid);
	for (int frame = 0; frame < FRAMES; frame++) {
		picture_scribble(&screen.picture, &rng);
		must(screen_draws(&screen), "drawing");
	}
	report((double)trace_count("call_site=", "[vfdsim]") / FRAMES, 0, "",
	       "%s: allocations per frame", name);
	panel_close(&screen);
}

/* @allowed is how often a second the panel has a duty. Timers and work items count too. */
static void measure_rest(const char *name, const char *options, double allowed)
{
	long long wakeups, checks;

	panel_open(&screen, options);
	picture_fill(&screen.picture, 3, 3, 40, 9, true);
	screen_paint(&screen);
	must(screen_settles(&screen), "drawing");
	sleep_ms(2000);

	trace_start("timer:timer_expire_entry timer:hrtimer_expire_entry workqueue_execute_start",
		    0);
	wakeups = -worker_of(&screen).wakeups;
	checks = -driver_counter(&screen, "checks");
	sleep_ms(REST_SECONDS * 1000);
	wakeups += worker_of(&screen).wakeups + trace_count("[vfdfb", "[vfdsim]");
	checks += driver_counter(&screen, "checks");

	if (allowed)
		report((double)checks / REST_SECONDS, allowed, "/s",
		       "%s: checks at rest (%.1f wake-ups each)", name, (double)wakeups / checks);
	else
		report((double)wakeups / REST_SECONDS, 0, "/s", "%s: wake-ups at rest", name);
	panel_close(&screen);
}

void bench_footprint(void)
{
	puts("\n== Footprint");
	if (access(TRACING "/trace", F_OK))
		must(!mount("tracefs", TRACING, "tracefs", 0, NULL), "mounting tracefs");

	measure_memory("K610A8 with keypad", K610A8 " --bus spi --keypad");
	measure_memory("K610A8 240x64", "--model gu240x64d-k610a8 --bus spi");
	measure_memory("GU-7000", GU7000 " --bus parallel");
	measure_memory("7806", GU7806 " --bus parallel");
	measure_allocations("K610A8 SPI", K610A8 " --bus spi");
	measure_allocations("K610A8 I2C", K610A8 " --bus i2c");
	measure_allocations("GU-7000 parallel", GU7000 " --bus parallel");
	measure_allocations("GU-7000 USB", GU7000 " --bus tty");
	measure_rest("K610A8 SPI, no replies", K610A8 " --bus spi" NO_REPLIES, 0);
	measure_rest("GU-7000 parallel", GU7000 " --bus parallel", 0);
	measure_rest("K610A8 SPI", K610A8 " --bus spi", 1);
}
