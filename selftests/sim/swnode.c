// SPDX-License-Identifier: GPL-2.0
/* Describes a module as a board file would, where there is no device tree. */

#include <linux/gpio/machine.h>
#include <linux/irq.h>
#include <linux/irqdomain.h>
#include <linux/property.h>
#include <linux/slab.h>

#include "vfdsim.h"

#define MAX_LOOKUPS	32

/* The kernel copies none of this. */
struct sim_swnode {
	struct software_node node;
	struct sim_property properties[SIM_MAX_PROPERTIES];
	struct property_entry entries[SIM_MAX_PROPERTIES + 1];
	char names[MAX_LOOKUPS][SIM_NAME_SIZE];
	struct gpiod_lookup_table table;
};

static int add_lookups(struct sim *sim, const struct sim_property *property)
{
	struct sim_swnode *all = sim->storage;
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

static int create_node(struct sim *sim, unsigned int count)
{
	struct sim_swnode *all = sim->storage;
	struct property_entry *entry = all->entries;
	unsigned int i;
	int err = 0;

	for (i = 0; i < count && !err; i++) {
		const struct sim_property *property = &all->properties[i];

		if (!is_valid(property))
			err = -EINVAL;
		else if (property->type == SIM_GPIOS)
			err = add_lookups(sim, property);
		else if (!strcmp(property->name, "interrupts"))
			err = map_irq(sim, property);
		else
			*entry++ = to_entry(property);
	}
	all->node.name = sim->info.setup.name;
	all->node.properties = all->entries;
	err = err ?: software_node_register(&all->node);
	if (!err)
		sim->swnode = software_node_fwnode(&all->node);
	return err;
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
	struct sim_swnode *all;
	int err;

	if (!sim->bus->add)
		return -EOPNOTSUPP;
	if (description->count > SIM_MAX_PROPERTIES)
		return -EINVAL;

	all = kvzalloc(sizeof(*all) + (MAX_LOOKUPS + 1) * sizeof(struct gpiod_lookup), GFP_KERNEL);
	if (!all)
		return -ENOMEM;
	memcpy(all->properties, description->properties, sizeof(all->properties));
	all->table.dev_id = sim->consumer;
	sim->storage = all;

	err = create_node(sim, description->count);
	gpiod_add_lookup_table(&all->table);
	if (!err)
		err = add_device(sim);
	if (err)
		sim_swnode_remove(sim);
	return err;
}

void sim_swnode_remove(struct sim *sim)
{
	if (!sim->storage)
		return;
	if (sim->device)
		sim->bus->remove(sim);
	software_node_unregister(&sim->storage->node);
	gpiod_remove_lookup_table(&sim->storage->table);
	kvfree(sim->storage);
	sim->device = NULL;
	sim->swnode = NULL;
	sim->storage = NULL;
	sim->irq = 0;
}
