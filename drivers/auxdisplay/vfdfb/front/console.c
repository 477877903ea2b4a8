// SPDX-License-Identifier: GPL-2.0
/*
 * The console's drawing hooks. They can run in atomic context.
 *
 * By luminance alone, blue on black would vanish and dithering would eat the
 * glyphs. So the console draws only in black and white, and of two colours the
 * brighter is the white one.
 */

#include "../core/frame.h"
#include "fb.h"

#define HALF_BRIGHT	128

int vfdfb_setcolreg(unsigned int index, unsigned int red, unsigned int green, unsigned int blue,
		    unsigned int alpha, struct fb_info *info)
{
	struct vfdfb_fb *fb = info->par;

	if (index >= info->cmap.len)
		return -EINVAL;
	if (index < VFDFB_CONSOLE_COLOURS)
		fb->console_luminance[index] = vfdfb_luminance(red >> 8, green >> 8, blue >> 8);
	return 0;
}

static u8 luminance_of(const struct fb_info *info, u32 colour)
{
	const struct vfdfb_fb *fb = info->par;

	if (info->var.bits_per_pixel == 1)
		return colour & 1 ? U8_MAX : 0;
	return fb->console_luminance[colour % VFDFB_CONSOLE_COLOURS];
}

/* The generic helpers do not clip, and a font can be larger than these panels. */
static bool fits(const struct fb_info *info, u32 x, u32 y, u32 width, u32 height)
{
	return (u64)x + width <= info->var.xres_virtual &&
	       (u64)y + height <= info->var.yres_virtual;
}

void vfdfb_fillrect(struct fb_info *info, const struct fb_fillrect *rect)
{
	struct vfdfb_fb *fb = info->par;
	struct fb_fillrect plain = *rect;

	if (!fits(info, rect->dx, rect->dy, rect->width, rect->height))
		return;
	plain.color = luminance_of(info, rect->color) >= HALF_BRIGHT;
	sys_fillrect(info, &plain);
	vfdfb_frame_changed(fb->vfd, true);
}

void vfdfb_copyarea(struct fb_info *info, const struct fb_copyarea *area)
{
	struct vfdfb_fb *fb = info->par;

	if (!fits(info, area->sx, area->sy, area->width, area->height) ||
	    !fits(info, area->dx, area->dy, area->width, area->height))
		return;
	sys_copyarea(info, area);
	vfdfb_frame_changed(fb->vfd, true);
}

void vfdfb_imageblit(struct fb_info *info, const struct fb_image *image)
{
	u8 background = luminance_of(info, image->bg_color);
	u8 foreground = luminance_of(info, image->fg_color);
	struct vfdfb_fb *fb = info->par;
	bool is_cursor = fb->cursor_is_next;
	struct fb_image plain = *image;

	fb->cursor_is_next = false;
	if (!fits(info, image->dx, image->dy, image->width, image->height))
		return;

	if (image->fg_color == image->bg_color) {
		plain.bg_color = background >= HALF_BRIGHT;
		plain.fg_color = plain.bg_color;
	} else {
		plain.bg_color = background > foreground;
		plain.fg_color = !plain.bg_color;
	}
	sys_imageblit(info, &plain);
	vfdfb_frame_changed(fb->vfd, !is_cursor);
}

/* Declining makes fbcon draw the cursor as an image, which must not end idleness. */
int vfdfb_cursor(struct fb_info *info, struct fb_cursor *cursor)
{
	struct vfdfb_fb *fb = info->par;

	fb->cursor_is_next = true;
	return -EOPNOTSUPP;
}
