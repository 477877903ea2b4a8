// SPDX-License-Identifier: GPL-2.0
/*
 * Prints the figures, and fails if one misses its goal.
 *
 *	bench [PART|link=TEXT|scene=TEXT]...
 */

#include "bench.h"

#define NOISE_FRAMES	5

static unsigned int misses;
static char **arguments;

bool chosen(const char *kind, const char *name)
{
	size_t length = strlen(kind);
	bool limited = false;

	for (char **argument = arguments; *argument; argument++) {
		if (strncmp(*argument, kind, length) || (*argument)[length] != '=')
			continue;
		if (strcasestr(name, *argument + length + 1))
			return true;
		limited = true;
	}
	return !limited;
}

const char *verdict(bool met)
{
	misses += !met;
	return met ? "met" : "MISSED";
}

static void print_figure(double figure, const char *unit, const char *format, va_list args)
{
	char what[96];

	vsnprintf(what, sizeof(what), format, args);
	printf("%-62s %7.2f %-3s ", what, figure, unit);
}

void report(double figure, double most, const char *unit, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_figure(figure, unit, format, args);
	va_end(args);
	printf("at most %-5g %s\n", most, verdict(figure <= most));
}

void report_least(double figure, double least, const char *unit, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	print_figure(figure, unit, format, args);
	va_end(args);
	printf("at least %-4g %s\n", least, verdict(figure >= least));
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

double geometric_mean(const double *values, unsigned int count)
{
	double sum = 0;

	for (unsigned int i = 0; i < count; i++)
		sum += log(values[i]);
	return exp(sum / count);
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

double play_scene(struct screen *screen, const struct scene *scene, double *busy_ns)
{
	/* One frame of noise is much like the next, and they are the dearest to emulate. */
	int frames = strcmp(scene->name, "noise") ? SCENE_FRAMES - 1 : NOISE_FRAMES;
	double us = 0;

	take_frame(screen, &scene->frames[0]);
	must(screen_draws(screen), scene->name);
	*busy_ns = -module_counter(screen, "busy_ns");
	for (int frame = 1; frame <= frames; frame++) {
		take_frame(screen, &scene->frames[frame]);
		us -= write_frame(screen);
		must(!screen_sync(screen), "waiting");
		us += now_us();
		must(screen_shows(screen), scene->name);
	}
	*busy_ns = (*busy_ns + module_counter(screen, "busy_ns")) / frames;
	return us / frames;
}

/* Noise is the last kind. */
void summarise(double *gains, double goal)
{
	double mean = geometric_mean(gains, SCENE_KINDS - 1);

	printf("%-62s %7.2f x\n", "median without noise", median(gains, SCENE_KINDS - 1));
	if (goal)
		report_least(mean, goal, "x", "geometric mean without noise");
	else
		printf("%-62s %7.2f x\n", "geometric mean without noise", mean);
}

struct worker worker_of(const struct screen *screen)
{
	struct worker worker = { .pid = screen_thread(screen) };
	char folder[32];

	snprintf(folder, sizeof(folder), "/proc/%d", worker.pid);
	must(sscanf(attr_read(folder, "schedstat"), "%lf %*d %lld", &worker.cpu_us,
		    &worker.wakeups) == 2, "reading schedstat");
	worker.cpu_us /= 1000;
	return worker;
}

/* The programs come last, as the console stays on the framebuffer that it was given. */
static const struct part {
	const char *name;
	void (*run)(void);
} parts[] = {
	{ "frames", bench_frames },
	{ "costs", bench_costs },
	{ "log", bench_log },
	{ "text", bench_text },
	{ "planning", bench_planning },
	{ "slow-host", bench_slow_host },
	{ "links", bench_links },
	{ "latency", bench_latency },
	{ "lag", bench_lag },
	{ "footprint", bench_footprint },
	{ "programs", bench_programs },
};

/* Returns a bit for the part that @argument names, or 0 if it picks links or scenes. */
static unsigned int parse_argument(const char *argument)
{
	if (!strncmp(argument, "link=", 5) || !strncmp(argument, "scene=", 6))
		return 0;
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!strcmp(argument, parts[i].name))
			return BIT(i);

	fprintf(stderr, "bench: \"%s\" is none of link=TEXT scene=TEXT", argument);
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		fprintf(stderr, " %s", parts[i].name);
	fputc('\n', stderr);
	exit(2);
}

int main(int argc, char **argv)
{
	unsigned int wanted = 0;

	arguments = argv + 1;
	for (int i = 1; i < argc; i++)
		wanted |= parse_argument(argv[i]);

	setlinebuf(stdout);
	puts("All times are datasheet timings on an emulator, not those of a real module.");
	for (size_t i = 0; i < ARRAY_SIZE(parts); i++)
		if (!wanted || wanted & BIT(i))
			parts[i].run();
	printf("\nGoals missed: %u\n", misses);
	return !!misses;
}
