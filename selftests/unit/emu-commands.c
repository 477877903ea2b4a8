// SPDX-License-Identifier: GPL-2.0
/* Scripts on a fresh module, against the rectangle that they light and their protocol errors. */
#include "emu-lib.h"

#define DARK		{ 0, 0, -1, 0 }
#define IMAGE		"1F 28 66 11 "
#define DOTS_4		IMAGE "04 00 01 00 01 FF*4 "
#define WINDOW_1	"1F 28 77 02 01 01 10 00 01 00 0E 00 01 00 1F 28 77 01 01 "
#define BLOCK_GLYPH	"1B 26 01 41 41 07 FF*7 1B 25 01 "
#define SHIFT_2		"1F 28 61 10 10 00 01 00 00 "
#define ON		"!0C "

static const struct script {
	const char *model, *readings, *what, *bytes;
	struct emu_rect lit;
	unsigned int errors;
} scripts[] = {
	{ A8, "", "fill", "11 02 03 7F 3F", { 2, 3, 127, 63 }, 0 },
	{ A8, "", "clear", "11 00 00 09 09 12 05 00 09 09", { 0, 0, 4, 9 }, 0 },
	{ A8, "", "invert", "11 00 00 04 09 13 00 00 09 09", { 5, 0, 9, 9 }, 0 },
	{ A8, "", "outline", "14 00 00 09 09 13 00 00 09 09", { 1, 1, 8, 8 }, 0 },
	{ A8, "", "clear outline", "11 00 00 09 09 15 00 00 09 09", { 1, 1, 8, 8 }, 0 },
	{ A8, "", "dots", "10 05 06 16 10 07 08 16 17", { 5, 6, 5, 6 }, 0 },
	{ A4, "", "an area past column 125", "11 7C 00 7E 00", { 124, 0, 125, 0 }, 1 },
	{ A8, "", "swapped corners", "11 05 00 04 00", DARK, 1 },
	{ A8, "", "the cursor after an area", "12 00 00 03 03 16", { 3, 3, 3, 3 }, 1 },
	{ A8, "", "18H, mode 80H", "1A 80 10 03 05 18 02 E0 E0", { 3, 5, 4, 7 }, 0 },
	{ A8, "", "18H, mode 40H", "1A 40 10 03 05 18 02 E0 E0", { 3, 5, 5, 6 }, 0 },
	{ A8, "", "18H backwards", "1A A0 10 03 00 18 02 FF FF", { 2, 0, 3, 7 }, 0 },
	{ A8, "", "pen AND", "11 00 00 00 03 1A 81 10 00 00 18 01 3F", { 0, 2, 0, 3 }, 0 },
	{ A8, "", "pen OR", "11 00 00 00 03 1A 82 10 00 00 18 01 0C", { 0, 0, 0, 5 }, 0 },
	{ A8, "", "pen XOR", "11 00 00 00 03 1A 83 10 00 00 18 01 FC", { 0, 4, 0, 5 }, 0 },
	{ A8, "", "18H, mode 00H", "10 00 00 18 02 FF FF", { 0, 0, 15, 0 }, 1 },
	{ A8, "along-byte=8", "18H, mode C0H", "1A C0 10 00 00 18 02 FF FF", { 0, 0, 0, 15 }, 0 },
	{ A8, "along-byte=1", "18H, mode 00H", "10 00 00 18 02 FF FF", { 0, 0, 8, 0 }, 0 },
	{ A8, "", "18H to the edge", "1A 80 10 7F 38 18 01 FF", { 127, 56, 127, 63 }, 0 },
	{ A8, "", "18H over the bottom", "1A 80 10 00 39 18 01 FF", { 0, 57, 0, 63 }, 1 },
	{ A8, "edge=clip", "18H over the edge", "1A 80 10 7F 00 18 02 00 FF", DARK, 0 },
	{ A8, "edge=wrap", "18H over the edge", "1A 80 10 7F 00 18 02 00 FF", { 0, 0, 0, 7 }, 0 },
	{ A8, "", "length 0", "1A 80 18 00 16", { 0, 7, 0, 7 }, 1 },
	{ A8, "length-0=0", "length 0", "1A 80 18 00 16", { 0, 7, 0, 7 }, 0 },
	{ A8, "length-0=256 edge=wrap", "length 0", "1A 80 18 00 80*256", { 0, 7, 127, 7 }, 0 },
	{ A8, "", "1FH masks unused bits", "1A 80 1F 02 03 04 05 FF*3", { 2, 3, 4, 5 }, 0 },
	{ A8, "", "1FH across", "1A 40 1F 02 03 04 0C FF*10", { 2, 3, 4, 12 }, 0 },
	{ A8, "", "two strips", "1A 80 1F 00 00 01 0F FF FF 00 00", { 0, 0, 1, 7 }, 1 },
	{ A8, "area-walk=strips", "1FH", "1A 80 1F 00 00 01 0F FF FF 00 00", { 0, 0, 1, 7 }, 0 },
	{ A8, "area-walk=across", "1FH", "1A 80 1F 00 00 01 0F FF FF 00 00", { 0, 0, 0, 15 }, 0 },
	{ A8, "", "a bad 1FH", "1A 80 1F 7F 00 81 00 0B 10 01 01 16", { 1, 1, 1, 1 }, 1 },
	{ A8, "bad-area=none", "a bad 1FH", "1A 80 1F 7F 00 81 00 10 01 01 16", { 1, 1, 1, 1 }, 1 },
	{ A8, "bad-area=nominal", "a bad 1FH", "1A 80 1F 7F 00 81 00 41*3 0B 16",
	  { 0, 7, 0, 7 }, 1 },
	{ A4, "firmware=2", "no 1FH", "1F 11 00 00 00 00", { 0, 0, 0, 0 }, 1 },
	{ A8, "", "a hex prefix", "60 '10' 60 '3F' 60 '01' 16", { 63, 1, 63, 1 }, 0 },
	{ A8, "", "60H twice", "10 60 60 00 16", { 96, 0, 96, 0 }, 0 },
	{ A8, "", "x = 96 in hex mode", "10 60 00 16", DARK, 2 },
	{ A8, "", "binary mode", "1B 42 19 10 60 00 16", { 96, 0, 96, 0 }, 0 },
	{ A8, "hex=off", "binary mode", "10 60 00 16", { 96, 0, 96, 0 }, 0 },
	{ A8, "reset-hex=on", "19H", "1B 42 19 10 60 '05' 00 16", { 5, 0, 5, 0 }, 0 },
	{ A8, "", "1B 1B", "1B 1B 16", { 0, 7, 0, 7 }, 1 },
	{ A8, "bad-escape=restarts", "1B 1B", "1B 1B 42 16", { 0, 7, 0, 7 }, 1 },
	{ A8, "", "filler", "0B 00", DARK, 0 },
	{ A4, "", "no 00H, no windows", "00 1B 84", DARK, 2 },
	{ A8, "", "reset", "11 00 00 09 09 19", DARK, 0 },
	{ A8, "", "power off", "11 00 00 09 09 1B 46", DARK, 0 },
	{ A8, "", "power on again", "11 00 00 09 09 1B 46 1B 50", { 0, 0, 9, 9 }, 0 },
	{ A8, "", "brightness 0", "11 00 00 09 09 1B F8", DARK, 0 },
	{ A8, "", "a line", "10 09 02 1B 9A 03 02", { 3, 2, 9, 2 }, 0 },
	{ A8, "", "a slope", "10 00 00 1B 9A 04 01 12 00 00 04 00", { 2, 1, 4, 1 }, 0 },
	{ A8, "sloped-line=truncated", "a slope", "10 00 00 1B 9A 04 01 12 00 00 04 00",
	  { 4, 1, 4, 1 }, 0 },
	{ A8, "", "a character", "10 02 09 7F", { 2, 2, 6, 8 }, 0 },
	{ A8, "", "cursor moves", "0A 0A 0C 09 09 08 7F", { 6, 8, 10, 14 }, 0 },
	{ A8, "", "10x14", "1E 0B 7F", { 0, 1, 9, 14 }, 0 },
	{ A8, "", "7x15, spaced by 3", "1B 98 23 0B 20 7F", { 10, 0, 16, 14 }, 0 },
	{ A8, "", "a proportional blank", "1B 98 09 20 7F", { 3, 0, 7, 6 }, 0 },
	{ A8, "", "clear to the line's end", "11 00 00 7F 07 10 05 07 0E", { 0, 0, 4, 7 }, 0 },
	{ A8, "", "the underscore cursor", "1A 10 09", { 6, 7, 10, 7 }, 0 },

	{ GU7000, "", "an image", "1F 24 05 00 01 00 " IMAGE "01 00 02 00 01 0F F0",
	  { 5, 12, 5, 19 }, 0 },
	{ GU7000, "", "columns first", IMAGE "02 00 02 00 01 FF FF 00 00", { 0, 0, 0, 15 }, 0 },
	{ GU7000, "", "a refused image", IMAGE "01 00 09 00 01 7F", { 1, 0, 5, 6 }, 1 },
	{ GU7000, "", "a refused position", "1F 24 00 02 00 00 " DOTS_4, { 0, 0, 3, 7 }, 1 },
	{ GU7000, "", "padding", "00*20", DARK, 0 },
	{ GU7000, "", "undefined commands", "01 1B 41 1F 28 67 05", DARK, 3 },
	{ GU7000, "", "reverse", "1F 72 01 " IMAGE "01 00 01 00 01 0F", { 0, 0, 0, 3 }, 0 },
	{ GU7000, "", "AND", DOTS_4 "1F 77 02 " IMAGE "01 00 01 00 01 00", { 1, 0, 3, 7 }, 0 },
	{ GU7000, "", "XOR", DOTS_4 "1F 77 03 " IMAGE "01 00 01 00 01 FF", { 1, 0, 3, 7 }, 0 },
	{ GU7000, "", "OR", DOTS_4 "1F 77 01 " IMAGE "01 00 01 00 01 00", { 0, 0, 3, 7 }, 0 },
	{ GU7000, "", "narrow cells", "1F 28 67 03 00 20 7F", { 6, 0, 10, 6 }, 0 },
	{ GU7000, "", "proportional", "1F 28 67 03 02 20 7F", { 3, 0, 7, 6 }, 0 },
	{ GU7000, "", "magnified", "1F 28 67 40 03 02 7F", { 3, 0, 17, 13 }, 0 },
	{ GU7000, "", "a full line wraps", "20*18 7F", { 1, 8, 5, 14 }, 0 },
	{ GU7000, "", "MD1 wraps to the top", "0A*8 7F", { 1, 0, 5, 6 }, 0 },
	{ GU7000, "", "back over a line's start", "0A 08 7F", { 122, 0, 126, 6 }, 0 },
	{ GU7000, "", "MD2 scrolls", "1F 02 0A*7 " DOTS_4 "0A 0A", { 0, 40, 3, 47 }, 0 },
	{ GU7000, "", "MD3 scrolls", "1F 03 20*17 7F 20 20", { 106, 0, 110, 6 }, 0 },
	{ GU7000, "", "the cursor", "1F 43 01 09", { 7, 0, 7, 7 }, 0 },
	{ GU7000, "", "a download", BLOCK_GLYPH "'A'", { 0, 0, 6, 7 }, 0 },
	{ GU7000, "", "a 5x7 download", "1B 26 01 41 41 05 FF*5 1B 25 01 'A'", { 1, 0, 5, 6 }, 0 },
	{ GU7000, "", "a deleted download", "1B 26 01 20 20 05 FF*5 1B 25 01 1B 3F 01 20 20",
	  DARK, 0 },
	{ GU7000, "", "17 downloads", "1B 26 01 41 51 05*102", DARK, 1 },
	{ GU7000, "", "a window clips", WINDOW_1 IMAGE "20 00 02 00 01 FF*64",
	  { 16, 8, 29, 15 }, 0 },
	{ GU7000, "", "a window's clear", DOTS_4 WINDOW_1 DOTS_4 "0C", { 0, 0, 3, 7 }, 0 },
	{ GU7000, "", "WIN0", WINDOW_1 "10 " DOTS_4, { 0, 0, 3, 7 }, 0 },
	{ GU7000, "", "a cancelled window", WINDOW_1 "1F 28 77 02 01 00 11 " DOTS_4,
	  { 0, 0, 3, 7 }, 0 },
	{ GU7000, "", "in a window", WINDOW_1 "1F 24 02 00 00 00 " DOTS_4, { 18, 8, 21, 15 }, 0 },
	{ GU7000, "window-cursor=memory", "in a window", WINDOW_1 "1F 24 12 00 01 00 " DOTS_4,
	  { 18, 8, 21, 15 }, 0 },
	{ GU7000, "", "the display area clips", "1F 24 7E 00 00 00 " DOTS_4 SHIFT_2,
	  { 124, 0, 125, 7 }, 0 },
	{ GU7000, "", "all-screen mode", "1F 28 77 10 01 1F 24 7E 00 00 00 " DOTS_4 SHIFT_2,
	  { 124, 0, 127, 7 }, 0 },
	{ GU7000, "", "the hidden area", "1F 24 80 00 00 00 " DOTS_4 "1F 24 00*4 0C " SHIFT_2,
	  { 126, 0, 127, 7 }, 0 },
	{ GU7000, "", "the ring", DOTS_4 "1F 28 61 10 F0 0F 01 00 00", { 2, 0, 5, 7 }, 0 },
	{ GU7000, "", "after a scroll", SHIFT_2 DOTS_4, { 0, 0, 1, 7 }, 0 },
	{ GU7000, "scroll-cursor=follows", "after a scroll", SHIFT_2 DOTS_4, { 0, 0, 3, 7 }, 0 },
	{ GU7000, "", "ESC @", DOTS_4 SHIFT_2 "1B 40", DARK, 0 },
	{ GU7000, "init-keeps=memory", "ESC @", DOTS_4 SHIFT_2 "1B 40", { 0, 0, 3, 7 }, 0 },
	{ GU7000, "init-keeps=both", "ESC @", DOTS_4 SHIFT_2 "1B 40", { 0, 0, 1, 7 }, 0 },
	{ GU7000, "init-keeps=offset", "ESC @", SHIFT_2 "1B 40 " DOTS_4, { 0, 0, 1, 7 }, 0 },
	{ GU7000, "", "power off outlives ESC @", "1F 28 61 40 00 1B 40 " DOTS_4, DARK, 0 },
	{ GU7000, "", "the lit saver", "1F 28 61 40 03", { 0, 0, 127, 63 }, 0 },
	{ GU7000, "", "the dark saver", DOTS_4 "1F 28 61 40 02", DARK, 0 },
	{ GU7000, "", "a byte ends a saver", DOTS_4 "1F 28 61 40 03 00", { 0, 0, 3, 7 }, 0 },
	{ FUTABA, "", "the lower line", "0A 7F", { 1, 9, 5, 15 }, 0 },
	{ FUTABA, "", "a line scroll", "1F 02 0A " DOTS_4 "0A", { 0, 0, 3, 7 }, 0 },
	{ FUTABA, "line-scroll=9", "a line scroll", "1F 02 0A " DOTS_4 "0A", { 0, 0, 3, 6 }, 0 },
	{ FUTABA, "", "no 1F 43", "1F 43 00", DARK, 1 },
	{ FUTABA, "", "WIN0", WINDOW_1 "10 " DOTS_4, { 0, 0, 3, 7 }, 1 },
	{ FUTABA, "futaba-winx=ignored", "WIN0", WINDOW_1 "10 " DOTS_4, { 16, 8, 19, 15 }, 1 },

	{ GU7806, "", "dark until switched on", "!F1 00 00 09 09 'F'", DARK, 0 },
	{ GU7806, "", "fill and clear", ON "!F1 00 00 09 09 'F' !F1 05 00 09 09 'C'",
	  { 0, 0, 4, 9 }, 0 },
	{ GU7806, "", "outline, invert", ON "!F1 00 00 09 09 'O' !F1 00 00 09 09 'I'",
	  { 1, 1, 8, 8 }, 0 },
	{ GU7806, "", "clear outline", ON "!F1 00 00 09 09 'F' !F1 00 00 09 09 'o'",
	  { 1, 1, 8, 8 }, 0 },
	{ GU7806, "", "y2 = 16", ON "!F1 00 08 01 10 'v' FF*4", { 0, 8, 1, 15 }, 0 },
	{ GU7806, "", "y2 = 17", ON "!F1 00 08 01 11 'F'", { 0, 8, 1, 15 }, 1 },
	{ GU7806, "", "a cut image", ON "!F1 00 00 01 0F 'v' FF FF !80", { 0, 0, 1, 7 }, 0 },
	{ GU7806, "", "'V'", ON "!F1 00 00 01 0F 'V' FF FF 00 00", { 0, 0, 1, 7 }, 1 },
	{ GU7806, "area-walk=across", "'V'", ON "!F1 00 00 01 0F 'V' FF FF", { 0, 0, 0, 15 }, 0 },
	{ GU7806, "", "undefined commands", "!00 !03 !A8 !F3 !FE", DARK, 5 },
	{ GU7806, "", "DD RAM", ON "!C1 7F", { 8, 8, 12, 14 }, 0 },
	{ GU7806, "", "clear", ON "7F !F1 00 00 09 09 'F' !01", DARK, 0 },
	{ GU7806, "", "decrement", ON "!04 !82 20 7F", { 8, 0, 12, 6 }, 0 },
	{ GU7806, "", "cursor shift", ON "!14 !14 !10 7F", { 8, 0, 12, 6 }, 0 },
	{ GU7806, "", "display shift", ON "!90 7F !18", { 106, 0, 110, 6 }, 0 },
	{ GU7806, "", "home undoes a shift", ON "7F !1C !02", { 1, 0, 5, 6 }, 0 },
	{ GU7806, "", "shift on write", ON "!07 !82 7F", { 8, 0, 12, 6 }, 0 },
	{ GU7806, "", "CG RAM shows at once", ON "09 !48 18*8", { 1, 0, 2, 7 }, 0 },
	{ GU7806, "", "the block cursor", "!0D !81", { 8, 0, 12, 6 }, 0 },
	{ GU7806, "", "graphic text", ON "!F2 'C' !F2 '1' !F0 00 0F 20 7F", { 11, 1, 20, 14 }, 0 },
	{ "gu140x32f-7806a", "", "the fourth row", ON "!D4 7F", { 1, 24, 5, 30 }, 0 },
};

int main(void)
{
	for (size_t i = 0; i < sizeof(scripts) / sizeof(*scripts); i++) {
		const struct script *script = &scripts[i];
		struct emu_rect want = script->lit;

		power_up(script->model, EMU_PARALLEL, script->readings);
		send(script->bytes);
		if (!ktap_check(only(want.left, want.top, want.right, want.bottom) &&
				errors() == script->errors, "%s: %s%s%s", script->model,
				script->what, *script->readings ? ", " : "", script->readings))
			ktap_diag("%d dots lit, %llu errors: %s", lit(), errors(),
				  emu_last_error(&module));
	}
	return ktap_done();
}
