// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that say what a panel is, how it is, and who draws on it. */

#include <linux/property.h>

#include "../core/device.h"
#include "../core/recovery.h"
#include "../core/sysfs.h"
#include "status.h"

struct status {
	struct vfdfb *vfd;
	struct vfdfb_glass *glass;
	const char *label;
};

static const char * const source_names[] = {
	[VFDFB_OWNER_SOURCE] = "framebuffer",
	[VFDFB_OWNER_MODULE] = "module",
};

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct status *status = vfdfb_attr_data(dev, attr);

	return sysfs_emit(buf, "%s\n", vfdfb_model(status->vfd)->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct status *status = vfdfb_attr_data(dev, attr);

	return sysfs_emit(buf, "%s\n", status->label);
}
static DEVICE_ATTR_RO(label);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct status *status = vfdfb_attr_data(dev, attr);

	return sysfs_emit(buf, "%s\n", vfdfb_state_name(status->vfd));
}
static DEVICE_ATTR_RO(state);

static ssize_t source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	struct status *status = vfdfb_attr_data(dev, attr);

	return vfdfb_show_choice(buf, source_names, ARRAY_SIZE(source_names),
				 vfdfb_glass_owner(status->glass));
}

static ssize_t source_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int owner = vfdfb_parse_choice(buf, count, source_names, ARRAY_SIZE(source_names));
	struct status *status = vfdfb_attr_data(dev, attr);

	if (owner < 0)
		return owner;
	vfdfb_glass_claim(status->glass, owner);
	return count;
}
static DEVICE_ATTR_RW(source);

static struct attribute *status_attrs[] = {
	&dev_attr_model.attr,
	&dev_attr_label.attr,
	&dev_attr_state.attr,
	&dev_attr_source.attr,
	NULL
};

static const struct attribute_group status_group = { .attrs = status_attrs };

/* A copy, as some buses let go of a device's description before they unbind it */
static int read_label(struct vfdfb *vfd, const char **label)
{
	struct device *dev = vfdfb_parent(vfd);
	const char *given;
	char *copy;

	if (!device_property_present(dev, "label"))
		return 0;
	if (device_property_read_string(dev, "label", &given))
		return dev_err_probe(dev, -EINVAL, "label must be a string\n");
	copy = vfdfb_zalloc(vfd, strlen(given) + 1);
	if (!copy)
		return -ENOMEM;
	*label = memcpy(copy, given, strlen(given));
	return 0;
}

int vfdfb_status_probe(struct vfdfb *vfd, struct vfdfb_glass *glass)
{
	struct status *status;
	int err;

	status = vfdfb_zalloc(vfd, sizeof(*status));
	if (!status)
		return -ENOMEM;
	*status = (struct status){ .vfd = vfd, .glass = glass, .label = "" };

	err = read_label(vfd, &status->label);
	if (err)
		return err;
	return vfdfb_add_group(vfd, &status_group, status);
}
