// SPDX-License-Identifier: GPL-2.0
/*
 * A line discipline, for a panel on any tty and without a device tree.
 *
 * Attaching makes a platform device whose software node holds the properties, so
 * that the panel is probed, suspended and removed like any other.
 *
 * The tty is usually a USB adapter. That starts a write milliseconds late, joins
 * it to the next, and often cannot say when it is done. proto/serial-port.h tells
 * the kinds of port apart.
 */

#include <linux/capability.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/tty.h>
#include <linux/uaccess.h>
#include <uapi/linux/vfdfb.h>

#include "../panel/panel.h"
#include "../proto/serial-port.h"

#define DRIVER_NAME		"vfdfb-tty"
#define ADAPTER_LATENCY_NS	(5 * NSEC_PER_MSEC)
#define TIMEOUT_JIFFIES		HZ

static int ldisc = N_DEVELOPMENT;
module_param(ldisc, int, 0444);
MODULE_PARM_DESC(ldisc, "An unused line discipline's number (default: N_DEVELOPMENT)");

/**
 * struct vfdfb_tty - one tty with this discipline
 * @bus: the panel's connection
 * @tty: the port
 * @awaits_report: the port has not yet told how CTS stands
 * @attach_lock: lets one ioctl at a time use the next three
 * @device: the panel, once attached
 * @model: its name, during the probe
 * @probe_result: what the probe returned
 * @receive_lock: keeps the panel there while the receiver is in it
 * @receiving: the panel wants what arrives
 */
struct vfdfb_tty {
	struct vfdfb_bus bus;
	struct tty_struct *tty;
	bool awaits_report;

	struct mutex attach_lock; /* guards device, model and probe_result */
	struct platform_device *device;
	const char *model;
	int probe_result;

	spinlock_t receive_lock; /* guards receiving */
	bool receiving;
};

static struct tty_struct *bus_tty(struct vfdfb_bus *bus)
{
	return container_of(bus, struct vfdfb_tty, bus)->tty;
}

/* The last close comes before the discipline's, and the port's driver may be removed then. */
static bool is_closed(struct tty_struct *tty)
{
	return tty_io_error(tty) || test_bit(TTY_HUPPING, &tty->flags);
}

static int vfdfb_tty_write(struct vfdfb_bus *bus, const u8 *bytes, unsigned int count, u8 flags)
{
	unsigned long deadline = jiffies + TIMEOUT_JIFFIES;
	struct tty_struct *tty = bus_tty(bus);

	for (;;) {
		ssize_t queued;

		if (is_closed(tty))
			return -EIO;
		queued = tty->ops->write(tty, bytes, count);
		if (queued < 0)
			return queued;
		bytes += queued;
		count -= queued;
		if (!count)
			return 0;
		if (time_after(jiffies, deadline))
			return -ETIMEDOUT;
		schedule_timeout_idle(1);
	}
}

static int vfdfb_tty_drain(struct vfdfb_bus *bus)
{
	struct tty_struct *tty = bus_tty(bus);

	if (is_closed(tty))
		return -EIO;
	tty_wait_until_sent(tty, TIMEOUT_JIFFIES);
	return tty_chars_in_buffer(tty) ? -ETIMEDOUT : 0;
}

static void vfdfb_tty_discard(struct vfdfb_bus *bus)
{
	tty_driver_flush_buffer(bus_tty(bus));
}

static int vfdfb_tty_busy(struct vfdfb_bus *bus)
{
	struct vfdfb_tty *port = container_of(bus, struct vfdfb_tty, bus);
	int lines = is_closed(port->tty) ? -EIO : port->tty->ops->tiocmget(port->tty);

	if (lines < 0)
		return lines;
	if (lines & TIOCM_CTS)
		port->awaits_report = false;
	return !(lines & TIOCM_CTS) && !port->awaits_report;
}

static const struct vfdfb_bus_ops vfdfb_tty_bus_ops = {
	.write = vfdfb_tty_write,
	.drain = vfdfb_tty_drain,
	.discard = vfdfb_tty_discard,
	.busy = vfdfb_tty_busy,
};

static void set_receiving(struct vfdfb_tty *port, bool receiving)
{
	spin_lock(&port->receive_lock);
	port->receiving = receiving;
	spin_unlock(&port->receive_lock);
}

static void stop_receiving(void *port)
{
	set_receiving(port, false);
}

/*
 * The serial core deletes the tty's own device before it hangs up, so the panel
 * would outlive that. The hardware behind it stays until the hang-up is over.
 */
static struct device *hardware_of(struct tty_struct *tty)
{
	return tty->dev ? tty->dev->parent : NULL;
}

static const char *driver_of(struct tty_struct *tty)
{
	return hardware_of(tty) ? dev_driver_string(hardware_of(tty)) : "";
}

static enum vfdfb_cts cts_of(struct tty_struct *tty)
{
	if (!tty->ops->tiocmget || tty->ops->tiocmget(tty) < 0)
		return VFDFB_CTS_NONE;
	return vfdfb_port_cts(tty->driver->name, driver_of(tty));
}

/* Some adapters report the rate that their divider really gives. */
static int check_rate(struct device *dev, const struct vfdfb_model *model, speed_t baud)
{
	const u32 *rate;

	for (rate = model->series->bauds; *rate; rate++)
		if (vfdfb_bauds_agree(baud, *rate))
			return 0;
	return vfdfb_check_baud(dev, "the port's speed", baud);
}

/* CRTSCTS in @termios says that the busy line is on CTS. */
static void use_cts(struct device *dev, struct vfdfb_tty *port, enum vfdfb_cts cts,
		    struct ktermios *termios)
{
	struct vfdfb_bus *bus = &port->bus;

	switch (cts) {
	case VFDFB_CTS_NONE:
		dev_notice(dev, "the port cannot read CTS, so bytes are paced by time\n");
		return;
	case VFDFB_CTS_UNPROVEN:
		dev_info(dev, "the port may not stop in time for CTS, so bytes are paced by time\n");
		bus->flow_control = true;
		bus->busy_is_late = true;
		/* It says "off" until its chip reports, which may take a change of the line. */
		port->awaits_report = !strcmp(driver_of(port->tty), "pl2303");
		break;
	case VFDFB_CTS_POLLED:
		termios->c_cflag &= ~CRTSCTS;
		tty_set_termios(port->tty, termios);
		break;
	case VFDFB_CTS_STOPS:
		bus->flow_control = true;
		break;
	}
	bus->shows_busy = true;
}

static int set_line(struct device *dev, struct vfdfb_tty *port)
{
	struct tty_struct *tty = port->tty;
	enum vfdfb_cts cts = cts_of(tty);
	struct vfdfb_bus *bus = &port->bus;
	struct ktermios termios;
	int err;

	down_read(&tty->termios_rwsem);
	termios = tty->termios;
	up_read(&tty->termios_rwsem);

	if ((termios.c_cflag & CSIZE) != CS8)
		return dev_err_probe(dev, -EINVAL, "the port must be set to 8 bits\n");
	err = check_rate(dev, bus->model, termios.c_ospeed);
	if (err)
		return err;

	bus->byte_ns = tty_get_frame_size(termios.c_cflag) * (NSEC_PER_SEC / termios.c_ospeed);
	bus->latency_ns = cts == VFDFB_CTS_POLLED ? VFDFB_UART_LATENCY_NS : ADAPTER_LATENCY_NS;
	if (termios.c_cflag & CRTSCTS)
		use_cts(dev, port, cts, &termios);
	return 0;
}

static int add_panel(struct device *dev, struct vfdfb_tty *port)
{
	int err;

	/* It goes with the device's folder. A pty has no device to point to. */
	if (port->tty->dev) {
		err = sysfs_create_link(&dev->kobj, &port->tty->dev->kobj, "tty");
		if (err)
			return err;
	}

	/* Nothing of an earlier panel on this port may stay. */
	port->bus = (struct vfdfb_bus){ .ops = &vfdfb_tty_bus_ops };
	port->awaits_report = false;
	err = devm_vfdfb_init(dev, &port->bus, VFDFB_BUS_UART, port->model);
	if (err)
		return err;
	err = set_line(dev, port);
	if (err)
		return err;
	err = devm_add_action(dev, stop_receiving, port);
	if (err)
		return err;
	set_receiving(port, true);
	return devm_vfdfb_register(dev);
}

static int vfdfb_tty_probe(struct platform_device *device)
{
	struct vfdfb_tty **port = dev_get_platdata(&device->dev);

	if (!port)
		return -ENODEV;
	(*port)->probe_result = add_panel(&device->dev, *port);
	return (*port)->probe_result;
}

static void vfdfb_tty_shutdown(struct platform_device *device)
{
	vfdfb_shutdown(&device->dev);
}

static struct platform_driver vfdfb_tty_driver = {
	.driver = {
		.name = DRIVER_NAME,
		.pm = pm_sleep_ptr(&vfdfb_pm_ops),
		.probe_type = PROBE_FORCE_SYNCHRONOUS,
		/* The panel comes and goes with the line discipline. */
		.suppress_bind_attrs = true,
	},
	.probe = vfdfb_tty_probe,
	.shutdown = vfdfb_tty_shutdown,
	.prevent_deferred_probe = true,
};

static bool is_terminated(const char *text, size_t size)
{
	return strnlen(text, size) < size;
}

/* A software node has no check of types, and would take numbers for the address of a text. */
static bool is_read_as_text(const char *name)
{
	static const char * const names[] = {
		"compatible", "label", "noritake,graphic-write", "noritake,keymap",
		"noritake,pass-through", "noritake,pattern-order",
	};

	return match_string(names, ARRAY_SIZE(names), name) >= 0;
}

static int convert_property(const struct vfdfb_property *from, struct property_entry *to)
{
	if (!from->name[0] || !is_terminated(from->name, sizeof(from->name)))
		return -EINVAL;

	if (from->type == VFDFB_PROPERTY_FLAG && !from->count)
		*to = PROPERTY_ENTRY_BOOL(from->name);
	else if (from->type == VFDFB_PROPERTY_STRING && !from->count &&
		 is_terminated(from->string, sizeof(from->string)))
		*to = PROPERTY_ENTRY_STRING(from->name, from->string);
	else if (from->type == VFDFB_PROPERTY_CELLS && from->count &&
		 from->count <= VFDFB_MAX_CELLS && !is_read_as_text(from->name))
		*to = PROPERTY_ENTRY_U32_ARRAY_LEN(from->name, from->cells, from->count);
	else
		return -EINVAL;
	return 0;
}

static int attach(struct vfdfb_tty *port, const struct vfdfb_attach *request)
{
	struct property_entry properties[VFDFB_MAX_PROPERTIES + 1] = { };
	const struct platform_device_info info = {
		.parent = hardware_of(port->tty),
		.name = DRIVER_NAME,
		.id = PLATFORM_DEVID_AUTO,
		.data = &port,
		.size_data = sizeof(struct vfdfb_tty *),
		.properties = properties,
	};
	struct platform_device *device;
	unsigned int i;

	if (port->device)
		return -EBUSY;
	if (port->tty->dev && !device_is_registered(port->tty->dev))
		return -EIO;
	if (request->flags || request->count > VFDFB_MAX_PROPERTIES ||
	    !is_terminated(request->model, sizeof(request->model)))
		return -EINVAL;
	for (i = 0; i < request->count; i++)
		if (convert_property(&request->properties[i], &properties[i]))
			return -EINVAL;

	port->model = request->model;
	port->probe_result = -ENODEV;
	device = platform_device_register_full(&info);
	if (IS_ERR(device))
		return PTR_ERR(device);
	if (port->probe_result) {
		platform_device_unregister(device);
		return port->probe_result;
	}
	port->device = device;
	return port->bus.id;
}

static int attach_from_user(struct vfdfb_tty *port, const void __user *argument)
{
	struct vfdfb_attach *request = memdup_user(argument, sizeof(*request));
	int result;

	if (IS_ERR(request))
		return PTR_ERR(request);
	result = attach(port, request);
	kfree(request);
	return result;
}

static int detach(struct vfdfb_tty *port)
{
	if (!port->device)
		return -ENODEV;

	/* A shutdown ends the program that holds the port long before it gets to devices. */
	device_lock(&port->device->dev);
	vfdfb_shutdown(&port->device->dev);
	device_unlock(&port->device->dev);
	platform_device_unregister(port->device);
	port->device = NULL;
	return 0;
}

static int change_port(struct vfdfb_tty *port, unsigned int cmd, unsigned long arg)
{
	if (cmd == VFDFB_IOC_ATTACH)
		return attach_from_user(port, (const void __user *)arg);
	if (cmd == VFDFB_IOC_DETACH)
		return detach(port);
	/* A panel's pacing rests on the port's settings. */
	return port->device ? -EBUSY : tty_mode_ioctl(port->tty, cmd, arg);
}

static int vfdfb_ldisc_ioctl(struct tty_struct *tty, unsigned int cmd, unsigned long arg)
{
	struct vfdfb_tty *port = tty->disc_data;
	int result;

	switch (cmd) {
	case TCGETS:
#ifdef TCGETS2
	case TCGETS2:
#endif
		return tty_mode_ioctl(tty, cmd, arg);
	case TCSETS:
#ifdef TCSETS2
	case TCSETS2:
#endif
	case VFDFB_IOC_ATTACH:
	case VFDFB_IOC_DETACH:
		break;
	default:
		return -ENOIOCTLCMD;
	}
	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;

	mutex_lock(&port->attach_lock);
	result = change_port(port, cmd, arg);
	mutex_unlock(&port->attach_lock);
	return result;
}

static void vfdfb_ldisc_receive(struct tty_struct *tty, const u8 *bytes,
				const vfdfb_ldisc_flag_t *flags, vfdfb_ldisc_count_t count)
{
	struct vfdfb_tty *port = tty->disc_data;
	size_t i;

	spin_lock(&port->receive_lock);
	for (i = 0; port->receiving && i < count; i++)
		if (!flags || flags[i] == TTY_NORMAL)
			vfdfb_bus_receive(&port->bus, &bytes[i], 1);
	spin_unlock(&port->receive_lock);
}

/* There is nothing to read, but the program that holds the port waits for a hang-up. */
static __poll_t vfdfb_ldisc_poll(struct tty_struct *tty, struct file *file, poll_table *wait)
{
	poll_wait(file, &tty->read_wait, wait);
	return tty_hung_up_p(file) || test_bit(TTY_OTHER_CLOSED, &tty->flags) ? EPOLLHUP : 0;
}

static int vfdfb_ldisc_open(struct tty_struct *tty)
{
	struct vfdfb_tty *port;

	if (!capable(CAP_SYS_ADMIN))
		return -EPERM;
	if (!tty->ops->write)
		return -EOPNOTSUPP;
	/* fbcon would draw what we send, and we would send what it draws. */
	if (tty->driver->type == TTY_DRIVER_TYPE_CONSOLE)
		return -EINVAL;

	port = kzalloc(sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;
	port->tty = tty;
	mutex_init(&port->attach_lock);
	spin_lock_init(&port->receive_lock);
	tty->disc_data = port;
	tty->receive_room = VFDFB_MAX_BURST;
	return 0;
}

/* A hang-up closes the discipline too. */
static void vfdfb_ldisc_close(struct tty_struct *tty)
{
	struct vfdfb_tty *port = tty->disc_data;

	detach(port);
	tty->disc_data = NULL;
	kfree(port);
}

static struct tty_ldisc_ops vfdfb_ldisc_ops = {
	.owner = THIS_MODULE,
	.name = "vfdfb",
	.open = vfdfb_ldisc_open,
	.close = vfdfb_ldisc_close,
	.ioctl = vfdfb_ldisc_ioctl,
	.poll = vfdfb_ldisc_poll,
	.receive_buf = vfdfb_ldisc_receive,
};

static int __init vfdfb_tty_init(void)
{
	int err;

	/* Registering would silently replace the terminal's own discipline. */
	if (ldisc <= N_TTY || ldisc >= NR_LDISCS || ldisc == N_NULL) {
		pr_err(DRIVER_NAME ": ldisc must be an unused number below %d\n", NR_LDISCS);
		return -EINVAL;
	}

	err = platform_driver_register(&vfdfb_tty_driver);
	if (err)
		return err;
	vfdfb_ldisc_ops.num = ldisc;
	err = tty_register_ldisc(&vfdfb_ldisc_ops);
	if (err)
		platform_driver_unregister(&vfdfb_tty_driver);
	return err;
}
module_init(vfdfb_tty_init);

static void __exit vfdfb_tty_exit(void)
{
	tty_unregister_ldisc(&vfdfb_ldisc_ops);
	platform_driver_unregister(&vfdfb_tty_driver);
}
module_exit(vfdfb_tty_exit);

MODULE_DESCRIPTION("Graphic vacuum fluorescent displays on any tty");
MODULE_LICENSE("GPL");
VFDFB_IMPORT();
