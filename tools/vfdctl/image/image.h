/* SPDX-License-Identifier: GPL-2.0 */
/* Picture files, and their way to lit and dark dots. */
#ifndef VFDCTL_IMAGE_H
#define VFDCTL_IMAGE_H

#include <stdio.h>

#include "cli.h"
#include "plan/bitmap.h"

#define IMAGE_MAX_SIDE	8192
#define IMAGE_LIT	255

#define IMAGE_OPTIONS	"scale= dither= threshold= invert"
#define IMAGE_HELP \
	"  --scale fit|fill|stretch|none\n" \
	"                      fit shows all of it, fill crops it; it is always centred\n" \
	"  --dither diffusion|ordered|none\n" \
	"  --threshold LEVEL   the darkest grey that is lit, 1-255; implies --dither none\n" \
	"  --invert            swap lit and dark; what is transparent stays dark\n"

/* Row by row, from 0 for dark to IMAGE_LIT */
struct image {
	unsigned int width;
	unsigned int height;
	u8 *grey;
};

enum image_scale { SCALE_FIT, SCALE_FILL, SCALE_STRETCH, SCALE_NONE };
enum image_dither { DITHER_DIFFUSION, DITHER_ORDERED, DITHER_NONE };

static inline u8 *image_at(const struct image *image, unsigned int x, unsigned int y)
{
	return &image->grey[(size_t)y * image->width + x];
}

static inline u8 luminance(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

struct image image_new(unsigned int width, unsigned int height);
/* PNG or PBM, told by content; "-" is standard input. */
struct image image_read(const char *path, bool invert);
/* PBM if @as_pbm, otherwise PNG. A failure leaves an existing file as it was. */
void image_write(const struct image *image, const char *path, bool as_pbm);

struct image image_scale(const struct image *image, unsigned int width, unsigned int height,
			 enum image_scale how);
void image_dither(struct image *image, enum image_dither how, int threshold);
/* Reads, scales and dithers as IMAGE_OPTIONS say. */
struct image image_for_glass(const char *path, unsigned int width, unsigned int height);
void image_to_bitmap(const struct image *image, struct vfdfb_bitmap *bitmap);

/* For the formats. The readers take over after the first two bytes. */
struct image image_new_checked(const char *path, unsigned long width, unsigned long height);
struct image image_read_png(FILE *stream, const char *path, bool invert);
struct image image_read_pbm(FILE *stream, const char *path, bool plain, bool invert);
void image_write_png(const struct image *image, FILE *stream);
void image_write_pbm(const struct image *image, FILE *stream);

#endif
