// SPDX-License-Identifier: GPL-2.0

#include <fcntl.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <sys/sysmacros.h>
/* termios2, since the K610's 76800 baud has no constant */
#include <asm/termbits.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "serial.h"

#define PC_UART_TOP_BAUD	115200

struct serial_settings serial_options(const struct vfdfb_model *model)
{
	return (struct serial_settings){
		.baud = option_number("baud", SERIAL_MIN_BAUD, SERIAL_MAX_BAUD,
				      model->series->bauds[0]),
		.even_parity = option_choice("parity", "none|even"),
		.cts = option("cts"),
	};
}

int serial_open(const char *path)
{
	int fd = open(path, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);
	int discipline;

	if (fd < 0)
		die_errno("%s", path);
	if (ioctl(fd, TIOCGETD, &discipline))
		die(STATUS_BAD_INPUT, "%s is not a serial port", path);
	if (discipline != N_TTY)
		die(STATUS_FAILED,
		    "%s is in use; end the \"vfdctl attach\" or other program that holds it",
		    path);
	return fd;
}

/* A PC's UART reports any rate as granted, and runs at the nearest that it can divide to. */
static u32 real_baud(int fd, u32 granted)
{
	struct serial_struct uart = { };

	if (ioctl(fd, TIOCGSERIAL, &uart) || uart.type == PORT_UNKNOWN ||
	    uart.baud_base != PC_UART_TOP_BAUD || !granted || granted > PC_UART_TOP_BAUD)
		return granted;
	return PC_UART_TOP_BAUD / ((PC_UART_TOP_BAUD + granted / 2) / granted);
}

const char *serial_configure(int fd, const struct serial_settings *settings)
{
	struct termios2 termios = {
		.c_iflag = IGNBRK,
		.c_cflag = BOTHER | CS8 | CREAD | CLOCAL | (settings->even_parity ? PARENB : 0) |
			   (settings->cts ? CRTSCTS : 0),
		.c_cc[VMIN] = 1,
		.c_ispeed = settings->baud,
		.c_ospeed = settings->baud,
	};

	if (ioctl(fd, TCSETS2, &termios) || ioctl(fd, TCGETS2, &termios))
		return strerror(errno);
	if (!vfdfb_bauds_agree(real_baud(fd, termios.c_ospeed), settings->baud))
		return "it cannot run at that rate; set the module to another";
	if (settings->cts && !(termios.c_cflag & CRTSCTS))
		return "it has no CTS handshake; leave out --cts";
	ioctl(fd, TCFLSH, TCIFLUSH);
	return NULL;
}

/* A pty drops the bit too, but has no frames, and no modem lines. */
bool serial_lacks_parity(int fd, const struct serial_settings *settings)
{
	struct termios2 termios;
	int lines;

	return settings->even_parity && !ioctl(fd, TIOCMGET, &lines) &&
	       !ioctl(fd, TCGETS2, &termios) && !(termios.c_cflag & PARENB);
}

void serial_ignore_cts(int fd)
{
	struct termios2 termios;

	if (ioctl(fd, TCGETS2, &termios))
		return;
	termios.c_cflag &= ~CRTSCTS;
	ioctl(fd, TCSETS2, &termios);
}

/* The name of what @link in the port's folder in sysfs leads to, or an empty one */
static char *name_behind(dev_t port, const char *link)
{
	char *path = format_string("/sys/dev/char/%u:%u/%s", major(port), minor(port), link);

	path = realpath(path, NULL) ?: format_string("/");
	return strrchr(path, '/') + 1;
}

/* CRTSCTS is how the driver learns of the line, and an early CP2102N refuses it. */
static bool takes_handshake(int fd)
{
	struct termios2 before, tried;
	bool taken;

	if (ioctl(fd, TCGETS2, &before))
		return false;
	tried = before;
	tried.c_cflag |= CRTSCTS;
	taken = !ioctl(fd, TCSETS2, &tried) && !ioctl(fd, TCGETS2, &tried) &&
		tried.c_cflag & CRTSCTS;
	ioctl(fd, TCSETS2, &before);
	return taken;
}

enum vfdfb_cts serial_cts(int fd)
{
	struct stat node;
	char *tty;
	int lines;

	if (fstat(fd, &node) || ioctl(fd, TIOCMGET, &lines) || !takes_handshake(fd))
		return VFDFB_CTS_NONE;
	tty = name_behind(node.st_rdev, ".");
	tty[strcspn(tty, "0123456789")] = '\0';
	return vfdfb_port_cts(tty, name_behind(node.st_rdev, "device/driver"));
}
