/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDFB_COMPAT_FB_H
#define VFDFB_COMPAT_FB_H

#include <linux/fb.h>

/* In 6.1, a write across the end stores what fits but reports an error, not a short count. */
static inline ssize_t vfdfb_fb_sys_write(struct fb_info *info, const char __user *buf,
					 size_t count, loff_t *pos)
{
	if (*pos < info->fix.smem_len)
		count = min_t(size_t, count, info->fix.smem_len - *pos);
	return fb_sys_write(info, buf, count, pos);
}

#endif
