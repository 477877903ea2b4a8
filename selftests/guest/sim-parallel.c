// SPDX-License-Identifier: GPL-2.0
/* The simulator can fail a driver: strobe order and times on the parallel buses. */

#include "sim.h"

#define DATA_LINES	"d0 d1 d2 d3 d4 d5 d6 d7"
#define DATA		0xff
#define STROBE		0x100

/* Bits of the control lines, which are "enable rw rs" or "wr rd rs" */
#define E	1
#define RW	2
#define WR	1
#define RD	2
#define RS	4

static int data, controls;

static void end_bus(void)
{
	close(data);
	close(controls);
	end();
}

/* The data and ENABLE are in one request, so that they can change in the same instant. */
static void begin_k610(const char *options, unsigned int idle)
{
	begin(K610A4, "parallel", options);
	data = lines_open(&raw.sim, DATA_LINES " enable", OUTPUT, idle);
	controls = lines_open(&raw.sim, "busy", INPUT, 0);
}

static void k610_write(uint8_t byte, unsigned int idle)
{
	lines_set(data, DATA, byte);
	lines_set(data, STROBE, ~idle);
	lines_set(data, STROBE, idle);
	sleep_ms(2);
}

static void test_k610(void)
{
	for (unsigned int idle = 0; idle <= STROBE; idle += STROBE) {
		begin_k610(idle ? "--falling-edge" : "", idle);
		for (size_t i = 0; i < sizeof(k610_boxes); i++)
			k610_write(k610_boxes[i], idle);
		ktap_check(cleanly_lit(K610_BOXES_LIT), "K610: draws on the %s edge",
			   idle ? "falling" : "rising");
		end_bus();
	}

	begin_k610("", 0);
	k610_write('A', 0);
	lines_set(data, DATA | STROBE, 'B' | STROBE);
	ktap_check(arrived(0, "41 41") && counted("timing_violations", 1),
		   "K610: without set-up time it takes the old data");
	end_bus();

	begin_k610("", 0);
	lines_set(data, STROBE, STROBE);
	sleep_ms(1);
	lines_set(data, DATA, 'A');
	lines_set(data, STROBE, 0);
	ktap_check(arrived(0, "00"), "K610: the wrong edge takes the wrong data");
	end_bus();
}

/* Only where no sanitizer makes the system calls outlast 10 us */
static void test_k610_haste(void)
{
	bool shown = false;

	/* A timer tick between the calls takes the haste out of one try, but not of the next. */
	for (int tries = 0; !shown && tries < 3; tries++) {
		bool early;

		begin_k610("", 0);
		k610_write('A', 0);
		lines_get(controls, 1);
		lines_set(data, STROBE, STROBE);
		early = lines_get(controls, 1);
		lines_set(data, DATA, 'B');
		usleep(20);
		shown = !early && lines_get(controls, 1) && counted("timing_violations", 1);
		end_bus();
		usleep(700);
	}
	ktap_check(shown, "K610: MB rises late, and the data must wait for it");
}

static void strobe_low(unsigned int line)
{
	lines_set(controls, line, 0);
	lines_set(controls, line, line);
}

static uint8_t read_low(void)
{
	uint8_t byte;

	lines_set(controls, RD, 0);
	byte = lines_get(data, DATA);
	lines_set(controls, RD, RD);
	return byte;
}

static void test_gu7000(void)
{
	bool busy;

	begin(GU7000, "parallel", "--reading busy-time=1000");
	data = lines_open(&raw.sim, DATA_LINES, OUTPUT, 0);
	controls = lines_open(&raw.sim, "wr rd", OUTPUT, WR | RD);

	lines_set(controls, WR, 0);
	lines_set(data, DATA, 0x0c);
	lines_set(controls, WR, WR);
	lines_turn(data, INPUT);
	busy = read_low() & 0x80;
	settle();
	ktap_check(busy && !(read_low() & 0x80) && arrived(0, "0c") && screen_clean(&raw),
		   "GU-7000: data is taken as /WR rises, and D7 shows busy");

	strobe_low(WR);
	ktap_check(counted("timing_violations", 1), "GU-7000: writing with floating data");
	lines_turn(data, OUTPUT);
	strobe_low(RD);
	ktap_check(counted("contentions", 1), "GU-7000: reading against driven data");
	strobe_low(WR | RD);
	ktap_check(counted("timing_violations", 2), "GU-7000: both strobes at once");

	/* Another task may run between the strobes, but not in every try. */
	for (int tries = 0; !count("overruns") && tries < 3; tries++) {
		settle();
		strobe_low(WR);
		strobe_low(WR);
	}
	ktap_check(counted("overruns", 1), "GU-7000: a byte while it is busy");
	end_bus();
}

static void m68_write(unsigned int rs, uint8_t levels)
{
	lines_set(controls, RS | RW, rs);
	lines_set(data, DATA, levels);
	lines_set(controls, E, E);
	lines_set(controls, E, 0);
	sleep_ms(1);
}

static uint8_t m68_read(void)
{
	uint8_t levels;

	lines_set(controls, E, E);
	levels = lines_get(data, DATA);
	lines_set(controls, E, 0);
	return levels;
}

static void begin_m68(const char *options)
{
	begin(GU7806, "parallel", options);
	data = lines_open(&raw.sim, DATA_LINES, OUTPUT, 0);
	controls = lines_open(&raw.sim, "enable rw rs", OUTPUT, 0);
}

static void test_7806_eight_bits(void)
{
	static const uint8_t fill[] = { 0xf1, 0, 0, 9, 4, 'F' };

	begin_m68("");
	m68_write(0, 0x0c);
	for (size_t i = 0; i < sizeof(fill); i++)
		m68_write(i ? RS : 0, fill[i]);
	ktap_check(cleanly_lit(50) && arrived(0, "!0c !f1 00 00 09 04 46"),
		   "7806: M68 draws");

	lines_set(controls, RS | E, E);
	lines_set(controls, RS, RS);
	lines_set(controls, E, 0);
	ktap_check(counted("timing_violations", 2), "7806: RS changes with E, or while it is high");
	end_bus();

	begin(GU7806, "parallel", "--i80");
	data = lines_open(&raw.sim, DATA_LINES, OUTPUT, 0xc5);
	controls = lines_open(&raw.sim, "wr rd rs", OUTPUT, WR | RD);
	strobe_low(WR);
	settle();
	lines_turn(data, INPUT);
	ktap_check(read_low() == 0x45 && screen_clean(&raw), "7806: i80 writes and reads");
	end_bus();
}

static void test_7806_four_bits(void)
{
	uint8_t high;
	off_t offset;

	begin_m68("--four-bit");
	m68_write(0, 0x20);
	m68_write(0, 0xc0);
	m68_write(0, 0x50);
	lines_turn(data, INPUT);
	lines_set(controls, RW, RW);
	high = m68_read() & 0xf0;
	ktap_check((high | m68_read() >> 4) == 0x45 && arrived(0, "!2f !c5") && screen_clean(&raw),
		   "7806: bytes come and go in nibbles after 2xH");

	offset = sim_wire_end(&raw.sim);
	m68_read();
	lines_set(controls, RW, 0);
	lines_turn(data, OUTPUT);
	m68_write(RS, 0x40);
	m68_write(RS, 0x10);
	ktap_check(arrived(offset, "44") && counted("timing_violations", 1),
		   "7806: half a read puts the nibbles out of step");
	end_bus();
}

static void test_expander(void)
{
	uint64_t start;

	begin_k610("--sleeping-gpios", 0);
	start = now_us();
	lines_set(data, DATA, 'A');
	ktap_check(now_us() - start >= 70, "an expander's lines are slow");
	end_bus();
}

int main(int argc, char **argv)
{
	test_k610();
	if (argc > 1 && !strcmp(argv[1], "haste"))
		test_k610_haste();
	test_gu7000();
	test_7806_eight_bits();
	test_7806_four_bits();
	test_expander();
	return ktap_done();
}
