// SPDX-License-Identifier: GPL-2.0
/* A GU-7000's display actions: blinking, the screen savers, and panning by the scroll action. */

#include <stdlib.h>

#include "typing.h"

#define SCROLL_BYTES	9
#define WIDE		400
#define TRUST		" --lines busy --property noritake,scroll-action"

/* The virtual framebuffer, at 8 bpp */
static uint8_t wide[64 * WIDE];

/* Returns for how many milliseconds the glass shows @picture, the next time that it does. */
static unsigned int phase_ms(struct screen *screen, const struct picture *picture)
{
	uint64_t start;

	screen->picture = *picture;
	if (!WAIT_UNTIL(screen_wrong_dots(screen), 3000) ||
	    !WAIT_UNTIL(!screen_wrong_dots(screen), 3000))
		return 0;
	start = now_us();
	WAIT_UNTIL(screen_wrong_dots(screen), 3000);
	return (now_us() - start) / 1000;
}

static bool lasts(struct screen *screen, const struct picture *picture, int ms)
{
	int measured = phase_ms(screen, picture);

	return expect(abs(measured - ms) <= 25, "a phase of %d ms took %d", ms, measured);
}

static bool blink_action(struct screen *screen)
{
	struct picture normal = screen->picture, other = normal;
	const char *sys = screen->sim.sys;
	uint64_t start;

	picture_invert(&other);
	if (!(set(screen, "blink_on_ms", "200\n") && attr_is(sys, "blink_on_ms", "196") &&
	      set(screen, "blink_off_ms", "98\r\n") && set(screen, "blink", "invert") &&
	      lasts(screen, &other, 98) && lasts(screen, &normal, 196) &&
	      write_fails(screen, "blink_on_ms", "13", EINVAL) &&
	      write_fails(screen, "blink_count", "0", EINVAL) &&
	      write_fails(screen, "blink", "1", EINVAL)))
		return false;

	/* Drawing goes on meanwhile, and the blink outlasts a restart. */
	picture_fill(&screen->picture, 5, 5, 20, 6, true);
	normal = screen->picture;
	picture_fill(&other, 0, 0, other.width, other.height, false);
	if (!(screen_write(screen) && set(screen, "blink", "clear") &&
	      set(screen, "refresh", "1") &&
	      text_settles(screen) && lasts(screen, &other, 98) && lasts(screen, &normal, 196)))
		return false;

	start = now_us();
	return set(screen, "blink_count", "3") &&
	       WAIT_UNTIL(!strcmp(attr_read(sys, "blink"), "[off] clear invert"), 2000) &&
	       expect(llabs((long long)(now_us() - start) - 3 * 294000) < 40000, "not 3 blinks") &&
	       screen_settles(screen) && counter_is(screen, "blinking", 0) && screen_clean(screen);
}

static bool screen_savers(struct screen *screen)
{
	struct picture text, other;

	if (!TYPE(screen, "saved") || !shows_lines(screen, "saved"))
		return false;
	text = screen->picture;

	for (int lit = 0; lit <= 1; lit++) {
		picture_fill(&screen->picture, 0, 0, text.width, text.height, lit);
		if (!set(screen, "idle_action", lit ? "all-lit" : "all-dark") ||
		    !set(screen, "idle_timeout", "1") ||
		    !expect(WAIT_UNTIL(!screen_wrong_dots(screen), 2000), "no screen saver") ||
		    !survives_restart(screen) || !TYPE(screen, "\r") ||
		    !shows_lines(screen, "saved"))
			return false;
	}

	other = text;
	picture_invert(&other);
	return set(screen, "idle_action", "alternate") &&
	       counter_becomes(screen, "screen_saver", 4, 2000) && lasts(screen, &other, 2000) &&
	       set(screen, "textarea1/enable", "1") && shows_lines(screen, "") &&
	       counter_is(screen, "screen_saver", 0) && screen_clean(screen);
}

static bool saver_follows_dimming(struct screen *screen)
{
	if (!set(screen, "idle_timeout", "1") || !counter_becomes(screen, "brightness", 1, 2000) ||
	    !set(screen, "idle_action", "all-lit"))
		return false;
	sleep_ms(500);
	picture_fill(&screen->picture, 0, 0, screen->picture.width, screen->picture.height, true);
	return screen_shows(screen);
}

static bool write_wide(struct screen *screen)
{
	ssize_t size = WIDE * screen->var.yres;

	return expect(pwrite(screen->fd, wide, size, 0) == size, "write: %m");
}

static bool pans_to(struct screen *screen, unsigned int x)
{
	struct picture *picture = &screen->picture;

	for (unsigned int at = 0; at < picture->width * picture->height; at++)
		picture->dots[at] = !!wide[at / picture->width * WIDE + x + at % picture->width];
	screen->var.xoffset = x;
	return expect(!ioctl(screen->fd, FBIOPAN_DISPLAY, &screen->var), "pan: %m") &&
	       expect(screen_settles(screen), "at x = %u", x);
}

static bool go_wide(struct screen *screen)
{
	struct rng rng = { 6 };

	for (size_t at = 0; at < sizeof(wide); at++)
		wide[at] = rng_below(&rng, 2) * 0xff;
	screen->var.xres_virtual = WIDE;
	screen->var.bits_per_pixel = 8;
	return expect(!ioctl(screen->fd, FBIOPUT_VSCREENINFO, &screen->var), "mode: %m") &&
	       write_wide(screen) && pans_to(screen, 0);
}

static bool costs_at_most(struct screen *screen, unsigned int x, long long most)
{
	long long bytes = module_counter(screen, "bytes");

	if (!pans_to(screen, x))
		return false;
	bytes = module_counter(screen, "bytes") - bytes;
	return expect(bytes <= most, "x = %u took %lld bytes", x, bytes);
}

static bool pans_cheaply(struct screen *screen)
{
	const unsigned int stops[] = { 1, 2, 140, WIDE - screen->var.xres, 37, 0, 200 };

	for (size_t i = 0; i < ARRAY_SIZE(stops); i++)
		if (!costs_at_most(screen, stops[i], SCROLL_BYTES))
			return false;
	return true;
}

static bool draws_while_panned(struct screen *screen, unsigned int x, unsigned int at)
{
	wide[3 * WIDE + at] ^= 0xff;
	return write_wide(screen) && pans_to(screen, x);
}

static bool pans(struct screen *screen)
{
	if (!go_wide(screen) || !pans_cheaply(screen))
		return false;

	/* Out of sight, and then in sight */
	wide[5] ^= 0xff;
	if (!write_wide(screen) || !costs_at_most(screen, 200, 0) || !costs_at_most(screen, 3, 100))
		return false;

	/* A view that is drawn in again and again stops jumping. */
	for (unsigned int i = 0; i < 3; i++)
		if (!draws_while_panned(screen, 150, 160 + i))
			return false;
	return counter_is(screen, "scroll_offset", 0) && pans_cheaply(screen) &&
	       screen_clean(screen);
}

static bool offset_survives(struct screen *screen)
{
	return go_wide(screen) && pans_to(screen, 77) && survives_restart(screen) &&
	       pans_to(screen, 99) && suspend() && pans_to(screen, 99) &&
	       costs_at_most(screen, 120, SCROLL_BYTES) && !sim_unbind(&screen->sim) &&
	       counter_is(screen, "scroll_offset", 0) && screen_clean(screen);
}

static bool pan_yields_to_text(struct screen *screen)
{
	if (!go_wide(screen) || !pans_to(screen, 50) || !set(screen, "source", "module") ||
	    !text_settles(screen) || !screen_shows(screen) ||
	    !set(screen, "text/proportional", "1") ||
	    !TYPE(screen, "\fthis runs on into the memory that is hidden") ||
	    !text_settles(screen) || !TYPE(screen, "\e[Lq") || !pans_to(screen, 0) ||
	    !pans_cheaply(screen) || !set(screen, "textarea1/area", "20 0 30 8") ||
	    !set(screen, "textarea1/enable", "1"))
		return false;

	picture_fill(&screen->picture, 20, 0, 30, 8, false);
	return screen_settles(screen) && set(screen, "textarea1/enable", "0") &&
	       pans_to(screen, 200) && pans_cheaply(screen) && screen_clean(screen);
}

static bool pans_in_software(struct screen *screen)
{
	return go_wide(screen) && pans_to(screen, 60) && counter_is(screen, "scroll_offset", 0) &&
	       screen_clean(screen);
}

int main(int argc, char **argv)
{
	static const char * const restarts[] = {
		FUTABA " --bus parallel --reading init-keeps=both",
		FUTABA " --bus parallel --reading init-keeps=both" TRUST,
		FUTABA " --bus parallel --reading scroll-cursor=follows" TRUST,
	};

	check_on(argc, argv, "blink", FUTABA " --bus tty --lines none", blink_action);
	check_on(argc, argv, "blink", GU7000 " --bus parallel", blink_action);
	check_on(argc, argv, "screen savers", FUTABA " --bus parallel", screen_savers);
	check_on(argc, argv, "a saver after dimming", FUTABA " --bus parallel",
		 saver_follows_dimming);
	check_on(argc, argv, "pan", GU7000 " --bus parallel", pans);
	check_on(argc, argv, "pan", FUTABA " --bus tty --reading scroll-cursor=follows" TRUST,
		 pans);
	check_on(argc, argv, "pan", FUTABA " --bus parallel --property rotation=180", pans);
	for (size_t i = 0; i < ARRAY_SIZE(restarts); i++)
		check_on(argc, argv, "offset after a restart", restarts[i], offset_survives);
	check_on(argc, argv, "pan and text", FUTABA " --bus parallel", pan_yields_to_text);
	check_on(argc, argv, "no scroll action", FUTABA " --bus parallel --lines busy",
		 pans_in_software);
	return ktap_done();
}
