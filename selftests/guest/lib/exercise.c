// SPDX-License-Identifier: GPL-2.0
/* What every module has to get right on every wiring. */
#include "guest.h"

static bool draws(struct screen *screen, const char *what)
{
	return expect(screen_draws(screen), "that was the frame with %s", what);
}

/* 96 is the K610's hex prefix, and 15 the 7806's command prefix. */
static void flip_awkward_dots(struct picture *picture)
{
	const unsigned int columns[] = { 0, 15, 96, picture->width - 1 };
	const unsigned int rows[] = { 0, 15, picture->height - 1 };

	for (size_t i = 0; i < ARRAY_SIZE(columns) * ARRAY_SIZE(rows); i++) {
		unsigned int x = columns[i % ARRAY_SIZE(columns)] % picture->width;

		picture->dots[rows[i / ARRAY_SIZE(columns)] * picture->width + x] ^= 1;
	}
}

bool screen_exercise(struct screen *screen, uint64_t seed)
{
	struct picture *picture = &screen->picture;
	struct rng rng = { seed };
	bool ok = expect(screen_shows(screen), "that was before the first frame");

	picture_commands(picture, &rng, false);
	picture_scribble(picture, &rng);
	ok = ok && draws(screen, "command bytes");
	flip_awkward_dots(picture);
	ok = ok && draws(screen, "single dots");
	picture_invert(picture);
	ok = ok && draws(screen, "every dot inverted");

	picture_fill(picture, 0, 0, picture->width, picture->height, false);
	picture_scribble(picture, &rng);
	picture_fill(picture, 96, 3, 15, 12, true);
	ok = ok && draws(screen, "shapes");
	picture_scroll(picture, 8);
	ok = ok && draws(screen, "a line scrolled");

	picture_scribble(picture, &rng);
	ok = ok && !attr_write(screen->sim.backlight, "brightness", "2") &&
	     draws(screen, "a change of brightness") &&
	     expect(module_counter(screen, "brightness") == 2, "the brightness did not change");
	return screen_clean(screen) && ok;
}

void check_wiring(int argc, char **argv, const char *options, ...)
{
	struct screen screen;
	uint64_t seed = 0;
	char line[1024];
	va_list args;

	va_start(args, options);
	vsnprintf(line, sizeof(line), options, args);
	va_end(args);
	if (!selected(argc, argv, line))
		return;

	/* From the name, so that a case draws the same frames when it is run alone. */
	for (const char *c = line; *c; c++)
		seed = seed * 31 + *c;
	if (!ktap_check(screen_add(&screen, "%s", line) && screen_exercise(&screen, seed),
			"%s", line))
		klog_show();
	screen_remove(&screen);
}
