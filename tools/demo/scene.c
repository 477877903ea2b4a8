// SPDX-License-Identifier: GPL-2.0
/* The demo's animation, for 128x64 dots. */
#include <err.h>
#include <math.h>

#include "demo.h"

/* A PSF 2 file of ours: a byte for each row, and ASCII in its usual places */
static struct {
	uint32_t unused[6];
	uint32_t height;
	uint32_t width;
	uint8_t rows[256 * 8];
} font;

void scene_load_font(void)
{
	FILE *file = fopen(FONT, "rb");

	if (!file || fread(&font, sizeof(font), 1, file) != 1)
		err(EXIT_FAILURE, FONT);
	fclose(file);
}

static void draw_text(struct picture *picture, int x, int y, int scale, const char *text)
{
	for (; *text; text++, x += font.width * scale)
		for (unsigned int row = 0; row < font.height; row++)
			for (unsigned int column = 0; column < font.width; column++)
				if (font.rows[*text * font.height + row] << column & 0x80)
					picture_fill(picture, x + column * scale, y + row * scale,
						     scale, scale, true);
}

struct point {
	double x, y, z;
};

static void draw_line(struct picture *picture, struct point from, struct point to, int every)
{
	int steps = fmax(1, fmax(fabs(to.x - from.x), fabs(to.y - from.y)));

	for (int i = 0; i <= steps; i += every)
		picture_fill(picture, lround(from.x + (to.x - from.x) * i / steps),
			     lround(from.y + (to.y - from.y) * i / steps), 1, 1, true);
}

/* Corner N has its three coordinates in the bits of N. */
static struct point cube_corner(int number, double seconds)
{
	double x = number & 1 ? 1 : -1, y = number & 2 ? 1 : -1, z = number & 4 ? 1 : -1;
	double yaw = seconds * 0.9, pitch = 0.5 + 0.25 * sin(seconds * 0.6);
	double across = x * cos(yaw) + z * sin(yaw), deep = z * cos(yaw) - x * sin(yaw);
	double down = y * cos(pitch) - deep * sin(pitch), away = deep * cos(pitch) + y * sin(pitch);

	return (struct point){ round(105 + 11.5 * across), round(20 + 11.5 * down), away };
}

/* The edges that meet in the farthest corner are hidden, and so dotted. */
static void draw_cube(struct picture *picture, double seconds)
{
	struct point corners[8];
	int farthest = 0;

	for (int i = 0; i < 8; i++) {
		corners[i] = cube_corner(i, seconds);
		if (corners[i].z > corners[farthest].z)
			farthest = i;
	}
	for (int i = 0; i < 8; i++)
		for (int axis = 1; axis < 8; axis *= 2)
			if (i & axis)
				draw_line(picture, corners[i], corners[i ^ axis],
					  i == farthest || (i ^ axis) == farthest ? 3 : 1);
}

static int band_level(int band, double seconds)
{
	double wave = sin(band * 0.55 - seconds * 2.3) + 0.6 * sin(band * 1.7 + seconds * 3.1);

	return 1 + lround((wave + 1.6) * (4.6 - band * 0.13));
}

static void draw_spectrum(struct picture *picture, double seconds)
{
	for (int band = 0; band < 16; band++) {
		int level = band_level(band, seconds), peak = level;

		for (int age = 1; age <= 6; age++)
			peak = fmax(peak, band_level(band, seconds - age * 0.1));
		for (int segment = 0; segment < level; segment++)
			picture_fill(picture, 1 + band * 5, 62 - 2 * segment, 4, 1, true);
		picture_fill(picture, 1 + band * 5, 60 - 2 * peak, 4, 1, true);
	}
}

static void draw_keypad(struct picture *picture, uint16_t keys)
{
	for (int key = 0; key < 16; key++) {
		int x = 85 + key % 4 * 5, y = 44 + key / 4 * 5;

		picture_fill(picture, x, y, 4, 4, true);
		picture_fill(picture, x + 1, y + 1, 2, 2, keys >> key & 1);
	}
}

static void draw_brightness(struct picture *picture, int level, int levels)
{
	for (int step = 0; step < levels; step++) {
		int height = 1 + step * 3;

		picture_fill(picture, 107 + step * 3, 63 - height, 2,
			     step < level ? height : 1, true);
	}
}

void scene_draw(const struct scene *scene, struct picture *picture)
{
	picture_fill(picture, 0, 0, picture->width, picture->height, false);
	draw_text(picture, 1, 1, 2, "vfdfb");
	draw_text(picture, 64, 0, 1, "128");
	draw_text(picture, 64, 8, 1, "x64");
	draw_text(picture, 3, 19, 1, "Linux on VFDs");
	draw_spectrum(picture, scene->seconds);
	draw_cube(picture, scene->seconds);
	draw_keypad(picture, scene->keys);
	draw_brightness(picture, scene->level, scene->levels);
}
