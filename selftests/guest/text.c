// SPDX-License-Identifier: GPL-2.0
/* /dev/vfdN: charlcd's language, UTF-8, and text that stays. */

#include <signal.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/time.h>

#include "typing.h"

static bool hello_stays(struct screen *screen)
{
	struct picture picture;

	if (!shell("echo Hello > %s", screen->sim.text) || !shows_lines(screen, "Hello") ||
	    !attr_is(screen->sim.sys, "source", "framebuffer [module]"))
		return false;

	memset(screen->picture.dots, 0, sizeof(screen->picture.dots));
	picture_fill(&screen->picture, 3, 2, 40, 11, true);
	picture = screen->picture;
	if (!screen_write(screen) || !expect(screen_sync(screen) == -EBUSY, "vsync is not busy") ||
	    !TYPE(screen, "world") || !shows_lines(screen, "Hello\nworld") ||
	    !survives_restart(screen))
		return false;

	/* The line feed that echo adds is not new text. */
	screen->picture = picture;
	return TYPE(screen, "\e[Lq\n") && screen_settles(screen) &&
	       TYPE(screen, "again") && shows_lines(screen, "again") &&
	       draws_again(screen);
}

static bool control_characters(struct screen *screen)
{
	return TYPE(screen, "abcdef\nghi") && shows_lines(screen, "abcdef\nghi") &&
	       TYPE(screen, "\b\bx\ty") && shows_lines(screen, "abcdef\ngx y") &&
	       TYPE(screen, "\rG") && shows_lines(screen, "abcdef\nGx y") &&
	       TYPE(screen, "\e[HAB\n") && shows_lines(screen, "AB\nGx y") &&
	       TYPE(screen, "\fone\r\ntwo\r") && TYPE(screen, "\n") &&
	       shows_lines(screen, "one\ntwo") &&
	       TYPE(screen, "\e[2J") && shows_lines(screen, "") && screen_clean(screen);
}

static bool edges(struct screen *screen)
{
	long long columns = attr_number(screen->sim.sys, "text/columns");
	long long rows = attr_number(screen->sim.sys, "text/rows");
	char line[] = "0123456789abcdefghijklmnopqrstuvwxyz";
	bool ok = TYPE(screen, line);

	if (!expect(columns == screen->sim.width / (is_family(screen, EMU_7806) ? 7 : 6) &&
		    rows == screen->sim.height / 8, "%lld by %lld cells", columns, rows))
		return false;
	line[columns] = '\0';
	ok = ok && shows_lines(screen, line);

	while (rows--)
		ok = ok && TYPE(screen, "\n");
	line[0] = 'X';
	return ok && TYPE(screen, "X\e[Lx99999999999;lost\e[Lx0y99;lost") &&
	       shows_lines(screen, line) && screen_clean(screen);
}

static bool escapes(struct screen *screen)
{
	return TYPE(screen, "\e[Lx3y1;abc\e[Ly0;d\e[Lx1;e") &&
	       shows_lines(screen, " e    d\n   abc") &&
	       TYPE(screen, "\e[Lr\e[Lrf\e[Ll\e[Llg\e[Lxy;h") &&
	       shows_lines(screen, " e gh d\n   abc") &&
	       TYPE(screen, "\e[Lk\e[LL") && shows_lines(screen, "e gh\n  abc") &&
	       TYPE(screen, "\e[LR\e[LR") && shows_lines(screen, "  e gh\n    abc") &&
	       TYPE(screen, "\e[Ln") && shows_lines(screen, "  e gh") &&
	       TYPE(screen, "\e[LN") && shows_lines(screen, "  e gh\n    abc") &&
	       TYPE(screen, "\e[LF\e[LI\e[1;31mred\e[0m\e[L?!\e") &&
	       TYPE(screen, "[Lx5;.\e[Lx1\ncut") && shows_lines(screen, "red! .\ncut") &&
	       TYPE(screen, "\f\e[38;2;255;255;255;48;2;0;0;0ma\e]0;é\ab\e]2;t\e\\c") &&
	       shows_lines(screen, "abc") && draws_again(screen) && TYPE(screen, "\e[0m") &&
	       screen_settles(screen) &&
	       screen_clean(screen);
}

static bool tube_is(struct screen *screen, bool on)
{
	return text_settles(screen) && counter_is(screen, "tube_on", on);
}

static bool display_and_light(struct screen *screen)
{
	uint64_t start;

	if (!(TYPE(screen, "on\e[Ld") && tube_is(screen, false) &&
	      TYPE(screen, "\e[LD") && shows_lines(screen, "on") &&
	      TYPE(screen, "\e[L-") && tube_is(screen, false) &&
	      TYPE(screen, "\e[L+") && tube_is(screen, true)))
		return false;

	start = now_us();
	return TYPE(screen, "\e[L-\e[L*") && tube_is(screen, true) &&
	       counter_becomes(screen, "tube_on", 0, 5000) &&
	       expect(now_us() - start >= 4000000, "the flash was short") &&
	       set(screen, "source", "framebuffer") && tube_is(screen, true);
}

static bool text_stays_text(struct screen *screen)
{
	long long level = module_counter(screen, "brightness");

	/* Hex mode, a reset, the RS prefix, a brightness, and what each module runs after ESC */
	return TYPE(screen, "`19`\x19\x0f\x10\x1fX1\x0b\x0e\x7f\n\eM\e@\eF\e(Bok") &&
	       shows_lines(screen, "`19`????X1???\nok") &&
	       counter_is(screen, "brightness", level) && counter_is(screen, "tube_on", 1) &&
	       screen_clean(screen);
}

static bool utf8(struct screen *screen)
{
	if (is_family(screen, EMU_7806)) {
		expect_codes(screen, "  ?  x\xdf");
		expect_in_cell(screen, 0, 0, ROWS(2, 4, 0x0e, 0x11, 0x1f, 0x10, 0x0e));
		expect_in_cell(screen, 3, 0, ROWS(0x0a, 0, 0x11, 0x11, 0x0f, 1, 0x0e));
		expect_in_cell(screen, 4, 0, ROWS(0x0a, 0, 0x0e, 0x11, 0x1f, 0x11, 0x11));
	} else {
		expect_codes(screen, is_k610(screen) ? "\xe9 ?\xff\xc4x\xdf" :
						       "\x82 ?\x98\x8ex\xdf");
	}
	return TYPE(screen, "\xef\xbb") && TYPE(screen, "\xbf\xc3") && text_settles(screen) &&
	       TYPE(screen, "\xa9 \xf0\x9f\x98\x80\xff\xc4x\xef\x83\x9f") && text_shows(screen) &&
	       screen_clean(screen);
}

static void define_on_reference(struct screen *screen, const u8 rows[8])
{
	expect_codes(screen, "a b");
	expect_in_cell(screen, 1, 0, rows);
}

static bool custom_glyphs(struct screen *screen)
{
	define_on_reference(screen, ROWS(0x01, 0x03, 0x07, 0x0f, 0x1f, 0x10, 0x0a));
	if (!TYPE(screen, "\e[LG00103070F1f100A00;a\0b") || !text_settles(screen) ||
	    !screen_shows(screen))
		return false;

	define_on_reference(screen, ROWS(0x11, 0x0f, 0x07, 0x0f, 0x1f, 0x10, 0x0a));
	return TYPE(screen, "\e[LG0110F;") && text_settles(screen) && screen_shows(screen) &&
	       survives_restart(screen) && draws_again(screen);
}

static bool only_changes_are_sent(struct screen *screen)
{
	long long characters;

	if (!TYPE(screen, "\fTime 12:00\nready") || !text_settles(screen))
		return false;
	characters = module_counter(screen, "characters");
	return TYPE(screen, "\fTime 12:01\nready") && shows_lines(screen, "Time 12:01\nready") &&
	       counter_is(screen, "characters", characters + 1);
}

static bool flood(struct screen *screen)
{
	static char text[100000];
	long long bytes = module_counter(screen, "bytes");

	for (size_t i = 0; i < sizeof(text); i++)
		text[i] = i % 17 ? 'a' + i % 23 : '\n';
	return type_bytes(screen, text, sizeof(text)) && TYPE(screen, "\fend") &&
	       shows_lines(screen, "end") && screen_clean(screen) &&
	       expect(module_counter(screen, "bytes") - bytes < 2000, "the text was queued");
}

static bool heals(struct screen *screen)
{
	reference_lines(screen, "kept\n  here");
	if (!TYPE(screen, "kept\e[Lx2y1;here") || !shows_reference(screen))
		return false;
	control(screen, "power-cycle");
	if (!screen_heals(screen, HEAL_FILLER_MS))
		return false;

	for (unsigned int lost = 1; lost <= 16; lost++) {
		control(screen, "drop %u", lost);
		if (!(lost % 2 ? TYPE(screen, "\fDIKLMU\n") : TYPE(screen, "\fUMLKID\n")) ||
		    !shows_lines(screen, lost % 2 ? "DIKLMU" : "UMLKID"))
			return false;
	}
	return counter_is(screen, "eeprom_writes", 0);
}

static bool resumes(struct screen *screen)
{
	return TYPE(screen, "asleep") && shows_lines(screen, "asleep") && suspend() &&
	       shows_lines(screen, "asleep") && screen_clean(screen);
}

static void ignore_signal(int number)
{
}

static bool fsync_reports(struct screen *screen)
{
	const struct itimerval soon = { .it_value.tv_usec = 20000 };
	const struct sigaction action = { .sa_handler = ignore_signal };
	int interrupted, stuck;

	control(screen, "stuck-busy on");
	sigaction(SIGALRM, &action, NULL);
	if (!TYPE(screen, "late"))
		return false;
	setitimer(ITIMER_REAL, &soon, NULL);
	interrupted = text_sync(screen);
	stuck = text_sync(screen);
	control(screen, "stuck-busy off");

	return expect(interrupted == -EINTR && stuck == -ETIMEDOUT, "fsync gave %d and then %d",
		      interrupted, stuck) &&
	       WAIT_UNTIL(!text_sync(screen), HEAL_FILLER_MS) && shows_lines(screen, "late");
}

static bool outlives_unbind(struct screen *screen)
{
	int fd = open(screen->sim.text, O_RDWR);
	bool ok;
	char c;

	ok = expect(errno_of(syscall(SYS_write, fd, NULL, 1)) == -EFAULT, "NULL is no fault") &&
	     expect(errno_of(read(fd, &c, 1)) == -EINVAL, "it can be read") &&
	     write(fd, "x", 1) == 1 && !sim_driver_unbind(&screen->sim) &&
	     !sim_driver_bind(&screen->sim) &&
	     expect(errno_of(write(fd, "x", 1)) == -ENODEV, "the old file takes text") &&
	     expect(errno_of(fsync(fd)) == -ENODEV, "the old file syncs") &&
	     TYPE(screen, "new") && shows_lines(screen, "new");
	close(fd);
	return ok;
}

static bool hides_drawing(struct screen *screen)
{
	return TYPE(screen, "text") && screen_write(screen) && screen_write(screen) &&
	       shows_lines(screen, "text") &&
	       expect(klog_count("text or a macro has the glass") == 1, "not one notice");
}

static bool wakes_from_idle(struct screen *screen)
{
	return set(screen, "idle_action", "off") && set(screen, "idle_timeout", "1") &&
	       counter_becomes(screen, "tube_on", 0, 2000) && TYPE(screen, "up") &&
	       shows_lines(screen, "up");
}

static bool over_macro(struct screen *screen)
{
	/* A box, and a font that text must not inherit */
	if (!TYPE(screen, "old") || !set(screen, "macros/macro1", "\x14\x28\x20\x3c\x30\x1e") ||
	    !set(screen, "macros/run", "1") || !TYPE(screen, "\e[Ly1;new"))
		return false;
	reference_lines(screen, "old\nnew");
	FEED("\x14\x28\x20\x3c\x30");
	return shows_reference(screen) && TYPE(screen, "\fclear") && shows_lines(screen, "clear");
}

/* Several cases on one panel, each from a picture */
static void check_language(int argc, char **argv, const char *options)
{
	static const struct {
		const char *name;
		bool (*test)(struct screen *screen);
	} cases[] = {
		{ "hello", hello_stays },
		{ "control characters", control_characters },
		{ "edges", edges },
		{ "escapes", escapes },
		{ "text stays text", text_stays_text },
		{ "UTF-8", utf8 },
		{ "custom glyphs", custom_glyphs },
		{ "only changes", only_changes_are_sent },
	};
	static struct screen screen;
	bool added;

	if (!selected(argc, argv, options))
		return;
	added = screen_add(&screen, "%s", options);
	for (size_t i = 0; i < ARRAY_SIZE(cases); i++) {
		picture_fill(&screen.picture, 0, 0, 30, 12, true);
		ktap_check(added && set(&screen, "source", "framebuffer") &&
			   screen_draws(&screen) &&
			   cases[i].test(&screen), "%s: %s", cases[i].name, options);
	}
	screen_remove(&screen);
}

int main(int argc, char **argv)
{
	static const char * const wirings[] = {
		K610A8 " --bus spi",
		K610A4 " --bus spi --lines none",
		GU7000 " --bus parallel",
		FUTABA " --bus tty --lines none",
		GU7806 " --bus spi --lines none",
		"--model gu140x32f-7806a --bus parallel --four-bit",
	};

	for (size_t i = 0; i < ARRAY_SIZE(wirings); i++)
		check_language(argc, argv, wirings[i]);
	check_on(argc, argv, "display and light", GU7806 " --bus parallel", display_and_light);
	check_on(argc, argv, "flood", K610A4 " --bus tty", flood);
	check_on(argc, argv, "lost bytes", K610A8 " --bus spi", heals);
	check_on(argc, argv, "lost bytes", K610A4 " --bus spi", heals);
	check_on(argc, argv, "suspend", GU7000 " --bus parallel --supply", resumes);
	check_on(argc, argv, "fsync", K610A4 " --bus parallel", fsync_reports);
	check_on(argc, argv, "unbind", K610A8 " --bus i2c", outlives_unbind);
	check_on(argc, argv, "hidden drawing", K610A8 " --bus spi", hides_drawing);
	check_on(argc, argv, "idleness", K610A8 " --bus spi", wakes_from_idle);
	check_on(argc, argv, "macro", K610A8 " --bus spi", over_macro);
	return ktap_done();
}
