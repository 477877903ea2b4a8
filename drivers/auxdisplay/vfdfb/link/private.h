/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Pacing. A module drops a byte that comes early and says nothing, so the link
 * keeps a model of when each byte arrives and when it has been executed.
 *
 * Bytes follow one another without a pause only while the module has room for
 * them, or while a UART is slower than the module. Otherwise the link waits:
 * by the model, and then by the busy line where one is wired.
 */
#ifndef VFDFB_LINK_PRIVATE_H
#define VFDFB_LINK_PRIVATE_H

#include <linux/kfifo.h>

#include "link.h"

/* Work queued in the module delays the next key read. */
#define QUEUE_NS	(20 * NSEC_PER_MSEC)
/* A thread that is to park still sees shorter waits through. */
#define PATIENCE_NS	(400 * NSEC_PER_MSEC)
/* A module that is busy for this much longer than it should be is stuck. */
#define STUCK_NS	(250 * NSEC_PER_MSEC)

#define PACE_SHIFT	10
#define PACE_STATED	BIT(PACE_SHIFT)

/**
 * struct vfdfb_link - what is on its way to the module, and when it will be done
 * @bus: the connection
 * @dialect: the module, and the kind of bus
 * @framer: NULL unless bytes go in packets
 * @busy_gpio: the busy line, or NULL
 * @assumed_buffer: what @buffer is after a reset, going by the description
 * @buffer: whether the module buffers; %VFDFB_BUFFER_OFF where it has no such switch
 * @shown_buffer: what its replies showed last, also before the last reset
 * @real_buffer: keeps @buffer while fillers go by @shown_buffer
 * @arrived_at: by when the last byte has arrived
 * @ready_at: by when the module has executed it, going by the stated times
 * @throttle_ns: how much later both can be, if flow control stops after every byte
 * @proven_strain: the greatest under which flow control was seen to delay nothing
 * @lags: it has been seen to delay bytes
 * @has_fillers: some are among the queued bytes, and are too easy to prove anything
 * @backlog: how many bytes the module may be holding
 * @last_byte: what was sent last, or zeros once the module is ready
 * @queued: the bus may still hold bytes
 * @seen_busy: the busy line has been seen to work
 * @pace: the share of the stated time, in 1024ths, that the module really needs
 * @stray_cursor: the module may show a cursor that nobody has asked for
 * @persists: a request to park does not cut waits short before @deadline
 * @deadline: a ktime_t, set by whoever parks the thread
 * @bytes_sent: since the probe
 * @last_error: the errno behind the last %VFDFB_BUS_ERROR
 * @received: filled by a UART's receiver and emptied by the panel's thread
 * @receiver: where the thread waits for that
 */
struct vfdfb_link {
	struct vfdfb_bus *bus;
	const struct vfdfb_dialect *dialect;
	struct vfdfb_framer *framer;
	struct gpio_desc *busy_gpio;

	enum vfdfb_buffer assumed_buffer;
	enum vfdfb_buffer buffer;
	enum vfdfb_buffer shown_buffer;
	enum vfdfb_buffer real_buffer;

	ktime_t arrived_at;
	ktime_t ready_at;
	s64 throttle_ns;
	u32 proven_strain;
	bool lags;
	bool has_fillers;
	unsigned int backlog;
	struct vfdfb_byte last_byte;
	bool queued;
	bool seen_busy;
	unsigned int pace;
	bool stray_cursor;

	bool persists;
	atomic64_t deadline;
	u64 bytes_sent;
	int last_error;
	DECLARE_KFIFO(received, u8, 64);
	wait_queue_head_t *receiver;
};

static inline const struct vfdfb_series *link_series(const struct vfdfb_link *link)
{
	return link->dialect->model->series;
}

/* sleep.c */
bool vfdfb_link_gives_up_on(struct vfdfb_link *link, ktime_t when);

/* link.c: returns 1 while the module is busy, else 0 or an errno */
int vfdfb_link_read_busy(struct vfdfb_link *link);

/* quiet.c */
enum vfdfb_fault vfdfb_link_await_quiet(struct vfdfb_link *link, ktime_t look_at, s64 late_ns);

/* ready.c */
enum vfdfb_fault vfdfb_link_await_ready(struct vfdfb_link *link, bool by_handshake, u32 lead_ns);
enum vfdfb_fault vfdfb_link_queue_error(struct vfdfb_link *link, int err);

#endif
