// SPDX-License-Identifier: GPL-2.0
/*
 * The supply and the reset line.
 *
 * A signal into an unpowered module can damage it, so lines are driven only
 * while the supply is on, and a suspend cuts the supply only if it can park them.
 */

#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/pinctrl/consumer.h>
#include <linux/regulator/consumer.h>

#include "power.h"
#include "private.h"

static bool has_sleep_pins(struct device *dev)
{
	struct pinctrl *pins = pinctrl_get(dev);
	bool found;

	if (IS_ERR_OR_NULL(pins))
		return false;
	found = !IS_ERR(pinctrl_lookup_state(pins, PINCTRL_STATE_SLEEP));
	pinctrl_put(pins);
	return found;
}

static void hold_reset(struct vfdfb *vfd, bool held)
{
	gpiod_set_value_cansleep(vfd->reset_gpio, held);
	vfd->in_reset = held;
}

static void power_off(struct vfdfb *vfd)
{
	if (!vfd->supply || !vfd->powered)
		return;

	/* First, as a floating strobe would clock in whatever the data lines float at */
	hold_reset(vfd, true);
	if (vfd->bus->ops->drive)
		vfd->bus->ops->drive(vfd->bus, false);
	pinctrl_pm_select_sleep_state(vfdfb_parent(vfd));
	regulator_disable(vfd->supply);
	vfd->powered = false;
}

/* The thread must be parked. Its next start switches the supply on again. */
void vfdfb_power_suspend(struct vfdfb *vfd)
{
	if (vfd->bus->ops->drive || has_sleep_pins(vfdfb_parent(vfd)))
		power_off(vfd);
}

int vfdfb_power_on(struct vfdfb *vfd)
{
	int err;

	if (vfd->powered)
		return 0;
	if (vfd->supply) {
		err = regulator_enable(vfd->supply);
		if (err)
			return err;
	}
	vfd->powered = true;

	err = pinctrl_pm_select_default_state(vfdfb_parent(vfd));
	if (!err && vfd->bus->ops->drive)
		err = vfd->bus->ops->drive(vfd->bus, true);
	if (err)
		power_off(vfd);
	return err;
}

bool vfdfb_has_reset_line(const struct vfdfb *vfd)
{
	return vfd->reset_gpio;
}

void vfdfb_pulse_reset(struct vfdfb *vfd)
{
	hold_reset(vfd, true);
	fsleep(vfdfb_model(vfd)->series->reset_pulse_us);
	hold_reset(vfd, false);
	vfdfb_count(vfd, VFDFB_COUNT_RESETS);
}

static void release_power(void *vfd)
{
	power_off(vfd);
}

int vfdfb_power_probe(struct vfdfb *vfd)
{
	struct device *dev = vfdfb_parent(vfd);
	int err;

	vfd->supply = devm_regulator_get_optional(dev, "vcc");
	err = PTR_ERR_OR_ZERO(vfd->supply);
	if (err)
		vfd->supply = NULL;
	if (err && err != -ENODEV)
		return dev_err_probe(dev, err, "cannot get vcc-supply\n");

	err = vfdfb_link_get_busy_line(vfd->link, dev);
	if (err)
		return err;

	/* Held in reset, the module ignores what the lines do while they are set up. */
	vfd->in_reset = !vfd->take_over;
	vfd->reset_gpio = devm_gpiod_get_optional(dev, "reset",
						  vfd->in_reset ? GPIOD_OUT_HIGH : GPIOD_OUT_LOW);
	if (IS_ERR(vfd->reset_gpio))
		return dev_err_probe(dev, PTR_ERR(vfd->reset_gpio), "cannot get reset-gpios\n");

	err = vfdfb_power_on(vfd);
	if (err)
		return dev_err_probe(dev, err, "cannot switch on vcc-supply and the lines\n");
	return devm_add_action_or_reset(dev, release_power, vfd);
}
