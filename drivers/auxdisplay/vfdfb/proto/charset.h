/* SPDX-License-Identifier: GPL-2.0 */
/* From UTF-8 to the codes of the modules' character generators. */
#ifndef VFDFB_CHARSET_H
#define VFDFB_CHARSET_H

#include "portable.h"

/* Stands for bytes that are not UTF-8 */
#define VFDFB_REPLACEMENT	0xfffd
/* As on the console, U+F020 to U+F0FF name the font's codes 20H to FFH directly. */
#define VFDFB_DIRECT_BASE	0xf000
/* The most bytes of a character below U+10000 */
#define VFDFB_UTF8_SIZE		3

/* What a font holds */
enum vfdfb_charset {
	/* GU-7000 */
	VFDFB_CP437,
	VFDFB_KATAKANA,
	VFDFB_CP850,
	VFDFB_CP860,
	VFDFB_CP863,
	VFDFB_CP865,
	VFDFB_CP1252,
	VFDFB_CP866,
	VFDFB_CP852,
	VFDFB_CP858,
	/* K610; of its Cyrillic fonts, only the 5x7 has a known layout */
	VFDFB_K610_LATIN,
	VFDFB_K610_CYRILLIC,
	/* 7806 */
	VFDFB_HD44780,
	/* The mini fonts */
	VFDFB_CAPITALS,
	/* A font whose upper half is not known */
	VFDFB_ASCII,
};

/* The GU-7000's, numbered as by ESC R. Set 0 is ASCII. */
#define VFDFB_NATIONAL_SETS	14

/**
 * struct vfdfb_utf8 - a decoder; all zeros between two characters
 * @value: the bits so far
 * @missing: how many bytes are still to come
 * @least: the lowest value that needs this many bytes
 */
struct vfdfb_utf8 {
	u32 value;
	u32 missing;
	u32 least;
};

unsigned int vfdfb_utf8_encode(u16 character, char *bytes);
unsigned int vfdfb_utf8_feed(struct vfdfb_utf8 *decoder, u8 byte, u32 characters[2]);
u8 vfdfb_charset_encode(enum vfdfb_charset charset, unsigned int national_set, u32 character);
size_t vfdfb_charset_convert(enum vfdfb_charset charset, const char *text, size_t count, u8 *codes);

#endif
