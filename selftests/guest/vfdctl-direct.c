// SPDX-License-Identifier: GPL-2.0
/* vfdctl without the driver, through the kernel's own spidev, i2c-dev, tty and GPIO nodes. */

#include "vfdctl.h"

#define STARTUP_MS	150

static struct screen screen;
static struct sim_panel *const sim = &screen.sim;

static bool add_raw(const char *model, const char *options)
{
	memset(&screen, 0, sizeof(screen));
	if (sim_add(sim, "--raw --model %s %s", model, options))
		return expect(false, "%s", sim->error);
	screen.picture.width = sim->width;
	screen.picture.height = sim->height;
	sleep_ms(STARTUP_MS);
	return true;
}

static void test_draw(const char *model, const char *wiring, const char *options, bool lines)
{
	char gpios[3 * SIM_PATH_SIZE] = "";
	bool ok = add_raw(model, wiring);

	if (lines)
		sprintf(gpios, "--busy %s:busy --reset reset", sim->gpiochip);
	ktap_check(ok && new_picture(&screen) &&
		   vfdctl(0, "draw %s " PICTURE " -m %s %s %s", sim->node, model, options, gpios) &&
		   expect(!*output, "%s", output) && screen_shows(&screen) && screen_clean(&screen),
		   "draw on %s, %s%s", model, wiring, lines ? ", with busy and reset" : "");
	sim_remove(sim);
}

static void test_check(const char *wiring, const char *options, int status, const char *finding)
{
	ktap_check(add_raw(A8, wiring) &&
		   vfdctl(status, "check %s -m " A8 " --no-questions %s", sim->node, options) &&
		   said(finding) && !module_counter(&screen, "eeprom_writes"),
		   "check, %s: %s", wiring, finding);
	sim_remove(sim);
}

/* The questions come in a fixed order, and the key is worked between them. */
static void test_check_keypad(void)
{
	bool ok = add_raw(A8, "--bus spi --reading port=keys");
	char command[512];
	FILE *pipe;

	snprintf(command, sizeof(command),
		 "build/vfdctl check %s -m " A8 " --keypad --irq irq >/tmp/report 2>/tmp/asked",
		 sim->node);
	pipe = popen(command, "w");
	setbuf(pipe, NULL);
	fputs("1\n1\n", pipe);
	ok = ok && shell("timeout 20 sh -c 'until grep -qs Hold /tmp/asked; do sleep 1; done'");
	control(&screen, "key 1 down");
	fputs("\n", pipe);
	sleep_ms(500);
	control(&screen, "key 1 up");
	fputs("\nq\n", pipe);
	ktap_check(!pclose(pipe) && ok && shell("grep -q '/IRQ on press and release' /tmp/report"),
		   "check sees the pulses of /IRQ");
	sim_remove(sim);
}

static void test_other_commands(void)
{
	bool ok = add_raw(A8, "--bus tty");

	ktap_check(ok && vfdctl(0, "raw %s -m " A8 " 19 31 32 33 1B 43 --read 2", sim->node) &&
		   said("43 0D"), "raw reads a reply");
	ktap_check(ok && vfdctl(0, "self-test %s -m " A8, sim->node) &&
		   module_counter(&screen, "self_test"), "self-test");
	ktap_check(ok && vfdctl(0, "set-link %s -m " A8 " --new-baud 38400 -y", sim->node) &&
		   module_counter(&screen, "eeprom_comms") == 0x23, "set-link");
	ktap_check(ok && vfdctl(3, "self-test %s -m " A8 " --busy none", sim->node) &&
		   said("no GPIO line none"), "a line that does not exist");
	sim_remove(sim);
}

int main(void)
{
	if (!shell("modprobe -a spidev i2c-dev"))
		ktap_fatal("no spidev or i2c-dev");

	test_draw(A8, "--bus spi", "", true);
	test_draw(A8, "--bus i2c", "", false);
	test_draw(A8, "--bus tty --baud 76800 --even-parity --reading buffer=off",
		  "--baud 76800 --parity even", false);
	test_draw("gu126x64d-k610a4", "--bus spi --falling-edge --lsb-first",
		  "--spi-mode 2 --lsb-first", false);
	test_draw("gu126x64d-k610a4", "--bus tty", "", false);
	test_draw("gp1184a01a", "--bus tty --cts", "--cts --reset reset", false);
	test_draw("gu128x64d-7000", "--bus tty --baud 115200", "--baud 115200", false);
	test_draw(A8, "--bus tty --baud 57600", "--baud 57600", false);
	test_draw("gu140x32f-7003", "--bus spi", "", true);
	test_draw("gu112x16g-7806ac", "--bus spi", "", false);

	test_check("--bus spi --reading busy-polarity=inverted", "--busy busy --reset reset", 0,
		   "busy_low");
	test_check("--bus spi --falling-edge --lsb-first", "", 0, ",cpol,lsb_first");
	test_check("--bus i2c --reading i2c-address=0x38", "", 0, "addr=0x38");
	test_check("--bus tty --baud 9600 --cts", "--cts", 0, "--baud 9600 --cts");
	test_check("--bus tty --baud 57600 --cts --adapter cp2102n", "--baud 57600 --cts", 0,
		   "--baud 57600 --cts");
	test_check("--bus tty --cts --adapter ch340", "--cts", 0, "--baud 19200 --property");
	test_check("--bus tty --cts --adapter cp2102n --no-handshake", "--cts", 0,
		   "--baud 19200 --property");
	test_check("--bus tty --no-parity", "--parity even", 1, "no parity bit");
	test_check("--bus spi --reading spi-gap=10us", "", 0, ",spi_gaps");
	test_check("--bus i2c --reading i2c-reply=together", "", 0, "only in one transfer");
	test_check("--bus i2c --unplugged", "", 5, "No module responds");
	test_check_keypad();
	test_other_commands();
	return ktap_done();
}
