/* SPDX-License-Identifier: GPL-2.0 */
/* The ioctls of /dev/vfdsim, between the simulator and its library. */
#ifndef SIM_ABI_H
#define SIM_ABI_H

#include <linux/ioctl.h>
#include <linux/types.h>

#define SIM_NAME_SIZE		32
#define SIM_TEXT_SIZE		2048
#define SIM_MAX_PROPERTIES	48
#define SIM_MAX_PANELS		64

enum sim_bus_id { SIM_SPI, SIM_I2C, SIM_UART, SIM_TTY, SIM_PARALLEL, SIM_BUSES };

/* What the tty bus is: one of the USB adapters in adapters.c, or a UART */
enum sim_adapter_id {
	SIM_SOUND, SIM_CP2102N, SIM_CH340, SIM_PL2303, SIM_CDC_ACM, SIM_UNKNOWN,
	SIM_USB_ADAPTERS, SIM_16550A = SIM_USB_ADAPTERS,
	SIM_ADAPTERS
};

#define SIM_ADAPTER_NAMES { "sound", "cp2102n", "ch340", "pl2303", "cdc-acm", "unknown", "16550a" }

/* Offsets on a panel's GPIO chip */
enum sim_line {
	SIM_RESET, SIM_BUSY, SIM_IRQ, SIM_ENABLE, SIM_WR, SIM_RD, SIM_RS, SIM_RW,
	SIM_D0, SIM_D4 = SIM_D0 + 4, SIM_D7 = SIM_D0 + 7,
	SIM_LINES
};

#define SIM_LINE_NAMES { "reset", "busy", "irq", "enable", "wr", "rd", "rs", "rw", \
			 "d0", "d1", "d2", "d3", "d4", "d5", "d6", "d7" }

enum sim_flag {
	SIM_RAW			= 1 << 0,
	SIM_UNPLUGGED		= 1 << 1,
	SIM_CTS			= 1 << 2,
	SIM_SUPPLY		= 1 << 3,
	SIM_PINCTRL		= 1 << 4,
	SIM_SLEEPING_GPIOS	= 1 << 5,
	SIM_FALLING_EDGE	= 1 << 6,
	SIM_LSB_FIRST		= 1 << 7,
	SIM_LSB_CONTROLLER	= 1 << 8,
	SIM_OTHER_DEVICE	= 1 << 9,
	SIM_I80			= 1 << 10,
	SIM_FOUR_BIT		= 1 << 11,
	SIM_INVERT_BUSY		= 1 << 12,
	SIM_I2C_BRIDGE		= 1 << 13,
	SIM_NO_PARITY		= 1 << 14,
	SIM_NO_HANDSHAKE	= 1 << 15,
};

struct sim_blob {
	__aligned_u64 address;
	__aligned_u64 size;
};

/**
 * struct sim_setup - a module and its wiring
 * @name: the panel's
 * @model: the module's
 * @bus: enum sim_bus_id
 * @lines: enum emu_line, for each one that is wired
 * @flags: enum sim_flag
 * @seed: of the USB adapter's jitter
 * @adapter: enum sim_adapter_id
 * @board: an overlay that adds /vfdsim-NAME; empty without a device tree
 * @readings: NAME=VALUE strings back to back, ended by an empty one
 * @options: the library's own, kept for other processes
 */
struct sim_setup {
	char name[SIM_NAME_SIZE];
	char model[SIM_NAME_SIZE];
	__u32 bus;
	__u32 lines;
	__u32 flags;
	__u32 seed;
	__u32 adapter;
	struct sim_blob board;
	char readings[SIM_TEXT_SIZE];
	char options[SIM_TEXT_SIZE];
};

/**
 * struct sim_info - what the kernel made of a setup
 * @setup: as given; the caller fills in its name
 * @gpiochip: a name in /dev, or empty
 * @node: likewise
 * @other: likewise
 * @device: the bus device's path under /sys, or empty
 * @requested: a bit for each enum sim_line that a driver or a program holds
 */
struct sim_info {
	struct sim_setup setup;
	char gpiochip[SIM_NAME_SIZE];
	char node[SIM_NAME_SIZE];
	char other[SIM_NAME_SIZE];
	char device[192];
	__u32 requested;
};

enum sim_type {
	SIM_FLAG,
	SIM_CELLS,
	SIM_STRING,
	SIM_BYTES,
	SIM_GPIOS,	/* pairs of cells: the line, and 1 if it is active low */
};

struct sim_property {
	char name[64];
	__u32 type;
	__u32 size;		/* of the value, in bytes */
	union {
		__u32 cells[64];
		__u8 bytes[256];
		char string[256];
	};
};

/**
 * struct sim_description - the module as the kernel is told of it, in one of three ways
 * @name: the panel's
 * @overlay: with a device tree: an overlay that adds the module's node
 * @tty: on the tty bus: an attached descriptor, for the simulator to keep open
 * @count: otherwise: how many @properties there are
 * @properties: what the module's node would hold
 */
struct sim_description {
	char name[SIM_NAME_SIZE];
	struct sim_blob overlay;
	__s32 tty;
	__u32 count;
	struct sim_property properties[SIM_MAX_PROPERTIES];
};

/* Each argument starts with the panel's name; the sizes are too big for _IOW(). */
#define SIM_IOC_CREATE		_IO(0xB8, 0x80)		/* struct sim_setup */
#define SIM_IOC_INFO		_IO(0xB8, 0x81)		/* struct sim_info */
#define SIM_IOC_BIND		_IO(0xB8, 0x82)		/* struct sim_description */
#define SIM_IOC_UNBIND		_IO(0xB8, 0x83)
#define SIM_IOC_REMOVE		_IO(0xB8, 0x84)

#endif
