// SPDX-License-Identifier: GPL-2.0
/* The sysfs files that say what a panel is, how it is, and who draws on it. */

#include "../core/frame.h"
#include "front.h"
#include "sysfs.h"

static const char * const source_names[] = {
	[VFDFB_SOURCE_FRAMEBUFFER] = "framebuffer",
	[VFDFB_SOURCE_MODULE] = "module",
};

static ssize_t model_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfdfb(dev)->model->name);
}
static DEVICE_ATTR_RO(model);

static ssize_t label_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", to_vfdfb(dev)->config.label);
}
static DEVICE_ATTR_RO(label);

static ssize_t state_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return sysfs_emit(buf, "%s\n", vfdfb_state_name(READ_ONCE(to_vfdfb(dev)->state)));
}
static DEVICE_ATTR_RO(state);

static ssize_t source_show(struct device *dev, struct device_attribute *attr, char *buf)
{
	return vfdfb_show_choice(buf, source_names, ARRAY_SIZE(source_names),
				 vfdfb_get_source(to_vfdfb(dev)));
}

static ssize_t source_store(struct device *dev, struct device_attribute *attr, const char *buf,
			    size_t count)
{
	int source = vfdfb_parse_choice(buf, count, source_names, ARRAY_SIZE(source_names));

	if (source < 0)
		return source;
	vfdfb_set_source(to_vfdfb(dev), source);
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

int vfdfb_status_probe(struct vfdfb *vfd)
{
	return vfdfb_add_group(vfd, &status_group);
}
