// SPDX-License-Identifier: GPL-2.0
/* From a file of any format to the dots of a glass, and back. */

#include <stdlib.h>

#include "image.h"

struct image image_new(unsigned int width, unsigned int height)
{
	return (struct image){ width, height, zalloc((size_t)width * height) };
}

struct image image_new_checked(const char *path, unsigned long width, unsigned long height)
{
	if (!width || !height)
		die(STATUS_BAD_INPUT, "%s has no dots", path);
	if (width > IMAGE_MAX_SIDE || height > IMAGE_MAX_SIDE)
		die(STATUS_BAD_INPUT, "%s is %lux%lu, over the limit of %ux%u; scale it down first",
		    path, width, height, IMAGE_MAX_SIDE, IMAGE_MAX_SIDE);
	return image_new(width, height);
}

struct image image_read(const char *path, bool invert)
{
	FILE *stream = strcmp(path, "-") ? fopen(path, "rb") : stdin;
	struct image image;
	char magic[3] = "";

	if (!stream)
		die_errno("%s", path);
	if (fread(magic, 1, 2, stream) < 2 && ferror(stream))
		die_errno("%s", path);
	/* A text editor may have put a byte-order mark before a plain PBM. */
	if (!strcmp(magic, "\xef\xbb") && getc(stream) == 0xbf && !fread(magic, 2, 1, stream))
		*magic = '\0';

	if (!strcmp(magic, "\x89P"))
		image = image_read_png(stream, path, invert);
	else if (!strcmp(magic, "P1") || !strcmp(magic, "P4"))
		image = image_read_pbm(stream, path, magic[1] == '1', invert);
	else if (!*magic)
		die(STATUS_BAD_INPUT, "%s is empty or no picture", path);
	else if (!strcmp(magic, "\xff\xfe") || !strcmp(magic, "\xfe\xff"))
		die(STATUS_BAD_INPUT, "%s is UTF-16 text; save a plain PBM as ASCII", path);
	else
		die(STATUS_BAD_INPUT, "%s is neither PNG nor PBM; convert it to PNG", path);
	fclose(stream);
	return image;
}

void image_write(const struct image *image, const char *path, bool as_pbm)
{
	FILE *stream;
	size_t size;
	char *data;

	stream = open_memstream(&data, &size);
	if (!stream)
		die_errno("%s", path);
	if (as_pbm)
		image_write_pbm(image, stream);
	else
		image_write_png(image, stream);
	if (fclose(stream))
		die_errno("%s", path);
	save_file(path, data, size);
	free(data);
}

struct image image_for_glass(const char *path, unsigned int width, unsigned int height)
{
	enum image_scale scale = option_choice("scale", "fit|fill|stretch|none");
	enum image_dither dither = option_choice("dither", "diffusion|ordered|none");
	unsigned int threshold = option_number("threshold", 1, IMAGE_LIT, 128);
	struct image original, image;

	if (option("threshold") && option("dither") && dither != DITHER_NONE)
		die(STATUS_BAD_INPUT, "--threshold goes only with --dither none");
	original = image_read(path, option("invert"));
	image = image_scale(&original, width, height, scale);
	free(original.grey);
	image_dither(&image, option("threshold") ? DITHER_NONE : dither, threshold);
	if (!option("invert") && !memchr(image.grey, IMAGE_LIT, (size_t)width * height))
		warn("%s lights no dot; if it is black on transparent, add --invert", path);
	return image;
}

void image_to_bitmap(const struct image *image, struct vfdfb_bitmap *bitmap)
{
	unsigned int x, y;

	memset(bitmap, 0, sizeof(*bitmap));
	for (y = 0; y < image->height; y++)
		for (x = 0; x < image->width; x++)
			if (*image_at(image, x, y))
				bitmap->columns[x] |= BIT_ULL(y);
}
