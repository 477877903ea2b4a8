// SPDX-License-Identifier: GPL-2.0
/* Every kind of serial port, as the simulator plays it and with the kernel's real driver. */
#include <asm/termbits.h>
#include <linux/tty.h>
#include <signal.h>

#include "../boards/serial/station.h"

#define STREAM		100
#define SMALL		"--model gu140x32f-7000"
#define BUFFERED	"--property noritake,buffered"

static const struct port_kind kinds[] = {
	{ false, "sound", TRUSTED, 2, 2, false, 115200 },
	{ false, "cp2102n", TRUSTED, 3, 3, false, 115384 },
	{ false, "ch340", UNPROVEN, STREAM - 20, STREAM, true, 115200 },
	{ false, "pl2303", UNPROVEN, 17, 17, true, 115200 },
	{ false, "cdc-acm", UNREADABLE, STREAM - 20, STREAM, false, 115200 },
	{ false, "unknown", UNPROVEN, 65, 65, false, 115200 },
	{ false, "16550a", POLLED, 3, 17, false, 115200 },
	{ true, "ft232r", TRUSTED, 4, 4, false, 115200 },
	{ true, "cp2102n", TRUSTED, 3, 3, false, 115384 },
	{ true, "ch340", UNPROVEN, STREAM - 20, STREAM, true, 115200 },
	{ true, "pl2303", UNPROVEN, 17, 17, true, 115200 },
	{ true, "cdc-acm", UNREADABLE, STREAM - 20, STREAM, false, 115200 },
};

/* A mock costs much host time, so a slow wiring names those that it matters most for. */
static const struct wiring {
	const char *module;
	const char *attach;
	bool needs_cts;
	bool answers;
	const char *mocks;
} wirings[] = {
	{ SMALL " --baud 115200", "--baud 115200 --cts" },
	{ SMALL " --baud 115200 --lines none", "--baud 115200" },
	{ SMALL " --baud 115200 --reading busy-time=300", "--baud 115200 --cts", true },
	{ FUTABA " --baud 115200", "--baud 115200 --cts", .mocks = "ft232r pl2303" },
	{ FUTABA " --lines none", "" },
	{ K610A8 " --baud 57600 --even-parity", "--baud 57600 --parity even " BUFFERED,
	  .answers = true },
	{ K610A8 " --baud 76800", "--baud 76800 --cts " BUFFERED, .answers = true },
	{ K610A4, "--cts", .answers = true },
	{ GU7806 " --baud 38400", "--baud 38400 --cts", .mocks = "ch340" },
};

static struct station station;
static struct screen *const screen = &station.screen;

static int open_port(void)
{
	int fd = open(station.tty, O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC);

	if (fd < 0)
		ktap_fatal("%s: %m", station.tty);
	return fd;
}

static bool cts(int fd)
{
	int lines = 0;

	ioctl(fd, TIOCMGET, &lines);
	return lines & TIOCM_CTS;
}

/* Without our driver: the other cases prove nothing unless the port has its faults. */
static bool has_its_faults(const struct port_kind *kind)
{
	const struct termios2 termios = { .c_cflag = B9600 | CS8 | CREAD | CLOCAL | CRTSCTS };
	static const uint8_t zeros[STREAM];
	bool stale = false, ok = true;
	long long late;
	int fd;

	station_create(&station, kind, SMALL " --baud 9600");
	fd = open_port();
	if (ioctl(fd, TCSETS2, &termios))
		ktap_fatal("%s: %m", station.tty);
	sleep_ms(10);
	ok &= expect(cts(fd) == !!strcmp(kind->name, "pl2303"), "CTS is wrong at first");

	ok &= write(fd, zeros, sizeof(zeros)) == sizeof(zeros);
	sleep_ms(8);
	control(screen, "stuck-busy on\nreset-counters");
	sleep_ms(150);
	late = module_counter(screen, "bytes");
	ok &= expect(late >= kind->least_late && late <= kind->most_late, "%lld bytes late", late);

	for (int busy = 0, i = 0; i < 5; i++, busy = !busy) {
		bool expected = !busy || kind->cts == UNREADABLE;

		control(screen, "stuck-busy %s", busy ? "on" : "off");
		stale |= cts(fd) != expected;
		sleep_ms(i ? 10 : 150);
		ok &= expect(cts(fd) == expected, "CTS is wrong while %s", busy ? "busy" : "ready");
	}
	close(fd);
	return expect(stale == kind->reports_late, "CTS was %s", stale ? "late" : "prompt") && ok;
}

static bool is_warned(const struct port_kind *kind)
{
	const char *errors = attr_read("", STATION_ERRORS);
	const char *warning = kind->cts == UNPROVEN ? "may not stop in time" :
			      kind->cts == UNREADABLE ? "cannot read CTS" : NULL;

	return expect(warning ? !!strstr(errors, warning) : !*errors, "vfdctl: \"%s\"", errors) &&
	       expect(klog_count(warning ?: "paced by time") == !!warning, "the log is wrong");
}

static bool draws_exactly(const struct port_kind *kind, const struct wiring *wiring)
{
	station_create(&station, kind, wiring->module);
	return station_attach(&station, wiring->attach) && screen_exercise(screen, 3) &&
	       (!strstr(wiring->attach, "--cts") || is_warned(kind)) &&
	       attr_is(screen->sim.sys, "state", wiring->answers ? "online" : "unverified") &&
	       station_stops(&station, 2000) && screen_clean(screen);
}

/* It would run at 57600, and call that 76800. */
static bool refuses_76800(const struct port_kind *kind)
{
	station_create(&station, kind, K610A8);
	return !station_attach(&station, "--baud 76800") &&
	       station_ends(&station, STATUS_UNSUPPORTED, 1000) &&
	       strstr(attr_read("", STATION_ERRORS), "cannot run at that rate");
}

static bool warns_of_parity(const struct port_kind *kind)
{
	station_create(&station, kind, SMALL " --no-parity");
	return station_attach(&station, "--parity even") &&
	       strstr(attr_read("", STATION_ERRORS), "has no parity bit");
}

static bool heeds_nohup(const struct port_kind *kind)
{
	bool ok;

	station_create(&station, kind, SMALL);
	signal(SIGHUP, SIG_IGN);
	ok = station_attach(&station, "") && !kill(station.vfdctl, SIGHUP);
	signal(SIGHUP, SIG_DFL);
	sleep_ms(2000);
	return ok && attr_is(screen->sim.sys, "state", "unverified") &&
	       station_stops(&station, 2000) && station_attach(&station, "") &&
	       !kill(station.vfdctl, SIGHUP) && station_ends(&station, 0, 2000);
}

static bool attach_under_load(const struct port_kind *kind, pid_t *load)
{
	station_create(&station, kind, SMALL " --baud 115200");
	if (!station_attach(&station, "--baud 115200 --cts"))
		return false;
	*load = station_load(&station);
	sleep_ms(150);
	return true;
}

static bool attaches_again(void)
{
	struct rng rng = { 9 };

	if (!station_attach(&station, "--baud 115200 --cts"))
		return false;
	control(screen, "reset-counters");
	picture_scribble(&screen->picture, &rng);
	return screen_draws(screen) && screen_clean(screen);
}

static bool shows_its_settings(const struct port_kind *kind)
{
	struct termios2 termios = { };
	bool ok;
	int fd;

	station_create(&station, kind, SMALL " --baud 115200");
	ok = station_attach(&station, "--baud 115200 --cts");
	fd = open_port();
	ok = ok && expect(!ioctl(fd, TCGETS2, &termios), "TCGETS2: %m") &&
	     expect(termios.c_ospeed == kind->real_115200, "%u baud", termios.c_ospeed) &&
	     expect(!(termios.c_cflag & CRTSCTS) == (kind->cts == POLLED), "CRTSCTS is wrong") &&
	     expect(errno_of(ioctl(fd, TCSETS2, &termios)) == -EBUSY, "TCSETS2 was not refused");
	close(fd);
	return ok;
}

static bool stops_under_load(const struct port_kind *kind)
{
	pid_t load;
	bool ok;

	if (!attach_under_load(kind, &load))
		return false;
	ok = station_stops(&station, 1000);
	return load_ends(load) && ok && screen_clean(screen) &&
	       expect(!module_counter(screen, "tube_on"), "the tube is on");
}

/* That flow control is off shows that vfdctl met bytes that could not leave. */
static bool is_free(int fd)
{
	struct termios2 termios;
	int discipline;

	return expect(!ioctl(fd, TIOCGETD, &discipline) && discipline == N_TTY,
		      "the port is still the driver's") &&
	       expect(!ioctl(fd, TCGETS2, &termios) && !(termios.c_cflag & CRTSCTS),
		      "no bytes were held back");
}

static bool stops_without_power(const struct port_kind *kind, bool shared)
{
	uint64_t start;
	pid_t load;
	bool ok;
	int fd;

	if (!attach_under_load(kind, &load))
		return false;
	fd = shared ? open_port() : -1;
	control(screen, "unplug");
	sleep_ms(500);

	start = now_us();
	ok = station_stops(&station, 8000) && (!shared || is_free(fd));
	ktap_diag("it took %.1f s", (now_us() - start) / 1e6);
	if (shared)
		close(fd);
	control(screen, "plug");
	sleep_ms(120);
	return load_ends(load) && ok && attaches_again();
}

static bool survives_unplugging(const struct port_kind *kind)
{
	pid_t load;
	bool ok;

	if (!attach_under_load(kind, &load))
		return false;
	station_unplug(&station);
	ok = station_ends(&station, STATUS_LINK, 3000);
	if (!load_ends(load) || !ok)
		return false;
	if (!kind->is_mock)
		return true;
	station_plug(&station);
	return attaches_again();
}

static int word_count;
static char **words;
static char name[256];

/* The word "sample" selects the cases with @sampled. */
KTAP_PRINTF(3) static bool begin(const struct port_kind *kind, bool sampled, const char *format,
				 ...)
{
	int length = sprintf(name, "%s %s%s: ", kind->is_mock ? "real" : "simulated", kind->name,
			     sampled ? " (sample)" : "");
	va_list args;

	va_start(args, format);
	vsnprintf(name + length, sizeof(name) - length, format, args);
	va_end(args);
	return selected(word_count, words, name);
}

static void finish(bool ok)
{
	if (!ktap_check(ok, "%s", name))
		klog_show();
	station_destroy(&station);
}

static void check_drawing(const struct port_kind *kind, const struct wiring *wiring)
{
	bool sampled = wiring == wirings && (!kind->is_mock || !strcmp(kind->name, "ch340"));

	if (wiring->needs_cts && kind->cts == UNREADABLE)
		return;
	if (kind->is_mock && wiring->mocks && !strstr(wiring->mocks, kind->name))
		return;
	if (kind->cts == POLLED && strstr(wiring->attach, "76800")) {
		if (begin(kind, true, "is refused at 76800 baud"))
			finish(refuses_76800(kind));
	} else if (begin(kind, sampled, "draws on %s, given %s", wiring->module, wiring->attach)) {
		finish(draws_exactly(kind, wiring));
	}
}

static void check_kind(const struct port_kind *kind)
{
	bool is_default = kind == kinds;

	if (begin(kind, !kind->is_mock, "has its faults"))
		finish(has_its_faults(kind));
	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++)
		check_drawing(kind, &wirings[i]);
	if (begin(kind, kind->real_115200 != 115200, "shows its settings, and keeps them"))
		finish(shows_its_settings(kind));
	if (begin(kind, is_default, "vfdctl stops under load"))
		finish(stops_under_load(kind));
	if (is_default && begin(kind, true, "vfdctl warns when it drops the parity"))
		finish(warns_of_parity(kind));
	if (is_default && begin(kind, true, "vfdctl ends on SIGHUP, but not under nohup"))
		finish(heeds_nohup(kind));
	if (begin(kind, false, "vfdctl stops when the module has lost power"))
		finish(stops_without_power(kind, false));
	if (kind->cts == TRUSTED && begin(kind, is_default, "vfdctl then frees a shared port"))
		finish(stops_without_power(kind, true));
	if (begin(kind, false, "is unplugged under load"))
		finish(survives_unplugging(kind));
}

int main(int argc, char **argv)
{
	word_count = argc;
	words = argv;
	for (size_t i = 0; i < ARRAY_SIZE(kinds); i++)
		check_kind(&kinds[i]);
	return ktap_done();
}
