/* SPDX-License-Identifier: GPL-2.0 */
/*
 * The link: bytes to and from a module, as fast as it takes them and never
 * faster. It knows the time that each byte needs, and no command. Once the panel's
 * thread runs, only that thread calls these functions, but for setting its deadline
 * and reading its count of bytes.
 */
#ifndef VFDFB_LINK_H
#define VFDFB_LINK_H

#include <linux/ktime.h>
#include <linux/wait.h>

#include "../plan/plan.h"
#include "bus.h"
#include "fault.h"

struct device;

/* Of a receive buffer that the module's own settings switch on and off */
enum vfdfb_buffer {
	VFDFB_BUFFER_UNKNOWN,
	VFDFB_BUFFER_OFF,
	VFDFB_BUFFER_ON,
};

/**
 * struct vfdfb_framer - for a module that takes its bytes in packets
 * @most_bytes: in one packet
 * @write: wraps bytes in a packet, and sends that by vfdfb_link_write(). @count says
 *	how many the module has room for, and on return how many were taken.
 * @resync: ends a packet that the module may be in the middle of
 */
struct vfdfb_framer {
	unsigned int most_bytes;
	enum vfdfb_fault (*write)(struct vfdfb_framer *framer, const struct vfdfb_byte *bytes,
				  unsigned int *count);
	enum vfdfb_fault (*resync)(struct vfdfb_framer *framer);
};

/* link.c: while probing */
struct vfdfb_link *devm_vfdfb_link_create(struct device *dev, struct vfdfb_bus *bus,
					  const struct vfdfb_dialect *dialect,
					  wait_queue_head_t *received);
int vfdfb_link_get_busy_line(struct vfdfb_link *link, struct device *dev);
void vfdfb_link_set_framer(struct vfdfb_link *link, struct vfdfb_framer *framer);
void vfdfb_link_assume_buffer(struct vfdfb_link *link);

/* link.c: what is known */
void vfdfb_link_reset(struct vfdfb_link *link);
void vfdfb_link_allow_for_cursor(struct vfdfb_link *link, bool allow);
void vfdfb_link_set_buffer(struct vfdfb_link *link, enum vfdfb_buffer buffer);
enum vfdfb_buffer vfdfb_link_buffer(const struct vfdfb_link *link);
bool vfdfb_link_has_handshake(const struct vfdfb_link *link);
bool vfdfb_link_trusts_busy(const struct vfdfb_link *link);
bool vfdfb_link_is_framed(const struct vfdfb_link *link);
ktime_t vfdfb_link_arrived_at(const struct vfdfb_link *link);
ktime_t vfdfb_link_ready_at(const struct vfdfb_link *link);
ktime_t vfdfb_link_free_at(const struct vfdfb_link *link);
ktime_t vfdfb_link_fed_until(const struct vfdfb_link *link);
u64 vfdfb_link_bytes_sent(const struct vfdfb_link *link);
enum vfdfb_fault vfdfb_link_bus_error(struct vfdfb_link *link, int err);
int vfdfb_link_last_error(const struct vfdfb_link *link);
int vfdfb_link_errno(const struct vfdfb_link *link, enum vfdfb_fault fault);

/* sleep.c */
void vfdfb_link_persist(struct vfdfb_link *link, bool persist);
void vfdfb_link_set_deadline(struct vfdfb_link *link, ktime_t deadline);
bool vfdfb_link_must_stop(struct vfdfb_link *link);
enum vfdfb_fault vfdfb_link_sleep_until(struct vfdfb_link *link, ktime_t when);
void vfdfb_link_let_tty_work(void);

/* send.c */
void vfdfb_link_get_cost(const struct vfdfb_link *link, struct vfdfb_link_cost *cost);
enum vfdfb_fault vfdfb_link_send(struct vfdfb_link *link, const struct vfdfb_byte *bytes,
				 unsigned int count);
enum vfdfb_fault vfdfb_link_write(struct vfdfb_link *link, const u8 *bytes, unsigned int count,
				  u8 flags);
enum vfdfb_fault vfdfb_link_exchange(struct vfdfb_link *link, u8 value, u32 busy_us, u8 *reply);
enum vfdfb_fault vfdfb_link_read(struct vfdfb_link *link, u32 busy_us, u8 *reply);
enum vfdfb_fault vfdfb_link_fetch(struct vfdfb_link *link, u8 *bytes, unsigned int count);
enum vfdfb_fault vfdfb_link_begin_fillers(struct vfdfb_link *link);
void vfdfb_link_end_fillers(struct vfdfb_link *link);

/* ready.c */
enum vfdfb_fault vfdfb_link_flush(struct vfdfb_link *link);
enum vfdfb_fault vfdfb_link_await_idle(struct vfdfb_link *link, unsigned int least_ms,
				       unsigned int most_ms);
void vfdfb_link_all_arrived(struct vfdfb_link *link);

/* receive.c: what a UART has delivered */
bool vfdfb_link_has_received(struct vfdfb_link *link);
bool vfdfb_link_receive(struct vfdfb_link *link, u8 *byte);
void vfdfb_link_drop_received(struct vfdfb_link *link);
ktime_t vfdfb_link_reply_due(const struct vfdfb_link *link);
void vfdfb_link_await_received(struct vfdfb_link *link, s64 timeout_ns);

#endif
