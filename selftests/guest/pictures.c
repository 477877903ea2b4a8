// SPDX-License-Identifier: GPL-2.0
/* The glass equals the framebuffer in every format and rotation, by write() and by mmap(). */
#include "guest.h"

static const unsigned int depths[] = { 32, 16, 8, 1 };
static struct rng rng = { 2 };

static bool arrives(struct screen *screen, bool mapped)
{
	if (!mapped)
		return screen_draws(screen);
	screen_paint(screen);
	return screen_settles(screen);
}

/* The frames take turns, so that each format gets noise and bytes that are 60H both ways. */
static void check_format(struct screen *screen, const char *name, unsigned int depth)
{
	struct picture *picture = &screen->picture;
	int err = screen_set_depth(screen, depth);

	for (int mapped = 0; mapped < 2; mapped++) {
		bool ok = expect(!err, "setting the depth: %s", strerror(-err));

		if (rng_chance(&rng, 33))
			picture_noise(picture, &rng);
		else
			picture_commands(picture, &rng, mapped);
		ok = ok && arrives(screen, mapped);

		/* Whatever the rotation, one of these four lines is the glass's x = 96. */
		picture_scribble(picture, &rng);
		for (int far = 0; far < 2; far++) {
			unsigned int at = far ? screen->sim.width - 1 - 96 : 96;

			if (screen->rotation % 180)
				picture_fill(picture, 3, at, picture->width - 6, 1, mapped);
			else
				picture_fill(picture, at, 3, 1, picture->height - 6, mapped);
		}
		ktap_check(ok && arrives(screen, mapped), "%s: %u bpp by %s", name, depth,
			   mapped ? "mmap" : "write");
	}
}

static void check_unchanged_frame(struct screen *screen, const char *name)
{
	long long before = module_counter(screen, "bytes");

	ktap_check(arrives(screen, false) && arrives(screen, true) &&
		   expect(module_counter(screen, "bytes") == before, "%lld bytes were sent",
			  module_counter(screen, "bytes") - before),
		   "%s: an unchanged frame sends nothing", name);
}

static void check_panel(int argc, char **argv, const char *options, unsigned int rotation)
{
	struct screen screen;
	char name[128];

	snprintf(name, sizeof(name), "%s --property rotation=%u", options, rotation);
	if (!selected(argc, argv, name))
		return;
	if (ktap_check(screen_add(&screen, "%s", name), "%s: binds", name)) {
		/* Checks at rest would count as bytes. */
		attr_write(screen.sim.sys, "check_interval", "0");
		for (size_t i = 0; i < ARRAY_SIZE(depths); i++)
			check_format(&screen, name, depths[i]);
		check_unchanged_frame(&screen, name);
		ktap_check(screen_clean(&screen), "%s: no overrun or protocol error", name);
	}
	screen_remove(&screen);
}

int main(int argc, char **argv)
{
	for (unsigned int rotation = 0; rotation < 360; rotation += 90) {
		check_panel(argc, argv, K610A8 " --bus spi", rotation);
		check_panel(argc, argv, K610A8 " --bus spi --lines none", rotation);
		/* Rows that are no whole number of bytes at 1 bpp */
		check_panel(argc, argv, "--model gu180x32d-k610a4 --bus spi", rotation);
	}
	return ktap_done();
}
