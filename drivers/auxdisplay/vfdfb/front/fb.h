/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the parts of the framebuffer. */
#ifndef VFDFB_FB_H
#define VFDFB_FB_H

#include <linux/fb.h>

#include "front.h"

#define VFDFB_CONSOLE_COLOURS	16

/* Where the visible picture lies in the framebuffer's memory, and how it becomes dots */
struct vfdfb_view {
	u32 bits_per_pixel;
	u32 line_length;
	u32 virtual_width;
	u32 xoffset;
	u32 yoffset;
	u8 threshold;
	u8 dither;
	u8 invert;
};

/**
 * struct vfdfb_fb - the framebuffer; freed with the panel
 * @vfd: the panel, on which the fb_info holds a reference
 * @memory: enough for every mode, so that any @view stays inside
 * @size: of @memory
 * @width: of the visible picture, after rotation
 * @height: likewise
 * @deferred_io: tells of stores through a mapping
 * @view: guarded by the panel's lock
 * @palette: the pixel values for dark and lit; this and the rest are guarded
 *	by the console lock
 * @console_luminance: of each console colour
 * @cursor_is_next: the next image is the console's cursor
 */
struct vfdfb_fb {
	struct vfdfb *vfd;
	u8 *memory;
	size_t size;
	u32 width;
	u32 height;
	struct fb_deferred_io deferred_io;
	struct vfdfb_view view;

	u32 palette[VFDFB_CONSOLE_COLOURS];
	u8 console_luminance[VFDFB_CONSOLE_COLOURS];
	bool cursor_is_next;
};

/* ITU-R BT.601, with weights that add up to 256 */
static inline u8 vfdfb_luminance(u8 red, u8 green, u8 blue)
{
	return (77 * red + 150 * green + 29 * blue) >> 8;
}

/* render.c */
extern const struct attribute_group vfdfb_render_group;

/* console.c */
int vfdfb_setcolreg(unsigned int index, unsigned int red, unsigned int green, unsigned int blue,
		    unsigned int alpha, struct fb_info *info);
void vfdfb_fillrect(struct fb_info *info, const struct fb_fillrect *rect);
void vfdfb_copyarea(struct fb_info *info, const struct fb_copyarea *area);
void vfdfb_imageblit(struct fb_info *info, const struct fb_image *image);
int vfdfb_cursor(struct fb_info *info, struct fb_cursor *cursor);

#endif
