// SPDX-License-Identifier: GPL-2.0
/* Counters and tracepoints. */

#include <linux/debugfs.h>

#include "vfdfb.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

static struct dentry *vfdfb_debugfs_root;

void vfdfb_debugfs_init(void)
{
	vfdfb_debugfs_root = debugfs_create_dir("vfdfb", NULL);
}

void vfdfb_debugfs_exit(void)
{
	debugfs_remove(vfdfb_debugfs_root);
}

static void remove_folder(void *dir)
{
	debugfs_remove(dir);
}

int vfdfb_debugfs_probe(struct vfdfb *vfd)
{
	struct dentry *dir = debugfs_create_dir(dev_name(&vfd->dev), vfdfb_debugfs_root);
	struct vfdfb_counters *counters = &vfd->counters;

	debugfs_create_u64("bytes", 0444, dir, &counters->bytes);
	debugfs_create_u64("frames", 0444, dir, &counters->frames);
	debugfs_create_u64("checks", 0444, dir, &counters->checks);
	debugfs_create_u64("mismatches", 0444, dir, &counters->mismatches);
	debugfs_create_u64("missing_replies", 0444, dir, &counters->missing_replies);
	debugfs_create_u64("busy_timeouts", 0444, dir, &counters->busy_timeouts);
	debugfs_create_u64("bus_errors", 0444, dir, &counters->bus_errors);
	debugfs_create_u64("packets_resent", 0444, dir, &counters->packets_resent);
	debugfs_create_u64("resets", 0444, dir, &counters->resets);
	debugfs_create_u64("starts", 0444, dir, &counters->starts);
	return devm_add_action_or_reset(vfdfb_parent(vfd), remove_folder, dir);
}
