// SPDX-License-Identifier: GPL-2.0
/* Any call here may fail, as the panel may be gone. The kernel's log is the judge. */

#include <sys/mman.h>

#include "stress.h"

/* Every mode's memory has at least this much. */
#define PATCH_SIZE	224

static const struct {
	const char *name;
	const char *values[2];
} settings[] = {
	{ "dither", { "none", "ordered" } },
	{ "threshold", { "128", "77" } },
	{ "invert", { "0", "1" } },
	{ "source", { "framebuffer", "module" } },
	{ "idle_timeout", { "0", "1" } },
	{ "fade", { "4", "1" } },
	{ "window1/enable", { "0", "1" } },
	{ "textarea1/enable", { "0", "1" } },
};

static bool goes_on(struct stress *stress, struct rng *rng, unsigned int longest_pause_ms)
{
	stress->calls++;
	sleep_ms(1 + rng_below(rng, longest_pause_ms));
	return !stress->stop;
}

static void *draw(void *data)
{
	struct stress *stress = data;
	struct rng rng = { stress->seeds++ };
	int fd = open(stress->panel.fb, O_RDWR);
	uint8_t *map = mmap(NULL, PATCH_SIZE, PROT_READ | PROT_WRITE, MAP_SHARED, fd, 0);
	uint8_t patch[PATCH_SIZE];

	do {
		rng_fill(&rng, patch, sizeof(patch));
		if (map != MAP_FAILED && rng_chance(&rng, 50))
			memcpy(map, patch, sizeof(patch));
		else if (pwrite(fd, patch, sizeof(patch), rng_below(&rng, 4096)) < 0)
			fsync(fd);
	} while (goes_on(stress, &rng, 60));

	/* The mapping is the last to let go. */
	close(fd);
	if (map != MAP_FAILED)
		munmap(map, PATCH_SIZE);
	return NULL;
}

static void *change_modes(void *data)
{
	static const unsigned int depths[] = { 1, 8, 16, 32 };
	struct stress *stress = data;
	struct rng rng = { stress->seeds++ };
	int fd = open(stress->panel.fb, O_RDWR);
	struct fb_var_screeninfo var = { };

	do {
		ioctl(fd, FBIOGET_VSCREENINFO, &var);
		var.bits_per_pixel = depths[rng_below(&rng, ARRAY_SIZE(depths))];
		var.yres_virtual = var.yres * rng_between(&rng, 1, 2);
		var.yoffset = rng_below(&rng, var.yres_virtual - var.yres + 1);
		ioctl(fd, rng_chance(&rng, 50) ? FBIOPUT_VSCREENINFO : FBIOPAN_DISPLAY, &var);
		ioctl(fd, FBIOBLANK, rng_chance(&rng, 80) ? FB_BLANK_UNBLANK : FB_BLANK_NORMAL);
	} while (goes_on(stress, &rng, 200));
	close(fd);
	return NULL;
}

static void *wait_for_glass(void *data)
{
	struct stress *stress = data;
	struct rng rng = { stress->seeds++ };
	int fd = open(stress->panel.fb, O_RDWR);
	uint32_t crtc = 0;

	do {
		ioctl(fd, FBIO_WAITFORVSYNC, &crtc);
	} while (goes_on(stress, &rng, 40));
	close(fd);
	return NULL;
}

static void *write_settings(void *data)
{
	struct stress *stress = data;
	struct rng rng = { stress->seeds++ };

	do {
		unsigned int i = rng_below(&rng, ARRAY_SIZE(settings));

		attr_write(stress->panel.sys, settings[i].name, "%s",
			   settings[i].values[rng_chance(&rng, 30)]);
		attr_write(stress->panel.backlight, "brightness", "%d", rng_between(&rng, 0, 4));
	} while (goes_on(stress, &rng, 80));
	return NULL;
}

static void *use_keys_and_text(void *data)
{
	struct stress *stress = data;
	struct rng rng = { stress->seeds++ };
	int keys = open(stress->panel.event, O_RDONLY | O_NONBLOCK);
	int text = open(stress->panel.text, O_WRONLY);
	struct input_event event;

	do {
		if (read(keys, &event, sizeof(event)) < 0 && rng_chance(&rng, 10) &&
		    write(text, "text\n", 5) > 0)
			fsync(text);
	} while (goes_on(stress, &rng, 100));
	close(keys);
	close(text);
	return NULL;
}

void stress_start(struct stress *stress, const struct sim_panel *panel, unsigned int seed)
{
	static void *(*const users[STRESS_THREADS])(void *) = {
		draw, change_modes, wait_for_glass, write_settings, use_keys_and_text,
	};

	*stress = (struct stress){ .panel = *panel, .seeds = seed * STRESS_THREADS };
	for (unsigned int i = 0; i < STRESS_THREADS; i++)
		if (pthread_create(&stress->threads[i], NULL, users[i], stress))
			ktap_fatal("no thread");
	while (stress->calls < STRESS_THREADS)
		sleep_ms(5);
}

void stress_stop(struct stress *stress)
{
	stress->stop = true;
	for (unsigned int i = 0; i < STRESS_THREADS; i++)
		pthread_join(stress->threads[i], NULL);
}

bool stress_tidy(struct screen *screen)
{
	bool ok = true;

	for (size_t i = 0; i < ARRAY_SIZE(settings); i++)
		if (attr_exists(screen->sim.sys, settings[i].name))
			ok &= !attr_write(screen->sim.sys, settings[i].name, "%s",
					  settings[i].values[0]);

	screen->var.yres_virtual = screen->var.yres;
	screen->var.yoffset = 0;
	return expect(ok && !attr_write(screen->sim.backlight, "brightness", "4") &&
		      !screen_set_depth(screen, 32) &&
		      !ioctl(screen->fd, FBIOBLANK, FB_BLANK_UNBLANK),
		      "the settings could not be put back");
}
