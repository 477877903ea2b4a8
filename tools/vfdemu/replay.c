// SPDX-License-Identifier: GPL-2.0
/* vfdemu replay: lines of hex bytes in, a picture for each line out. */
#include <ctype.h>
#include <errno.h>
#include <iconv.h>
#include <stdlib.h>
#include <unistd.h>

#include "vfdemu.h"

#define BLANKS		" \t\f\v,"
#define MAX_WARNINGS	10

struct script {
	const char *name;
	char *text;
	size_t size;
};

static void load(struct script *script, FILE *file)
{
	FILE *copy = open_memstream(&script->text, &script->size);
	char block[4096];
	size_t got;

	while (copy && (got = fread(block, 1, sizeof(block), file)))
		fwrite(block, 1, got, copy);
	if (!copy || ferror(file) || fclose(copy))
		fail(EXIT_FAILURE, "%s: %s", script->name, strerror(errno));
}

/* Windows' editors and shells save UTF-16, which its byte-order mark gives away. */
static void decode(struct script *script)
{
	size_t in_left = script->size, out_left = 2 * script->size;
	char *in = script->text, *utf8, *out;
	iconv_t converter;

	if (strncmp(in, "\xff\xfe", 2) && strncmp(in, "\xfe\xff", 2))
		return;

	converter = iconv_open("UTF-8", "UTF-16");
	utf8 = calloc(1, out_left + 1);
	out = utf8;
	if (converter == (iconv_t)-1 || !utf8 ||
	    iconv(converter, &in, &in_left, &out, &out_left) == (size_t)-1)
		fail(EXIT_FAILURE, "%s: cannot be read as UTF-16; save it as ASCII", script->name);
	iconv_close(converter);
	free(script->text);
	script->text = utf8;
	script->size = out - utf8;
}

static void bad_byte(const struct script *script, int line, const char *word, size_t length)
{
	char shown[17] = "";

	for (size_t i = 0; i < length && i < sizeof(shown) - 1; i++)
		shown[i] = isprint((u8)word[i]) ? word[i] : '?';
	fail(EXIT_FAILURE, "%s:%d: '%s' is not a byte: write two hex digits, such as 1B",
	     script->name, line, shown);
}

/* Feeds one line, or only checks it if @feed is false. Returns where the line's bytes end. */
static const char *run_line(const struct script *script, int line, const char *at,
			    struct emu *emu, bool feed)
{
	for (at += strspn(at, BLANKS); *at && !strchr("#\r\n", *at); at += strspn(at, BLANKS)) {
		size_t length = strcspn(at, BLANKS "#\r\n");
		bool rs = *at != '!';
		const char *digits = at + !rs;

		if (digits[0] == '0' && tolower(digits[1]) == 'x')
			digits += 2;
		if (at + length != digits + 2 || !isxdigit((u8)digits[0]) ||
		    !isxdigit((u8)digits[1]))
			bad_byte(script, line, at, length);
		if (!rs && (emu->model->family != EMU_7806 || emu->bus != EMU_PARALLEL))
			fail(EXIT_FAILURE, "%s:%d: '%.*s': only a 7806's parallel bus has RS",
			     script->name, line, (int)length, at);
		if (feed)
			emu_feed(emu, strtoul(digits, NULL, 16), rs);
		at += length;
	}
	return at;
}

static void run_script(const struct script *script, struct emu *emu, bool feed)
{
	const char *at = script->text + (strncmp(script->text, "\xef\xbb\xbf", 3) ? 0 : 3);
	struct emu_glass glass;
	int warnings = 0;

	for (int line = 1; *at; line++) {
		u64 errors = emu_count(emu, EMU_PROTOCOL_ERRORS);
		bool comment = at[strspn(at, BLANKS)] == '#';

		at = run_line(script, line, at, emu, feed);
		at += strcspn(at, "\r\n");
		at += strncmp(at, "\r\n", 2) ? !!*at : 2;
		if (!feed || comment)
			continue;

		errors = emu_count(emu, EMU_PROTOCOL_ERRORS) - errors;
		if (errors && warnings++ < MAX_WARNINGS)
			warn("%s:%d: %llu protocol error%s: %s", script->name, line, errors,
			     errors > 1 ? "s, the last" : "", emu_last_error(emu));
		emu_glass(emu, emu_now(emu), &glass);
		write_glass(stdout, &glass);
	}
	if (warnings > MAX_WARNINGS)
		warn("%s: protocol errors on %d more lines", script->name, warnings - MAX_WARNINGS);
}

int replay(const struct options *options)
{
	struct script script = { .name = input_name(options->operands[0]) };
	bool has_rs = choose_model(options)->family == EMU_7806;
	static struct emu emu;

	make_module(&emu, options, has_rs ? EMU_PARALLEL : EMU_UART);
	load(&script, open_input(options->operands[0]));
	decode(&script);
	if (!script.size)
		warn("%s is empty, so there is no picture", script.name);
	if (strlen(script.text) != script.size)
		fail(EXIT_FAILURE, "%s: binary data, not lines of hex; try 'od -An -v -tx1'",
		     script.name);

	/* A fault in the file is found before any picture is written. */
	run_script(&script, &emu, false);
	if (isatty(STDOUT_FILENO))
		fail(EXIT_USAGE, "pictures are binary: redirect them, or add '| vfdemu show -'");
	emu_start(&emu);
	run_script(&script, &emu, true);
	free(script.text);
	return options->strict && emu_count(&emu, EMU_PROTOCOL_ERRORS);
}
