// SPDX-License-Identifier: GPL-2.0
/* Scaling and dithering. */

#include <stdlib.h>

#include "image.h"

/* The source dots that one scaled dot covers, in units of 1 / scaled size */
struct span {
	u64 start;
	u64 end;
	u64 unit;
};

/* Shrinking averages; enlarging takes the nearest dot, which keeps edges sharp. */
static struct span span_of(unsigned int index, unsigned int size, unsigned int scaled)
{
	u64 nearest = (2ULL * index + 1) * size / (2ULL * scaled);

	if (scaled >= size)
		return (struct span){ nearest, nearest + 1, 1 };
	return (struct span){ (u64)index * size, (index + 1ULL) * size, scaled };
}

static u64 overlap(struct span span, u64 index)
{
	return min(span.end, (index + 1) * span.unit) - max(span.start, index * span.unit);
}

static u8 average(const struct image *image, struct span across, struct span down)
{
	u64 x, y, sum = 0, area = (across.end - across.start) * (down.end - down.start);

	for (y = down.start / down.unit; y * down.unit < down.end; y++)
		for (x = across.start / across.unit; x * across.unit < across.end; x++)
			sum += *image_at(image, x, y) * overlap(across, x) * overlap(down, y);
	return (sum + area / 2) / area;
}

static int in_proportion(unsigned int size, unsigned int to, unsigned int from)
{
	return max((size * to + from / 2) / from, 1U);
}

struct image image_scale(const struct image *image, unsigned int width, unsigned int height,
			 enum image_scale how)
{
	bool is_wider = image->width * height > width * image->height;
	int scaled_width = width, scaled_height = height, left, top, x, y;
	struct image result = image_new(width, height);

	if (how == SCALE_NONE) {
		scaled_width = image->width;
		scaled_height = image->height;
	} else if (how != SCALE_STRETCH && is_wider == (how == SCALE_FIT)) {
		scaled_height = in_proportion(image->height, width, image->width);
	} else if (how != SCALE_STRETCH) {
		scaled_width = in_proportion(image->width, height, image->height);
	}
	left = ((int)width - scaled_width) / 2;
	top = ((int)height - scaled_height) / 2;

	for (y = max(top, 0); y < min(top + scaled_height, (int)height); y++)
		for (x = max(left, 0); x < min(left + scaled_width, (int)width); x++)
			*image_at(&result, x, y) =
				average(image, span_of(x - left, image->width, scaled_width),
					span_of(y - top, image->height, scaled_height));
	return result;
}

/* Floyd and Steinberg's weights. Pure black and white take no error, so margins stay clean. */
static void diffuse(struct image *image)
{
	size_t stride = image->width + 2;
	int *errors = zalloc(stride * (image->height + 1) * sizeof(*errors));
	unsigned int x, y;

	for (y = 0; y < image->height; y++) {
		for (x = 0; x < image->width; x++) {
			int *here = &errors[y * stride + x + 1];
			u8 *dot = image_at(image, x, y);
			int error = *dot + *here / 16;

			if (*dot == 0 || *dot == IMAGE_LIT)
				continue;
			*dot = error > IMAGE_LIT / 2 ? IMAGE_LIT : 0;
			error -= *dot;
			here[1] += 7 * error;
			here[stride - 1] += 3 * error;
			here[stride] += 5 * error;
			here[stride + 1] += error;
		}
	}
	free(errors);
}

/* As the driver has it, so that a screenshot is exact */
static int bayer_threshold(unsigned int x, unsigned int y, int middle)
{
	int bit, rank = 0;

	for (bit = 0; bit < 3; bit++)
		rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | (y >> bit & 1);
	return min(max(4 * rank + 2 + middle - 128, 1), IMAGE_LIT);
}

void image_dither(struct image *image, enum image_dither how, int threshold)
{
	unsigned int x, y;

	if (how == DITHER_DIFFUSION) {
		diffuse(image);
		return;
	}
	for (y = 0; y < image->height; y++) {
		for (x = 0; x < image->width; x++) {
			u8 *dot = image_at(image, x, y);
			int least = how == DITHER_ORDERED ? bayer_threshold(x, y, threshold) :
							    threshold;

			*dot = *dot >= least ? IMAGE_LIT : 0;
		}
	}
}
