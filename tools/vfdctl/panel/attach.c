// SPDX-License-Identifier: GPL-2.0
/* vfdctl attach: hands a serial port to the driver's line discipline. */

#include <ctype.h>
#include <fcntl.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/time.h>
#include <unistd.h>
#include <linux/tty.h>

#include "commands.h"
#include "panel.h"
#include "properties.h"
#include "serial.h"
#include "text-file.h"

#define PARAMETERS	"/sys/module/vfdfb_tty/parameters"
#define PATIENCE_US	500000
#define FILE_OPTIONS	"port= model= baud= parity= cts label= rotation= keypad drawing= " \
			"keymap= autorepeat property="

/* Takes the quotes off a value, or the comment after it. */
static char *config_value(char *value)
{
	char *end;

	if (*value == '"' || *value == '\'') {
		end = strchr(value + 1, *value);
		if (!end || (*trim(end + 1) && *trim(end + 1) != '#'))
			die(STATUS_BAD_INPUT, "a quoted value must end with its quote");
		*end = '\0';
		return value + 1;
	}
	for (end = value; *end; end++)
		if (*end == '#' && (end == value || isspace((unsigned char)end[-1])))
			break;
	*end = '\0';
	return trim(value);
}

static void read_config(const char *path)
{
	char *line, *name, *value, *seen = "";
	struct text_file file;
	bool takes_value;

	text_file_open(&file, path);
	while ((line = text_file_line(&file))) {
		value = strchr(line, '=');
		if (!value)
			die(STATUS_BAD_INPUT, "expected NAME=VALUE, not \"%s\"", line);
		*value++ = '\0';
		value = config_value(trim(value));
		text_file_check(value);
		name = lower_case(trim(line));

		if (strcmp(name, "property") && option_exists(seen, name, &takes_value))
			die(STATUS_BAD_INPUT, "%s is set twice", name);
		seen = format_string("%s %s", name, seen);
		if (!option_exists(FILE_OPTIONS, name, &takes_value))
			die(STATUS_BAD_INPUT, "there is no setting \"%s\"; choose from: %s", name,
			    FILE_OPTIONS);
		if (!*value)
			continue;
		if (takes_value)
			option_add_default(name, value);
		else if (parse_switch(name, value))
			option_add_default(name, "");
	}
}

static void check_baud(const struct vfdfb_model *model, unsigned int baud)
{
	char *rates = NULL;
	const u32 *rate;

	for (rate = model->series->bauds; *rate; rate++) {
		if (*rate == baud)
			return;
		rates = list_with(rates, format_string("%u", *rate));
	}
	die(STATUS_BAD_INPUT, "the %s has no baud rate %u; choose from: %s", model->name, baud,
	    rates);
}

static void print_description(const char *port, const struct serial_settings *serial,
			      const struct vfdfb_attach *attach)
{
	printf("%s on %s at %u baud, %s parity%s\n", attach->model, port, serial->baud,
	       serial->even_parity ? "even" : "no", serial->cts ? ", CTS handshake" : "");
	properties_print(attach);
}

static int line_discipline(void)
{
	static const char *const modprobe[] = { "modprobe", "vfdfb-tty", NULL };

	if (!sysfs_exists(PARAMETERS, "ldisc"))
		run_program(modprobe, true);
	if (sysfs_exists(PARAMETERS, "ldisc"))
		return sysfs_read_number(PARAMETERS, "ldisc");
	if (geteuid())
		die(STATUS_DENIED, "only root can attach a panel; run it with sudo");
	die(STATUS_NOT_FOUND,
	    "cannot load vfdfb-tty: install the driver for this kernel, and see what \"modprobe vfdfb-tty\" says");
}

static void do_nothing(int signal)
{
}

/*
 * TIOCSETD waits without limit for what is queued, and close() for 30 s. Only a signal
 * ends either, so one comes every @us microseconds, or no longer if that is 0.
 */
static void interrupt_waits(suseconds_t us)
{
	const struct sigaction action = { .sa_handler = do_nothing };
	const struct itimerval timer = { .it_interval.tv_usec = us, .it_value.tv_usec = us };
	sigset_t alarm;

	sigemptyset(&alarm);
	sigaddset(&alarm, SIGALRM);
	sigaction(SIGALRM, &action, NULL);
	sigprocmask(SIG_UNBLOCK, &alarm, NULL);
	setitimer(ITIMER_REAL, &timer, NULL);
}

/* Returns 0 or an errno. */
static int set_discipline(int fd, int discipline)
{
	int error;

	interrupt_waits(PATIENCE_US);
	error = ioctl(fd, TIOCSETD, &discipline) ? errno : 0;
	interrupt_waits(0);
	return error;
}

static void close_port(int fd)
{
	interrupt_waits(PATIENCE_US);
	close(fd);
	interrupt_waits(0);
}

static void release_port(int fd)
{
	ioctl(fd, VFDFB_IOC_DETACH);
	/* Closing is not enough while another program has the port open. */
	if (set_discipline(fd, N_TTY) == EINTR) {
		/* A module without power keeps CTS off, and few adapters can drop their queue. */
		serial_ignore_cts(fd);
		set_discipline(fd, N_TTY);
	}
	close_port(fd);
}

static void warn_of_cts(int fd, const char *port)
{
	enum vfdfb_cts cts = serial_cts(fd);

	if (cts == VFDFB_CTS_NONE)
		warn("%s cannot read CTS, so --cts does nothing and bytes are paced by time", port);
	if (cts == VFDFB_CTS_UNPROVEN)
		warn("%s may not stop in time for CTS, so bytes are paced by time all the same",
		     port);
}

static int attach_port(int fd, const char *port, const struct vfdfb_attach *attach)
{
	int index, error = set_discipline(fd, line_discipline());

	if (error == EINTR) {
		close_port(fd);
		die(STATUS_LINK, "%s cannot send what another program left; is the module on?",
		    port);
	}
	errno = error;
	if (error)
		die_errno("cannot give %s to the driver", port);
	index = ioctl(fd, VFDFB_IOC_ATTACH, attach);
	if (index >= 0)
		return index;
	error = errno;
	release_port(fd);
	errno = error;
	die_errno("the driver refused the panel on %s (dmesg says why)", port);
}

/* A blocked signal is delivered even if it is ignored. */
static bool runs_under_nohup(void)
{
	struct sigaction action;

	return !sigaction(SIGHUP, NULL, &action) && action.sa_handler == SIG_IGN;
}

static void detach_process(void)
{
	pid_t pid = fork();
	int null;

	if (pid < 0)
		die_errno("cannot go into the background");
	if (pid) {
		printf("To remove it: kill %d\n", pid);
		exit(STATUS_OK);
	}
	null = open("/dev/null", O_RDWR);
	if (null < 0 || setsid() < 0 || chdir("/"))
		die_errno("cannot go into the background");
	dup2(null, STDIN_FILENO);
	dup2(null, STDOUT_FILENO);
	dup2(null, STDERR_FILENO);
}

static void hold_port(int fd, const char *port, const sigset_t *signals)
{
	struct pollfd events[] = { { .fd = fd }, { signalfd(-1, signals, 0), POLLIN, 0 } };

	if (events[1].fd < 0)
		die_errno("cannot wait for signals");
	while (poll(events, ARRAY_SIZE(events), -1) < 0)
		if (errno != EINTR)
			die_errno("cannot watch %s", port);
	release_port(fd);
	if (!events[1].revents)
		die(STATUS_LINK, "%s hung up, and its panel is gone", port);
}

static void run_attach(char **operands)
{
	struct vfdfb_attach attach = { };
	const struct vfdfb_model *model;
	struct serial_settings serial;
	const struct panel *panel;
	sigset_t signals;
	const char *port, *fault;
	int fd;

	if (option("config"))
		read_config(option("config"));
	port = operands[0] ?: option("port");
	if (!port)
		die(STATUS_BAD_INPUT,
		    "name the serial port, as in \"vfdctl attach /dev/ttyUSB0 --model MODEL\"");
	model = option_model();
	serial = serial_options(model);
	stpcpy(attach.model, model->name);
	properties_from_options(&attach);
	check_baud(model, serial.baud);
	if (option("dry-run")) {
		print_description(port, &serial, &attach);
		return;
	}

	fd = serial_open(port);
	fault = serial_configure(fd, &serial);
	if (fault)
		die(STATUS_UNSUPPORTED, "%s: %s", port, fault);
	if (serial.cts)
		warn_of_cts(fd, port);
	if (serial_lacks_parity(fd, &serial))
		warn("%s has no parity bit, so the module must be set to none", port);

	/* From here on, a signal must not skip release_port(). */
	sigemptyset(&signals);
	if (!runs_under_nohup())
		sigaddset(&signals, SIGHUP);
	sigaddset(&signals, SIGINT);
	sigaddset(&signals, SIGTERM);
	sigprocmask(SIG_BLOCK, &signals, NULL);
	panel = panel_find(format_string("vfd%d", attach_port(fd, port, &attach)));

	printf("%s:", panel->name);
	panel_print_nodes(panel);
	putchar('\n');
	fflush(stdout);
	if (option("detach"))
		detach_process();
	hold_port(fd, port, &signals);
}

const struct command attach_command = {
	.name = "attach",
	.operands = "[PORT]",
	.summary = "Make a panel of the module on a serial port, until a signal or hang-up",
	.help = "  -m, --model MODEL   the module; \"vfdctl models\" lists them\n"
		"  --baud RATE         by default the module's factory rate\n"
		"  --parity none|even\n"
		"  --cts               the module's busy line is wired to CTS\n"
		"  --label TEXT        a name for -d and for udev's links\n"
		"  --rotation DEGREES  0, 90, 180 or 270\n"
		"  --keypad            a K610 has a keypad\n"
		"  --keymap NAME       likewise, as digits (the default), arrows, or phone,\n"
		"                      whose keys do not type into the console\n"
		"  --autorepeat        a key repeats while it is held\n"
		"  --drawing auto|plain\n"
		"                      plain draws with image commands alone\n"
		"  --property NAME[=VALUE]\n"
		"                      any property of the bindings: a flag, numbers between\n"
		"                      commas, or text. Can be repeated.\n"
		"  --config FILE       read PORT and the options above from NAME=VALUE lines\n"
		"  --detach            go into the background once the panel exists\n"
		"  --dry-run           only print what would be attached\n"
		"\n"
		"Examples:\n"
		"  sudo vfdctl attach /dev/ttyUSB0 --model gu128x64d-7000 --cts --detach\n"
		"  sudo vfdctl attach /dev/ttyS0 -m gu126x64d-k612a4 --property noritake,write-only\n"
		"  sudo vfdctl attach --config /etc/vfdfb/front.conf\n",
	.options = FILE_OPTIONS " config= detach dry-run",
	.max_operands = 1,
	.run = run_attach,
};
