// SPDX-License-Identifier: GPL-2.0
/* The glass in a terminal: half blocks, or Braille patterns where those would not fit. */
#include <signal.h>
#include <stdlib.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "vfdemu.h"

static sigset_t stop_signals;

bool wants_color(const struct options *options)
{
	const char *no_color = getenv("NO_COLOR");

	return !options->no_color && !(no_color && *no_color) && isatty(STDOUT_FILENO);
}

static bool lit(const struct picture *picture, int x, int y)
{
	return picture->brightness && x < picture->width && y < picture->height &&
	       picture->dot[y][x];
}

static void put_half_block(const struct picture *picture, int x, int y)
{
	static const char * const blocks[] = { " ", "\u2580", "\u2584", "\u2588" };

	fputs(blocks[lit(picture, x, y) | lit(picture, x, y + 1) << 1], stdout);
}

static void put_braille(const struct picture *picture, int x, int y)
{
	static const u8 bits[4][2] = { { 0x01, 0x08 }, { 0x02, 0x10 }, { 0x04, 0x20 },
				       { 0x40, 0x80 } };
	int dots = 0;

	for (int i = 0; i < 8; i++)
		if (lit(picture, x + i % 2, y + i / 2))
			dots |= bits[i / 2][i % 2];
	printf("\xe2%c%c", 0xa0 | dots >> 6, 0x80 | (dots & 0x3f));
}

static bool half_blocks_fit(const struct picture *picture, bool in_place)
{
	struct winsize size;

	if (ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) || !size.ws_col)
		return true;
	return picture->width <= size.ws_col &&
	       (!in_place || (picture->height + 1) / 2 + 2 <= size.ws_row);
}

static void draw(const struct picture *picture, bool color, bool in_place)
{
	bool blocks = half_blocks_fit(picture, in_place);
	int light = 30 + picture->brightness * 70 / 100;

	for (int y = 0; y < picture->height; y += blocks ? 2 : 4) {
		if (color)
			printf("\033[48;2;6;16;18;38;2;%d;%d;%dm", 90 * light / 100,
			       255 * light / 100, 220 * light / 100);
		for (int x = 0; x < picture->width; x += blocks ? 1 : 2)
			(blocks ? put_half_block : put_braille)(picture, x, y);
		printf("%s%s\n", color ? "\033[m" : "", in_place ? "\033[K" : "");
	}
}

void draw_picture(const struct picture *picture, bool color)
{
	draw(picture, color, false);
}

/* On a terminal each picture replaces the last; elsewhere they follow one another. */
void redraw_picture(const struct picture *picture, bool color, const char *status)
{
	bool in_place = isatty(STDOUT_FILENO);

	if (in_place)
		fputs("\033[H", stdout);
	draw(picture, color, in_place);
	printf("%s%s\n", status, in_place ? "\033[J" : "");
	fflush(stdout);
}

/* They are held back, so that a loop can end tidily once stop_requested() says so. */
void catch_stop_signals(void)
{
	sigemptyset(&stop_signals);
	sigaddset(&stop_signals, SIGINT);
	sigaddset(&stop_signals, SIGTERM);
	sigaddset(&stop_signals, SIGHUP);
	sigaddset(&stop_signals, SIGPIPE);
	sigprocmask(SIG_BLOCK, &stop_signals, NULL);
}

bool stop_requested(void)
{
	const struct timespec no_wait = { 0 };

	return sigtimedwait(&stop_signals, NULL, &no_wait) > 0;
}
