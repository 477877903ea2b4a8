// SPDX-License-Identifier: GPL-2.0
/* Sending bytes in bursts that the module has room for. */

#include "private.h"
#include "trace.h"

/* Flow control stops an adapter a few bytes late. */
#define FLOW_CONTROL_SLACK	8
/* Bytes may wait in a buffer behind a character, but have been lost behind slower commands. */
#define CHARACTER_LIMIT_US	3000
/* About what the looks at CTS add to a pause */
#define LOOKS_NS		(2 * NSEC_PER_MSEC)

static bool on_bus(const struct vfdfb_link *link, enum vfdfb_bus_type type)
{
	return link->dialect->bus == type;
}

/* Whether the link looks at the busy line itself, rather than the sender */
static bool polls_busy(const struct vfdfb_link *link)
{
	return vfdfb_link_has_handshake(link) && !link->bus->flow_control;
}

/* Whether the sender stops before the module's buffer is full */
static bool flow_paces(const struct vfdfb_link *link)
{
	return link->bus->flow_control && !link->bus->busy_is_late &&
	       link_series(link)->buffer_size > FLOW_CONTROL_SLACK;
}

static bool has_switched_buffer(const struct vfdfb_link *link)
{
	return vfdfb_model_has(link->dialect->model, VFDFB_SWITCHED_BUFFER);
}

/* How many bytes a ready module takes at once; UINT_MAX where QUEUE_NS is the limit. */
static unsigned int depth(const struct vfdfb_link *link)
{
	if (on_bus(link, VFDFB_BUS_PARALLEL))
		return 1;
	if (has_switched_buffer(link))
		return link->buffer == VFDFB_BUFFER_ON ? UINT_MAX : 1;
	if (flow_paces(link))
		return UINT_MAX;
	if (polls_busy(link) || on_bus(link, VFDFB_BUS_UART))
		return link_series(link)->buffer_size;
	return 1;
}

/* The longest time that is only a limit, and that later bytes need not wait out */
static u32 longest_queued_us(const struct vfdfb_link *link)
{
	if (polls_busy(link) || has_switched_buffer(link))
		return 0;
	/* A line that was never busy may not be wired. */
	if (flow_paces(link))
		return link->seen_busy ? QUEUE_NS / NSEC_PER_USEC : 0;
	return CHARACTER_LIMIT_US;
}

static u32 gap_ns(const struct vfdfb_link *link)
{
	if (on_bus(link, VFDFB_BUS_UART) || link->buffer == VFDFB_BUFFER_ON)
		return 0;
	if (on_bus(link, VFDFB_BUS_PARALLEL))
		return link_series(link)->parallel_gap_us * NSEC_PER_USEC;
	return link_series(link)->clocked_gap_us * NSEC_PER_USEC;
}

/* Without the gap, the busy time still counts from the line's rise. */
static u32 onset_ns(const struct vfdfb_link *link)
{
	if (on_bus(link, VFDFB_BUS_UART) || link->buffer != VFDFB_BUFFER_ON)
		return 0;
	return link_series(link)->busy_rise_us * NSEC_PER_USEC;
}

void vfdfb_link_get_cost(const struct vfdfb_link *link, struct vfdfb_link_cost *cost)
{
	u32 stop_ns = link->bus->latency_ns + (link->bus->flow_control ? LOOKS_NS : 0);
	bool streams = flow_paces(link) && longest_queued_us(link);
	bool holds_bytes = depth(link) > 1;

	cost->byte_ns = link->bus->byte_ns + gap_ns(link);
	/* A byte that goes alone carries the address too. */
	if (on_bus(link, VFDFB_BUS_I2C) && !holds_bytes)
		cost->byte_ns += link->bus->byte_ns;
	cost->overlapped = holds_bytes || on_bus(link, VFDFB_BUS_UART);
	cost->pause_ns = stop_ns / depth(link);
	cost->halt_ns = streams ? 0 : stop_ns;
	cost->handshake = vfdfb_link_has_handshake(link);
	cost->ends_waits = link->seen_busy && !streams;
}

static u32 stated_us(const struct vfdfb_link *link, const struct vfdfb_byte *byte)
{
	bool cursor = link->dialect->cursor_shows || link->stray_cursor;

	return byte->busy_us + (cursor ? link_series(link)->cursor_us : 0);
}

/* Whether the module is done with this byte before a UART can deliver the next */
static bool paces_itself(const struct vfdfb_link *link, const struct vfdfb_byte *byte)
{
	u32 wire_us = link->bus->byte_ns / NSEC_PER_USEC;

	if (!on_bus(link, VFDFB_BUS_UART))
		return false;
	/* Someone who wired a busy line is not served by a close call. */
	if (polls_busy(link))
		wire_us -= wire_us / 4;
	return stated_us(link, byte) <= wire_us;
}

static bool has_room(const struct vfdfb_link *link, unsigned int backlog,
		     const struct vfdfb_byte *last)
{
	if (last->flags & VFDFB_BYTE_AT_MOST && last->busy_us > longest_queued_us(link))
		return false;
	return backlog < depth(link);
}

static enum vfdfb_fault make_room(struct vfdfb_link *link)
{
	s64 queued_ns = ktime_sub(link->ready_at, ktime_get());
	bool room = has_room(link, link->backlog, &link->last_byte);
	/* On a UART the next byte may start while the module is still busy. */
	u32 lead_ns = on_bus(link, VFDFB_BUS_UART) ? link->bus->byte_ns : 0;

	if (polls_busy(link)) {
		if (room && queued_ns > 0 && queued_ns < QUEUE_NS)
			return VFDFB_OK;
		return vfdfb_link_await_ready(link, true, 0);
	}
	if (!room)
		return vfdfb_link_await_ready(link, false, lead_ns);
	if (queued_ns < QUEUE_NS)
		return VFDFB_OK;
	return vfdfb_link_sleep_until(link, link->ready_at - QUEUE_NS / 2);
}

static unsigned int next_backlog(const struct vfdfb_link *link, unsigned int backlog,
				 const struct vfdfb_byte *byte)
{
	return backlog || !paces_itself(link, byte) ? backlog + 1 : 0;
}

/* Copies as many bytes as can go at once into @burst, and returns how many. */
static unsigned int gather(const struct vfdfb_link *link, const struct vfdfb_byte *bytes,
			   unsigned int count, u8 *burst)
{
	s64 queued_ns = max_t(s64, ktime_sub(link->ready_at, ktime_get()), 0);
	unsigned int backlog = link->backlog, n = 0;

	count = min(count, link->bus->max_burst ?: VFDFB_MAX_BURST);
	if (link->framer) {
		/* Splitting a request would lose its reply under the next packet. */
		count = min(count, link->framer->most_bytes);
		queued_ns = 0;
	}

	do {
		burst[n] = bytes[n].value;
		backlog = next_backlog(link, backlog, &bytes[n]);
		queued_ns += max_t(s64, (s64)stated_us(link, &bytes[n]) * NSEC_PER_USEC,
				   link->bus->byte_ns);
	} while (++n < count && has_room(link, backlog, &bytes[n - 1]) &&
		 queued_ns < QUEUE_NS);
	return n;
}

/* Moves the model on by the bytes that were written last. */
static void account(struct vfdfb_link *link, const struct vfdfb_byte *bytes, unsigned int count)
{
	u32 spacing_ns = link->framer ? 0 : link->bus->byte_ns;
	unsigned int i;

	for (i = 0; i < count; i++) {
		ktime_t arrival = link->arrived_at - (s64)(count - 1 - i) * spacing_ns;
		s64 last_ns = (s64)link->last_byte.busy_us * NSEC_PER_USEC;
		u32 busy_us = stated_us(link, &bytes[i]);

		link->ready_at = max(link->ready_at, arrival + onset_ns(link));
		link->ready_at = ktime_add_us(link->ready_at, busy_us);
		link->backlog = next_backlog(link, link->backlog, &bytes[i]);
		/* After a stop, this byte no longer travels while the last is executed. */
		if (link->bus->flow_control)
			link->throttle_ns += min_t(s64, last_ns, link->bus->byte_ns);
		link->last_byte = bytes[i];
	}
	link->ready_at += gap_ns(link);
}

/* Puts bytes on the wire now. They are not counted as work for the module. */
enum vfdfb_fault vfdfb_link_write(struct vfdfb_link *link, const u8 *bytes, unsigned int count,
				  u8 flags)
{
	struct vfdfb_bus *bus = link->bus;
	int err;

	trace_vfdfb_write(bus->id, bytes, count);
	err = bus->ops->write(bus, bytes, count, flags);
	if (err)
		return vfdfb_link_queue_error(link, err);

	link->bytes_sent += count;
	if (bus->ops->drain) {
		/* The UART's real rate may be a little below the one it was asked for. */
		link->arrived_at = max(link->arrived_at, ktime_get() + bus->latency_ns) +
				   (s64)count * (bus->byte_ns + bus->byte_ns / 256);
		link->queued = true;
	} else {
		link->arrived_at = ktime_get();
	}
	return VFDFB_OK;
}

/* Sends bytes as fast as is safe. The last may still be on their way on return. */
enum vfdfb_fault vfdfb_link_send(struct vfdfb_link *link, const struct vfdfb_byte *bytes,
				 unsigned int count)
{
	while (count) {
		u8 burst[VFDFB_MAX_BURST];
		enum vfdfb_fault fault;
		unsigned int n;

		fault = make_room(link);
		if (fault)
			return fault;

		n = gather(link, bytes, count, burst);
		if (link->framer)
			fault = link->framer->write(link->framer, bytes, &n);
		else
			fault = vfdfb_link_write(link, burst, n, bytes->flags);
		if (fault)
			return fault;

		account(link, bytes, n);
		bytes += n;
		count -= n;
	}
	return VFDFB_OK;
}

/* Takes the byte or errno that the bus gave, and allows @busy_us for giving it. */
static enum vfdfb_fault take_reply(struct vfdfb_link *link, int result, u32 busy_us, u8 *reply)
{
	const struct vfdfb_byte byte = { .busy_us = busy_us };

	if (result < 0)
		return vfdfb_link_bus_error(link, result);
	*reply = result;
	if (busy_us) {
		link->arrived_at = ktime_get();
		account(link, &byte, 1);
	}
	return VFDFB_OK;
}

/*
 * The packet that is being acknowledged is not in the model yet, and may keep the busy
 * line up for as long as a macro runs. What fetches a reply is no command then.
 */
static enum vfdfb_fault await_turn_to_fetch(struct vfdfb_link *link)
{
	return vfdfb_link_await_ready(link, vfdfb_link_has_handshake(link) && !link->framer, 0);
}

/* SPI: sends a byte once the module is ready, and gives the one that this clocked out of it. */
enum vfdfb_fault vfdfb_link_exchange(struct vfdfb_link *link, u8 value, u32 busy_us, u8 *reply)
{
	struct vfdfb_bus *bus = link->bus;
	enum vfdfb_fault fault;

	fault = await_turn_to_fetch(link);
	if (fault)
		return fault;

	trace_vfdfb_write(bus->id, &value, 1);
	fault = take_reply(link, bus->ops->exchange(bus, value), busy_us, reply);
	if (!fault)
		link->bytes_sent++;
	return fault;
}

/* The parallel bus: reads a byte once the module is ready. */
enum vfdfb_fault vfdfb_link_read(struct vfdfb_link *link, u32 busy_us, u8 *reply)
{
	enum vfdfb_fault fault;

	fault = await_turn_to_fetch(link);
	if (fault)
		return fault;
	return take_reply(link, link->bus->ops->read(link->bus), busy_us, reply);
}

/* I2C: likewise for @count bytes in one transfer */
enum vfdfb_fault vfdfb_link_fetch(struct vfdfb_link *link, u8 *bytes, unsigned int count)
{
	enum vfdfb_fault fault;
	int err;

	fault = await_turn_to_fetch(link);
	if (fault)
		return fault;
	err = link->bus->ops->fetch(link->bus, bytes, count);
	return err ? vfdfb_link_bus_error(link, err) : VFDFB_OK;
}

/*
 * Fillers follow, until vfdfb_link_end_fillers(). Pausing after each is slow behind
 * a USB adapter and a lost one does no harm, so they go by the buffer last seen.
 */
enum vfdfb_fault vfdfb_link_begin_fillers(struct vfdfb_link *link)
{
	link->real_buffer = link->buffer;
	if (link->shown_buffer == VFDFB_BUFFER_ON)
		link->buffer = VFDFB_BUFFER_ON;
	return link->framer ? link->framer->resync(link->framer) : VFDFB_OK;
}

void vfdfb_link_end_fillers(struct vfdfb_link *link)
{
	link->buffer = link->real_buffer;
	link->has_fillers = true;
}
