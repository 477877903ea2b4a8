// SPDX-License-Identifier: GPL-2.0
/* The simulator can fail a driver: the UART and the USB adapter. */

#include <termios.h>

#include "sim.h"

#define SMALL		"--model gu140x16g-7000"
#define IMAGE_BYTES	280
#define FRAME_US(baud)	(10000000.0 / (baud))

static void begin_port(const char *model, const char *bus, const char *options, speed_t speed,
		       tcflag_t flags)
{
	struct termios termios = { .c_cflag = CS8 | CREAD | CLOCAL | flags, .c_cc[VMIN] = 1 };

	begin(model, bus, options);
	cfsetspeed(&termios, speed);
	if (tcsetattr(raw.fd, TCSANOW, &termios))
		ktap_fatal("%s: %m", raw.sim.node);
}

static void put(const void *bytes, size_t length)
{
	if (write(raw.fd, bytes, length) != (ssize_t)length)
		ktap_fatal("%s: %m", raw.sim.node);
}

static int get(void)
{
	uint8_t byte;

	return readable(raw.fd, 100) && read(raw.fd, &byte, 1) == 1 ? byte : -1;
}

static bool cts(void)
{
	int lines = 0;

	ioctl(raw.fd, TIOCMGET, &lines);
	return lines & TIOCM_CTS;
}

/* Lights 140 by 16 dots of a GU-7000. */
static void put_image(void)
{
	uint8_t bytes[9 + IMAGE_BYTES] = { 0x1f, 0x28, 0x66, 0x11, 140, 0, 2, 0, 1 };

	memset(bytes + 9, 0xff, IMAGE_BYTES);
	put(bytes, sizeof(bytes));
}

static void test_format(const char *bus)
{
	static const struct {
		const char *options;
		speed_t speed;
		tcflag_t flags;
		bool right;
	} cases[] = {
		{ "", B19200, 0, true },
		{ "", B9600, 0, false },
		{ "", B19200, PARENB, false },
		{ "--baud 4800 --even-parity", B4800, PARENB, true },
		{ "--even-parity", B19200, 0, false },
		{ "--even-parity", B19200, PARENB | PARODD, false },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		begin_port(K610A8, bus, cases[i].options, cases[i].speed, cases[i].flags);
		put(k610_boxes, sizeof(k610_boxes));
		sleep_ms(50);
		if (cases[i].right)
			ktap_check(cleanly_lit(K610_BOXES_LIT), "%s: format %zu draws", bus, i);
		else
			ktap_check(lit() != K610_BOXES_LIT && counted("garbled", 10),
				   "%s: format %zu garbles", bus, i);
		end();
	}
}

static void test_flow(const char *bus)
{
	long long least = (9 + IMAGE_BYTES - 1) * FRAME_US(38400);

	begin_port(SMALL, bus, "", B38400, 0);
	put_image();
	sleep_ms(150);
	ktap_check(cleanly_lit(140 * 16) && within(logged_us(), least - 1, least + 1, "the time"),
		   "%s: bytes follow each other at the baud rate", bus);
	end();

	begin_port(SMALL, bus, "--baud 115200", B115200, 0);
	put_image();
	sleep_ms(150);
	ktap_check(lit() < 140 * 16 && count("overruns"), "%s: 115200 baud overruns", bus);
	end();

	begin_port(SMALL, bus, "--baud 115200 --cts", B115200, CRTSCTS);
	put_image();
	sleep_ms(150);
	ktap_check(cleanly_lit(140 * 16), "%s: but not with flow control", bus);

	control(&raw, "stuck-busy on\nreset-counters");
	put("AB", 2);
	sleep_ms(20);
	ktap_check(!cts() && counted("bytes", 0), "%s: busy takes CTS away", bus);
	control(&raw, "stuck-busy off");
	sleep_ms(20);
	ktap_check(cts() && counted("bytes", 2), "%s: and gives it back", bus);
	end();
}

static void test_replies(const char *bus)
{
	begin_port(K610A8, bus, "--reading auto-send=on --reading port=keys", B19200, 0);
	put("\x1b\x43", 2);
	ktap_check(get() == 'C' && get() == 0x5e, "%s: the checksum comes back", bus);
	control(&raw, "key 16 down");
	ktap_check(get() == 'I' && get() == 0x88, "%s: a key is sent unasked", bus);
	control(&raw, "host-busy on");
	put("\x1b\x43", 2);
	ktap_equal(get(), -1, "%s: HB holds replies back", bus);
	end();
}

static void test_uart(void)
{
	int queued = 0;

	begin_port(K610A8, "uart", "--baud 1200", B1200, 0);
	put("abcdefghijklmnopqrstuvwxyz", 26);
	ioctl(raw.fd, TIOCOUTQ, &queued);
	ktap_equal(queued, 10, "uart: the FIFO takes 16 bytes");
	tcdrain(raw.fd);
	ktap_check(counted("bytes", 26), "uart: draining waits for the last one");
	end();
}

/* A try in which another task has held up the second write shows nothing, and is repeated. */
static long long gap_between_writes(void)
{
	long long gap = -1;

	for (int tries = 0; gap < 0 && tries < 5; tries++) {
		uint64_t start;
		bool in_time;

		begin_port(K610A8, "tty", "--baud 57600", B57600, 0);
		start = now_us();
		put("a", 1);
		while (now_us() < start + 600)
			continue;
		put("b", 1);
		in_time = now_us() < start + 1900;
		sleep_ms(10);
		if (in_time)
			gap = logged_us();
		end();
	}
	return gap;
}

static void test_adapter(void)
{
	long long latest = 0;
	uint64_t start;

	begin_port(K610A8, "tty", "--baud 1200", B1200, 0);
	put("abcdefghijklmnopqrstuvwxyz", 26);
	tcdrain(raw.fd);
	ktap_check(count("bytes") < 10, "tty: draining does not see the adapter's FIFO");
	end();

	ktap_check(within(gap_between_writes(), 173, 174, "the gap"), "tty: writes merge");

	begin_port(K610A8, "tty", "--baud 57600", B57600, 0);
	for (int i = 0; i < 16; i++) {
		start = now_us();
		put("\x1b\x43", 2);
		get();
		get();
		if ((long long)(now_us() - start) > latest)
			latest = now_us() - start;
	}
	ktap_check(latest > 10000, "tty: replies come late");

	control(&raw, "bus-error 2");
	ktap_equal(errno_of(write(raw.fd, "ab", 2)), -EIO, "tty: bus-error fails a write");
	control(&raw, "hangup");
	ktap_equal(errno_of(write(raw.fd, "a", 1)), -EIO, "tty: hangup");
	end();

	begin_port(FUTABA, "tty", "--baud 115200", B115200, CRTSCTS);
	put("\x0cwxyz", 5);
	sleep_ms(50);
	ktap_check(count("overruns"), "tty: flow control overshoots the Futaba's one byte");
	ktap_check(!sim_remove(&raw.sim) && errno_of(write(raw.fd, "a", 1)) == -EIO,
		   "tty: an open adapter can be pulled out");
	close(raw.fd);

	begin_port(FUTABA, "uart", "--baud 115200 --cts", B115200, CRTSCTS);
	put("\x0cwxyz", 5);
	sleep_ms(50);
	ktap_check(counted("overruns", 0) && counted("bytes", 5), "uart: no overshoot");
	end();
}

/* Closing a port that cannot send what it holds takes 30 s. */
static void test_serdev_removal(void)
{
	bool drawing = screen_add(&raw, K610A8 " --bus uart");
	uint64_t start;

	picture_fill(&raw.picture, 3, 3, 9, 9, true);
	drawing = drawing && screen_write(&raw);
	start = now_us();
	screen_remove(&raw);
	ktap_check(drawing && now_us() - start < 20000000, "uart: the port outlives the driver");
}

int main(void)
{
	static const char *const buses[] = { "uart", "tty" };

	for (size_t i = 0; i < ARRAY_SIZE(buses); i++) {
		test_format(buses[i]);
		test_flow(buses[i]);
		test_replies(buses[i]);
	}
	test_uart();
	test_adapter();
	if (sim_has_device_tree())
		test_serdev_removal();
	return ktap_done();
}
