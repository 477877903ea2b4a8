// SPDX-License-Identifier: GPL-2.0
/*
 * The thread's work in the asynchronous mode.
 *
 * The receiver holds one byte, so it is polled twice in a byte's time for as long as
 * the tty is open with CREAD. A byte is sent once at most.
 */

#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "../../../core/device.h"
#include "../../../proto/gu7806/commands.h"
#include "uart.h"

/* What the module has been given cannot be stopped or flushed. */
#define MOST_AT_ONCE	32
/* A module that has lost its power does not say so. */
#define RESTATE_MS	5000

static void deliver(struct passthrough_tty *uart, u8 byte, char flag)
{
	bool fits = tty_insert_flip_char(&uart->port, byte, flag);

	spin_lock_irq(&uart->lock);
	uart->icount.rx += flag != TTY_OVERRUN;
	uart->icount.overrun += flag == TTY_OVERRUN;
	uart->icount.parity += flag == TTY_PARITY;
	uart->icount.frame += flag == TTY_FRAME;
	uart->icount.buf_overrun += !fits;
	spin_unlock_irq(&uart->lock);
	tty_flip_buffer_push(&uart->port);
}

static bool had_time_to_overrun(const struct passthrough_tty *uart)
{
	return ktime_get() - uart->empty_at >= vfdfb_gu7806_serial_byte_ns(uart->pt.settings);
}

/* One bit stands for all errors. It is taken for an overrun if there was time for one. */
static char error_flag(const struct passthrough_tty *uart, u8 status)
{
	if (!(status & GU7806_STATUS_ERROR))
		return TTY_NORMAL;
	if (had_time_to_overrun(uart))
		return TTY_OVERRUN;
	return uart->pt.settings & GU7806_ASYNC_PARITY ? TTY_PARITY : TTY_FRAME;
}

/* The fetch may clear the error, so an overrun since the status was read leaves no trace. */
static void warn_of_slow_fetch(struct passthrough_tty *uart, ktime_t fetch_ns)
{
	struct vfdfb_passthrough *pt = &uart->pt;

	if (uart->has_warned || fetch_ns < vfdfb_gu7806_serial_byte_ns(pt->settings) / 2)
		return;
	uart->has_warned = true;
	dev_warn(vfdfb_parent(pt->vfd),
		 "ttyVFD%d is read too slowly for %u baud, and may lose bytes without an overrun\n",
		 vfdfb_id(pt->vfd), vfdfb_gu7806_serial_hz(pt->settings));
}

static enum vfdfb_fault receive(struct passthrough_tty *uart, char flag)
{
	ktime_t start = ktime_get();
	enum vfdfb_fault fault;
	bool is_late;
	u8 byte;

	fault = vfdfb_passthrough_fetch(&uart->pt, &byte);
	is_late = had_time_to_overrun(uart);
	uart->empty_at = ktime_get();
	if (fault || !uart->hears)
		return fault;

	if (is_late)
		warn_of_slow_fetch(uart, uart->empty_at - start);
	if (flag == TTY_OVERRUN) {
		deliver(uart, 0, TTY_OVERRUN);
		flag = TTY_NORMAL;
	}
	deliver(uart, byte, flag);
	uart->restate_at = ktime_add_ms(ktime_get(), RESTATE_MS);
	return VFDFB_OK;
}

enum vfdfb_fault vfdfb_passthrough_uart_status(struct vfdfb_passthrough *pt, u8 status)
{
	struct passthrough_tty *uart = from_pt(pt);
	enum vfdfb_fault fault = VFDFB_OK;

	WRITE_ONCE(uart->status, status);
	if (!uart->listens)
		return VFDFB_OK;

	/* Twice in what a byte's time leaves after a fetch, however long the look has taken */
	uart->poll_at = ktime_sub_us(pt->looked_at + vfdfb_gu7806_serial_byte_ns(pt->settings) / 2,
				     GU7806_SLOW_US);
	if (status & GU7806_STATUS_RECEIVED)
		fault = receive(uart, error_flag(uart, status));
	else
		uart->empty_at = ktime_get();
	uart->hears = true;
	return fault;
}

/* Loading the module must not keep the receiver waiting for more than half a byte's time. */
static unsigned int most_to_send(const struct passthrough_tty *uart)
{
	int room = vfdfb_gu7806_serial_byte_ns(uart->pt.settings) / 2 /
		   (GU7806_SLOW_US * NSEC_PER_USEC);

	return uart->listens ? clamp(room - GU7806_SERIAL_HEADER, 1, MOST_AT_ONCE) : MOST_AT_ONCE;
}

/* The module has sent all that it had. */
static enum vfdfb_fault transmit(struct passthrough_tty *uart)
{
	unsigned int count = 0, had;
	u8 bytes[MOST_AT_ONCE];

	spin_lock_irq(&uart->lock);
	had = uart->in_module;
	if (!uart->stopped)
		count = kfifo_out(&uart->unsent, bytes, most_to_send(uart));
	uart->in_module = count;
	uart->icount.tx += count;
	spin_unlock_irq(&uart->lock);

	if (had || count)
		tty_port_tty_wakeup(&uart->port);
	return count ? vfdfb_passthrough_send(&uart->pt, bytes, count) : VFDFB_OK;
}

static enum vfdfb_fault poll_status(struct passthrough_tty *uart, const struct wanted *wanted)
{
	struct vfdfb_passthrough *pt = &uart->pt;
	bool asked = wanted->ticket != uart->served && pt->settings == wanted->settings;
	enum vfdfb_fault fault;
	u8 status;

	if (pt->can_read &&
	    (asked || (uart->listens && !ktime_before(ktime_get(), uart->poll_at)))) {
		fault = vfdfb_passthrough_look(pt, &status);
		if (fault)
			return fault;
	}
	if (uart->listens)
		vfdfb_passthrough_due_by(pt, uart->poll_at);
	if (asked) {
		spin_lock_irq(&uart->lock);
		uart->served = wanted->ticket;
		spin_unlock_irq(&uart->lock);
		wake_up_all(&uart->applied);
	}
	return VFDFB_OK;
}

enum vfdfb_fault vfdfb_passthrough_uart_serve(struct vfdfb_passthrough *pt)
{
	struct passthrough_tty *uart = from_pt(pt);
	enum vfdfb_fault fault;
	struct wanted wanted;
	bool ready;

	spin_lock_irq(&uart->lock);
	wanted = uart->wanted;
	spin_unlock_irq(&uart->lock);
	uart->listens = wanted.listens;
	if (uart->listens)
		vfdfb_priority_raise(&uart->priority, vfdfb_gu7806_serial_hz(wanted.settings));
	else
		vfdfb_priority_restore(&uart->priority);
	uart->hears &= wanted.listens;
	uart->has_warned &= wanted.listens;
	if (uart->missed && uart->hears)
		deliver(uart, 0, TTY_OVERRUN);
	uart->missed = false;

	if (!pt->configured)
		uart->restate_at = ktime_add_ms(ktime_get(), RESTATE_MS);
	fault = vfdfb_passthrough_prepare(pt, wanted.settings, &ready);
	if (fault || !pt->configured)
		return fault;
	fault = poll_status(uart, &wanted);
	if (fault || !ready)
		return fault;
	if (!wanted.open || ktime_before(ktime_get(), uart->restate_at))
		return transmit(uart);

	vfdfb_passthrough_forget(pt);
	vfdfb_passthrough_due_by(pt, 0);
	return VFDFB_OK;
}

void vfdfb_passthrough_uart_pause(struct vfdfb_passthrough *pt)
{
	struct passthrough_tty *uart = from_pt(pt);

	uart->missed = true;
	vfdfb_priority_restore(&uart->priority);
	if (pt->configured && vfdfb_passthrough_is_sending(pt))
		dev_warn_ratelimited(vfdfb_parent(pt->vfd),
				     "a restart may lose up to %u bytes that ttyVFD%d was sending\n",
				     pt->count, vfdfb_id(pt->vfd));
}
