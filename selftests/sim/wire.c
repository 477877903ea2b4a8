// SPDX-License-Identifier: GPL-2.0
/* The "wire" file. It only grows, so what has been logged can be copied without the lock. */

#include <linux/fs.h>
#include <linux/gfp.h>
#include <linux/module.h>
#include <linux/uaccess.h>

#include "vfdsim.h"

struct sim_wire_page {
	struct list_head link;
	loff_t offset;
	char text[];
};

#define PAGE_TEXT	(PAGE_SIZE - sizeof(struct sim_wire_page))

static struct sim_wire_page *page_with_room(struct sim_wire *wire)
{
	struct sim_wire_page *page;

	if (wire->size % PAGE_TEXT)
		return list_last_entry(&wire->pages, struct sim_wire_page, link);

	page = (void *)__get_free_page(GFP_ATOMIC);
	if (page) {
		page->offset = wire->size;
		list_add_tail(&page->link, &wire->pages);
	}
	return page;
}

static void append(struct sim_wire *wire, const char *text, size_t length)
{
	while (length) {
		struct sim_wire_page *page = page_with_room(wire);
		size_t used, part;

		if (WARN_ONCE(!page, "vfdsim: no memory for the wire log\n"))
			return;
		used = wire->size - page->offset;
		part = min(length, PAGE_TEXT - used);
		memcpy(page->text + used, text, part);
		wire->size += part;
		text += part;
		length -= part;
	}
}

/* This runs for every byte, and snprintf() would take several times as long. */
void sim_log_byte(struct sim *sim, u64 time, char direction, u8 byte)
{
	char line[32], *end = line + sizeof(line), *start = end;
	u64 us = div_u64(time, NSEC_PER_USEC);

	*--start = '\n';
	*--start = hex_asc_lo(byte);
	*--start = hex_asc_hi(byte);
	*--start = ' ';
	*--start = direction;
	*--start = ' ';
	do {
		*--start = '0' + do_div(us, 10);
	} while (us);
	append(&sim->wire, start, end - start);
}

void sim_log_mark(struct sim *sim, const char *text)
{
	char time[32];

	append(&sim->wire, time,
	       sprintf(time, "%llu # ", div_u64(sim->locked_at, NSEC_PER_USEC)));
	append(&sim->wire, text, strlen(text));
	append(&sim->wire, "\n", 1);
}

void sim_wire_free(struct sim *sim)
{
	struct sim_wire_page *page, *next;

	list_for_each_entry_safe(page, next, &sim->wire.pages, link)
		free_page((unsigned long)page);
}

/* Points @text at @offset, and returns how much follows it in one piece. */
static size_t locate(struct sim *sim, loff_t offset, const char **text)
{
	struct sim_wire *wire = &sim->wire;
	struct sim_wire_page *page;
	size_t length = 0;

	sim_lock(sim);
	if (offset < wire->size) {
		page = wire->cursor ?: list_first_entry(&wire->pages, struct sim_wire_page, link);
		while (offset < page->offset)
			page = list_prev_entry(page, link);
		while (offset >= page->offset + PAGE_TEXT)
			page = list_next_entry(page, link);
		wire->cursor = page;
		*text = page->text + (offset - page->offset);
		length = min_t(loff_t, wire->size, page->offset + PAGE_TEXT) - offset;
	}
	sim_unlock(sim);
	return length;
}

static ssize_t wire_read(struct file *file, char __user *buffer, size_t count, loff_t *offset)
{
	size_t done = 0;

	while (done < count) {
		const char *text;
		size_t part = locate(file->private_data, *offset, &text);

		if (!part)
			break;
		part = min(part, count - done);
		if (copy_to_user(buffer + done, text, part))
			return done ?: -EFAULT;
		*offset += part;
		done += part;
	}
	return done;
}

static loff_t wire_llseek(struct file *file, loff_t offset, int whence)
{
	struct sim *sim = file->private_data;
	loff_t size;

	sim_lock(sim);
	size = sim->wire.size;
	sim_unlock(sim);
	return generic_file_llseek_size(file, offset, whence, MAX_LFS_FILESIZE, size);
}

const struct file_operations sim_wire_fops = {
	.owner = THIS_MODULE,
	.open = simple_open,
	.read = wire_read,
	.llseek = wire_llseek,
};
