// SPDX-License-Identifier: GPL-2.0

#include <endian.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "framebuffer.h"

static ssize_t memory_size(const struct framebuffer *fb)
{
	return fb->stride * fb->mode.yres_virtual;
}

void framebuffer_open(struct framebuffer *fb, const struct panel *panel, int flags)
{
	struct fb_fix_screeninfo fix;

	fb->panel = panel;
	fb->fd = panel_open_framebuffer(panel, flags);
	if (ioctl(fb->fd, FBIOGET_VSCREENINFO, &fb->mode) ||
	    ioctl(fb->fd, FBIOGET_FSCREENINFO, &fix))
		die_errno("%s", panel->framebuffer);
	fb->stride = fix.line_length;
	fb->memory = zalloc(memory_size(fb));
	if (pread(fb->fd, fb->memory, memory_size(fb), 0) != memory_size(fb))
		die_errno("cannot read %s", panel->framebuffer);
}

static u8 *pixel_at(const struct framebuffer *fb, unsigned int x, unsigned int y)
{
	return fb->memory + (fb->mode.yoffset + y) * fb->stride +
	       (fb->mode.xoffset + x) * fb->mode.bits_per_pixel / 8;
}

static u8 mono_bit(const struct framebuffer *fb, unsigned int x)
{
	x = (fb->mode.xoffset + x) % 8;
	return BIT(htole16(1) == 1 ? x : 7 - x);
}

/* Widens to 8 bits by repeating the high ones. */
static u8 channel(u32 pixel, struct fb_bitfield field)
{
	u8 value = pixel >> field.offset << (8 - field.length);

	return value | value >> field.length;
}

static u8 grey_at(const struct framebuffer *fb, unsigned int x, unsigned int y)
{
	const void *at = pixel_at(fb, x, y);
	u32 pixel;

	if (fb->mode.bits_per_pixel == 1)
		return *(u8 *)at & mono_bit(fb, x) ? IMAGE_LIT : 0;
	if (fb->mode.bits_per_pixel == 8)
		return *(u8 *)at;
	pixel = fb->mode.bits_per_pixel == 16 ? *(u16 *)at : *(u32 *)at;
	return luminance(channel(pixel, fb->mode.red), channel(pixel, fb->mode.green),
			 channel(pixel, fb->mode.blue));
}

struct image framebuffer_read(const struct framebuffer *fb)
{
	struct image image = image_new(fb->mode.xres, fb->mode.yres);
	unsigned int x, y;

	for (y = 0; y < image.height; y++)
		for (x = 0; x < image.width; x++)
			*image_at(&image, x, y) = grey_at(fb, x, y);
	return image;
}

void framebuffer_show(struct framebuffer *fb, const struct image *image)
{
	unsigned int x, y;
	char *source;

	for (y = 0; y < image->height; y++) {
		for (x = 0; x < image->width; x++) {
			u8 *at = pixel_at(fb, x, y), grey = *image_at(image, x, y);

			if (fb->mode.bits_per_pixel == 1)
				*at = (*at & ~mono_bit(fb, x)) | (grey & mono_bit(fb, x));
			else
				memset(at, grey, fb->mode.bits_per_pixel / 8);
		}
	}
	if (pwrite(fb->fd, fb->memory, memory_size(fb), 0) != memory_size(fb))
		panel_die(fb->panel, "cannot write %s", fb->panel->framebuffer);

	source = sysfs_read_choice(fb->panel->sys, "source");
	if (source && strcmp(source, "framebuffer"))
		panel_set(fb->panel, "source", "framebuffer");
}
