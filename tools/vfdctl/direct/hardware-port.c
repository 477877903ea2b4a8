// SPDX-License-Identifier: GPL-2.0
/* spidev, i2c-dev and serial ports. */

#include <fcntl.h>
#include <poll.h>
#include <stdint.h>
#include <stdlib.h>
#include <sys/file.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
#include <unistd.h>
#include <linux/i2c-dev.h>
#include <linux/serial.h>
#include <linux/spi/spidev.h>

#include "hardware.h"

#define I2C_DEV_MAJOR		89
#define SPIDEV_MAJOR		153
#define ACM_MAJOR		166
#define USB_SERIAL_MAJOR	188
#define WRITE_TIMEOUT_MS	2000

void port_open(struct port *port, const char *path)
{
	struct serial_struct uart;
	struct stat node;
	unsigned int kind;

	if (stat(path, &node))
		die_errno("%s (is its bus enabled, and spidev or i2c-dev loaded?)", path);
	if (!S_ISCHR(node.st_mode))
		die(STATUS_BAD_INPUT, "%s is not a spidev, i2c-dev or serial device", path);

	kind = major(node.st_rdev);
	port->path = path;
	port->sysfs = format_string("/sys/dev/char/%u:%u", kind, minor(node.st_rdev));
	if (kind == SPIDEV_MAJOR || kind == I2C_DEV_MAJOR) {
		port->bus = kind == SPIDEV_MAJOR ? VFDFB_BUS_SPI : VFDFB_BUS_I2C;
		port->fd = open(path, O_RDWR | O_CLOEXEC);
		if (port->fd < 0)
			die_errno("%s", path);
	} else {
		port->bus = VFDFB_BUS_UART;
		port->fd = serial_open(path);
		port->is_adapter = kind == ACM_MAJOR || kind == USB_SERIAL_MAJOR ||
				   ioctl(port->fd, TIOCGSERIAL, &uart) || uart.type == PORT_UNKNOWN;
	}
	/* Two senders' bytes, mixed, could spell any command. */
	if (flock(port->fd, LOCK_EX | LOCK_NB))
		die(STATUS_FAILED, "%s is in use by another program", path);
}

const char *port_configure(struct port *port, const struct port_settings *settings)
{
	struct serial_settings serial = settings->serial;
	const char *fault;
	u8 mode;

	port->settings = *settings;
	switch (port->bus) {
	case VFDFB_BUS_SPI:
		if (ioctl(port->fd, SPI_IOC_RD_MODE, &mode))
			die_errno("%s", port->path);
		mode = (mode & ~(SPI_CPOL | SPI_CPHA | SPI_LSB_FIRST)) | settings->spi_mode;
		return ioctl(port->fd, SPI_IOC_WR_MODE, &mode) ? "it lacks that SPI mode" : NULL;
	case VFDFB_BUS_I2C:
		if (ioctl(port->fd, I2C_SLAVE, (unsigned long)settings->i2c_address))
			return "a driver has that address; unload its overlay first";
		return NULL;
	default:
		/* CTS is polled, since a UART's own handshake lets its FIFO run on. */
		serial.cts = false;
		fault = serial_configure(port->fd, &serial);
		if (!fault && serial_lacks_parity(port->fd, &serial))
			return "it has no parity bit; set the module to none";
		return fault;
	}
}

/* Few controllers can send the lowest bit first. */
static u8 in_wire_order(const struct port *port, u8 byte)
{
	u8 bit, reversed = 0;

	for (bit = 0; bit < 8; bit++)
		reversed = reversed << 1 | (byte >> bit & 1);
	return port->settings.lsb_first ? reversed : byte;
}

static void spi_transfer(struct port *port, const u8 *out, u8 *in, unsigned int count)
{
	struct spi_ioc_transfer transfer = {
		.tx_buf = (uintptr_t)out,
		.rx_buf = (uintptr_t)in,
		.len = count,
		.speed_hz = port->settings.spi_hz,
		.bits_per_word = 8,
	};

	if (ioctl(port->fd, SPI_IOC_MESSAGE(1), &transfer) < 0)
		die_errno("%s", port->path);
}

static int spi_exchange(struct port *port, u8 byte)
{
	u8 out = in_wire_order(port, byte), in = 0;

	spi_transfer(port, &out, &in, 1);
	return in_wire_order(port, in);
}

void port_write_burst(struct port *port, const u8 *bytes, unsigned int count)
{
	u8 *out = zalloc(count);
	unsigned int i;

	for (i = 0; i < count; i++)
		out[i] = in_wire_order(port, bytes[i]);
	spi_transfer(port, out, NULL, count);
	free(out);
}

static bool is_nak(const struct port *port)
{
	return port->bus == VFDFB_BUS_I2C && (errno == ENXIO || errno == EREMOTEIO || errno == EIO);
}

int port_write(struct port *port, u8 byte)
{
	struct pollfd room = { .fd = port->fd, .events = POLLOUT };

	if (port->bus == VFDFB_BUS_SPI)
		return spi_exchange(port, byte);
	while (write(port->fd, &byte, 1) != 1) {
		if (is_nak(port))
			return -1;
		if (errno != EAGAIN || port->bus != VFDFB_BUS_UART)
			die_errno("%s", port->path);
		if (!poll(&room, 1, WRITE_TIMEOUT_MS))
			die(STATUS_LINK, "%s has stopped sending", port->path);
	}
	return 0;
}

bool port_read_burst(struct port *port, u8 *bytes, unsigned int count)
{
	ssize_t received = read(port->fd, bytes, count);

	if (received < 0 && errno != EAGAIN && !is_nak(port))
		die_errno("%s", port->path);
	return received == (ssize_t)count;
}

int port_read(struct port *port)
{
	u8 byte;

	return port_read_burst(port, &byte, 1) ? byte : -1;
}

bool port_cts(struct port *port)
{
	int lines;

	if (ioctl(port->fd, TIOCMGET, &lines))
		die(STATUS_UNSUPPORTED, "%s has no CTS line; leave out --cts", port->path);
	return lines & TIOCM_CTS;
}

enum vfdfb_cts port_try_cts(struct port *port)
{
	return serial_cts(port->fd);
}
