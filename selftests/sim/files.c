// SPDX-License-Identifier: GPL-2.0
/* A panel's folder in debugfs, with "panel.pbm" and "counters". */

#include <linux/debugfs.h>
#include <linux/module.h>
#include <linux/seq_file.h>
#include <linux/slab.h>

#include "vfdsim.h"

static const struct {
	const char *name;
	u32 unit;
} counters[SIM_COUNTERS] = {
	[SIM_TIMING_VIOLATIONS] = { "timing_violations", 1 },
	[SIM_CONTENTIONS] = { "contentions", 1 },
	[SIM_GARBLED] = { "garbled", 1 },
	[SIM_UNPOWERED_SIGNALS] = { "unpowered_signals", 1 },
	[SIM_FLOATED_STROBES] = { "floated_strobes", 1 },
	[SIM_FAULTS] = { "faults", 1 },
	[SIM_LOST_SUM] = { "lost_sum", 1 },
	[SIM_FORGOTTEN_SUM] = { "forgotten_sum", 1 },
	[SIM_TRANSFERS] = { "transfers", 1 },
	[SIM_STATUS_READS] = { "status_reads", 1 },
	[SIM_CLOSED_READS] = { "closed_reads", 1 },
	[SIM_IRQS] = { "irqs", 1 },
	[SIM_LONGEST_HOLD_NS] = { "longest_hold_us", NSEC_PER_USEC },
	[SIM_CPU_NS] = { "sim_cpu_us", NSEC_PER_USEC },
	[SIM_TIMER_NS] = { "sim_timer_us", NSEC_PER_USEC },
};

static int glass_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;
	struct {
		struct emu_glass glass;
		u8 pbm[EMU_PBM_MAX];
	} *picture = kmalloc(sizeof(*picture), GFP_KERNEL);

	if (!picture)
		return -ENOMEM;
	sim_lock(sim);
	emu_glass(&sim->emu, sim->now, &picture->glass);
	sim_unlock(sim);
	seq_write(file, picture->pbm, emu_glass_pbm(&picture->glass, picture->pbm));
	kfree(picture);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(glass);

#define MAX_VALUES	256

struct value {
	const char *name;
	u64 number;
};

static unsigned int take_values(struct sim *sim, struct value *values)
{
	unsigned int count, i;

	for (count = 0; count < MAX_VALUES - SIM_COUNTERS; count++) {
		struct value *value = &values[count];

		value->name = emu_value_at(&sim->emu, sim->now, count, &value->number);
		if (!value->name)
			break;
		if (count < EMU_COUNTERS)
			value->number -= sim->baseline[count];
	}
	for (i = 0; i < SIM_COUNTERS; i++)
		values[count++] = (struct value){ counters[i].name,
						  div_u64(sim->count[i], counters[i].unit) };
	return count;
}

/* Printing is slow, and under the lock it would delay the driver that is being watched. */
static int counters_show(struct seq_file *file, void *unused)
{
	struct value *values = kmalloc_array(MAX_VALUES, sizeof(*values), GFP_KERNEL);
	struct sim *sim = file->private;
	unsigned int count, i;

	if (!values)
		return -ENOMEM;
	sim_lock(sim);
	count = take_values(sim, values);
	sim_unlock(sim);
	for (i = 0; i < count; i++)
		seq_printf(file, "%s %llu\n", values[i].name, values[i].number);
	kfree(values);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(counters);

static int last_error_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;

	sim_lock(sim);
	seq_printf(file, "%s\n", emu_last_error(&sim->emu));
	sim_unlock(sim);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(last_error);

static int printed_show(struct seq_file *file, void *unused)
{
	struct sim *sim = file->private;
	int age = 0;

	sim_lock(sim);
	emu_idle(&sim->emu, sim->now);
	while (emu_printed(&sim->emu, age) >= 0)
		age++;
	while (age--)
		seq_putc(file, emu_printed(&sim->emu, age));
	sim_unlock(sim);
	return 0;
}
DEFINE_SHOW_ATTRIBUTE(printed);

/* cmp -s goes by the size. */
static loff_t glass_size(const struct emu_model *model)
{
	return snprintf(NULL, 0, "P4\n%u %u\n", model->width, model->height) +
	       DIV_ROUND_UP(model->width, 8) * model->height;
}

void sim_files_create(struct sim *sim, struct dentry *parent)
{
	sim->folder = debugfs_create_dir(sim->info.setup.name, parent);
	debugfs_create_file_size("panel.pbm", 0444, sim->folder, sim, &glass_fops,
				 glass_size(sim->emu.model));
	debugfs_create_file("wire", 0444, sim->folder, sim, &sim_wire_fops);
	debugfs_create_file("counters", 0444, sim->folder, sim, &counters_fops);
	debugfs_create_file("last_error", 0444, sim->folder, sim, &last_error_fops);
	debugfs_create_file("printed", 0444, sim->folder, sim, &printed_fops);
	debugfs_create_file("control", 0200, sim->folder, sim, &sim_control_fops);
}
