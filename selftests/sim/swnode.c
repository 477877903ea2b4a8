// SPDX-License-Identifier: GPL-2.0
/* Describes a module as a board file would, where there is no device tree. */

#include <linux/gpio/machine.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "vfdsim.h"

#define MAX_LOOKUPS	32

struct sim_lookups {
	char names[MAX_LOOKUPS][SIM_NAME_SIZE];
	struct gpiod_lookup_table table;
};

static int add_lookups(struct sim *sim, const struct sim_property *property)
{
	struct sim_lookups *all = container_of(sim->lookups, struct sim_lookups, table);
	const char *suffix = strstr(property->name, "-gpio");
	unsigned int used = 0, i;

	while (all->table.table[used].key)
		used++;
	if (!suffix || used + property->size / 8 > MAX_LOOKUPS)
		return -EINVAL;

	for (i = 0; i < property->size / 8; i++, used++) {
		const u32 *cells = &property->cells[2 * i];

		snprintf(all->names[used], SIM_NAME_SIZE, "%.*s", (int)(suffix - property->name),
			 property->name);
		all->table.table[used] = GPIO_LOOKUP_IDX(sim->gpio.chip.label, cells[0],
							 all->names[used], i,
							 cells[1] ? GPIO_ACTIVE_LOW : 0);
	}
	return 0;
}

static int map_irq(struct sim *sim, const struct sim_property *property)
{
	if (property->type != SIM_CELLS || property->size != 8 || property->cells[0] >= SIM_LINES)
		return -EINVAL;
	sim->irq = irq_create_mapping(sim->gpio.chip.irq.domain, property->cells[0]);
	return sim->irq ? irq_set_irq_type(sim->irq, property->cells[1]) : -ENOMEM;
}

static struct property_entry to_entry(const struct sim_property *property)
{
	const char *name = property->name;

	switch (property->type) {
	case SIM_CELLS:
		return PROPERTY_ENTRY_U32_ARRAY_LEN(name, property->cells, property->size / 4);
	case SIM_STRING:
		return PROPERTY_ENTRY_STRING(name, property->string);
	case SIM_BYTES:
		return PROPERTY_ENTRY_U8_ARRAY_LEN(name, property->bytes, property->size);
	default:
		return PROPERTY_ENTRY_BOOL(name);
	}
}

static bool is_valid(const struct sim_property *property)
{
	return !property->name[sizeof(property->name) - 1] &&
	       property->size <= sizeof(property->bytes) &&
	       (property->type != SIM_STRING || !property->string[sizeof(property->string) - 1]);
}

static int create_node(struct sim *sim, const struct sim_description *description)
{
	struct property_entry *entries, *next;
	struct fwnode_handle *node;
	unsigned int i;
	int err = 0;

	entries = kcalloc(description->count + 1, sizeof(*entries), GFP_KERNEL);
	if (!entries)
		return -ENOMEM;

	for (i = 0, next = entries; i < description->count && !err; i++) {
		const struct sim_property *property = &description->properties[i];

		if (!is_valid(property))
			err = -EINVAL;
		else if (property->type == SIM_GPIOS)
			err = add_lookups(sim, property);
		else if (!strcmp(property->name, "interrupts"))
			err = map_irq(sim, property);
		else
			*next++ = to_entry(property);
	}
	node = err ? ERR_PTR(err) : fwnode_create_software_node(entries, NULL);
	kfree(entries);
	if (IS_ERR(node))
		return PTR_ERR(node);
	sim->swnode = node;
	return 0;
}

static int add_device(struct sim *sim)
{
	const char *compatible;

	if (fwnode_property_read_string(sim->swnode, "compatible", &compatible))
		return -EINVAL;
	return sim->bus->add(sim, strchr(compatible, ',') ? strchr(compatible, ',') + 1 :
			     compatible);
}

int sim_swnode_add(struct sim *sim, const struct sim_description *description)
{
	struct sim_lookups *lookups;
	int err;

	if (!sim->bus->add)
		return -EOPNOTSUPP;
	if (description->count > SIM_MAX_PROPERTIES)
		return -EINVAL;

	lookups = kzalloc(sizeof(*lookups) + (MAX_LOOKUPS + 1) * sizeof(struct gpiod_lookup),
			  GFP_KERNEL);
	if (!lookups)
		return -ENOMEM;
	sim->lookups = &lookups->table;
	sim->lookups->dev_id = sim->consumer;

	err = create_node(sim, description);
	gpiod_add_lookup_table(sim->lookups);
	if (!err)
		err = add_device(sim);
	if (err)
		sim_swnode_remove(sim);
	return err;
}

void sim_swnode_remove(struct sim *sim)
{
	if (!sim->lookups)
		return;
	if (sim->device)
		sim->bus->remove(sim);
	if (sim->swnode)
		fwnode_remove_software_node(sim->swnode);
	gpiod_remove_lookup_table(sim->lookups);
	kfree(container_of(sim->lookups, struct sim_lookups, table));
	sim->device = NULL;
	sim->swnode = NULL;
	sim->lookups = NULL;
	sim->irq = 0;
}
