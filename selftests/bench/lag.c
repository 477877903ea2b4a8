// SPDX-License-Identifier: GPL-2.0
/*
 * How far the glass falls behind a program that draws 60 frames a second.
 *
 * Every frame is noise, so a region of 8x8 dots tells which one it shows. It is
 * behind from the moment that the next was written, and one that starved would
 * fall ever further behind. Watching would slow the driver down, so the wire is
 * played back afterwards.
 */

#include "bench.h"
#include "emu.h"

#define FRAME_US	(1000000 / 60)
#define FRAMES		240
#define WARM_UP		4

static struct screen screen;
static struct emu emu;
static struct vfdfb_bitmap movie[FRAMES];
static uint64_t written[FRAMES];

static bool region_shows(const u64 *glass, const struct vfdfb_bitmap *frame, int left, int top)
{
	for (int x = left; x < left + 8; x++)
		if ((u8)((glass[x] ^ frame->columns[x]) >> top))
			return false;
	return true;
}

/* Notes what a region shows at @now. Returns how far behind it was just before. */
static double look(int *showing, int left, int top, double now)
{
	double behind = *showing < FRAMES - 1 ? now - written[*showing + 1] : 0;

	for (int frame = *showing + 1; frame < FRAMES && written[frame] < now; frame++)
		if (region_shows(emu_memory(&emu), &movie[frame], left, top))
			*showing = frame;
	return behind;
}

static double worst_lag(enum emu_bus bus, double since)
{
	int showing[VFDFB_MAX_WIDTH / 8][VFDFB_MAX_HEIGHT / 8] = { };
	u64 seen[VFDFB_MAX_WIDTH] = { }, *glass = emu_memory(&emu);
	double now = 0, worst = 0;
	struct sim_byte *bytes;
	ssize_t count = sim_wire(&screen.sim, 0, &bytes);

	must(count > 0 && emu_init(&emu, emu_find_model(screen.sim.model), bus), "the wire");
	emu_start(&emu);
	for (ssize_t i = 0; i < count; i++) {
		u64 busy_ns = emu_count(&emu, EMU_BUSY_NS);

		if (bytes[i].direction == '<')
			continue;
		emu_feed(&emu, bytes[i].value, bytes[i].direction == '>');
		now = fmax(now, bytes[i].us) + (emu_count(&emu, EMU_BUSY_NS) - busy_ns) / 1000.0;

		for (unsigned int x = 0; x < screen.sim.width; seen[x] = glass[x], x++)
			for (int y = 0; y < 64 && (seen[x] ^ glass[x]) >> y; y += 8)
				if ((u8)((seen[x] ^ glass[x]) >> y))
					worst = fmax(worst,
						     look(&showing[x / 8][y / 8], x & ~7, y, now));
		if (now < since)
			worst = 0;
	}
	free(bytes);
	must(!memcmp(glass, &movie[FRAMES - 1], screen.sim.width * sizeof(u64)), "the playback");
	return worst;
}

static void measure(const char *name, const char *options, enum emu_bus bus)
{
	struct rng rng = { .state = 1 };
	double full_frame_us = 0;
	uint64_t due;

	panel_open(&screen, options);
	memset(movie, 0, sizeof(movie));
	for (int frame = 0; frame < FRAMES; frame++)
		paint_noise(&(struct easel){ &movie[frame], screen.sim.width, screen.sim.height },
			    &rng);

	/* A full frame's time varies with its checks and mended dots; this takes the longest. */
	for (int frame = WARM_UP; frame >= 0; frame--) {
		take_frame(&screen, &movie[frame]);
		written[0] = write_frame(&screen);
		must(!screen_sync(&screen), "waiting");
		full_frame_us = fmax(full_frame_us, now_us() - written[0]);
	}

	due = now_us();
	for (int frame = 1; frame < FRAMES; frame++, due += FRAME_US) {
		take_frame(&screen, &movie[frame]);
		usleep(fmax(0, (double)due - now_us()));
		written[frame] = write_frame(&screen);
	}
	must(!screen_sync(&screen), "waiting");
	report(worst_lag(bus, 0) / full_frame_us, 2, "", "%s: the worst region, in full frames",
	       name);
	report(worst_lag(bus, written[1] + 3 * full_frame_us) / full_frame_us, 2, "",
	       "%s: the same once it streams", name);
	panel_close(&screen);
}

void bench_lag(void)
{
	puts("\n== Lag behind 60 frames a second");
	measure("K610A8 SPI", K610A8 " --bus spi", EMU_SPI);
	measure("K610A4 parallel", K610A4 " --bus parallel", EMU_PARALLEL);
	measure("GU-7000 parallel", GU7000 " --bus parallel", EMU_PARALLEL);
	measure("7806 parallel", GU7806 " --bus parallel", EMU_PARALLEL);
}
