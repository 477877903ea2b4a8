// SPDX-License-Identifier: GPL-2.0
/* The line discipline: who may attach what, and how a panel goes away. */
#include <linux/tty.h>
#include <linux/vfdfb.h>
#include <sys/wait.h>

#include "guest.h"

#define NOBODY 65534

static const struct vfdfb_attach good = { .model = "gu128x64d-7000" };
static struct rng rng = { 11 };
static int discipline;

static int attach(int fd, const struct vfdfb_attach *request)
{
	if (ioctl(fd, TIOCSETD, &discipline))
		return -errno;
	return errno_of(ioctl(fd, VFDFB_IOC_ATTACH, request));
}

static int attach_as_nobody(int fd)
{
	int status;

	if (!fork())
		_exit(setuid(NOBODY) ? 0 : -attach(fd, &good));
	wait(&status);
	return -WEXITSTATUS(status);
}

static bool no_panel(void)
{
	return !attr_exists("/sys/class/vfd", "vfd0") && !attr_exists("/dev", "fb0") &&
	       !attr_exists("/sys/class/backlight", "vfd0");
}

static void check_refused(int fd, const char *what, const struct vfdfb_attach *request)
{
	int err = attach(fd, request);

	ktap_check(expect(err == -EINVAL || err == -ENODEV, "the ioctl gave %d", err) && no_panel(),
		   "%s is refused", what);
}

#define FIND_TEXTS	"sed -n '/^  [a-z][^ ]*:$/h; /definitions.string$/{ g; s/://p; }'"
#define BINDINGS	"dt-bindings/auxdisplay/*.yaml"

/* Two cells are as long as a pointer. The bindings say which properties are text. */
static void check_numbers_for_text(int fd)
{
	struct vfdfb_attach bad = { .model = "gu128x64d-k610a8", .count = 2 };
	struct vfdfb_property *property = bad.properties;
	FILE *names = popen("echo compatible label; " FIND_TEXTS " " BINDINGS, "r");
	unsigned int count = 0;

	property[0] = (struct vfdfb_property){
		.type = VFDFB_PROPERTY_CELLS, .count = 2, .cells = { 1, 2 },
	};
	property[1] = (struct vfdfb_property){ .name = "noritake,keypad" };
	for (; names && fscanf(names, "%31s", property->name) == 1; count++)
		check_refused(fd, property->name, &bad);
	ktap_check(names && !pclose(names) && count >= 6, "%u properties take no numbers", count);
}

static void check_bad_requests(int fd)
{
	struct vfdfb_attach bad = { .model = "gu1x1-none" };
	struct vfdfb_property *property = bad.properties;

	check_refused(fd, "an unknown model", &bad);
	memset(bad.model, 'x', sizeof(bad.model));
	check_refused(fd, "a model without an end", &bad);

	bad = good;
	bad.flags = 1;
	check_refused(fd, "an unknown flag", &bad);
	bad.flags = 0;
	bad.count = VFDFB_MAX_PROPERTIES + 1;
	check_refused(fd, "a property too many", &bad);

	bad.count = 1;
	*property = (struct vfdfb_property){ .name = "rotation", .type = 3 };
	check_refused(fd, "an unknown type", &bad);
	property->type = VFDFB_PROPERTY_CELLS;
	property->count = VFDFB_MAX_CELLS + 1;
	check_refused(fd, "a cell too many", &bad);
	*property = (struct vfdfb_property){ .name = "label", .type = VFDFB_PROPERTY_STRING };
	memset(property->string, 'x', sizeof(property->string));
	check_refused(fd, "a string without an end", &bad);
	*property = (struct vfdfb_property){ .type = VFDFB_PROPERTY_FLAG };
	memset(property->name, 'x', sizeof(property->name));
	check_refused(fd, "a name without an end", &bad);
	check_numbers_for_text(fd);
	ktap_equal(attach(fd, NULL), -EFAULT, "a request from nowhere");
}

static void check_attach(void)
{
	struct sim_panel port;
	int fd, ordinary = N_TTY;

	if (sim_add(&port, GU7000 " --bus tty --raw --lines none"))
		ktap_fatal("adding a port: %s", port.error);
	fd = open(port.node, O_RDWR | O_NOCTTY | O_NONBLOCK);
	ktap_check(attach_as_nobody(fd) == -EPERM && no_panel(), "only root may attach");

	if (!shell("stty -F %s raw 38400", port.node))
		ktap_fatal("setting up the port");
	check_bad_requests(fd);
	ktap_check(!attach(fd, &good) && !no_panel(), "after those, a good request works");
	ktap_equal(attach(fd, &good), -EBUSY, "a port takes one panel");
	ktap_check(!ioctl(fd, VFDFB_IOC_DETACH) && no_panel(), "it can be detached");
	ktap_equal(errno_of(ioctl(fd, VFDFB_IOC_DETACH)), -ENODEV, "but only once");
	ktap_check(!attach(fd, &good) && !no_panel(), "and then attached again");
	ktap_check(!ioctl(fd, TIOCSETD, &ordinary) && no_panel(), "another discipline removes it");
	ktap_check(!attach(fd, &good) && !close(fd) && WAIT_UNTIL(no_panel(), 1000),
		   "so does closing the port");
	sim_remove(&port);
}

/* The port is closed before the discipline, and an adapter's driver may be gone from then on. */
static void check_last_close(const char *adapter)
{
	struct screen port = { };
	int fd;

	if (sim_add(&port.sim, GU7000 " --bus tty --raw --adapter %s", adapter))
		ktap_fatal("adding a port: %s", port.sim.error);
	fd = open(port.sim.node, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (!shell("stty -F %s raw 38400 crtscts", port.sim.node) || attach(fd, &good) ||
	    !shell("head -c 32768 /dev/urandom >/dev/fb0"))
		ktap_fatal("drawing through %s", port.sim.node);
	sleep_ms(50);
	close(fd);
	ktap_check(WAIT_UNTIL(no_panel(), 2000) &&
		   expect(!module_counter(&port, "closed_reads"), "CTS was read"),
		   "%s: a port that is closed in mid-frame is left alone", adapter);
	sim_remove(&port.sim);
}

static void check_hang_up(void)
{
	struct screen screen;

	if (!screen_add(&screen, GU7000 " --bus tty"))
		ktap_fatal("adding a panel");
	picture_noise(&screen.picture, &rng);
	screen_write(&screen);
	sleep_ms(50);
	control(&screen, "hangup");
	ktap_check(WAIT_UNTIL(no_panel(), 2000), "a hang-up in mid-frame removes the panel");
	screen_paint(&screen);
	ktap_equal(screen_sync(&screen), -ENODEV, "a program that still has it mapped is told");
	screen_remove(&screen);
}

/* A UART's tty loses its device before it is hung up, and an adapter's afterwards. */
static void check_port_removal(const char *bus)
{
	struct sim_panel port;
	char link[2 * SIM_PATH_SIZE];
	int fd;

	if (sim_add(&port, GU7000 " --bus %s --raw --lines none", bus))
		ktap_fatal("adding a port: %s", port.error);
	fd = open(port.node, O_RDWR | O_NOCTTY | O_NONBLOCK);
	if (!shell("stty -F %s raw 38400", port.node) || attach(fd, &good))
		ktap_fatal("attaching to %s", port.node);

	snprintf(link, sizeof(link), "/sys/class/tty/%s", strrchr(port.node, '/') + 1);
	ktap_check(shell("test /sys/class/vfd/vfd0/device/tty -ef %s", link),
		   "%s: the panel links to its port", bus);
	ktap_check(shell("realpath /sys/class/vfd/vfd0 | grep -qv \"^$(realpath %s)/\"", link),
		   "%s: but is not below it", bus);
	klog_mark();
	ktap_check(!sim_remove(&port) && WAIT_UNTIL(no_panel(), 2000) &&
		   expect(!klog_count("sysfs group"), "the panel outlived its parent"),
		   "%s: removing the port removes the panel", bus);
	close(fd);
}

int main(void)
{
	discipline = attr_number("/sys/module/vfdfb_tty/parameters", "ldisc");
	ktap_equal(discipline, N_DEVELOPMENT, "the discipline is N_DEVELOPMENT by default");
	check_attach();
	check_last_close("sound");
	check_last_close("ch340");
	check_hang_up();
	check_port_removal("uart");
	check_port_removal("tty");

	ktap_check(shell("modprobe -r vfdfb-tty && modprobe vfdfb-tty ldisc=%d", N_MASC) &&
		   attr_number("/sys/module/vfdfb_tty/parameters", "ldisc") == N_MASC,
		   "a parameter selects another");
	check_wiring(0, NULL, FUTABA " --bus tty");
	return ktap_done();
}
