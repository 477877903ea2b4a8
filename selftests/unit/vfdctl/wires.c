// SPDX-License-Identifier: GPL-2.0
/*
 * vfdctl's hardware layer, on the emulated module. The UART is modelled bit by
 * bit, so that a wrong rate gives the garbage that a real receiver would decode.
 */

#include "bench.h"
#include "direct/chips.h"

#define SECOND_NS	1000000000ULL
#define CALL_NS		2000
#define I2C_BYTE_NS	190000
#define MAX_FRAMES	256

/* What the host's UART has sent or still holds; the bits are in the order of the wire. */
static struct frame {
	u64 start;
	u64 bit_ns;
	u16 bits;
	u8 length;
} frames[MAX_FRAMES];
static unsigned int frame_count, frames_done;
static u64 wire_free, receiver_free;

static const struct emu_link *wanted(void)
{
	return emu_link(&bench->emu);
}

static bool level_at(u64 time)
{
	const struct frame *frame;
	unsigned int i;

	for (i = frames_done; i < frame_count; i++) {
		frame = &frames[i % MAX_FRAMES];
		if (time < frame->start)
			break;
		if (time < frame->start + frame->length * frame->bit_ns)
			return frame->bits >> (time - frame->start) / frame->bit_ns & 1;
	}
	return true;
}

static u64 next_start_bit(void)
{
	const struct frame *frame;
	unsigned int bit;

	for (; frames_done < frame_count; frames_done++) {
		frame = &frames[frames_done % MAX_FRAMES];
		for (bit = 0; bit < frame->length; bit++)
			if ((frame->bits << 1 | 1) >> bit & 1 && !(frame->bits >> bit & 1) &&
			    frame->start + bit * frame->bit_ns >= receiver_free)
				return frame->start + bit * frame->bit_ns;
	}
	return EMU_NEVER;
}

/* The worst receiver for safety: it takes a byte whatever its parity and stop bit. */
static void run_receiver(void)
{
	u64 bit_ns = SECOND_NS / wanted()->baud, start, end;
	unsigned int bit, byte;

	while ((start = next_start_bit()) != EMU_NEVER) {
		end = start + (9 + wanted()->even_parity) * bit_ns + bit_ns / 2;
		if (end > bench->now)
			return;
		receiver_free = start + bit_ns / 2;
		if (level_at(receiver_free))
			continue;
		for (byte = 0, bit = 0; bit < 8; bit++)
			byte |= level_at(start + (bit + 1) * bit_ns + bit_ns / 2) << bit;
		emu_receive(&bench->emu, start, end, byte, true);
		receiver_free = end;
	}
}

void clock_wait_until(u64 ns)
{
	bench->now = max(bench->now, ns);
	if (frames_done < frame_count)
		run_receiver();
}

u64 clock_ns(void)
{
	return bench->now;
}

static void uart_send(const struct serial_settings *serial, u8 byte)
{
	struct frame frame = {
		.start = max(wire_free, bench->now),
		.bit_ns = SECOND_NS / serial->baud,
		.bits = 0xfe00 | byte << 1,
		.length = 10 + serial->even_parity,
	};

	if (serial->even_parity && !__builtin_parity(byte))
		frame.bits &= ~BIT(9);
	if (frame_count - frames_done == MAX_FRAMES)
		abort();
	frames[frame_count++ % MAX_FRAMES] = frame;
	wire_free = frame.start + frame.length * frame.bit_ns;
}

static u8 reversed(u8 byte)
{
	u8 bit, result = 0;

	for (bit = 0; bit < 8; bit++)
		result = result << 1 | (byte >> bit & 1);
	return result;
}

/* The wrong edge, or too fast a clock, samples each bit one place late. */
static u8 across_spi(const struct port_settings *settings, u8 byte)
{
	const struct bench_faults *faults = &bench->faults;
	u8 traits = bench->emu.model->traits;
	u8 mode = traits & (EMU_7003 | EMU_7003B) ? 3 : faults->falling_edge ? 2 : 0;

	if (settings->lsb_first != (faults->lsb_first || traits & EMU_7003))
		byte = reversed(byte);
	if (settings->spi_mode != mode ||
	    (faults->max_spi_hz && settings->spi_hz > faults->max_spi_hz))
		byte >>= 1;
	return byte;
}

static bool acknowledges(const struct port *port)
{
	return !bench->faults.absent && port->settings.i2c_address == wanted()->i2c_address;
}

void port_open(struct port *port, const char *path)
{
	static const enum vfdfb_bus_type buses[] = {
		[EMU_SPI] = VFDFB_BUS_SPI, [EMU_I2C] = VFDFB_BUS_I2C, [EMU_UART] = VFDFB_BUS_UART,
	};

	port->path = path;
	port->bus = buses[bench->emu.bus];
	port->is_adapter = strstr(path, "USB");
	port->sysfs = bench->sysfs ?: "/nonexistent";
}

const char *port_configure(struct port *port, const struct port_settings *settings)
{
	port->settings = *settings;
	return NULL;
}

int port_write(struct port *port, u8 byte)
{
	bool lost = ++bench->sent == bench->faults.drop || bench->faults.absent;
	const struct port_settings *settings = &port->settings;
	u64 start = bench->now;
	u8 reply = 0;

	if (bench->sent <= BENCH_WIRE_SIZE)
		bench->wire[bench->sent - 1] = byte;
	if (port->bus == VFDFB_BUS_UART) {
		if (!lost)
			uart_send(&settings->serial, byte);
		clock_wait_until(start + CALL_NS);
		return 0;
	}
	if (port->bus == VFDFB_BUS_I2C) {
		bench->now += I2C_BYTE_NS;
		if (!acknowledges(port))
			return -1;
	} else {
		bench->now += 8 * SECOND_NS / settings->spi_hz;
		reply = across_spi(settings, emu_spi_reply(&bench->emu, start));
		byte = across_spi(settings, byte);
	}
	if (!lost)
		emu_receive(&bench->emu, start, bench->now, byte, true);
	return bench->faults.absent || bench->faults.no_reply_line ? 0 : reply;
}

void port_write_burst(struct port *port, const u8 *bytes, unsigned int count)
{
	while (count--)
		port_write(port, *bytes++);
}

bool port_read_burst(struct port *port, u8 *bytes, unsigned int count)
{
	unsigned int i;

	for (i = 0; i < count; i++) {
		bench->now += I2C_BYTE_NS;
		if (!acknowledges(port))
			return false;
		bytes[i] = emu_i2c_reply(&bench->emu, bench->now, !i);
	}
	return true;
}

int port_read(struct port *port)
{
	const struct serial_settings *serial = &port->settings.serial;
	u8 fetched;
	int byte;

	if (port->bus == VFDFB_BUS_I2C)
		return port_read_burst(port, &fetched, 1) ? fetched : -1;
	clock_wait_until(bench->now + CALL_NS);
	byte = emu_uart_reply(&bench->emu, bench->now);
	if (byte < 0 || bench->faults.no_reply_line)
		return -1;
	if (serial->baud != wanted()->baud || serial->even_parity != wanted()->even_parity)
		return 0xf8;
	return byte;
}

static bool busy_pin(void)
{
	clock_wait_until(bench->now + CALL_NS);
	if (bench->faults.absent || bench->faults.cut_busy_line)
		return true;
	return emu_busy(&bench->emu, bench->now) != wanted()->busy_low;
}

enum vfdfb_cts port_try_cts(struct port *port)
{
	return bench->cts;
}

/* CTS is on when the pin is low, but for the GU-7000s whose pin has the RS-232 sense. */
bool port_cts(struct port *port)
{
	const struct emu_model *model = bench->emu.model;

	return busy_pin() == (model->family == EMU_GU7000 && model->traits & EMU_RS232);
}

void line_open(struct line *line, const char *name, enum line_use use)
{
	static const char *const names[] = { [24] = "busy", "reset", "irq" };
	const struct chip usual[] = {
		{ "/dev/gpiochip0", "pinctrl-bcm2835", ARRAY_SIZE(names), names }, { }
	};
	const struct chip *chips = bench->chips ?: usual, *named = chips;
	const char *path = chip_path(name);

	while (path && strcmp(named->path, path))
		named++;
	find_line(line, name, path ? named : NULL, chips);
}

bool line_level(const struct line *line)
{
	return busy_pin();
}

void line_set(const struct line *line, bool high)
{
	if (!bench->faults.cut_reset_line)
		emu_reset_line(&bench->emu, bench->now, !high);
}

bool line_take_edge(const struct line *line)
{
	return emu_take_irq(&bench->emu, bench->now) && !bench->faults.cut_irq_line;
}
