// SPDX-License-Identifier: GPL-2.0
/* An asynchronous line, from the host's transmit FIFO to the module and back. */

#include <linux/tty.h>

#include "vfdsim.h"

/* How far two baud rates may differ before bits are misread */
#define TOLERANCE_PERCENT	3

struct format {
	u32 baud;
	bool parity;
	bool odd;
};

static struct format host_format(const struct sim_serial *line)
{
	return (struct format){ line->baud, line->cflag & PARENB, line->cflag & PARODD };
}

static struct format module_format(struct sim *sim)
{
	const struct emu_link *link = emu_link(&sim->emu);

	return (struct format){ link->baud, link->even_parity, false };
}

static u64 frame_ns(struct format format, bool two_stop_bits)
{
	return div_u64((10ULL + format.parity + two_stop_bits) * NSEC_PER_SEC, format.baud);
}

u64 sim_serial_frame_ns(struct sim *sim)
{
	struct sim_serial *line = sim->state;

	return frame_ns(host_format(line), line->cflag & CSTOPB);
}

/* The line's levels from the start bit on, and high for ever after */
static u32 to_bits(struct format format, u8 byte)
{
	bool ninth = !format.parity || (hweight8(byte) & 1) != format.odd;

	return GENMASK(31, 10) | ninth << 9 | byte << 1;
}

/* What a receiver set to @to makes of a byte; -1 for a framing or parity error. */
static int resample(struct sim *sim, struct format from, struct format to, u8 byte)
{
	bool same_rate = abs((s64)from.baud - to.baud) * 100 <= to.baud * TOLERANCE_PERCENT;
	u32 sent = to_bits(from, byte), seen = GENMASK(31, 10 + to.parity);
	unsigned int bit;

	if (same_rate && from.parity == to.parity && (!from.parity || from.odd == to.odd))
		return byte;

	sim->count[SIM_GARBLED]++;
	for (bit = 1; bit < 10 + to.parity; bit++) {
		u64 place = div_u64((2ULL * bit + 1) * from.baud, 2 * to.baud);

		seen |= (sent >> min_t(u64, place, 31) & 1) << bit;
	}
	byte = seen >> 1;
	return seen == to_bits(to, byte) ? byte : -1;
}

/* CTS is off where nothing drives it. */
bool sim_serial_cts(struct sim *sim, u64 now)
{
	return sim_has(sim, SIM_CTS) && sim_wired(sim, EMU_LINE_BUSY) && sim_powered(sim) &&
	       sim_busy(sim, now) == sim_has(sim, SIM_INVERT_BUSY);
}

static void send(struct sim *sim, u64 now)
{
	struct sim_serial *line = sim->state;
	struct sim_frame *frame = &line->out;

	if (frame->end > now)
		return;
	if (frame->end) {
		int byte = resample(sim, host_format(line), module_format(sim), frame->byte);

		if (byte >= 0)
			sim_deliver(sim, frame->start, frame->end, byte, true);
		frame->end = 0;
	} else {
		line->overshoot_left = 0;
	}
	if (kfifo_is_empty(&line->tx))
		return;

	if (!(line->cflag & CRTSCTS) || sim_serial_cts(sim, now))
		line->overshoot_left = line->overshoot;
	else if (line->overshoot_left)
		line->overshoot_left--;
	else
		return;
	if (kfifo_get(&line->tx, &frame->byte)) {
		frame->start = now;
		frame->end = now + sim_serial_frame_ns(sim);
	}
}

static void receive(struct sim *sim, u64 now)
{
	struct sim_serial *line = sim->state;
	struct sim_frame *frame = &line->in;
	int byte;

	if (frame->end > now)
		return;
	if (frame->end && sim_wired(sim, EMU_LINE_REPLY) && sim_powered(sim)) {
		sim_log_byte(sim, frame->end, '<', frame->byte);
		byte = resample(sim, module_format(sim), host_format(line), frame->byte);
		if (byte >= 0)
			kfifo_put(&line->rx, byte);
	}
	byte = emu_uart_reply(&sim->emu, now);
	frame->byte = byte;
	frame->end = byte < 0 ? 0 : now + frame_ns(module_format(sim), false);
}

/* When something may next happen on the line or in the module */
u64 sim_serial_next_event(struct sim *sim)
{
	struct sim_serial *line = sim->state;

	return min3(line->out.end ?: EMU_NEVER, line->in.end ?: EMU_NEVER,
		    emu_next_event(&sim->emu, line->time));
}

/* The first step acts on whatever changed at the time of the last call. */
u64 sim_serial_run(struct sim *sim, u64 now)
{
	struct sim_serial *line = sim->state;
	u64 next;

	for (next = line->time; next <= now; next = sim_serial_next_event(sim)) {
		line->time = next;
		sim_gpio_watch(sim, next);
		send(sim, next);
		receive(sim, next);
	}
	line->time = now;
	return now;
}

/* Runs the line up to the last tick before @now. Returns whether that found CTS changed. */
bool sim_serial_sample_cts(struct sim *sim, u64 now, u32 tick_ns)
{
	u64 tick = div_u64(now, tick_ns) * tick_ns;
	struct sim_serial *line = sim->state;
	bool before = line->sampled_cts;

	if (tick <= line->sampled_at)
		return false;
	line->sampled_cts = sim_serial_cts(sim, sim_serial_run(sim, max(tick, line->time)));
	line->sampled_at = tick;
	return line->sampled_cts != before;
}

void sim_serial_set(struct sim *sim, u32 baud, unsigned int cflag)
{
	struct sim_serial *line = sim->state;

	line->baud = baud ?: 9600;
	line->cflag = cflag;
}

void sim_serial_init(struct sim *sim)
{
	struct sim_serial *line = sim->state;

	INIT_KFIFO(line->tx);
	INIT_KFIFO(line->rx);
	line->time = sim->now;
	sim_serial_set(sim, 0, 0);
}
