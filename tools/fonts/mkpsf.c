// SPDX-License-Identifier: GPL-2.0
/*
 * Compiles a font's source, from standard input, to PSF 2 with a Unicode table.
 *
 *	size WIDTH HEIGHT	at most 8 by 32 dots
 *	draw CHARACTER...	then HEIGHT rows with a word per character: # lit, . dark
 *	same CHARACTER...	the others use the glyph of the first
 *
 * A CHARACTER is itself in UTF-8, or U+ and its hexadecimal code. A line with #
 * in its first column is a comment.
 */

#include <endian.h>
#include <err.h>
#include <locale.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <wchar.h>

/* With 512 glyphs the console would give up its bright colours. */
#define GLYPHS		256
#define MAX_HEIGHT	32
#define MAX_CHARACTERS	1024
#define MAX_WORDS	64

#define PSF2_MAGIC	0x864ab572
#define PSF2_HAS_TABLE	1
#define PSF2_SEPARATOR	0xff

struct glyph {
	uint8_t rows[MAX_HEIGHT];
	wchar_t character;
};

struct mapping {
	wchar_t character;
	const struct glyph *glyph;
};

static unsigned int width, height, line_number;
static struct glyph glyphs[GLYPHS];
static struct mapping mappings[MAX_CHARACTERS];
static unsigned int glyph_count, mapping_count;

#define fail(format, ...) errx(EXIT_FAILURE, "line %u: " format, line_number, ##__VA_ARGS__)

/* Splits the next line that says something into @words. Returns 0 at the end. */
static unsigned int read_words(char **words)
{
	unsigned int count = 0;
	static size_t size;
	static char *line;

	while (!count && getline(&line, &size, stdin) > 0) {
		line_number++;
		if (line[0] == '#')
			continue;
		for (char *word = strtok(line, " \t\r\n"); word; word = strtok(NULL, " \t\r\n")) {
			if (count == MAX_WORDS)
				fail("more than %u words", MAX_WORDS);
			words[count++] = word;
		}
	}
	return count;
}

static wchar_t parse_character(const char *word)
{
	wchar_t character;
	char *end;

	if (!strncmp(word, "U+", 2)) {
		unsigned long code = strtoul(word + 2, &end, 16);

		/* The console's table holds 16 bits. */
		if (!*end && code && code <= 0xffff)
			return code;
	} else if (mbtowc(&character, word, strlen(word)) == (int)strlen(word)) {
		return character;
	}
	fail("\"%s\" is not one character", word);
}

static const struct glyph *find_glyph(wchar_t character)
{
	for (unsigned int i = 0; i < mapping_count; i++)
		if (mappings[i].character == character)
			return mappings[i].glyph;
	return NULL;
}

static void map(wchar_t character, const struct glyph *glyph)
{
	if (find_glyph(character))
		fail("U+%04X has a glyph already", character);
	if (mapping_count == MAX_CHARACTERS)
		fail("more than %u characters", MAX_CHARACTERS);
	mappings[mapping_count++] = (struct mapping){ character, glyph };
}

static uint8_t parse_row(const char *word)
{
	uint8_t row = 0;

	if (strlen(word) != width || strspn(word, ".#") != width)
		fail("\"%s\" is not a row of %u dots", word, width);
	for (unsigned int x = 0; x < width; x++)
		row |= (word[x] == '#') << (7 - x);
	return row;
}

static void parse_size(char **words, unsigned int count)
{
	if (count == 3 && !strcmp(words[0], "size")) {
		width = atoi(words[1]);
		height = atoi(words[2]);
	}
	if (!width || width > 8 || !height || height > MAX_HEIGHT)
		fail("a font starts with \"size WIDTH HEIGHT\", at most 8 by %u", MAX_HEIGHT);
}

static void parse_draw(char **words, unsigned int count)
{
	struct glyph *first = &glyphs[glyph_count];
	char *rows[MAX_WORDS];

	if (glyph_count + count > GLYPHS)
		fail("more than %u glyphs", GLYPHS);
	glyph_count += count;
	for (unsigned int i = 0; i < count; i++) {
		first[i].character = parse_character(words[i]);
		map(first[i].character, &first[i]);
	}
	for (unsigned int y = 0; y < height; y++) {
		if (read_words(rows) != count)
			fail("expected a row of each of %u glyphs", count);
		for (unsigned int i = 0; i < count; i++)
			first[i].rows[y] = parse_row(rows[i]);
	}
}

static void parse_same(char **words, unsigned int count)
{
	const struct glyph *glyph = find_glyph(parse_character(words[0]));

	if (!glyph)
		fail("%s has not been drawn", words[0]);
	for (unsigned int i = 1; i < count; i++)
		map(parse_character(words[i]), glyph);
}

/*
 * Latin-1 keeps its own positions: the console erases with glyph 32, and text
 * that is on the screen when the font is loaded stays readable.
 */
static void place_glyphs(const struct glyph **slots)
{
	unsigned int slot = 0;

	for (unsigned int i = 0; i < glyph_count; i++)
		if (glyphs[i].character < GLYPHS)
			slots[glyphs[i].character] = &glyphs[i];
	for (unsigned int i = 0; i < glyph_count; i++) {
		if (glyphs[i].character < GLYPHS)
			continue;
		while (slots[slot])
			slot++;
		slots[slot] = &glyphs[i];
	}
}

static void write_font(void)
{
	const uint32_t header[8] = {
		htole32(PSF2_MAGIC), 0, htole32(sizeof(header)), htole32(PSF2_HAS_TABLE),
		htole32(GLYPHS), htole32(height), htole32(height), htole32(width),
	};
	const struct glyph *slots[GLYPHS] = { };
	static const struct glyph blank;

	place_glyphs(slots);
	fwrite(header, sizeof(header), 1, stdout);
	for (unsigned int slot = 0; slot < GLYPHS; slot++)
		fwrite((slots[slot] ?: &blank)->rows, height, 1, stdout);
	for (unsigned int slot = 0; slot < GLYPHS; slot++) {
		for (unsigned int i = 0; i < mapping_count; i++)
			if (mappings[i].glyph == slots[slot])
				printf("%lc", mappings[i].character);
		putchar(PSF2_SEPARATOR);
	}
	if (fflush(stdout) || ferror(stdout))
		err(EXIT_FAILURE, "writing the font");
}

int main(void)
{
	char *words[MAX_WORDS];
	unsigned int count;

	if (!setlocale(LC_CTYPE, "C.UTF-8"))
		errx(EXIT_FAILURE, "there is no C.UTF-8 locale");
	parse_size(words, read_words(words));
	while ((count = read_words(words))) {
		if (count > 1 && !strcmp(words[0], "draw"))
			parse_draw(words + 1, count - 1);
		else if (count > 1 && !strcmp(words[0], "same"))
			parse_same(words + 1, count - 1);
		else
			fail("expected \"draw\" or \"same\", and characters");
	}
	write_font();
	return EXIT_SUCCESS;
}
