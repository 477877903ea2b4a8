// SPDX-License-Identifier: GPL-2.0
/* A switch in the module's supply, and a pin controller that can park the bus's pins. */

#include <linux/module.h>
#include <linux/pinctrl/machine.h>
#include <linux/pinctrl/pinctrl.h>
#include <linux/pinctrl/pinmux.h>
#include <linux/regulator/driver.h>
#include <linux/regulator/machine.h>
#include <linux/slab.h>

#include "vfdsim.h"

enum { PINS_ACTIVE, PINS_PARKED, PIN_STATES };

struct sim_supply {
	struct regulator_dev *regulator;
	struct pinctrl_dev *pins;
	struct pinctrl_desc pins_desc;
	struct pinctrl_map maps[PIN_STATES];
};

static int switch_supply(struct regulator_dev *regulator, bool on)
{
	struct sim *sim = rdev_get_drvdata(regulator);

	sim_lock(sim);
	sim_set_power(sim, sim->plugged, on);
	sim_unlock(sim);
	return 0;
}

static int enable(struct regulator_dev *regulator)
{
	return switch_supply(regulator, true);
}

static int disable(struct regulator_dev *regulator)
{
	return switch_supply(regulator, false);
}

static int is_enabled(struct regulator_dev *regulator)
{
	struct sim *sim = rdev_get_drvdata(regulator);

	return READ_ONCE(sim->supplied);
}

static const struct regulator_ops regulator_ops = {
	.enable = enable,
	.disable = disable,
	.is_enabled = is_enabled,
};

static const struct regulator_desc regulator_desc = {
	.name = "vcc",
	.owner = THIS_MODULE,
	.type = REGULATOR_VOLTAGE,
	.ops = &regulator_ops,
	.n_voltages = 1,
	.fixed_uV = 5000000,
};

static int add_regulator(struct sim *sim)
{
	struct regulator_consumer_supply consumer = REGULATOR_SUPPLY("vcc", sim->consumer);
	struct regulator_init_data init = {
		.constraints.name = dev_name(&sim->board->dev),
		.constraints.valid_ops_mask = REGULATOR_CHANGE_STATUS,
		.consumer_supplies = &consumer,
		.num_consumer_supplies = !sim->board->dev.of_node,
	};
	struct regulator_config config = {
		.dev = &sim->board->dev,
		.init_data = &init,
		.driver_data = sim,
		.of_node = sim_board_node(sim, "supply"),
	};

	sim->supply->regulator = regulator_register(config.dev, &regulator_desc, &config);
	return PTR_ERR_OR_ZERO(sim->supply->regulator);
}

static const char *const pin_states[PIN_STATES] = { PINCTRL_STATE_DEFAULT, PINCTRL_STATE_SLEEP };
static const char *const pin_group = "bus";
static const struct pinctrl_pin_desc bus_pins = PINCTRL_PIN(0, "bus");

static int count_groups(struct pinctrl_dev *pins)
{
	return 1;
}

static const char *group_name(struct pinctrl_dev *pins, unsigned int group)
{
	return pin_group;
}

static int count_functions(struct pinctrl_dev *pins)
{
	return PIN_STATES;
}

static const char *function_name(struct pinctrl_dev *pins, unsigned int function)
{
	return pin_states[function];
}

static int function_groups(struct pinctrl_dev *pins, unsigned int function,
			   const char *const **groups, unsigned int *count)
{
	*groups = &pin_group;
	*count = 1;
	return 0;
}

static int set_mux(struct pinctrl_dev *pins, unsigned int function, unsigned int group)
{
	struct sim *sim = pinctrl_dev_get_drvdata(pins);

	sim_lock(sim);
	if (sim->parked && function == PINS_ACTIVE)
		sim_signal(sim);
	sim->parked = function == PINS_PARKED;
	sim_unlock(sim);
	return 0;
}

static const struct pinctrl_ops group_ops = {
	.get_groups_count = count_groups,
	.get_group_name = group_name,
};

static const struct pinmux_ops mux_ops = {
	.get_functions_count = count_functions,
	.get_function_name = function_name,
	.get_function_groups = function_groups,
	.set_mux = set_mux,
};

static int add_pins(struct sim *sim)
{
	struct sim_supply *supply = sim->supply;
	const char *name = dev_name(&sim->board->dev);
	unsigned int state;
	int err;

	if (!IS_ENABLED(CONFIG_PINMUX) || !sim->bus->idles_high)
		return -EOPNOTSUPP;

	supply->pins_desc = (struct pinctrl_desc){
		.name = name,
		.owner = THIS_MODULE,
		.pins = &bus_pins,
		.npins = 1,
		.pctlops = &group_ops,
		.pmxops = &mux_ops,
	};
	for (state = 0; state < PIN_STATES; state++)
		supply->maps[state] = (struct pinctrl_map)
			PIN_MAP_MUX_GROUP(sim->consumer, pin_states[state], name, pin_group,
					  pin_states[state]);

	supply->pins = pinctrl_register(&supply->pins_desc, &sim->board->dev, sim);
	if (IS_ERR(supply->pins))
		return PTR_ERR(supply->pins);
	err = pinctrl_register_mappings(supply->maps, PIN_STATES);
	if (err) {
		pinctrl_unregister(supply->pins);
		supply->pins = NULL;
	}
	return err;
}

int sim_supply_create(struct sim *sim)
{
	int err = 0;

	sim->supply = kzalloc(sizeof(*sim->supply), GFP_KERNEL);
	if (!sim->supply)
		return -ENOMEM;
	if (sim_has(sim, SIM_SUPPLY))
		err = add_regulator(sim);
	if (!err && sim_has(sim, SIM_PINCTRL))
		err = add_pins(sim);
	if (err)
		sim_supply_destroy(sim);
	return err;
}

void sim_supply_destroy(struct sim *sim)
{
	struct sim_supply *supply = sim->supply;

	if (!IS_ERR_OR_NULL(supply->pins)) {
		pinctrl_unregister_mappings(supply->maps);
		pinctrl_unregister(supply->pins);
	}
	if (!IS_ERR_OR_NULL(supply->regulator))
		regulator_unregister(supply->regulator);
	kfree(supply);
}
