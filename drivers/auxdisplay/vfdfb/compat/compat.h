/* SPDX-License-Identifier: GPL-2.0 */
/* Every difference between kernels. features.mk finds out which one this is. */
#ifndef VFDFB_COMPAT_H
#define VFDFB_COMPAT_H

#include <linux/module.h>

#ifdef HAVE_QUOTED_NAMESPACES
#define EXPORT_SYMBOL_VFDFB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, "VFDFB")
#define VFDFB_IMPORT()			MODULE_IMPORT_NS("VFDFB")
#else
#define EXPORT_SYMBOL_VFDFB(symbol)	EXPORT_SYMBOL_NS_GPL(symbol, VFDFB)
#define VFDFB_IMPORT()			MODULE_IMPORT_NS(VFDFB)
#endif

/* What a binary sysfs file's callbacks are given, and what a group lists */
#ifdef HAVE_CONST_BIN_ATTRIBUTE
#define vfdfb_bin_attribute_t	const struct bin_attribute
#else
#define vfdfb_bin_attribute_t	struct bin_attribute
#endif

/* What a gpio_chip's set() and set_multiple() return: "return (vfdfb_gpio_set_t)err;" */
#ifdef HAVE_GPIO_SET_INT
#define vfdfb_gpio_set_t	int
#else
#define vfdfb_gpio_set_t	void
#endif

struct backlight_device;
struct fb_info;

#ifdef HAVE_BACKLIGHT_CONTROLS_DEVICE
static inline bool vfdfb_controls_nothing(struct backlight_device *backlight, struct device *dev)
{
	return false;
}

#define VFDFB_BACKLIGHT_IGNORES_FRAMEBUFFERS	.controls_device = vfdfb_controls_nothing,
#else
static inline int vfdfb_controls_nothing(struct backlight_device *backlight, struct fb_info *info)
{
	return 0;
}

#define VFDFB_BACKLIGHT_IGNORES_FRAMEBUFFERS	.check_fb = vfdfb_controls_nothing,
#endif

#ifdef HAVE_I2C_PROBE_NEW
#define vfdfb_i2c_probe_member	probe_new
#else
#define vfdfb_i2c_probe_member	probe
#endif

#if defined(HAVE_SERDEV_RECEIVE_SIZE_T)
#define vfdfb_serdev_count_t	size_t
#elif defined(HAVE_SERDEV_RECEIVE_SSIZE_T)
#define vfdfb_serdev_count_t	ssize_t
#else
#define vfdfb_serdev_count_t	int
#endif

/* The name of a serdev driver's shutdown member, and the device that it is called with */
#ifdef HAVE_SERDEV_SHUTDOWN
#define vfdfb_serdev_shutdown_member	shutdown
#define vfdfb_serdev_shutdown_t		struct serdev_device
#define vfdfb_serdev_shutdown_dev(arg)	(&(arg)->dev)
#else
#define vfdfb_serdev_shutdown_member	driver.shutdown
#define vfdfb_serdev_shutdown_t		struct device
#define vfdfb_serdev_shutdown_dev(arg)	(arg)
#endif

#ifdef HAVE_LDISC_RECEIVE_U8
#define vfdfb_ldisc_flag_t	u8
#define vfdfb_ldisc_count_t	size_t
#else
#define vfdfb_ldisc_flag_t	char
#define vfdfb_ldisc_count_t	int
#endif

#endif
