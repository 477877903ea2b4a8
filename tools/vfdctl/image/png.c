// SPDX-License-Identifier: GPL-2.0
/* PNG of every colour type and depth. Gamma is ignored, so equal samples give equal dots. */

#include <png.h>
#include <stdlib.h>

#include "image.h"

#define MAGIC_SIZE	2

struct rgba {
	u8 red, green, blue, alpha;
};

static void on_error(png_structp png, png_const_charp message)
{
	const char *path = png_get_error_ptr(png);

	if (feof(png_get_io_ptr(png)))
		die(STATUS_BAD_INPUT, "%s is truncated; save or copy it again", path);
	die(STATUS_BAD_INPUT, "%s is a damaged PNG: %s", path, message);
}

static void on_warning(png_structp png, png_const_charp message)
{
}

static u8 grey_of(struct rgba dot, bool invert)
{
	u8 grey = luminance(dot.red, dot.green, dot.blue);

	return ((invert ? IMAGE_LIT - grey : grey) * dot.alpha + 127) / 255;
}

/* The passes are put together here, so that only one row is ever held in colour. */
static void read_rows(png_structp png, struct image *image, bool interlaced, bool invert)
{
	struct rgba *row = zalloc(image->width * sizeof(*row));
	unsigned int pass, x, y, i;

	for (pass = 0; pass < (interlaced ? PNG_INTERLACE_ADAM7_PASSES : 1); pass++) {
		unsigned int left = PNG_PASS_START_COL(pass), top = PNG_PASS_START_ROW(pass);
		unsigned int x_step = interlaced ? PNG_PASS_COL_OFFSET(pass) : 1;
		unsigned int y_step = interlaced ? PNG_PASS_ROW_OFFSET(pass) : 1;

		for (y = top; y < image->height && left < image->width; y += y_step) {
			png_read_row(png, (png_bytep)row, NULL);
			for (x = left, i = 0; x < image->width; x += x_step, i++)
				*image_at(image, x, y) = grey_of(row[i], invert);
		}
	}
	free(row);
}

struct image image_read_png(FILE *stream, const char *path, bool invert)
{
	png_structp png = png_create_read_struct(PNG_LIBPNG_VER_STRING, (char *)path, on_error,
						 on_warning);
	png_infop info = png_create_info_struct(png);
	struct image image;

	if (!info)
		die(STATUS_FAILED, "cannot start libpng");
	png_init_io(png, stream);
	png_set_sig_bytes(png, MAGIC_SIZE);
	png_set_user_limits(png, PNG_UINT_31_MAX, PNG_UINT_31_MAX);
	/* Text and profiles can unpack to any size, and are of no use here. */
	png_set_keep_unknown_chunks(png, PNG_HANDLE_CHUNK_NEVER, NULL, -1);
	png_read_info(png, info);
	image = image_new_checked(path, png_get_image_width(png, info),
				  png_get_image_height(png, info));

	png_set_expand(png);
	png_set_scale_16(png);
	png_set_gray_to_rgb(png);
	png_set_add_alpha(png, 0xffff, PNG_FILLER_AFTER);
	png_read_update_info(png, info);
	read_rows(png, &image, png_get_interlace_type(png, info), invert);
	png_read_end(png, NULL);
	png_destroy_read_struct(&png, &info, NULL);
	return image;
}

void image_write_png(const struct image *image, FILE *stream)
{
	png_image png = {
		.version = PNG_IMAGE_VERSION,
		.width = image->width,
		.height = image->height,
		.format = PNG_FORMAT_GRAY,
	};

	if (!png_image_write_to_stdio(&png, stream, 0, image->grey, 0, NULL))
		die(STATUS_FAILED, "cannot make the PNG: %s", png.message);
}
