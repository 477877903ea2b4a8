// SPDX-License-Identifier: GPL-2.0
/* vfdemu show: PBM pictures in the terminal, once or live. */
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "vfdemu.h"

#define FOLLOW_PERIOD_US 40000

/* A file that is missing or being rewritten leaves the brightness at @before. */
int choose_brightness(const struct options *options, int before)
{
	FILE *file = options->brightness_from ? fopen(options->brightness_from, "r") : NULL;
	int percent = before;
	char line[128];

	if (!file)
		return before;
	while (fgets(line, sizeof(line), file))
		if (sscanf(line, "luminance %d", &percent) == 1)
			break;
	fclose(file);
	return percent < 0 || percent > 100 ? before : percent;
}

static void redraw(const struct options *options, const struct picture *picture)
{
	char status[32];

	snprintf(status, sizeof(status), "brightness %d%%", picture->brightness);
	redraw_picture(picture, wants_color(options), status);
}

static int show_stream(const struct options *options, struct picture *picture)
{
	const char *name = input_name(options->operands[0]), *fault;
	FILE *file = open_input(options->operands[0]);
	int count = 0;

	do {
		fault = read_pbm(file, picture);
		count++;
		if (fault)
			fail(EXIT_FAILURE, "%s: picture %d: %s", name, count, fault);
		picture->brightness = choose_brightness(options, picture->brightness);
		if (options->follow) {
			redraw(options, picture);
			continue;
		}
		if (count > 1)
			putchar('\n');
		draw_picture(picture, wants_color(options));
	} while (!at_end_of_pbms(file));
	return EXIT_SUCCESS;
}

/* Files in debugfs and on shared folders tell nothing of changes, so this looks at the contents. */
static int follow_file(const struct options *options, struct picture *picture)
{
	static struct picture shown;

	catch_stop_signals();
	for (; !stop_requested(); usleep(FOLLOW_PERIOD_US)) {
		FILE *file = fopen(options->operands[0], "rb");
		const char *fault;

		if (!file)
			continue;
		do
			fault = read_pbm(file, picture);
		while (!fault && !at_end_of_pbms(file));
		fclose(file);

		picture->brightness = choose_brightness(options, picture->brightness);
		if (!fault && memcmp(picture, &shown, sizeof(shown))) {
			shown = *picture;
			redraw(options, picture);
		}
	}
	return EXIT_SUCCESS;
}

int show(const struct options *options)
{
	const char *path = options->operands[0];
	static struct picture picture;
	struct stat status;

	picture.brightness = options->brightness;
	if (!options->follow || !strcmp(path, "-"))
		return show_stream(options, &picture);
	if (stat(path, &status))
		warn("waiting for %s", path);
	else if (!S_ISREG(status.st_mode))
		return show_stream(options, &picture);
	return follow_file(options, &picture);
}
