// SPDX-License-Identifier: GPL-2.0
/* /dev/fbN. Nothing here waits for the bus but FBIO_WAITFORVSYNC. */

#include <linux/module.h>
#include <linux/vmalloc.h>

#include "../../compat/fb.h"
#include "../../core/property.h"
#include "../../core/recovery.h"
#include "private.h"

#define DEFAULT_BITS_PER_PIXEL	32
#define DEFAULT_THRESHOLD	128
#define COLOURS			256
/* Long enough for most programs to finish the frame that they have begun to store */
#define MMAP_DELAY_MS		10

struct pixel_format {
	u32 bits_per_pixel;
	struct fb_bitfield red, green, blue;
	u32 white;
};

static const struct pixel_format formats[] = {
	{ 1, { 0, 1 }, { 0, 1 }, { 0, 1 }, 0x1 },
	{ 8, { 0, 8 }, { 0, 8 }, { 0, 8 }, 0xff },
	{ 16, { 11, 5 }, { 5, 6 }, { 0, 5 }, 0xffff },
	{ 32, { 16, 8 }, { 8, 8 }, { 0, 8 }, 0xffffff },
};

static const struct pixel_format *find_format(u32 bits_per_pixel)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(formats); i++)
		if (formats[i].bits_per_pixel == bits_per_pixel)
			return &formats[i];
	return NULL;
}

static bool offsets_fit(const struct fb_var_screeninfo *mode, u32 xoffset, u32 yoffset)
{
	return xoffset <= mode->xres_virtual - mode->xres &&
	       yoffset <= mode->yres_virtual - mode->yres;
}

/* They mean nothing here, and fbdev would keep each new set in its list of modes for good. */
static void clear_timings(struct fb_var_screeninfo *var)
{
	var->pixclock = 0;
	var->left_margin = 0;
	var->right_margin = 0;
	var->upper_margin = 0;
	var->lower_margin = 0;
	var->hsync_len = 0;
	var->vsync_len = 0;
	var->sync = 0;
	var->vmode &= ~FB_VMODE_MASK;
}

static int vfdfb_check_var(struct fb_var_screeninfo *var, struct fb_info *info)
{
	const struct pixel_format *format = find_format(var->bits_per_pixel);
	const struct vfdfb_fb *fb = info->par;
	const struct vfdfb_model *model = vfdfb_model(fb->vfd);
	bool sideways = vfdfb_glass_mounting(fb->glass)->rotation % 180;

	if (!format || var->xres != fb->width || var->yres != fb->height || var->nonstd ||
	    var->grayscale > 1 || var->vmode & FB_VMODE_YWRAP)
		return -EINVAL;

	var->xres_virtual = max(var->xres_virtual, var->xres);
	var->yres_virtual = max(var->yres_virtual, var->yres);
	/* As many pixels at every depth, so that changing the depth alone never fails */
	if ((u64)var->xres_virtual * var->yres_virtual > fb->size / sizeof(u32) ||
	    !offsets_fit(var, var->xoffset, var->yoffset))
		return -EINVAL;

	var->red = format->red;
	var->green = format->green;
	var->blue = format->blue;
	var->transp = (struct fb_bitfield){ };
	var->grayscale = format->bits_per_pixel == 8;
	var->width = sideways ? model->height_mm : model->width_mm;
	var->height = sideways ? model->width_mm : model->height_mm;
	var->rotate = FB_ROTATE_UR;
	clear_timings(var);
	return 0;
}

static int vfdfb_set_par(struct fb_info *info)
{
	const struct fb_var_screeninfo *var = &info->var;
	u32 length = DIV_ROUND_UP(var->xres_virtual * var->bits_per_pixel, BITS_PER_BYTE);
	struct vfdfb_fb *fb = info->par;
	unsigned long flags;

	/* In another layout the old picture would be noise. */
	if (length != fb->view.line_length || var->bits_per_pixel != fb->view.bits_per_pixel)
		memset(fb->memory, 0, fb->size);

	fb->palette[1] = find_format(var->bits_per_pixel)->white;
	info->fix.visual = var->bits_per_pixel == 1 ? FB_VISUAL_MONO10 : FB_VISUAL_TRUECOLOR;
	info->fix.line_length = length;
	/* It never shrinks, or a mode change would kill programs that have it mapped. */
	info->fix.smem_len = max(info->fix.smem_len, length * var->yres_virtual);

	spin_lock_irqsave(&fb->lock, flags);
	fb->view.bits_per_pixel = var->bits_per_pixel;
	fb->view.line_length = length;
	fb->view.virtual_width = var->xres_virtual;
	fb->view.xoffset = var->xoffset;
	fb->view.yoffset = var->yoffset;
	spin_unlock_irqrestore(&fb->lock, flags);
	vfdfb_glass_source_rearranged(fb->glass);
	return 0;
}

static int vfdfb_pan_display(struct fb_var_screeninfo *var, struct fb_info *info)
{
	struct vfdfb_fb *fb = info->par;
	unsigned long flags;

	if (var->vmode & FB_VMODE_YWRAP || !offsets_fit(&info->var, var->xoffset, var->yoffset))
		return -EINVAL;

	spin_lock_irqsave(&fb->lock, flags);
	fb->view.xoffset = var->xoffset;
	fb->view.yoffset = var->yoffset;
	spin_unlock_irqrestore(&fb->lock, flags);
	vfdfb_glass_source_finished(fb->glass);
	return 0;
}

static int vfdfb_blank(int blank, struct fb_info *info)
{
	struct vfdfb_fb *fb = info->par;

	if (blank < FB_BLANK_UNBLANK || blank > FB_BLANK_POWERDOWN)
		return -EINVAL;
	vfdfb_light_set_blanked(fb->light, blank != FB_BLANK_UNBLANK);
	return 0;
}

/* A program has drawn, and gets no error if that stays hidden. */
static void note_drawing(struct vfdfb_fb *fb)
{
	if (vfdfb_glass_owner(fb->glass) != VFDFB_OWNER_MODULE ||
	    vfdfb_offline_error(fb->vfd) == -ENODEV || atomic_xchg(&fb->told_hidden, 1))
		return;
	dev_notice(vfdfb_device(fb->vfd),
		   "a program draws, but text or a macro has the glass; to see the picture: echo framebuffer > /sys/class/vfd/%s/source\n",
		   vfdfb_name(fb->vfd));
}

static ssize_t vfdfb_write(struct fb_info *info, const char __user *buf, size_t count, loff_t *pos)
{
	struct vfdfb_fb *fb = info->par;
	ssize_t written = vfdfb_fb_sys_write(info, buf, count, pos);

	note_drawing(fb);
	/* A write that faults may have changed some of the picture too. */
	vfdfb_glass_source_changed(fb->glass);
	return written;
}

/* Which pages were touched says too little: at 1 bpp there is only one. */
static void vfdfb_deferred_io(struct fb_info *info, struct list_head *pages)
{
	struct vfdfb_fb *fb = info->par;

	note_drawing(fb);
	vfdfb_glass_source_stored(fb->glass);
}

/* The argument names a CRTC. There is only one, so programs may pass anything. */
static int vfdfb_ioctl_unlocked(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	return cmd == FBIO_WAITFORVSYNC ? vfdfb_fb_wait_for_vsync(info->par) : -ENOTTY;
}

static int vfdfb_ioctl(struct fb_info *info, unsigned int cmd, unsigned long arg)
{
	int err;

	/* Blanking and mode requests wait for this lock while they hold the console's. */
	unlock_fb_info(info);
	err = vfdfb_ioctl_unlocked(info, cmd, arg);
	lock_fb_info(info);
	return err;
}

/* Runs when the framebuffer is unregistered and its last file is closed. */
static void vfdfb_destroy(struct fb_info *info)
{
	struct vfdfb_fb *fb = info->par;

	if (info->fbdefio)
		fb_deferred_io_cleanup(info);
	fb_dealloc_cmap(&info->cmap);
	framebuffer_release(info);
	vfdfb_free_deferred_memory(fb->memory, fb->size);
	put_device(vfdfb_device(fb->vfd));
}

static const struct fb_ops vfdfb_fb_ops = {
	.owner = THIS_MODULE,
	.fb_read = fb_sys_read,
	.fb_write = vfdfb_write,
	.fb_mmap = fb_deferred_io_mmap,
	.fb_check_var = vfdfb_check_var,
	.fb_set_par = vfdfb_set_par,
	.fb_pan_display = vfdfb_pan_display,
	.fb_blank = vfdfb_blank,
	.fb_setcolreg = vfdfb_setcolreg,
	.fb_fillrect = vfdfb_fillrect,
	.fb_copyarea = vfdfb_copyarea,
	.fb_imageblit = vfdfb_imageblit,
	.fb_cursor = vfdfb_cursor,
	.fb_ioctl = vfdfb_ioctl,
	.fb_compat_ioctl = vfdfb_ioctl_unlocked,
	.fb_destroy = vfdfb_destroy,
};

static int read_depth(struct device *dev, u32 *bits_per_pixel)
{
	static const char name[] = "noritake,bits-per-pixel";
	int err;

	*bits_per_pixel = DEFAULT_BITS_PER_PIXEL;
	err = vfdfb_read_number(dev, name, 0, U32_MAX, bits_per_pixel);
	if (!err && !find_format(*bits_per_pixel))
		return dev_err_probe(dev, -EINVAL, "%s is %u, but must be 1, 8, 16 or 32\n", name,
				     *bits_per_pixel);
	return err;
}

static int set_up_info(struct fb_info *info, struct vfdfb_fb *fb)
{
	int err;

	info->fbops = &vfdfb_fb_ops;
	info->flags = FBINFO_VIRTFB | FBINFO_READS_FAST;
	info->pseudo_palette = fb->palette;
	/* The driver repaints the glass after a suspend, so nobody needs to redraw. */
	info->skip_vt_switch = true;
	strscpy(info->fix.id, "vfdfb", sizeof(info->fix.id));
	info->fix.type = FB_TYPE_PACKED_PIXELS;
	info->fix.xpanstep = 1;
	info->fix.ypanstep = 1;
	info->var.xres = fb->width;
	info->var.yres = fb->height;

	/* The failed probe says enough; the allocator's own report adds nothing. */
	fb->memory = __vmalloc(PAGE_ALIGN(fb->size), GFP_KERNEL | __GFP_ZERO | __GFP_NOWARN);
	if (!fb->memory)
		return -ENOMEM;
	info->screen_buffer = fb->memory;

	err = read_depth(info->device, &info->var.bits_per_pixel);
	if (err)
		return err;
	err = vfdfb_check_var(&info->var, info);
	if (err)
		return err;
	err = fb_alloc_cmap(&info->cmap, COLOURS, 0);
	if (err)
		return err;

	/* Deferred I/O sizes its bookkeeping once, so show it all the memory. */
	fb->deferred_io.delay = msecs_to_jiffies(MMAP_DELAY_MS);
	fb->deferred_io.deferred_io = vfdfb_deferred_io;
	info->fbdefio = &fb->deferred_io;
	info->fix.smem_len = fb->size;
	err = fb_deferred_io_init(info);
	if (err) {
		info->fbdefio = NULL;
		return err;
	}
	info->fix.smem_len = 0;
	return vfdfb_set_par(info);
}

static void unregister_fb(void *info)
{
	unregister_framebuffer(info);
}

int vfdfb_fb_probe(struct vfdfb *vfd, struct vfdfb_glass *glass, struct vfdfb_light *light)
{
	const struct vfdfb_rect whole = vfdfb_whole_area(vfdfb_glass_mounting(glass));
	const struct vfdfb_model *model = vfdfb_model(vfd);
	struct device *dev = vfdfb_parent(vfd);
	struct fb_info *info;
	struct vfdfb_fb *fb;
	int err;

	fb = vfdfb_zalloc(vfd, sizeof(*fb));
	if (!fb)
		return -ENOMEM;
	fb->vfd = vfd;
	fb->glass = glass;
	fb->light = light;
	fb->width = whole.width;
	fb->height = whole.height;
	spin_lock_init(&fb->lock);
	/* Two pages for flipping, or as much as the module's own memory */
	fb->size = max_t(u32, 2 * model->width, model->memory_width) * model->height * sizeof(u32);
	fb->view.threshold = DEFAULT_THRESHOLD;
	fb->source.ops = &vfdfb_fb_source_ops;
	vfdfb_glass_set_source(glass, &fb->source);

	info = framebuffer_alloc(0, dev);
	if (!info)
		return -ENOMEM;
	info->par = fb;
	get_device(vfdfb_device(vfd));

	err = set_up_info(info, fb);
	if (!err)
		err = register_framebuffer(info);
	if (err) {
		/* If it was the console that failed, the framebuffer is registered all the same. */
		if (refcount_read(&info->count))
			unregister_framebuffer(info);
		else
			vfdfb_destroy(info);
		return err;
	}
	err = devm_add_action_or_reset(dev, unregister_fb, info);
	if (err)
		return err;
	return vfdfb_add_group(vfd, &vfdfb_render_group, fb);
}
