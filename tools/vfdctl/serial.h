/* SPDX-License-Identifier: GPL-2.0 */
/* Serial ports, at any rate. */
#ifndef VFDCTL_SERIAL_H
#define VFDCTL_SERIAL_H

#include "cli.h"
#include "proto/serial-port.h"

#define SERIAL_MIN_BAUD	1200
#define SERIAL_MAX_BAUD	115200

struct serial_settings {
	u32 baud;
	bool even_parity;
	bool cts;
};

/* From --baud, --parity and --cts, with the model's factory settings as defaults */
struct serial_settings serial_options(const struct vfdfb_model *model);
/* Returns a non-blocking descriptor of a port that nothing else has taken. */
int serial_open(const char *path);
/* Returns NULL, or why the port cannot work that way. */
const char *serial_configure(int fd, const struct serial_settings *settings);
/* Whether the port, once configured, sends none although @settings ask for it */
bool serial_lacks_parity(int fd, const struct serial_settings *settings);
/* Lets out whatever flow control holds back. */
void serial_ignore_cts(int fd);
/* What the driver would make of --cts on this port. This tries its settings. */
enum vfdfb_cts serial_cts(int fd);

#endif
