// SPDX-License-Identifier: GPL-2.0
/*
 * Character sets. The kernel's NLS tables would not do: they lack 858 and 1252,
 * and each of the others is a module that a given kernel may not have.
 */

#include "charset.h"

#define BYTE_ORDER_MARK		0xfeff
#define HALF_WIDTH_KATAKANA	0xff61
#define CYRILLIC_A		0x0410
#define ROWS			8
#define ROW_SIZE		16

/* The characters of 80H to FFH. A space is an unused code; the invisible ones are in octal. */
static const char * const cp437[ROWS] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜ¢£¥₧ƒ",
	"áíóúñÑªº¿⌐¬½¼¡«»",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char * const cp850[ROWS] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜø£Ø×ƒ",
	"áíóúñÑªº¿®¬½¼¡«»",
	"░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐",
	"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤",
	"ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀",
	"ÓßÔÒõÕµþÞÚÛÙýÝ¯´",
	"\302\255±‗¾¶§÷¸°¨·¹³²■\302\240",
};

static const char * const cp852[ROWS] = {
	"ÇüéâäůćçłëŐőîŹÄĆ",
	"ÉĹĺôöĽľŚśÖÜŤťŁ×č",
	"áíóúĄąŽžĘę¬źČş«»",
	"░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐",
	"└┴┬├─┼Ăă╚╔╩╦╠═╬¤",
	"đĐĎËďŇÍÎě┘┌█▄ŢŮ▀",
	"ÓßÔŃńňŠšŔÚŕŰýÝţ´",
	"\302\255˝˛ˇ˘§÷¸°¨˙űŘř■\302\240",
};

static const char * const cp858[ROWS] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜø£Ø×ƒ",
	"áíóúñÑªº¿®¬½¼¡«»",
	"░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐",
	"└┴┬├─┼ãÃ╚╔╩╦╠═╬¤",
	"ðÐÊËÈ€ÍÎÏ┘┌█▄¦Ì▀",
	"ÓßÔÒõÕµþÞÚÛÙýÝ¯´",
	"\302\255±‗¾¶§÷¸°¨·¹³²■\302\240",
};

static const char * const cp860[ROWS] = {
	"ÇüéâãàÁçêÊèÍÔìÃÂ",
	"ÉÀÈôõòÚùÌÕÜ¢£Ù₧Ó",
	"áíóúñÑªº¿Ò¬½¼¡«»",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char * const cp863[ROWS] = {
	"ÇüéâÂà¶çêëèïî‗À§",
	"ÉÈÊôËÏûù¤ÔÜ¢£ÙÛƒ",
	"¦´óú¨¸³¯Î⌐¬½¼¾«»",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char * const cp865[ROWS] = {
	"ÇüéâäàåçêëèïîìÄÅ",
	"ÉæÆôöòûùÿÖÜø£Ø₧ƒ",
	"áíóúñÑªº¿⌐¬½¼¡«¤",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"αßΓπΣσµτΦΘΩδ∞φε∩",
	"≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\302\240",
};

static const char * const cp866[ROWS] = {
	"АБВГДЕЖЗИЙКЛМНОП",
	"РСТУФХЦЧШЩЪЫЬЭЮЯ",
	"абвгдежзийклмноп",
	"░▒▓│┤╡╢╖╕╣║╗╝╜╛┐",
	"└┴┬├─┼╞╟╚╔╩╦╠═╬╧",
	"╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀",
	"рстуфхцчшщъыьэюя",
	"ЁёЄєЇїЎў°∙·√№¤■\302\240",
};

static const char * const cp1252[ROWS] = {
	"€ ‚ƒ„…†‡ˆ‰Š‹Œ Ž ",
	" ‘’“”•–—˜™š›œ žŸ",
	"\302\240¡¢£¤¥¦§¨©ª«¬\302\255®¯",
	"°±²³´µ¶·¸¹º»¼½¾¿",
	"ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏ",
	"ÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞß",
	"àáâãäåæçèéêëìíîï",
	"ðñòóôõö÷øùúûüýþÿ",
};

static const char * const * const upper_halves[] = {
	[VFDFB_CP437] = cp437,
	[VFDFB_CP850] = cp850,
	[VFDFB_CP852] = cp852,
	[VFDFB_CP858] = cp858,
	[VFDFB_CP860] = cp860,
	[VFDFB_CP863] = cp863,
	[VFDFB_CP865] = cp865,
	[VFDFB_CP866] = cp866,
	[VFDFB_CP1252] = cp1252,
};

/* What each set shows for the codes of the first. They are those of ESC/POS. */
static const char * const national_sets[VFDFB_NATIONAL_SETS] = {
	"#$@[\\]^`{|}~",
	"#$à°ç§^`éùè¨",
	"#$§ÄÖÜ^`äöüß",
	"£$@[\\]^`{|}~",
	"#$@ÆØÅ^`æøå~",
	"#¤ÉÄÖÅÜéäöåü",
	"#$@°\\é^ùàòèì",
	"₧$@¡Ñ¿^`¨ñ}~",
	"#$@[¥]^`{|}~",
	"#¤ÉÆØÅÜéæøåü",
	"#$ÉÆØÅÜéæøåü",
	"#$á¡Ñ¿é`íñóú",
	"#$á¡Ñ¿éüíñóú",
	"#$@[₩]^`{|}~",
};

static bool within(u32 value, u32 first, u32 last)
{
	return value >= first && value <= last;
}

/* Returns how many bytes it has stored. */
unsigned int vfdfb_utf8_encode(u16 character, char *bytes)
{
	static const u8 leads[VFDFB_UTF8_SIZE] = { 0x00, 0xc0, 0xe0 };
	unsigned int more = (character >= 0x80) + (character >= 0x800), i;

	for (i = more; i; i--, character >>= 6)
		bytes[i] = 0x80 | (character & 0x3f);
	bytes[0] = leads[more] | character;
	return more + 1;
}

static unsigned int continue_character(struct vfdfb_utf8 *decoder, u8 byte, u32 *character)
{
	u32 value = decoder->value << 6 | (byte & 0x3f);

	decoder->value = value;
	if (--decoder->missing)
		return 0;

	if (!within(value, decoder->least, 0x10ffff) || within(value, 0xd800, 0xdfff))
		value = VFDFB_REPLACEMENT;
	*decoder = (struct vfdfb_utf8){ };
	*character = value;
	return value != BYTE_ORDER_MARK;
}

/*
 * Takes one byte, and returns how many characters that completes. It is two if
 * the byte cuts a sequence short. A byte order mark yields none.
 */
unsigned int vfdfb_utf8_feed(struct vfdfb_utf8 *decoder, u8 byte, u32 characters[2])
{
	unsigned int count = 0;

	if (decoder->missing) {
		if (within(byte, 0x80, 0xbf))
			return continue_character(decoder, byte, characters);
		*decoder = (struct vfdfb_utf8){ };
		characters[count++] = VFDFB_REPLACEMENT;
	}

	if (within(byte, 0xc2, 0xdf))
		*decoder = (struct vfdfb_utf8){ byte & 0x1f, 1, 0x80 };
	else if (within(byte, 0xe0, 0xef))
		*decoder = (struct vfdfb_utf8){ byte & 0x0f, 2, 0x800 };
	else if (within(byte, 0xf0, 0xf4))
		*decoder = (struct vfdfb_utf8){ byte & 0x07, 3, 0x10000 };
	else
		characters[count++] = byte < 0x80 ? byte : VFDFB_REPLACEMENT;
	return count;
}

/* Returns where @character is in @table, or -1. */
static int find(const char *table, u32 character)
{
	struct vfdfb_utf8 decoder = { };
	int index = 0;
	u32 found[2];

	while (*table) {
		if (!vfdfb_utf8_feed(&decoder, *table++, found))
			continue;
		if (found[0] == character)
			return index;
		index++;
	}
	return -1;
}

/* This and the next return 0 for a character that the font lacks. */
static u8 encode_lower(enum vfdfb_charset charset, unsigned int national_set, u32 character)
{
	int index;

	if (national_set) {
		index = find(national_sets[national_set], character);
		if (index >= 0)
			return national_sets[0][index];
		if (find(national_sets[0], character) >= 0)
			return 0;
	}

	if (charset == VFDFB_CAPITALS && within(character, 'a', 'z'))
		return character - 'a' + 'A';
	if (charset == VFDFB_CAPITALS && character > '_')
		return 0;
	if (charset == VFDFB_HD44780) {
		index = find("¥→←", character);
		if (index >= 0)
			return "\\~\x7f"[index];
		if (character == '\\' || character == '~')
			return 0;
	}
	return within(character, ' ', '~') ? character : 0;
}

static u8 encode_upper(enum vfdfb_charset charset, u32 character)
{
	int row, index;

	switch (charset) {
	case VFDFB_KATAKANA:
	case VFDFB_HD44780:
		character -= HALF_WIDTH_KATAKANA;
		return character <= 0xdf - 0xa1 ? 0xa1 + character : 0;
	case VFDFB_K610_LATIN:
		return within(character, 0xc0, 0xff) ? character : 0;
	case VFDFB_K610_CYRILLIC:
		character -= CYRILLIC_A;
		return character <= 0xcf - 0x90 ? 0x90 + character : 0;
	case VFDFB_CAPITALS:
	case VFDFB_ASCII:
		return 0;
	default:
		for (row = 0; row < ROWS; row++) {
			index = find(upper_halves[charset][row], character);
			if (index >= 0)
				return 0x80 + row * ROW_SIZE + index;
		}
		return 0;
	}
}

/*
 * Returns the code that shows @character, or '?'. It is never below 20H, so no
 * module takes it for a command, provided that a K610 is out of hex mode.
 */
u8 vfdfb_charset_encode(enum vfdfb_charset charset, unsigned int national_set, u32 character)
{
	u32 last_code = charset == VFDFB_CAPITALS ? '_' : U8_MAX;

	if (within(character, VFDFB_DIRECT_BASE + ' ', VFDFB_DIRECT_BASE + last_code))
		return character - VFDFB_DIRECT_BASE;
	if (character == '\t')
		return ' ';
	return encode_lower(charset, national_set, character) ?:
	       encode_upper(charset, character) ?: '?';
}

/*
 * Converts a whole text into at most @count codes, and returns how many. The only
 * one below 20H is '\n', which stands for LF and for CRLF.
 */
size_t vfdfb_charset_convert(enum vfdfb_charset charset, const char *text, size_t count, u8 *codes)
{
	struct vfdfb_utf8 decoder = { };
	size_t at, length = 0;

	for (at = 0; at < count; at++) {
		unsigned int i, n;
		u32 found[2];

		if (text[at] == '\r' && at + 1 < count && text[at + 1] == '\n')
			continue;
		n = vfdfb_utf8_feed(&decoder, text[at], found);
		for (i = 0; i < n; i++)
			codes[length++] = found[i] == '\n' ? '\n' :
					  vfdfb_charset_encode(charset, 0, found[i]);
	}
	if (decoder.missing)
		codes[length++] = '?';
	return length;
}
