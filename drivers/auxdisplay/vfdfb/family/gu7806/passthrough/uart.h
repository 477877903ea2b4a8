/* SPDX-License-Identifier: GPL-2.0 */
/* What the tty's users, in tty.c, share with the panel's thread, in uart.c. */
#ifndef VFDFB_GU7806_PASSTHROUGH_UART_H
#define VFDFB_GU7806_PASSTHROUGH_UART_H

#include <linux/kfifo.h>
#include <linux/serial.h>
#include <linux/tty.h>

#include "priority.h"
#include "private.h"

/**
 * struct wanted - what the tty's users have asked for
 * @settings: for the module
 * @open: there are any
 * @listens: to the receiver
 * @ticket: counts their waits for the thread
 */
struct wanted {
	u8 settings;
	bool open;
	bool listens;
	unsigned int ticket;
};

/**
 * struct passthrough_tty - the tty
 * @pt: the port
 * @port: for the tty core. It holds a reference to the panel, whose memory this is.
 * @driver: of this one tty
 * @applied: where users wait for @served
 * @lock: guards the members down to @icount
 * @wanted: by the users
 * @served: the last ticket whose settings the module has
 * @gone: the tty is being removed
 * @hangs_up: HUPCL
 * @stopped: by XOFF or tcflow()
 * @unsent: bytes that the module has not been given
 * @in_module: how many it has been given, and may not have sent
 * @icount: for TIOCGICOUNT
 * @status: as last read; this and the rest are written by the thread alone
 * @listens: the thread does
 * @priority: is raised for that
 * @hears: what the receiver held from before that has been thrown away
 * @missed: a restart has interrupted it
 * @has_warned: that it is too slow, since it began to listen
 * @poll_at: when to look at the receiver next
 * @empty_at: when that was last known to be empty
 * @restate_at: when to send the settings again, unless a byte comes first
 */
struct passthrough_tty {
	struct vfdfb_passthrough pt;
	struct tty_port port;
	struct tty_driver *driver;
	wait_queue_head_t applied;

	spinlock_t lock; /* guards what the users and the thread share */
	struct wanted wanted;
	unsigned int served;
	bool gone;
	bool hangs_up;
	bool stopped;
	DECLARE_KFIFO(unsent, u8, 1024);
	unsigned int in_module;
	struct serial_icounter_struct icount;

	u8 status;
	bool listens;
	struct vfdfb_priority priority;
	bool hears;
	bool missed;
	bool has_warned;
	ktime_t poll_at;
	ktime_t empty_at;
	ktime_t restate_at;
};

static inline struct passthrough_tty *from_pt(struct vfdfb_passthrough *pt)
{
	return container_of(pt, struct passthrough_tty, pt);
}

enum vfdfb_fault vfdfb_passthrough_uart_serve(struct vfdfb_passthrough *pt);
enum vfdfb_fault vfdfb_passthrough_uart_status(struct vfdfb_passthrough *pt, u8 status);
void vfdfb_passthrough_uart_pause(struct vfdfb_passthrough *pt);

#endif
