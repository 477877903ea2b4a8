// SPDX-License-Identifier: GPL-2.0
/*
 * Fuzzes the planner against the emulator. The input's first word picks the
 * module; each later one changes the picture, pastes input into it, or draws it.
 */

#include <stdio.h>

#include "../unit/plan-frames.h"
#include "../unit/plan-rig.h"

#define MOST_FRAMES	6

static struct rig rig;

static void draw(struct rng *rng)
{
	rig_disturb(&rig, rng);
	if (rig_draw(&rig))
		return;
	fprintf(stderr, "%s on bus %d: %s\n", rig.dialect.model->name, rig.dialect.bus, rig.fault);
	abort();
}

/* A byte for each column, so that the fuzzer can spell what it likes. */
static void paste(const uint8_t *bytes, size_t count, unsigned int x, unsigned int y)
{
	for (; count && x < (unsigned int)rig.easel.width; count--, x++, bytes++)
		for (int bit = 0; bit < 8; bit++)
			paint_box(&rig.easel, x, y + bit, 1, 1,
				  *bytes << bit & 0x80 ? INK_LIT : INK_DARK);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const uint8_t *end = data + size;
	struct rng rng = { };
	int frames = 1;
	uint32_t word;

	if (size < sizeof(word))
		return 0;
	memcpy(&rng.state, data, sizeof(word));
	rig_start_at_random(&rig, &rng);

	for (data += sizeof(word); data + sizeof(word) <= end; data += sizeof(word)) {
		memcpy(&word, data, sizeof(word));
		rng.state = word;
		if (data[0] % 4 == 0 && frames++ < MOST_FRAMES) {
			draw(&rng);
		} else if (data[0] % 4 == 1) {
			size_t count = min_t(size_t, data[3] % 32, end - data - sizeof(word));

			paste(data + sizeof(word), count, data[1] % rig.easel.width,
			      data[2] % rig.easel.height);
			data += count;
		} else {
			frame_change(&rig.easel, &rng);
		}
	}
	draw(&rng);
	return 0;
}
