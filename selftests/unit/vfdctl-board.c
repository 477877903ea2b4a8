// SPDX-License-Identifier: GPL-2.0
/* vfdctl on boards as users have them: their device trees, GPIO chips and serial adapters. */

#include "vfdctl/bench.h"
#include "direct/chips.h"

#define A8	"gu128x64d-k610a8"
#define FUTABA	"gp1184a01a"

/* As in Raspberry Pi OS on a Pi 4, with uart3, spi1-1cs, an SC16IS752 and "i2c-gpio,bus=3" */
static const char make_sysfs[] =
	"set -e; cd \"$SYSFS\"; tree=$PWD/firmware/devicetree/base; mkdir -p $tree/aliases\n"
	"name() { printf '%s\\0' $2 >$tree/aliases/$1; }\n"
	/* A port's name, its device's folder, and then folders with their nodes */
	"port() {\n"
	"	mkdir -p char/$1 devices/$2; ln -s $PWD/devices/$2 char/$1/device; shift 2\n"
	"	while [ $# != 0 ]; do\n"
	"		mkdir -p $tree$2; ln -sfn $tree$2 devices/$1/of_node; shift 2\n"
	"	done\n"
	"}\n"
	"name serial0 /soc/serial@7e215040; name uart1 /soc/serial@7e215040\n"
	"name serial1 /soc/serial@7e201000; name uart0 /soc/serial@7e201000\n"
	"name uart3 /soc/serial@7e201600; name serial4 /soc/serial@7e201800\n"
	"name i2c /soc/i2c@7e804000; name i2c1 /soc/i2c@7e804000; name i2c_gpio /i2c@0\n"
	"name i2c0 /soc/i2c0mux/i2c@0; name i2c_vc /soc/i2c0mux/i2c@0\n"
	"name spi0 /soc/spi@7e204000; name spi1 /soc/spi@7e215080\n"
	"port ttyS0 mini/a:0/a:0.0 mini /soc/serial@7e215040\n"
	"port ttyAMA0 full/b:0/b:0.0 full /soc/serial@7e201000\n"
	"port ttyAMA1 third/c:0 third /soc/serial@7e201600\n"
	"port ttyAMA2 fourth/d:0 fourth /soc/serial@7e201800\n"
	"port ttySC0 two/e:0/e:0.0 two /soc/i2c@7e804000/uarts@48\n"
	"port ttySC1 two/e:0/e:0.1 two /soc/i2c@7e804000/uarts@48\n"
	"for tty in char/tty*; do : >$tty/uartclk; done\n"
	"port i2c-1 arm/i2c-1 arm/i2c-1 /soc/i2c@7e804000\n"
	"port i2c-0 vc/i2c-22/i2c-0 vc/i2c-22/i2c-0 /soc/i2c0mux/i2c@0 vc /soc/i2c@7e205000\n"
	"port i2c-3 soft/i2c-3 soft /i2c@3\n"
	"port i2c-7 pcie/usb1/1-1/i2c-7 pcie /scb/pcie@7d500000\n"
	"port spidev0.1 s0/spi0.1 s0/spi0.1 /soc/spi@7e204000/spidev@1 s0 /soc/spi@7e204000\n"
	"port spidev3.0 s1/spi3.0 s1/spi3.0 /soc/spi@7e215080/spidev@0 s1 /soc/spi@7e215080\n";

static const struct {
	const char *port;
	enum emu_bus bus;
	const char *report;
} ports[] = {
	{ "ttyS0", EMU_UART, "=vfdfb-uart,model=" A8 ",speed=|after any overlay that makes" },
	{ "ttySC1", EMU_UART, "every port of this chip|vfdctl attach /dev/ttySC1" },
	{ "ttyAMA0", EMU_UART, A8 ",bus=uart0,speed=" },
	{ "ttyAMA1", EMU_UART, A8 ",bus=uart3,speed=|after any overlay that makes" },
	{ "ttyAMA2", EMU_UART, A8 ",bus=serial4,speed=" },
	{ "i2c-1", EMU_I2C, "=vfdfb-i2c,model=" A8 ",addr=" },
	{ "i2c-0", EMU_I2C, A8 ",bus=i2c0,addr=" },
	{ "i2c-3", EMU_I2C, A8 ",bus=/i2c@3,addr=" },
	{ "i2c-7", EMU_I2C, A8 ",addr=|in no device tree" },
	{ "spidev0.1", EMU_SPI, "=vfdfb-spi,model=" A8 ",cs=1," },
	{ "spidev3.0", EMU_SPI, A8 ",bus=spi1,cs=0," },
};

static void test_controllers(void)
{
	char sysfs[] = "/tmp/vfdctl-board.XXXXXX", folder[128];

	if (!mkdtemp(sysfs) || setenv("SYSFS", sysfs, 1) || system(make_sysfs))
		ktap_fatal("cannot make a sysfs");
	for (size_t i = 0; i < ARRAY_SIZE(ports); i++) {
		bench_new(A8, ports[i].bus, "");
		sprintf(folder, "%s/char/%s", sysfs, ports[i].port);
		bench->sysfs = folder;
		bench_run("check /dev/%s -m " A8 " --no-questions", ports[i].port);
		ktap_check(bench_said(0, ports[i].report), "the overlay for %s", ports[i].port);
	}
	if (system("rm -r \"$SYSFS\""))
		ktap_fatal("cannot remove %s", sysfs);
}

static const char *const header[54] = { [14] = "TXD0", [25] = "GPIO25" };
static const char *const others[32] = { [7] = "GPIO25", [9] = "RELAY" };
static const char *const unnamed[32];

static const struct chip pi_5[] = {
	{ "/dev/gpiochip0", "gpio-brcmstb@107d508500", 32, unnamed },
	{ "/dev/gpiochip1", "mcp23017", 32, others },
	{ "/dev/gpiochip4", "pinctrl-rp1", 54, header },
	{ }
};

static const struct chip named[] = {
	{ "/dev/gpiochip0", "a", 32, unnamed }, { "/dev/gpiochip1", "b", 32, others }, { }
};

static const struct chip single[] = { { "/dev/gpiochip2", "a", 32, unnamed }, { } };
static const struct chip none[] = { { } };

static const struct {
	const char *board;
	const struct chip *chips;
	const char *line;
	int status;
	const char *report;
} lines[] = {
	{ "a Pi 5", pi_5, "25", 0, "line 25 of /dev/gpiochip4|,reset_pin=25" },
	{ "a Pi 5", pi_5, "GPIO25", 0, "line 25 of /dev/gpiochip4|,reset_pin=25" },
	{ "a Pi 5", pi_5, "14", 0, "line 14 of /dev/gpiochip4|,reset_pin=14" },
	{ "a Pi 5", pi_5, "4:TXD0", 0, "line 14 of /dev/gpiochip4|,reset_pin=14" },
	{ "a Pi 5", pi_5, "RELAY", 0, "line 9 of /dev/gpiochip1, which is not|,buffered\n" },
	{ "a Pi 5", pi_5, "gpiochip0:25", 0, "line 25 of /dev/gpiochip0, which is|,buffered\n" },
	{ "a Pi 5", pi_5, "4:54", 3, "no GPIO line 4:54" },
	{ "named lines", named, "25", 0, "line 7 of /dev/gpiochip1" },
	{ "named lines", named, "24", 3, "no line is named GPIO24|gpiochip0:24" },
	{ "one chip", single, "24", 0, "line 24 of /dev/gpiochip2" },
	{ "no chip", none, "24", 3, "no GPIO line 24" },
};

static void test_lines(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(lines); i++) {
		bench_new(A8, EMU_SPI, "");
		bench->chips = lines[i].chips;
		bench_run("check /dev/spidev0.0 -m " A8 " --no-questions --reset %s",
			  lines[i].line);
		ktap_check(bench_said(lines[i].status, lines[i].report), "--reset %s with %s",
			   lines[i].line, lines[i].board);
	}
}

static void test_cts(enum vfdfb_cts cts, const char *report)
{
	bench_new(FUTABA, EMU_UART, "baud=115200");
	bench->cts = cts;
	bench_run("check /dev/ttyUSB0 -m " FUTABA " --baud 115200 --cts");
	ktap_check(bench_said(0, report) && !!strstr(bench->out, "115200 --cts") ==
		   (cts >= VFDFB_CTS_POLLED), "--cts: %.*s", (int)strcspn(report, "|"), report);
}

int main(void)
{
	test_controllers();
	test_lines();
	test_cts(VFDFB_CTS_STOPS, "CTS is off when busy");
	test_cts(VFDFB_CTS_UNPROVEN, "may report CTS late|38400 baud or less");
	test_cts(VFDFB_CTS_NONE, "cannot use CTS|38400 baud or less");
	return ktap_done();
}
