// SPDX-License-Identifier: GPL-2.0
/* Pictures to draw. */
#include "guest.h"

void picture_fill(struct picture *picture, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height, bool lit)
{
	for (unsigned int row = y; row < y + height && row < picture->height; row++)
		for (unsigned int column = x; column < x + width && column < picture->width;
		     column++)
			picture->dots[row * picture->width + column] = lit;
}

void picture_noise(struct picture *picture, struct rng *rng)
{
	uint32_t bits = 0;

	for (unsigned int i = 0; i < picture->width * picture->height; i++) {
		bits = i % 32 ? bits >> 1 : rng_next(rng);
		picture->dots[i] = bits & 1;
	}
}

void picture_scribble(struct picture *picture, struct rng *rng)
{
	for (int shape = 0; shape < 5; shape++) {
		unsigned int x = rng_below(rng, picture->width);
		unsigned int y = rng_below(rng, picture->height);
		unsigned int width = shape & 1 ? 1 : rng_between(rng, 2, 24);
		unsigned int height = shape & 2 ? 1 : rng_between(rng, 2, 12);
		bool lit = !picture->dots[y * picture->width + x];

		picture_fill(picture, x, y, width, height, lit);
		if (shape < 4)
			continue;
		for (unsigned int i = 1; i < width * height; i++)
			picture_fill(picture, x + i % width, y + i / width, 1, 1,
				     rng_chance(rng, 50));
	}
}

void picture_commands(struct picture *picture, struct rng *rng, bool in_rows)
{
	static const uint8_t bytes[] = {
		0x60, 0x60, 0x06, 0x1b, 0x1f, 0x0f, 0x19, 0x02, 0x03, 0x44, 0x00, 0xf0,
	};

	for (unsigned int y = 0; y < picture->height; y += in_rows ? 1 : 8) {
		for (unsigned int x = 0; x < picture->width; x += in_rows ? 8 : 1) {
			uint8_t byte = bytes[rng_below(rng, ARRAY_SIZE(bytes))];

			for (unsigned int bit = 0; bit < 8; bit++)
				picture_fill(picture, in_rows ? x + bit : x, in_rows ? y : y + bit,
					     1, 1, byte << bit & 0x80);
		}
	}
}

void picture_scroll(struct picture *picture, unsigned int rows)
{
	memmove(picture->dots, picture->dots + rows * picture->width,
		(picture->height - rows) * picture->width);
	picture_fill(picture, 0, picture->height - rows, picture->width, rows, false);
}

void picture_invert(struct picture *picture)
{
	for (unsigned int i = 0; i < picture->width * picture->height; i++)
		picture->dots[i] ^= 1;
}

unsigned int picture_lit(const struct picture *picture)
{
	unsigned int lit = 0;

	for (unsigned int i = 0; i < picture->width * picture->height; i++)
		lit += picture->dots[i];
	return lit;
}
