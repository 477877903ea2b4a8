// SPDX-License-Identifier: GPL-2.0
/* From the framebuffer's pixels to the glass's dots. */

#include "../core/frame.h"
#include "fb.h"
#include "sysfs.h"

#define DITHER_SIZE	8

static const char * const dither_names[] = { "none", "ordered" };

/* Repeats a channel's top bits below it, so that its highest value becomes 255. */
static u8 widen(u32 value, unsigned int bits)
{
	value &= BIT(bits) - 1;
	return value << (8 - bits) | value >> (2 * bits - 8);
}

static u8 luminance_at(const u8 *row, u32 x, u32 bits_per_pixel)
{
	u32 pixel;

	switch (bits_per_pixel) {
	case 1:
		pixel = row[x / 8] >> (IS_ENABLED(CONFIG_CPU_BIG_ENDIAN) ? 7 - x % 8 : x % 8);
		return pixel & 1 ? U8_MAX : 0;
	case 8:
		return row[x];
	case 16:
		pixel = ((const u16 *)row)[x];
		return vfdfb_luminance(widen(pixel >> 11, 5), widen(pixel >> 5, 6),
				       widen(pixel, 5));
	default:
		pixel = ((const u32 *)row)[x];
		return vfdfb_luminance(pixel >> 16, pixel >> 8, pixel);
	}
}

/* The least luminance that lights the dot at @x, @y */
static u8 cutoff_at(const struct vfdfb_view *view, u32 x, u32 y)
{
	unsigned int bit;
	int rank = 0;

	if (view->bits_per_pixel == 1)
		return U8_MAX;
	if (!view->dither)
		return view->threshold;

	/* Bayer's matrix, shifted by the threshold. Black and white stay solid. */
	for (bit = 1; bit < DITHER_SIZE; bit <<= 1)
		rank = rank << 2 | ((x ^ y) & bit ? 2 : 0) | (y & bit ? 1 : 0);
	return clamp(rank * 4 + 2 + view->threshold - 128, 1, 255);
}

/* The rotation says how far the panel is mounted counter-clockwise. */
static void light_dot(u64 *columns, u32 width, u32 height, u32 rotation, u32 x, u32 y)
{
	switch (rotation) {
	case 90:
		columns[height - 1 - y] |= BIT_ULL(x);
		break;
	case 180:
		columns[width - 1 - x] |= BIT_ULL(height - 1 - y);
		break;
	case 270:
		columns[y] |= BIT_ULL(width - 1 - x);
		break;
	default:
		columns[x] |= BIT_ULL(y);
	}
}

static struct vfdfb_view get_view(struct vfdfb *vfd)
{
	struct vfdfb_view view;

	spin_lock_irq(&vfd->lock);
	view = vfd->fb->view;
	spin_unlock_irq(&vfd->lock);
	return view;
}

/* Writers are not locked out. One that is caught halfway causes another frame. */
static void render(const struct vfdfb *vfd, const struct vfdfb_view *view, u32 left, u32 width,
		   u64 *columns)
{
	const struct vfdfb_fb *fb = vfd->fb;
	u32 x, y;

	for (y = 0; y < fb->height; y++) {
		const u8 *row = fb->memory + (y + view->yoffset) * view->line_length;
		u8 cutoffs[DITHER_SIZE];

		/* The dither moves with the picture, as it does when the module pans. */
		for (x = 0; x < DITHER_SIZE; x++)
			cutoffs[x] = cutoff_at(view, left + x, y);
		for (x = 0; x < width; x++) {
			u8 luminance = luminance_at(row, left + x, view->bits_per_pixel);
			bool lit = luminance >= cutoffs[x % DITHER_SIZE];

			if (lit != view->invert)
				light_dot(columns, width, fb->height, vfd->config.rotation, x, y);
		}
	}
}

void vfdfb_fb_render(struct vfdfb *vfd, struct vfdfb_bitmap *bitmap)
{
	const struct vfdfb_view view = get_view(vfd);

	memset(bitmap, 0, sizeof(*bitmap));
	render(vfd, &view, view.xoffset, vfd->fb->width, bitmap->columns);
}

/* A strip is a virtual width that goes on along the glass's rows, and fits the module's memory. */
static bool has_strip(const struct vfdfb *vfd, const struct vfdfb_view *view)
{
	return !(vfd->config.rotation % 180) && view->virtual_width > vfd->fb->width &&
	       view->virtual_width <= vfd->model->memory_width;
}

bool vfdfb_fb_has_strip(struct vfdfb *vfd)
{
	const struct vfdfb_view view = get_view(vfd);

	return has_strip(vfd, &view);
}

static unsigned int position_of(const struct vfdfb *vfd, const struct vfdfb_view *view)
{
	if (vfd->config.rotation)
		return view->virtual_width - vfd->fb->width - view->xoffset;
	return view->xoffset;
}

/* Which column of the strip is at the glass's left edge */
unsigned int vfdfb_fb_position(struct vfdfb *vfd)
{
	const struct vfdfb_view view = get_view(vfd);

	return position_of(vfd, &view);
}

/* Renders into as many columns as the module's memory has, if there still is a strip. */
bool vfdfb_fb_render_strip(struct vfdfb *vfd, u64 *columns, unsigned int *position)
{
	const struct vfdfb_view view = get_view(vfd);

	if (!has_strip(vfd, &view))
		return false;

	memset(columns, 0, vfd->model->memory_width * sizeof(*columns));
	render(vfd, &view, 0, view.virtual_width, columns);
	*position = position_of(vfd, &view);
	return true;
}

static ssize_t store_setting(struct vfdfb *vfd, u8 *setting, int value, size_t count)
{
	if (value < 0)
		return value;

	spin_lock_irq(&vfd->lock);
	*setting = value;
	spin_unlock_irq(&vfd->lock);
	vfdfb_frame_changed(vfd, true);
	return count;
}

static ssize_t dither_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfdfb_show_choice(buf, dither_names, ARRAY_SIZE(dither_names),
				 get_view(to_vfdfb(dev)).dither);
}

static ssize_t dither_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int dither = vfdfb_parse_choice(buf, count, dither_names, ARRAY_SIZE(dither_names));
	struct vfdfb *vfd = to_vfdfb(dev);

	return store_setting(vfd, &vfd->fb->view.dither, dither, count);
}
static DEVICE_ATTR_RW(dither);

static ssize_t threshold_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_view(to_vfdfb(dev)).threshold);
}

static ssize_t threshold_store(struct device *dev, struct device_attribute *attr, const char *buf,
			       size_t count)
{
	struct vfdfb *vfd = to_vfdfb(dev);

	return store_setting(vfd, &vfd->fb->view.threshold,
			     vfdfb_parse_number(buf, count, 0, U8_MAX), count);
}
static DEVICE_ATTR_RW(threshold);

static ssize_t invert_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%u\n", get_view(to_vfdfb(dev)).invert);
}

static ssize_t invert_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	struct vfdfb *vfd = to_vfdfb(dev);

	return store_setting(vfd, &vfd->fb->view.invert, vfdfb_parse_number(buf, count, 0, 1),
			     count);
}
static DEVICE_ATTR_RW(invert);

static struct attribute *render_attrs[] = {
	&dev_attr_dither.attr,
	&dev_attr_threshold.attr,
	&dev_attr_invert.attr,
	NULL
};

const struct attribute_group vfdfb_render_group = { .attrs = render_attrs };
