// SPDX-License-Identifier: GPL-2.0
/*
 * vfdemu serve: a module's UART on a pty. A pty has no speed, so bytes are taken off it at the pace
 * of the wire. It has no CTS either: while the client has CRTSCTS set, they wait for the busy line.
 */
#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <termios.h>
#include <time.h>
#include <unistd.h>

#include "vfdemu.h"

#define MS		1000000ULL
#define REFRESH_NS	(40 * MS)
#define KEY_HOLD_NS	(120 * MS)

static const char keypad[] = "1234qwerasdfzxcv";

struct server {
	const struct options *options;
	struct emu emu;
	int master, slave, keyboard;
	const char *name;

	u8 pending[4096];		/* read from the pty, and not yet over the wire */
	size_t sent, count;
	bool handshake;
	u64 wire_free, reply_free;

	unsigned int key;		/* held until key_up, or 0 */
	u64 key_up, refresh_at;
	struct emu_glass shown;
	char status[256];
};

static struct termios keyboard_settings;
static const char *link_path;

static u64 clock_ns(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000 * MS + now.tv_nsec;
}

static u64 byte_ns(const struct server *server)
{
	const struct emu_link *link = emu_link(&server->emu);

	return (10 + link->even_parity) * 1000 * MS / link->baud;
}

/* The slave stays open here, so that clients may come and go without a hang-up. */
static void open_pty(struct server *server)
{
	struct termios settings;

	server->master = posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (server->master < 0 || grantpt(server->master) || unlockpt(server->master))
		fail(EXIT_FAILURE, "cannot make a pty: %s", strerror(errno));
	server->name = ptsname(server->master);
	server->slave = open(server->name, O_RDWR | O_NOCTTY);
	if (server->slave < 0 || tcgetattr(server->slave, &settings))
		fail(EXIT_FAILURE, "%s: %s", server->name, strerror(errno));
	cfmakeraw(&settings);
	settings.c_cflag |= CRTSCTS;
	tcsetattr(server->slave, TCSANOW, &settings);
}

static void remove_link(void)
{
	unlink(link_path);
}

/* Only a link that a killed server has left dangling is replaced. */
static void make_link(const struct server *server, const char *path)
{
	char target[PATH_MAX] = "";

	if (readlink(path, target, sizeof(target) - 1) > 0 && !strncmp(target, "/dev/pts/", 9) &&
	    (access(path, F_OK) || !strcmp(target, server->name)))
		unlink(path);
	if (symlink(server->name, path))
		fail(EXIT_FAILURE, "--link %s: %s", path, strerror(errno));
	link_path = path;
	atexit(remove_link);
}

static void restore_keyboard(void)
{
	tcsetattr(STDIN_FILENO, TCSANOW, &keyboard_settings);
}

/* A job in the background would be stopped for touching its terminal. */
static int open_keyboard(void)
{
	struct termios settings;

	if (tcgetattr(STDIN_FILENO, &keyboard_settings))
		return STDIN_FILENO;
	if (tcgetpgrp(STDIN_FILENO) != getpgrp())
		return -1;
	settings = keyboard_settings;
	settings.c_lflag &= ~(ICANON | ECHO);
	tcsetattr(STDIN_FILENO, TCSANOW, &settings);
	atexit(restore_keyboard);
	return STDIN_FILENO;
}

/* Delivers the bytes that have arrived by @now, and returns how far the module may run. */
static u64 run_wire(struct server *server, u64 now)
{
	struct emu *emu = &server->emu;

	while (server->sent < server->count) {
		u64 start = server->wire_free, arrival = start + byte_ns(server);

		if (start > now)
			return now;
		if (server->handshake && (emu_busy(emu, start) || !emu_idle(emu, start))) {
			server->wire_free = emu_next_event(emu, start);
			continue;
		}
		if (arrival > now)
			return start;
		emu_receive(emu, start, arrival, server->pending[server->sent++], true);
		server->wire_free = arrival;
	}
	return now;
}

static void read_pty(struct server *server, u64 now)
{
	ssize_t got = read(server->master, server->pending, sizeof(server->pending));
	struct termios settings;

	if (got <= 0)
		return;
	server->sent = 0;
	server->count = got;
	server->handshake = !tcgetattr(server->slave, &settings) && settings.c_cflag & CRTSCTS;
	if (server->wire_free < now)
		server->wire_free = now;
}

/* A reply that nobody reads is lost once the pty is full, as on a wire. */
static void send_replies(struct server *server, u64 now)
{
	int reply = now >= server->reply_free ? emu_uart_reply(&server->emu, now) : -1;
	u8 byte = reply;

	if (reply >= 0 && write(server->master, &byte, 1) == 1)
		server->reply_free = now + byte_ns(server);
}

/* A terminal reports no release, so each key is held for a moment and then let go for as long. */
static void read_keyboard(struct server *server, u64 now)
{
	const char *key;
	char typed;

	if (read(server->keyboard, &typed, 1) != 1) {
		server->keyboard = -1;
		return;
	}
	key = typed ? strchr(keypad, typed) : NULL;
	if (key) {
		server->key = key - keypad + 1;
		server->key_up = now + KEY_HOLD_NS;
		emu_key(&server->emu, now, server->key, true);
	} else if (typed == 'P') {
		emu_power(&server->emu, now, false);
		emu_power(&server->emu, now, true);
	}
}

/* Readers never see half a file. */
static void replace_file(struct server *server, const char *name, u64 now,
			 const struct emu_glass *glass)
{
	char path[PATH_MAX], draft[PATH_MAX];
	FILE *file;

	snprintf(path, sizeof(path), "%s/%s", server->options->out, name);
	snprintf(draft, sizeof(draft), "%s/.%s", server->options->out, name);
	file = fopen(draft, "wb");
	if (file && glass)
		write_glass(file, glass);
	else if (file)
		print_values(file, &server->emu, now);
	if (!file || fclose(file) || rename(draft, path))
		fail(EXIT_FAILURE, "%s: %s", path, strerror(errno));
}

static void refresh(struct server *server, u64 now)
{
	struct emu *emu = &server->emu;
	static struct picture picture;
	struct emu_glass glass = { 0 };
	char status[sizeof(server->status)];

	emu_glass(emu, now, &glass);
	if (server->options->out) {
		replace_file(server, "panel.pbm", now, &glass);
		replace_file(server, "counters", now, NULL);
	}

	snprintf(status, sizeof(status), "%s, %u baud: %llu bytes, %llu overruns, %llu errors%s%s",
		 server->name, emu_link(emu)->baud, emu_count(emu, EMU_BYTES),
		 emu_count(emu, EMU_OVERRUNS), emu_count(emu, EMU_PROTOCOL_ERRORS),
		 *emu_last_error(emu) ? ", the last: " : "", emu_last_error(emu));
	if (server->options->quiet ||
	    (!memcmp(&glass, &server->shown, sizeof(glass)) && !strcmp(status, server->status)))
		return;
	server->shown = glass;
	memcpy(server->status, status, sizeof(status));
	picture_from_glass(&picture, &glass);
	redraw_picture(&picture, wants_color(server->options), status);
}

static void step(struct server *server)
{
	u64 now = run_wire(server, clock_ns());
	bool drained = server->sent == server->count;
	bool active = !drained || emu_next_event(&server->emu, now) != EMU_NEVER ||
		      now < server->reply_free + byte_ns(server);
	bool keys_free = now > server->key_up + KEY_HOLD_NS;
	struct pollfd fds[] = {
		{ .fd = drained ? server->master : -1, .events = POLLIN },
		{ .fd = keys_free ? server->keyboard : -1, .events = POLLIN },
	};

	send_replies(server, now);
	if (server->key && now >= server->key_up) {
		emu_key(&server->emu, now, server->key, false);
		server->key = 0;
	}
	if (now >= server->refresh_at) {
		refresh(server, now);
		server->refresh_at = now + REFRESH_NS;
	}

	poll(fds, 2, active || now < server->reply_free ? 1 : REFRESH_NS / MS);
	if (fds[0].revents)
		read_pty(server, clock_ns());
	if (fds[1].revents)
		read_keyboard(server, run_wire(server, clock_ns()));
}

int serve(const struct options *options)
{
	static struct server server;

	server.options = options;
	make_module(&server.emu, options, EMU_UART);
	if (options->out && mkdir(options->out, 0777) && errno != EEXIST)
		fail(EXIT_FAILURE, "--out %s: %s", options->out, strerror(errno));
	catch_stop_signals();
	open_pty(&server);
	server.keyboard = open_keyboard();

	/* The module has long been on when its name appears. */
	emu_start(&server.emu);
	if (options->link)
		make_link(&server, options->link);
	puts(server.name);
	fflush(stdout);

	while (!stop_requested())
		step(&server);
	refresh(&server, run_wire(&server, clock_ns()));
	return EXIT_SUCCESS;
}
