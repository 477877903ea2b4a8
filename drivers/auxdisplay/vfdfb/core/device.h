/* SPDX-License-Identifier: GPL-2.0 */
/* A panel's class device, and what lasts as long as that does. */
#ifndef VFDFB_DEVICE_H
#define VFDFB_DEVICE_H

#include <linux/device.h>

#include "../link/bus.h"

#define VFDFB_MAX_PANELS	256

struct vfdfb;

/* What debugfs shows, beside the link's bytes */
enum vfdfb_counter {
	VFDFB_COUNT_FRAMES,
	VFDFB_COUNT_CHECKS,
	VFDFB_COUNT_MISMATCHES,
	VFDFB_COUNT_MISSING_REPLIES,
	VFDFB_COUNT_BUSY_TIMEOUTS,
	VFDFB_COUNT_BUS_ERRORS,
	VFDFB_COUNT_PACKETS_RESENT,
	VFDFB_COUNT_RESETS,
	VFDFB_COUNT_STARTS,
	VFDFB_COUNTERS,
};

int vfdfb_class_init(void);
void vfdfb_class_exit(void);

/* While probing */
struct vfdfb *devm_vfdfb_create(struct device *parent, struct vfdfb_bus *bus,
				enum vfdfb_bus_type type);
struct vfdfb_dialect *vfdfb_edit_dialect(struct vfdfb *vfd);
int vfdfb_add_group(struct vfdfb *vfd, const struct attribute_group *group, void *data);

void *vfdfb_attr_data(struct device *dev, const struct device_attribute *attr);
void *vfdfb_zalloc(struct vfdfb *vfd, size_t size);
void vfdfb_notify(struct vfdfb *vfd, const char *folder, const char *file);

struct device *vfdfb_device(struct vfdfb *vfd);
const char *vfdfb_name(const struct vfdfb *vfd);
int vfdfb_id(const struct vfdfb *vfd);
const struct vfdfb_dialect *vfdfb_dialect(const struct vfdfb *vfd);

static inline const struct vfdfb_model *vfdfb_model(const struct vfdfb *vfd)
{
	return vfdfb_dialect(vfd)->model;
}

static inline const struct vfdfb_proto *vfdfb_proto(const struct vfdfb *vfd)
{
	return vfdfb_model(vfd)->series->proto;
}

/* While probing, and for the thread: an open file outlives the first three. */
struct device *vfdfb_parent(const struct vfdfb *vfd);
const struct vfdfb_bus *vfdfb_bus(const struct vfdfb *vfd);
struct vfdfb_link *vfdfb_link(const struct vfdfb *vfd);
void vfdfb_set_cursor_shows(struct vfdfb *vfd, bool shows);
void vfdfb_count(struct vfdfb *vfd, enum vfdfb_counter counter);

#endif
