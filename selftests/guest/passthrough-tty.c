// SPDX-License-Identifier: GPL-2.0
/* A 7806 as a serial port. */
#include <linux/serial.h>
#include <poll.h>
#include <sched.h>
#include <sys/resource.h>
#include <termios.h>

#include "passthrough.h"
#include "typing.h"

#define UART	PARALLEL_7806 " --property noritake,pass-through=uart"
#define TOO_SLOW "is read too slowly for"

static const struct rate {
	speed_t code;
	unsigned int baud;
} rates[] = { { B4800, 4800 }, { B9600, 9600 }, { B19200, 19200 }, { B38400, 38400 } };

/* In the order of the emulator's "peer_format" */
static const struct parity {
	tcflag_t flags;
	const char *name;
} parities[] = { { 0, "none" }, { PARENB, "even" }, { PARENB | PARODD, "odd" } };

static int fd = -1;

/* What the driver cannot do, it corrects. The C library reports some of that as an error. */
static struct termios set_line(speed_t rate, tcflag_t cflag, tcflag_t iflag)
{
	struct termios line = { .c_cflag = CS8 | CLOCAL | cflag, .c_iflag = iflag };

	line.c_cc[VMIN] = 1;
	line.c_cc[VSTART] = CSTART;
	line.c_cc[VSTOP] = CSTOP;
	cfsetspeed(&line, rate);
	tcsetattr(fd, TCSANOW, &line);
	if (tcgetattr(fd, &line))
		ktap_fatal("tcgetattr: %m");
	return line;
}

static bool open_tty(struct screen *screen, speed_t rate, tcflag_t cflag)
{
	char path[32];

	close(fd);
	snprintf(path, sizeof(path), "/dev/ttyVFD%d", screen->sim.index);
	fd = open(path, O_RDWR | O_NOCTTY | O_CLOEXEC);
	if (fd < 0)
		return expect(false, "%s: %m", path);
	set_line(rate, cflag, 0);
	begin_hearing(screen);
	return true;
}

static bool close_tty(void)
{
	int err = close(fd);

	fd = -1;
	return !err;
}

static bool writes(size_t count)
{
	const uint8_t *bytes = noise();

	should_hear(bytes, count);
	return expect(write(fd, bytes, count) == (ssize_t)count, "write: %m");
}

static bool drains(struct screen *screen)
{
	return expect(!tcdrain(fd), "tcdrain: %m") && has_heard(screen);
}

static void peer_says(struct screen *screen, unsigned int baud, const char *parity,
		      const void *bytes, size_t count)
{
	char hex[2 * 256 + 1];

	for (size_t i = 0; i < count; i++)
		sprintf(hex + 2 * i, "%02x", ((const uint8_t *)bytes)[i]);
	control(screen, "peer-say %u %s 0 %s", baud, parity, hex);
}

/* Until nothing has come for 100 ms, or there are @most */
static size_t take(uint8_t *bytes, size_t most)
{
	struct pollfd wanted = { fd, POLLIN };
	size_t count = 0;
	ssize_t got;

	while (count < most && poll(&wanted, 1, 100) > 0 &&
	       (got = read(fd, bytes + count, most - count)) > 0)
		count += got;
	return count;
}

static bool reads(const void *expected, size_t count)
{
	uint8_t bytes[256];
	size_t got = take(bytes, count);

	return expect(got == count && !memcmp(bytes, expected, count),
		      "%zu bytes came, and not the %zu that should", got, count);
}

static bool receives(struct screen *screen, unsigned int baud, const char *parity, size_t count)
{
	uint8_t bytes[256];

	memcpy(bytes, noise(), count);
	peer_says(screen, baud, parity, bytes, count);
	return reads(bytes, count);
}

static struct serial_icounter_struct counts(void)
{
	struct serial_icounter_struct icount;

	if (ioctl(fd, TIOCGICOUNT, &icount))
		ktap_fatal("TIOCGICOUNT: %m");
	return icount;
}

static bool errors_are(int overrun, int parity, int frame)
{
	struct serial_icounter_struct icount = counts();

	return expect(icount.overrun == overrun && icount.parity == parity && icount.frame == frame,
		      "%d overruns, %d parity and %d framing errors", icount.overrun, icount.parity,
		      icount.frame);
}

static bool ends_well(struct screen *screen)
{
	return close_tty() && screen_settles(screen) && screen_clean(screen);
}

static bool rates_and_parities(struct screen *screen)
{
	bool ok = open_tty(screen, B9600, CREAD);

	for (const struct rate *rate = rates; rate < rates + ARRAY_SIZE(rates); rate++) {
		for (size_t i = 0; ok && i < ARRAY_SIZE(parities); i++) {
			set_line(rate->code, CREAD | parities[i].flags, 0);
			ok = expect(writes(8) && drains(screen) &&
				    heard_with(screen, rate->baud, i) &&
				    receives(screen, rate->baud, parities[i].name, 8),
				    "at %u %s", rate->baud, parities[i].name);
		}
	}
	return ok && errors_are(0, 0, 0) && ends_well(screen) && thread_rests(screen);
}

static bool corrections(struct screen *screen)
{
	struct termios fast, slow;

	if (!open_tty(screen, B9600, 0))
		return false;
	fast = set_line(B115200, CSTOPB | PARENB | CMSPAR, 0);
	slow = set_line(B300, 0, 0);
	return expect(cfgetospeed(&fast) == B38400 && cfgetospeed(&slow) == B4800 &&
		      !(fast.c_cflag & (CSTOPB | CMSPAR)), "termios claims too much") &&
	       thread_rests(screen) && ends_well(screen);
}

static bool long_streams(struct screen *screen)
{
	uint64_t sending_us, since = now_us();
	bool ok = open_tty(screen, B38400, 0) && writes(1500) && drains(screen);

	sending_us = now_us() - since;
	ktap_diag("%d bytes a second at 38400 baud", (int)(1500 * 1000000ULL / sending_us));
	set_line(B38400, CREAD, 0);
	ok = ok && receives(screen, 38400, "none", 256);
	set_line(B9600, CREAD, 0);
	return ok && writes(100) && receives(screen, 9600, "none", 128) && drains(screen) &&
	       errors_are(0, 0, 0) && ends_well(screen);
}

static bool sends_regardless(struct screen *screen)
{
	return open_tty(screen, B19200, 0) && writes(100) && close_tty() && has_heard(screen) &&
	       screen_clean(screen);
}

static bool write_only(struct screen *screen)
{
	return open_tty(screen, B9600, 0) &&
	       expect(!(set_line(B9600, CREAD | CRTSCTS, 0).c_cflag & (CREAD | CRTSCTS)),
		      "it claims to receive") &&
	       expect(klog_count("only sends"), "nothing says why") && thread_rests(screen) &&
	       sends_regardless(screen);
}

static bool line_errors(struct screen *screen)
{
	bool ok;

	/* This one is from before the tty was open. */
	peer_says(screen, 9600, "none", "x", 1);
	sleep_ms(5);
	ok = open_tty(screen, B9600, CREAD);
	set_line(B9600, CREAD | PARENB, INPCK | PARMRK);
	peer_says(screen, 9600, "odd", "a", 1);
	ok = ok && reads("\377\0a", 3) && errors_are(0, 1, 0);
	set_line(B9600, CREAD, INPCK);
	peer_says(screen, 4800, "none", "b", 1);
	return ok && reads("", 1) && errors_are(0, 1, 1) && ends_well(screen);
}

/* Has the peer count to 255. What does come must be in order. Returns the gaps, or -1. */
static int gaps_in_count(struct screen *screen, unsigned int baud, size_t *count)
{
	uint8_t said[256], got[256];
	int gaps = 0, last = -1;

	for (size_t i = 0; i < sizeof(said); i++)
		said[i] = i;
	peer_says(screen, baud, "none", said, sizeof(said));
	*count = take(got, sizeof(got));

	for (size_t i = 0; i < *count; last = got[i++]) {
		if (!expect(got[i] > last, "%d follows %d", got[i], last))
			return -1;
		gaps += got[i] != last + 1;
	}
	gaps += last != 255;
	ktap_diag("%zu of 256 bytes came, with %d gaps", *count, gaps);
	return gaps;
}

/* Each gap is counted once. */
static bool overruns(struct screen *screen)
{
	struct painter painter;
	size_t count;
	int gaps;

	if (!open_tty(screen, B9600, CREAD))
		return false;
	start_painter(&painter, screen);
	sleep_ms(20);
	gaps = gaps_in_count(screen, 9600, &count);
	return stop_painter(&painter) && expect(gaps > 0 && count >= 64, "too few or too many") &&
	       errors_are(gaps, 0, 0) && counter_is(screen, "peer_overruns", 256 - count) &&
	       ends_well(screen);
}

/* What is lost between the status and the fetch cannot be counted, but a warning says so. */
static bool slow_lines(struct screen *screen)
{
	bool ok = open_tty(screen, B4800, CREAD);
	size_t count;

	set_line(B4800, CREAD, INPCK);
	return ok && expect(gaps_in_count(screen, 4800, &count) > 0 && count >= 64,
			    "too few or too many") &&
	       expect(klog_count(TOO_SLOW " 4800 baud") == 1, "not one warning") &&
	       ends_well(screen);
}

static void *keep_busy(void *stop)
{
	while (!*(atomic_bool *)stop)
		spin_ms(1);
	return NULL;
}

static bool beside_busy_program(struct screen *screen)
{
	bool ok = open_tty(screen, B9600, CREAD);
	atomic_bool stop = false;
	pthread_t busy;

	if (!ok || pthread_create(&busy, NULL, keep_busy, &stop))
		return false;
	ok = receives(screen, 9600, "none", 128);
	set_line(B38400, CREAD, 0);
	ok = ok && receives(screen, 38400, "none", 256);
	stop = true;
	pthread_join(busy, NULL);
	return ok && errors_are(0, 0, 0) && expect(!klog_count(TOO_SLOW), "a needless warning") &&
	       ends_well(screen);
}

/* The debug kernel is too slow for this rate, so that the polls have no pause there. */
static bool shares_processor(struct screen *screen)
{
	bool ok = open_tty(screen, B38400, CREAD);
	uint64_t us = now_us();
	clock_t used = clock();
	long percent;

	spin_ms(1100);
	percent = 100LL * (clock() - used) * (1000000 / CLOCKS_PER_SEC) / (now_us() - us);
	ktap_diag("a program gets %ld%% of the processor", percent);
	return ok && expect(percent >= 30, "it starves") && ends_well(screen);
}

static bool is_scheduled(pid_t thread, int policy, int priority)
{
	struct sched_param param = { -1 };
	int actual = sched_getscheduler(thread);

	if (actual == SCHED_OTHER)
		param.sched_priority = getpriority(PRIO_PROCESS, thread);
	else
		sched_getparam(thread, &param);
	return expect(actual == policy && param.sched_priority == priority,
		      "the thread has policy %d and priority %d, not %d and %d", actual,
		      param.sched_priority, policy, priority);
}

static bool priorities(struct screen *screen)
{
	pid_t thread = screen_thread(screen);
	bool ok = !setpriority(PRIO_PROCESS, thread, -5) && open_tty(screen, B9600, CREAD) &&
		  is_scheduled(thread, SCHED_FIFO, 1);

	set_line(B9600, 0, 0);
	ok = ok && is_scheduled(thread, SCHED_OTHER, -5);
	set_line(B9600, CREAD, 0);
	control(screen, "stuck-busy on");
	ok = ok && state_becomes(screen, "offline", 1000) && is_scheduled(thread, SCHED_OTHER, -5);
	control(screen, "stuck-busy off");
	ok = ok && screen_heals(screen, HEAL_FILLER_MS) && is_scheduled(thread, SCHED_FIFO, 1);

	return ok && shell("chrt -f -p 7 %d", thread) && close_tty() &&
	       is_scheduled(thread, SCHED_FIFO, 7) && open_tty(screen, B9600, CREAD) &&
	       is_scheduled(thread, SCHED_FIFO, 7) && shell("chrt -o -p 0 %d", thread) &&
	       open_tty(screen, B9600, CREAD) && is_scheduled(thread, SCHED_FIFO, 1) && close_tty();
}

static bool sends_with_drawing(struct screen *screen)
{
	struct painter painter;
	uint64_t us = now_us();
	bool ok = open_tty(screen, B38400, 0);

	start_painter(&painter, screen);
	ok = ok && writes(800) && drains(screen);
	us = now_us() - us;
	ok &= stop_painter(&painter);
	ktap_diag("800 bytes and %u frames in %d ms", painter.frames, (int)us / 1000);
	return ok && expect(us < 5 * 800 * 260, "the tty starves") &&
	       expect(painter.frames >= 3, "the frames starve") && ends_well(screen);
}

static bool types(struct screen *screen)
{
	return TYPE(screen, "\f\e[LG01f111111111f0000;Port\nopen \0") && text_settles(screen);
}

/* The port's commands come between the characters, and must not move or become any. */
static bool sends_with_text(struct screen *screen)
{
	return open_tty(screen, B19200, CREAD) && writes(100) && types(screen) &&
	       screen_glass(screen, &screen->picture) &&
	       expect(picture_lit(&screen->picture), "there is no text") && drains(screen) &&
	       close_tty() && set_files(screen, ".", "refresh=1") && types(screen) &&
	       screen_shows(screen) && screen_clean(screen);
}

static bool modem_lines_are(int expected)
{
	int lines = -1;

	ioctl(fd, TIOCMGET, &lines);
	return expect(lines == expected, "the modem lines are %#x, not %#x", lines, expected);
}

static bool spare_is_high(struct screen *screen, bool high)
{
	return expect(!!(module_counter(screen, "port_levels") & SPARE_HIGH_UART) == high,
		      "the spare output is not %s", high ? "high" : "low");
}

static bool modem_lines(struct screen *screen)
{
	const int dtr = TIOCM_DTR;
	bool ok = spare_is_high(screen, true) && open_tty(screen, B9600, HUPCL) &&
		  spare_is_high(screen, false) && modem_lines_are(TIOCM_DTR | TIOCM_CTS) &&
		  !ioctl(fd, TIOCMBIC, &dtr) && spare_is_high(screen, true);

	set_hb(screen, true);
	ok = ok && modem_lines_are(0) && !ioctl(fd, TIOCMBIS, &dtr) && spare_is_high(screen, false);
	set_line(B0, HUPCL, 0);
	ok = ok && spare_is_high(screen, true);
	set_line(B9600, HUPCL, 0);
	return ok && spare_is_high(screen, false) && ends_well(screen) &&
	       spare_is_high(screen, true);
}

static bool flow_control(struct screen *screen)
{
	bool ok = open_tty(screen, B19200, CREAD | CRTSCTS);

	set_hb(screen, true);
	ok = ok && writes(40) && receives(screen, 19200, "none", 16);
	picture_invert(&screen->picture);
	ok = ok && screen_draws(screen) && counter_is(screen, "peer_bytes", 0);
	set_hb(screen, false);
	ok = ok && drains(screen);

	set_line(B19200, CREAD, IXON);
	peer_says(screen, 19200, "none", "\023a", 2);
	ok = ok && reads("a", 1) && writes(4);
	sleep_ms(20);
	ok = ok && counter_is(screen, "peer_bytes", 40);
	peer_says(screen, 19200, "none", "\021", 1);
	return ok && drains(screen) && ends_well(screen);
}

/* Nothing of it may reach the device once the next user has the tty. */
static bool closes_stalled(struct screen *screen)
{
	set_hb(screen, true);
	if (!set_files(screen, ".", "repaint_interval=0") || !open_tty(screen, B38400, CRTSCTS) ||
	    !writes(100) || !close_tty() || !thread_rests(screen) ||
	    !open_tty(screen, B38400, CRTSCTS))
		return false;
	set_hb(screen, false);
	return writes(10) && drains(screen) && ends_well(screen);
}

static bool still_works(struct screen *screen)
{
	begin_hearing(screen);
	return writes(4) && drains(screen) && heard_with(screen, 4800, 2) &&
	       receives(screen, 4800, "odd", 4) && spare_is_high(screen, false);
}

static bool restarts(struct screen *screen)
{
	bool ok = open_tty(screen, B4800, CREAD | PARENB | PARODD) && writes(50);
	long long lost;

	sleep_ms(20);
	ok = ok && set_files(screen, ".", "refresh=1") && screen_settles(screen) && !tcdrain(fd);
	lost = 50 - module_counter(screen, "peer_bytes");
	return ok && expect(lost >= 0 && lost <= 32, "%lld bytes were lost", lost) &&
	       expect(!lost || klog_count("may lose"), "nothing says so") && errors_are(1, 0, 0) &&
	       still_works(screen) && suspend() && screen_settles(screen) && errors_are(2, 0, 0) &&
	       still_works(screen) && ends_well(screen);
}

static bool loses_power(struct screen *screen)
{
	bool ok = open_tty(screen, B4800, PARENB | PARODD);

	control(screen, "power-cycle");
	sleep_ms(5000);
	set_line(B4800, CREAD | PARENB | PARODD, 0);
	return ok && still_works(screen) && close_tty();
}

static bool offline(struct screen *screen)
{
	bool ok = open_tty(screen, B4800, CREAD | PARENB | PARODD);

	control(screen, "stuck-busy on");
	ok = ok && state_becomes(screen, "offline", 1000) &&
	     expect(errno_of(write(fd, "a", 1)) == -EIO, "a write did not fail");
	control(screen, "stuck-busy off");
	return ok && screen_heals(screen, HEAL_FILLER_MS) && still_works(screen) && close_tty();
}

static void *write_much(void *unused)
{
	return (void *)(intptr_t)write(fd, noise(), 4096);
}

static bool unbind(struct screen *screen)
{
	bool ok = open_tty(screen, B9600, CREAD | CRTSCTS);
	pthread_t writer;
	void *written;
	uint8_t byte;
	int old = dup(fd);

	set_hb(screen, true);
	if (!ok || pthread_create(&writer, NULL, write_much, NULL))
		return false;
	sleep_ms(20);
	screen_close(screen);
	ok = !sim_unbind(&screen->sim);
	pthread_join(writer, &written);
	ok = ok && expect((intptr_t)written < 4096 && !read(fd, &byte, 1) &&
			  errno_of(write(fd, "a", 1)) == -EIO, "the tty was not hung up") &&
	     expect(!attr_exists("/dev", "ttyVFD0"), "its node is still there");

	/* The old file is still open while the new tty is in use. */
	return ok && !sim_bind(&screen->sim, NULL) && !sim_wait(&screen->sim) &&
	       open_tty(screen, B4800, CREAD | PARENB | PARODD) && still_works(screen) &&
	       !close(old) && close_tty();
}

int main(int argc, char **argv)
{
	static const struct {
		const char *what;
		const char *options;
		bool (*test)(struct screen *screen);
	} cases[] = {
		{ "rates and parities", UART, rates_and_parities },
		{ "corrections", UART, corrections },
		{ "long streams", UART, long_streams },
		{ "sending", UART " --reading port-status=listed", sends_regardless },
		{ "write-only", UART " --lines none", write_only },
		{ "line errors", UART, line_errors },
		{ "line errors", UART " --i80 --four-bit --lines reply" OTHER_READINGS,
		  line_errors },
		{ "overruns", UART, overruns },
		{ "overruns", UART OTHER_READINGS, overruns },
		{ "slow lines", UART " --four-bit --sleeping-gpios", slow_lines },
		{ "beside a busy program", UART, beside_busy_program },
		{ "sharing the processor", UART, shares_processor },
		{ "priorities", UART, priorities },
		{ "sending with drawing", UART, sends_with_drawing },
		{ "sending with text", UART, sends_with_text },
		{ "modem lines", UART, modem_lines },
		{ "flow control", UART, flow_control },
		{ "closing while stalled", UART, closes_stalled },
		{ "closing while stalled", UART OTHER_READINGS, closes_stalled },
		{ "restarts", UART, restarts },
		{ "restarts", UART " --lines reply" OTHER_READINGS, restarts },
		{ "lost power", UART, loses_power },
		{ "offline", UART, offline },
		{ "unbind", UART, unbind },
	};

	for (size_t i = 0; i < ARRAY_SIZE(cases); i++)
		check_on(argc, argv, cases[i].what, cases[i].options, cases[i].test);
	return ktap_done();
}
