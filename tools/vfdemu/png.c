// SPDX-License-Identifier: GPL-2.0
/* vfdemu png: a picture as the tube shows it, blue-green dots that glow on dark glass. */
#include <math.h>
#include <png.h>
#include <stdlib.h>

#include "vfdemu.h"

#define MARGIN_DOTS	4
#define DOT_SHARE	0.72f	/* of the pitch */
#define BLUR_PASSES	3	/* three box blurs come close to a Gaussian */

struct plane {
	int width, height;
	float *light;
};

static void *allocate(size_t count, size_t size)
{
	void *memory = calloc(count, size);

	if (!memory)
		fail(EXIT_FAILURE, "out of memory; try a smaller --scale");
	return memory;
}

/* How much of a pixel, @offset into the pitch, the dot covers. */
static float coverage(int offset, int scale)
{
	float from = scale * (1 - DOT_SHARE) / 2, to = scale - from;

	return fmaxf(0, fminf(offset + 1, to) - fmaxf(offset, from));
}

static struct plane draw_dots(const struct picture *picture, int scale, bool lit)
{
	struct plane plane = {
		.width = (picture->width + 2 * MARGIN_DOTS) * scale,
		.height = (picture->height + 2 * MARGIN_DOTS) * scale,
	};
	float *origin;

	plane.light = allocate(plane.width * plane.height, sizeof(*plane.light));
	origin = plane.light + MARGIN_DOTS * scale * (plane.width + 1);
	for (int y = 0; y < picture->height * scale; y++)
		for (int x = 0; x < picture->width * scale; x++)
			if (picture->dot[y / scale][x / scale] || !lit)
				origin[y * plane.width + x] = coverage(x % scale, scale) *
							      coverage(y % scale, scale);
	return plane;
}

static void blur_line(float *line, int length, int stride, int radius, float *sums)
{
	for (int i = 0; i < length; i++)
		sums[i + 1] = sums[i] + line[i * stride];
	for (int i = 0; i < length; i++) {
		int from = i > radius ? i - radius : 0;
		int to = i + radius < length ? i + radius + 1 : length;

		line[i * stride] = (sums[to] - sums[from]) / (2 * radius + 1);
	}
}

static struct plane draw_glow(const struct picture *picture, int scale, int radius)
{
	struct plane glow = draw_dots(picture, scale, true);
	float *sums = allocate(glow.width + glow.height + 1, sizeof(*sums));

	for (int pass = 0; pass < BLUR_PASSES; pass++) {
		for (int y = 0; y < glow.height; y++)
			blur_line(glow.light + y * glow.width, glow.width, 1, radius, sums);
		for (int x = 0; x < glow.width; x++)
			blur_line(glow.light + x, glow.height, glow.width, radius, sums);
	}
	free(sums);
	return glow;
}

static u8 *render(const struct picture *picture, int scale, png_image *image)
{
	static const float glass[] = { 4, 9, 11 }, phosphor[] = { 9, 15, 15 };
	static const float core[] = { 130, 225, 170 }, halo[] = { 0, 160, 135 };
	struct plane all = draw_dots(picture, scale, false), lit = draw_dots(picture, scale, true);
	struct plane near = draw_glow(picture, scale, (scale + 2) / 3);
	struct plane far = draw_glow(picture, scale, scale * 3 / 2);
	float level = powf(picture->brightness / 100.0f, 0.6f);
	u8 *pixels = allocate(all.width * all.height, 3);

	for (int i = 0; i < all.width * all.height; i++) {
		float glow = 0.7f * near.light[i] + 0.6f * far.light[i];

		for (int c = 0; c < 3; c++) {
			float unlit = glass[c] + phosphor[c] * all.light[i];
			float light = core[c] * lit.light[i] + halo[c] * glow;

			pixels[3 * i + c] = fminf(255, unlit + level * light);
		}
	}
	image->width = all.width;
	image->height = all.height;
	free(all.light);
	free(lit.light);
	free(near.light);
	free(far.light);
	return pixels;
}

static void read_frame(const struct options *options, struct picture *picture)
{
	const char *name = input_name(options->operands[0]), *fault;
	FILE *file = open_input(options->operands[0]);
	int count = 0;

	do {
		fault = read_pbm(file, picture);
		count++;
		if (fault)
			fail(EXIT_FAILURE, "%s: picture %d: %s", name, count, fault);
	} while (count != options->frame && !at_end_of_pbms(file));
	if (count < options->frame)
		fail(EXIT_FAILURE, "%s has no picture %d, only %d", name, options->frame, count);
}

int make_png(const struct options *options)
{
	png_image image = { .version = PNG_IMAGE_VERSION, .format = PNG_FORMAT_RGB };
	const char *path = options->operands[1];
	static struct picture picture;
	bool written;
	u8 *pixels;

	read_frame(options, &picture);
	picture.brightness = choose_brightness(options, options->brightness);
	pixels = render(&picture, options->scale, &image);
	if (strcmp(path, "-"))
		written = png_image_write_to_file(&image, path, 0, pixels, 0, NULL);
	else
		written = png_image_write_to_stdio(&image, stdout, 0, pixels, 0, NULL);
	if (!written)
		fail(EXIT_FAILURE, "%s: %s", path, image.message);
	free(pixels);
	return EXIT_SUCCESS;
}
