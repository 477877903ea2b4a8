// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN, the node of the panel's class device. An open file keeps that alive. */

#include <linux/fs.h>
#include <linux/module.h>
#include <linux/sched/signal.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "text.h"

/* The worker never sees half of a write that is no longer than this. */
#define CHUNK_SIZE	4096

static dev_t first_number;

static int text_open(struct inode *inode, struct file *file)
{
	struct vfdfb_text *text = container_of(inode->i_cdev, struct vfdfb_text, cdev);

	file->private_data = text->folder.vfd;
	return stream_open(inode, file);
}

static int take_chunk(struct vfdfb *vfd, const u8 *chunk, size_t size)
{
	struct vfdfb_text *text = vfd->text;
	int err;

	mutex_lock(&text->lock);
	err = text->gone ? -ENODEV : vfdfb_text_prepare(text);
	if (!err) {
		vfdfb_text_parse(vfd, chunk, size);
		vfdfb_idle_touch(vfd);
		vfdfb_kick(vfd, &text->task);
	}
	mutex_unlock(&text->lock);
	return err;
}

static ssize_t text_write(struct file *file, const char __user *buf, size_t count, loff_t *pos)
{
	size_t done = 0;
	int err = 0;

	while (!err && done < count) {
		size_t size = min_t(size_t, count - done, CHUNK_SIZE);
		u8 *chunk = memdup_user(buf + done, size);

		if (IS_ERR(chunk))
			return done ?: PTR_ERR(chunk);
		err = take_chunk(file->private_data, chunk, size);
		kfree(chunk);
		if (!err)
			done += size;
		if (signal_pending(current))
			break;
		cond_resched();
	}
	return done ? (ssize_t)done : err;
}

static int text_fsync(struct file *file, loff_t start, loff_t end, int datasync)
{
	return vfdfb_sync(file->private_data, MAX_SCHEDULE_TIMEOUT);
}

static const struct file_operations text_fops = {
	.owner = THIS_MODULE,
	.open = text_open,
	.write = text_write,
	.fsync = text_fsync,
};

/* Adds the panel's class device, with its node. */
int vfdfb_text_dev_add(struct vfdfb *vfd)
{
	cdev_init(&vfd->text->cdev, &text_fops);
	vfd->text->cdev.owner = THIS_MODULE;
	vfd->dev.devt = first_number + vfd->id;
	return cdev_device_add(&vfd->text->cdev, &vfd->dev);
}

void vfdfb_text_dev_del(struct vfdfb *vfd)
{
	/* A write may notify sysfs, so none must be under way. */
	mutex_lock(&vfd->text->lock);
	vfd->text->gone = true;
	mutex_unlock(&vfd->text->lock);
	cdev_device_del(&vfd->text->cdev, &vfd->dev);
}

int __init vfdfb_text_dev_init(void)
{
	return alloc_chrdev_region(&first_number, 0, VFDFB_MAX_PANELS, "vfd");
}

void vfdfb_text_dev_exit(void)
{
	unregister_chrdev_region(first_number, VFDFB_MAX_PANELS);
}
