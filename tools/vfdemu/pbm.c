// SPDX-License-Identifier: GPL-2.0
/* PBM pictures, binary or plain, several to a file. A 1 bit is a lit dot. */
#include <ctype.h>

#include "vfdemu.h"

#define TRUNCATED "the picture is cut short"

static int next_token_start(FILE *file)
{
	int c;

	while ((c = getc(file)) != EOF && (isspace(c) || c == '#'))
		while (c == '#' && (c = getc(file)) != EOF && c != '\n' && c != '\r')
			c = '#';
	return c;
}

bool at_end_of_pbms(FILE *file)
{
	return ungetc(next_token_start(file), file) == EOF;
}

/* Takes the one blank after the number too. Returns 0 for anything but a size. */
static int read_size(FILE *file)
{
	int c = next_token_start(file), size = 0;

	for (; isdigit(c) && size <= PICTURE_MAX; c = getc(file))
		size = size * 10 + c - '0';
	if (c == '#')
		while (c != EOF && c != '\n')
			c = getc(file);
	return isspace(c) && size <= PICTURE_MAX ? size : 0;
}

/* Returns NULL, or what is wrong. */
const char *read_pbm(FILE *file, struct picture *picture)
{
	int first = next_token_start(file), kind = getc(file), c = 0;

	if (first != 'P' || (kind != '1' && kind != '4'))
		return "not a PBM picture (P1 or P4)";
	picture->width = read_size(file);
	picture->height = read_size(file);
	if (!picture->width || !picture->height)
		return feof(file) ? TRUNCATED : "the size is not from 1x1 to 512x512";

	for (int y = 0; y < picture->height; y++) {
		for (int x = 0; x < picture->width; x++) {
			if (kind == '1')
				c = next_token_start(file);
			else if (x % 8 == 0)
				c = getc(file);
			if (c == EOF)
				return TRUNCATED;
			if (kind == '1' && c != '0' && c != '1')
				return "a plain PBM holds only 0 and 1";
			picture->dot[y][x] = kind == '1' ? c == '1' : c >> (7 - x % 8) & 1;
		}
	}
	return NULL;
}

void picture_from_glass(struct picture *picture, const struct emu_glass *glass)
{
	picture->width = glass->width;
	picture->height = glass->height;
	picture->brightness = glass->brightness;
	for (int y = 0; y < glass->height; y++)
		for (int x = 0; x < glass->width; x++)
			picture->dot[y][x] = emu_dot(glass, x, y);
}

void write_glass(FILE *file, const struct emu_glass *glass)
{
	u8 pbm[EMU_PBM_MAX];

	fwrite(pbm, 1, emu_glass_pbm(glass, pbm), file);
}
