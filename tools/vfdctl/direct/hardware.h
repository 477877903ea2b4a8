/* SPDX-License-Identifier: GPL-2.0 */
/* The buses, GPIO lines and clock. The host tests put an emulated module behind these. */
#ifndef VFDCTL_HARDWARE_H
#define VFDCTL_HARDWARE_H

#include "serial.h"

#define NSEC_PER_MSEC	1000000ULL

struct port_settings {
	struct serial_settings serial;
	u32 spi_hz;
	u8 spi_mode;
	bool lsb_first;
	u8 i2c_address;
};

/**
 * struct port - a spidev, i2c-dev or tty node
 * @path: as the user named it
 * @bus: found from the node itself
 * @fd: the open node
 * @sysfs: its folder there
 * @is_adapter: a serial port on USB or the like, which delays and merges writes
 * @settings: those last applied
 */
struct port {
	const char *path;
	enum vfdfb_bus_type bus;
	int fd;
	const char *sysfs;
	bool is_adapter;
	struct port_settings settings;
};

void port_open(struct port *port, const char *path);
/* Returns NULL, or why the port cannot work that way. */
const char *port_configure(struct port *port, const struct port_settings *settings);
/* Returns what SPI read meanwhile, 0 on other buses, or -1 if I2C had no acknowledgment. */
int port_write(struct port *port, u8 byte);
/* SPI: one transfer */
void port_write_burst(struct port *port, const u8 *bytes, unsigned int count);
/* I2C: one transfer. Returns whether it was acknowledged. */
bool port_read_burst(struct port *port, u8 *bytes, unsigned int count);
/* A byte from I2C or one that the UART has received; or -1. It does not wait. */
int port_read(struct port *port);
bool port_cts(struct port *port);
/* What a serial port's CTS is good for. Finding out changes its settings for a moment. */
enum vfdfb_cts port_try_cts(struct port *port);

enum line_use { LINE_INPUT, LINE_OUTPUT_HIGH, LINE_FALLING_EDGES };

/**
 * struct line - a GPIO line
 * @name: as the user gave it; NULL if it is not wired
 * @chip: the node of its chip
 * @offset: on that
 * @off_header: this is a Raspberry Pi, but its overlays cannot name that chip
 * @fd: the request
 */
struct line {
	const char *name;
	const char *chip;
	unsigned int offset;
	bool off_header;
	int fd;
};

/* @name is [CHIP:]LINE, where each is a number or a name. */
void line_open(struct line *line, const char *name, enum line_use use);
bool line_level(const struct line *line);
void line_set(const struct line *line, bool high);
/* Whether there was an edge since the last call */
bool line_take_edge(const struct line *line);

u64 clock_ns(void);
void clock_wait_until(u64 ns);

static inline void clock_wait_us(u64 us)
{
	clock_wait_until(clock_ns() + us * NSEC_PER_USEC);
}

#endif
