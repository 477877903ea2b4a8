// SPDX-License-Identifier: GPL-2.0
/*
 * A UART that the device tree describes.
 *
 * Its own flow control stays off even when the busy line is on CTS: many UARTs
 * empty their FIFO before they stop, which is more than any module takes. The
 * link looks at CTS as at any other busy line instead.
 */

#include <linux/mod_devicetable.h>
#include <linux/module.h>
#include <linux/property.h>
#include <linux/serdev.h>

#include "../core/property.h"
#include "../panel/panel.h"
#include "../proto/serial-port.h"

#define TIMEOUT_JIFFIES	HZ

struct vfdfb_serdev {
	struct vfdfb_bus bus;
	struct serdev_device *serdev;
};

static struct serdev_device *bus_serdev(struct vfdfb_bus *bus)
{
	return container_of(bus, struct vfdfb_serdev, bus)->serdev;
}

static int vfdfb_serdev_write(struct vfdfb_bus *bus, const u8 *bytes, unsigned int count, u8 flags)
{
	/* The link queues far less than a tty holds, so this fits unless the UART is dead. */
	int queued = serdev_device_write_buf(bus_serdev(bus), bytes, count);

	if (queued < 0)
		return queued;
	return queued == count ? 0 : -EIO;
}

/* This polls in jiffies, but is called when the bytes should already have left. */
static int vfdfb_serdev_drain(struct vfdfb_bus *bus)
{
	serdev_device_wait_until_sent(bus_serdev(bus), TIMEOUT_JIFFIES);
	return 0;
}

static void vfdfb_serdev_discard(struct vfdfb_bus *bus)
{
	serdev_device_write_flush(bus_serdev(bus));
}

static int vfdfb_serdev_busy(struct vfdfb_bus *bus)
{
	int lines = serdev_device_get_tiocm(bus_serdev(bus));

	return lines < 0 ? lines : !(lines & TIOCM_CTS);
}

static const struct vfdfb_bus_ops vfdfb_serdev_bus_ops = {
	.write = vfdfb_serdev_write,
	.drain = vfdfb_serdev_drain,
	.discard = vfdfb_serdev_discard,
	.busy = vfdfb_serdev_busy,
};

static vfdfb_serdev_count_t vfdfb_serdev_receive(struct serdev_device *serdev, const u8 *bytes,
						 size_t count)
{
	vfdfb_bus_receive(serdev_device_get_drvdata(serdev), bytes, count);
	return count;
}

static const struct serdev_device_ops vfdfb_serdev_ops = {
	.receive_buf = vfdfb_serdev_receive,
};

/* The driver of such a UART cannot ask it for CTS at any moment, and gives what it last read. */
static bool is_behind_slow_bus(const struct device *dev)
{
	for (; dev; dev = dev->parent)
		if (dev->bus && (!strcmp(dev->bus->name, "i2c") || !strcmp(dev->bus->name, "spi")))
			return true;
	return false;
}

static int set_line(struct vfdfb_serdev *port)
{
	struct serdev_device *serdev = port->serdev;
	struct device *dev = &serdev->dev;
	struct vfdfb_bus *bus = &port->bus;
	bool parity = device_property_present(dev, "noritake,even-parity");
	u32 baud = bus->model->series->bauds[0];
	u32 real_baud;
	int err;

	err = vfdfb_read_number(dev, "current-speed", 0, U32_MAX, &baud);
	if (err)
		return err;
	err = vfdfb_check_baud(dev, "current-speed", baud);
	if (err)
		return err;

	serdev_device_set_flow_control(serdev, false);
	/* A tty port gives the request back, so only other controllers can fail this. */
	real_baud = serdev_device_set_baudrate(serdev, baud);
	if (!vfdfb_bauds_agree(real_baud, baud))
		return dev_err_probe(dev, -EINVAL, "current-speed is %u, but the UART runs at %u\n",
				     baud, real_baud);
	err = serdev_device_set_parity(serdev, parity ? SERDEV_PARITY_EVEN : SERDEV_PARITY_NONE);
	if (err && parity)
		return dev_err_probe(dev, err, "the UART cannot do noritake,even-parity\n");
	bus->byte_ns = (10 + parity) * (NSEC_PER_SEC / real_baud);

	bus->shows_busy = device_property_present(dev, "noritake,cts-handshake");
	if (bus->shows_busy && vfdfb_serdev_busy(bus) < 0)
		return dev_err_probe(dev, -EINVAL, "noritake,cts-handshake needs a CTS line\n");
	bus->busy_is_late = bus->shows_busy && is_behind_slow_bus(dev);
	/* Where it is wired to HB, this lets the module answer. */
	serdev_device_set_rts(serdev, true);
	return 0;
}

/* If the UART is going away too, closing would wait 30 s for bytes that never leave. */
static void drop_unsent(void *serdev)
{
	serdev_device_write_flush(serdev);
}

static int vfdfb_serdev_probe(struct serdev_device *serdev)
{
	struct device *dev = &serdev->dev;
	struct vfdfb_serdev *port;
	int err;

	port = devm_kzalloc(dev, sizeof(*port), GFP_KERNEL);
	if (!port)
		return -ENOMEM;
	port->serdev = serdev;
	port->bus.ops = &vfdfb_serdev_bus_ops;
	port->bus.latency_ns = VFDFB_UART_LATENCY_NS;

	err = devm_vfdfb_init(dev, &port->bus, VFDFB_BUS_UART, NULL);
	if (err)
		return err;

	serdev_device_set_client_ops(serdev, &vfdfb_serdev_ops);
	err = devm_serdev_device_open(dev, serdev);
	if (err)
		return dev_err_probe(dev, err, "cannot open the UART\n");
	err = devm_add_action(dev, drop_unsent, serdev);
	if (err)
		return err;
	err = set_line(port);
	if (err)
		return err;
	return devm_vfdfb_register(dev);
}

static void vfdfb_serdev_shutdown(vfdfb_serdev_shutdown_t *device)
{
	vfdfb_shutdown(vfdfb_serdev_shutdown_dev(device));
}

static const struct of_device_id vfdfb_serdev_of_ids[] = {
#define VFDFB_MODEL VFDFB_OF_ID
#include "../proto/model-list.h"
	{ }
};
MODULE_DEVICE_TABLE(of, vfdfb_serdev_of_ids);

static struct serdev_device_driver vfdfb_serdev_driver = {
	.driver.name = "vfdfb-serdev",
	.driver.of_match_table = vfdfb_serdev_of_ids,
	.driver.pm = pm_sleep_ptr(&vfdfb_pm_ops),
	.probe = vfdfb_serdev_probe,
	.vfdfb_serdev_shutdown_member = vfdfb_serdev_shutdown,
};
module_serdev_device_driver(vfdfb_serdev_driver);

MODULE_DESCRIPTION("Graphic vacuum fluorescent displays on a UART");
MODULE_LICENSE("GPL");
VFDFB_IMPORT();
