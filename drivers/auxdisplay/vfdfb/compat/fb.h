/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDFB_COMPAT_FB_H
#define VFDFB_COMPAT_FB_H

#include <linux/fb.h>
#include <linux/mm.h>
#include <linux/vmalloc.h>

/* In 6.1, a write across the end stores what fits but reports an error, not a short count. */
static inline ssize_t vfdfb_fb_sys_write(struct fb_info *info, const char __user *buf,
					 size_t count, loff_t *pos)
{
	if (*pos < info->fix.smem_len)
		count = min_t(size_t, count, info->fix.smem_len - *pos);
	return fb_sys_write(info, buf, count, pos);
}

/*
 * In 6.12, deferred I/O ties every page that faults to the file, but unties only
 * those that were written. Freeing one that was just read is a "Bad page state".
 */
static inline void vfdfb_free_deferred_memory(void *memory, size_t size)
{
	size_t offset;

	for (offset = 0; memory && offset < size; offset += PAGE_SIZE)
		vmalloc_to_page(memory + offset)->mapping = NULL;
	vfree(memory);
}

#endif
