// SPDX-License-Identifier: GPL-2.0
/* UTF-8 and the code pages, against the C library's iconv. */

#include <iconv.h>

#include "../../drivers/auxdisplay/vfdfb/proto/charset.h"
#include "ktap.h"

#define CONVERTS(text, codes)	converts(text, sizeof(text) - 1, codes)

/* Returns the one byte that iconv makes of @character, or '?'. */
static u8 iconv_code(iconv_t converter, u32 character)
{
	size_t in_left = sizeof(character), out_left = 1;
	char code, *in = (char *)&character, *out = &code;

	if (iconv(converter, &in, &in_left, &out, &out_left) || out_left)
		return '?';
	return code;
}

static void check_page(enum vfdfb_charset charset, const char *name)
{
	iconv_t converter = iconv_open(name, "WCHAR_T");
	unsigned int wrong = 0;

	if (converter == (iconv_t)-1) {
		ktap_skip("iconv lacks it", "%s is iconv's", name);
		return;
	}
	for (u32 character = 0xa0; character < VFDFB_DIRECT_BASE; character++) {
		u8 code = iconv_code(converter, character);

		/* It also has a few look-alikes among the control codes. */
		wrong += vfdfb_charset_encode(charset, 0, character) != (code < 0x80 ? '?' : code);
	}
	iconv_close(converter);
	ktap_check(!wrong, "%s is iconv's", name);
}

static bool converts(const char *text, size_t count, const char *expected)
{
	u8 codes[32];

	return vfdfb_charset_convert(VFDFB_CP1252, text, count, codes) == strlen(expected) &&
	       !memcmp(codes, expected, strlen(expected));
}

static bool round_trips(u16 character)
{
	struct vfdfb_utf8 decoder = { };
	char bytes[VFDFB_UTF8_SIZE];
	unsigned int size = vfdfb_utf8_encode(character, bytes), found = 0;
	u32 decoded[2];

	for (unsigned int i = 0; i < size; i++)
		found += vfdfb_utf8_feed(&decoder, bytes[i], decoded);
	if (character == 0xfeff)
		return !found;
	return found == 1 && decoded[0] == (character >> 11 == 0x1b ? 0xfffd : character);
}

int main(void)
{
	unsigned int commands = 0, lost = 0;

	check_page(VFDFB_CP437, "CP437");
	check_page(VFDFB_CP850, "CP850");
	check_page(VFDFB_CP852, "CP852");
	check_page(VFDFB_CP858, "CP858");
	check_page(VFDFB_CP860, "CP860");
	check_page(VFDFB_CP863, "CP863");
	check_page(VFDFB_CP865, "CP865");
	check_page(VFDFB_CP866, "CP866");
	check_page(VFDFB_CP1252, "CP1252");

	for (u32 character = 0; character <= U16_MAX; character++) {
		lost += !round_trips(character);
		if (character > 0x100 && character < VFDFB_DIRECT_BASE)
			continue;
		for (int charset = 0; charset <= VFDFB_ASCII; charset++)
			commands += vfdfb_charset_encode(charset, character % VFDFB_NATIONAL_SETS,
							 character) < ' ';
	}
	ktap_check(!lost, "every character is decoded, but surrogates and the byte order mark");
	ktap_check(!commands, "no character becomes a command");
	ktap_check(CONVERTS("\xef\xbb\xbf€\r\n\ta\rb\0\e\n", "\x80\n a?b??\n"),
		   "line ends, controls");
	ktap_check(CONVERTS("\xc0\x9b|\xe0\x80\x9b|\xf4\x90\x80\x80|\xe2\x82x|\x80\xc3",
			    "??|?|?|?x|??"), "overlong, too high, cut short and stray bytes");
	return ktap_done();
}
