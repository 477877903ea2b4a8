// SPDX-License-Identifier: GPL-2.0
/*
 * setfont and a shell on fbcon. What the glass must show comes from the fonts'
 * source, so this checks their compiler and Unicode tables too.
 */

#include <locale.h>
#include <wchar.h>

#include "client.h"

#define TTY	"/dev/tty1"

struct font {
	unsigned int width;
	unsigned int height;
};

/* Copies the glyph that the source draws for @character into a cell. */
static bool draw_glyph(struct picture *picture, const struct font *font, wchar_t character,
		       unsigned int column, unsigned int row)
{
	const wchar_t name[] = { ' ', character, 0 };
	const wchar_t *found = NULL;
	wchar_t line[256];
	char path[64];
	FILE *source;

	snprintf(path, sizeof(path), "tools/fonts/vfdfb-%ux%u.txt", font->width, font->height);
	source = fopen(path, "r");
	if (!source)
		return expect(false, "%s: %m", path);
	while (!found && fgetws(line, ARRAY_SIZE(line), source))
		if (!wcsncmp(line, L"draw ", 5))
			found = wcsstr(line + wcslen(L"draw U+20") * (line[6] == '+'), name);

	/* Each glyph stands under its name. */
	for (unsigned int y = 0; found && y < font->height; y++) {
		fgetws(line, ARRAY_SIZE(line), source);
		for (unsigned int x = 0; x < font->width; x++)
			picture_fill(picture, column * font->width + x, row * font->height + y,
				     1, 1, found[1 + x] == '#');
	}
	fclose(source);
	return expect(found, "%s has no U+%04X", path, character);
}

static bool shows_text(struct screen *screen, const struct font *font, const wchar_t *text)
{
	struct picture *picture = &screen->picture;
	unsigned int column = 0, row = 0;

	picture_fill(picture, 0, 0, picture->width, picture->height, false);
	for (; *text; text++) {
		if (*text == '\n' || column == picture->width / font->width) {
			column = 0;
			row++;
		}
		if (*text > ' ' && !draw_glyph(picture, font, *text, column, row))
			return false;
		column += *text != '\n';
	}
	return comes_to_show(screen);
}

static bool load_font(const struct font *font)
{
	return shell("con2fbmap 1 ${FB#/dev/fb}") &&
	       shell("printf '\\033c\\033%%%%G\\033[?25l' >" TTY) &&
	       shell("setfont -C " TTY " build/fonts/vfdfb-%ux%u.psf", font->width, font->height) &&
	       shell("test \"$(stty -F " TTY " size)\" = '%u %u'", 64 / font->height,
		     128 / font->width);
}

static bool prints(struct screen *screen, const struct font *font, const wchar_t *text,
		   const wchar_t *shown)
{
	FILE *tty = fopen(TTY, "w");

	if (!tty || fprintf(tty, "\033[H\033[2J%ls", text) < 0 || fclose(tty))
		return expect(false, TTY ": %m");
	return shows_text(screen, font, shown);
}

static bool prints_range(struct screen *screen, const struct font *font, wchar_t first,
			 wchar_t last)
{
	wchar_t text[128] = { };

	for (wchar_t character = first; character <= last; character++)
		text[character - first] = character;
	return prints(screen, font, text, text);
}

static bool covers_ascii_and_boxes(struct screen *screen, const struct font *font)
{
	const wchar_t *boxes = L"┌─┬┐░▒▓\n├─┼┤█▀▄";

	return load_font(font) && prints_range(screen, font, ' ', '~') &&
	       prints_range(screen, font, 0x2550, 0x256c) &&
	       prints(screen, font, boxes, boxes) &&
	       prints(screen, font, L"╰━┻╯", L"└─┴┘");
}

static const struct font large = { 6, 8 }, small = { 4, 6 };

static bool large_font(struct screen *screen)
{
	/* U+00AD, the soft hyphen, has no glyph of its own. */
	return covers_ascii_and_boxes(screen, &large) && prints_range(screen, &large, 0xa1, 0xac) &&
	       prints_range(screen, &large, 0xae, 0xff);
}

static bool small_font(struct screen *screen)
{
	return covers_ascii_and_boxes(screen, &small);
}

static bool type(const char *text)
{
	int fd = open(TTY, O_RDWR | O_NOCTTY);

	while (*text && !ioctl(fd, TIOCSTI, text))
		text++;
	close(fd);
	return expect(!*text, "typing: %m");
}

static bool interactive_shell(struct screen *screen)
{
	if (!load_font(&large))
		return false;
	start_client("PS1='$ ' exec sh -i <>" TTY " >&0 2>&0");
	return shows_text(screen, &large, L"$") && type("echo $((6*7))\n") &&
	       shows_text(screen, &large, L"$ echo $((6*7))\n42\n$") && type("seq 9\n") &&
	       shows_text(screen, &large, L"3\n4\n5\n6\n7\n8\n9\n$") && type("exit\n");
}

static const struct client_case cases[] = {
	{ "setfont 6x8: ASCII, boxes and Latin-1", A8, large_font },
	{ "setfont 4x6: ASCII and boxes", A8, small_font },
	{ "a shell echoes, answers and scrolls", A8, interactive_shell },
	{ "a shell at 1 bpp on a GU-7000",
	  "--model gu128x64d-7000 --bus parallel --property noritake,bits-per-pixel=1",
	  interactive_shell },
};

int main(int argc, char **argv)
{
	setlocale(LC_CTYPE, "C.UTF-8");
	return run_cases(cases, ARRAY_SIZE(cases), argc, argv);
}
