// SPDX-License-Identifier: GPL-2.0
/* bench [PART...]: prints the figures, and fails if one misses its goal. */

#include <glob.h>

#include "bench.h"

static unsigned int misses;

const char *verdict(bool met)
{
	misses += !met;
	return met ? "met" : "MISSED";
}

void report(double figure, double most, const char *unit, const char *format, ...)
{
	char what[96];
	va_list args;

	va_start(args, format);
	vsnprintf(what, sizeof(what), format, args);
	va_end(args);
	printf("%-62s %7.2f %-3s at most %-5g %s\n", what, figure, unit, most,
	       verdict(figure <= most));
}

static int compare(const void *a, const void *b)
{
	return (*(double *)a > *(double *)b) - (*(double *)a < *(double *)b);
}

double median(double *values, unsigned int count)
{
	qsort(values, count, sizeof(*values), compare);
	return (values[(count - 1) / 2] + values[count / 2]) / 2;
}

void must(bool ok, const char *what)
{
	if (ok)
		return;
	fprintf(stderr, "bench: failed: %s\n", what);
	exit(2);
}

void panel_open(struct screen *screen, const char *options)
{
	must(screen_add(screen, "%s", options), options);
	/* A keypad is switched on in the EEPROM. */
	control(screen, "reset-counters");
}

void panel_close(struct screen *screen)
{
	must(screen_settles(screen) && screen_clean(screen), screen->sim.model);
	screen_remove(screen);
}

void take_frame(struct screen *screen, const struct vfdfb_bitmap *frame)
{
	struct picture *picture = &screen->picture;

	for (unsigned int y = 0; y < picture->height; y++)
		for (unsigned int x = 0; x < picture->width; x++)
			picture->dots[y * picture->width + x] = frame->columns[x] >> y & 1;
}

uint64_t write_frame(struct screen *screen)
{
	static uint8_t frame[SIM_MAX_DOTS * sizeof(uint32_t)];
	const struct picture *picture = &screen->picture;
	uint64_t called;

	for (unsigned int i = 0; i < picture->width * picture->height; i++)
		screen_put(screen, frame, i % picture->width, i / picture->width,
			   picture->dots[i] ? 0xffffff : 0);
	called = now_us();
	must(pwrite(screen->fd, frame, screen->size, 0) == (ssize_t)screen->size, "write()");
	return called;
}

struct worker worker_of(const struct screen *screen)
{
	struct worker worker = { };
	glob_t processes;
	char name[32];

	snprintf(name, sizeof(name), "vfdfb/%d", screen->sim.index);
	must(!glob("/proc/[0-9]*", 0, NULL, &processes), "listing /proc");
	for (size_t i = 0; i < processes.gl_pathc; i++) {
		const char *folder = processes.gl_pathv[i];

		if (!strcmp(attr_read(folder, "comm"), name) &&
		    sscanf(attr_read(folder, "schedstat"), "%lf %*d %lld", &worker.cpu_us,
			   &worker.wakeups) == 2)
			worker.pid = atoi(folder + strlen("/proc/"));
	}
	globfree(&processes);
	must(worker.pid, name);
	worker.cpu_us /= 1000;
	return worker;
}

int main(int argc, char **argv)
{
	static const struct {
		const char *name;
		void (*run)(void);
	} parts[] = {
		{ "costs", bench_costs },
		{ "planning", bench_planning },
		{ "links", bench_links },
		{ "latency", bench_latency },
		{ "lag", bench_lag },
		{ "footprint", bench_footprint },
	};
	int chosen = 0;

	setlinebuf(stdout);
	puts("All times are datasheet timings on an emulator, not those of a real module.");
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++) {
		bool wanted = argc == 1;

		for (int arg = 1; arg < argc; arg++)
			wanted |= !strcmp(argv[arg], parts[i].name);
		if (wanted)
			parts[i].run();
		chosen += wanted;
	}
	must(chosen >= argc - 1, "the parts are: costs planning links latency lag footprint");
	printf("\nGoals missed: %u\n", misses);
	return !!misses;
}
