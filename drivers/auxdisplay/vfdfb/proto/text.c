// SPDX-License-Identifier: GPL-2.0
/* What each module's character generator has, and how large its characters are. */

#include "text.h"

/* Without the spacing, but with the blank rows of a line */
static const struct {
	u8 width;
	u8 height;
} font_sizes[] = {
	[VFDFB_MINI] = { 5, 6 },
	[VFDFB_5X7] = { 5, 8 },
	[VFDFB_10X14] = { 10, 16 },
	[VFDFB_7X15] = { 7, 16 },
};

static void offer(struct vfdfb_generator *generator, u32 trait, unsigned int least,
		  unsigned int most)
{
	generator->traits |= trait;
	generator->least = vfdfb_with_trait(generator->least, trait, least);
	generator->most = vfdfb_with_trait(generator->most, trait, most);
}

static void describe_k610(struct vfdfb_generator *generator, bool is_a8)
{
	generator->ops = &vfdfb_k610_text_ops;
	generator->cursors |= BIT(VFDFB_CURSOR_STEADY) | BIT(VFDFB_CURSOR_BLINKING);
	offer(generator, VFDFB_FONT, VFDFB_MINI, is_a8 ? VFDFB_7X15 : VFDFB_10X14);
	offer(generator, VFDFB_CODEPAGE, 0, is_a8);
	offer(generator, VFDFB_PEN, VFDFB_OVERWRITE, VFDFB_XOR);
	if (is_a8) {
		offer(generator, VFDFB_SPACING, 1, 8);
		offer(generator, VFDFB_PROPORTIONAL, 0, 1);
	}
}

static void describe_gu7000(struct vfdfb_generator *generator, bool has_cursor)
{
	generator->ops = &vfdfb_gu7000_text_ops;
	if (has_cursor)
		generator->cursors |= BIT(VFDFB_CURSOR_STEADY);
	offer(generator, VFDFB_FONT, VFDFB_5X7, VFDFB_5X7);
	offer(generator, VFDFB_CODEPAGE, VFDFB_CP437, VFDFB_CP858);
	offer(generator, VFDFB_NATIONAL_SET, 0, VFDFB_NATIONAL_SETS - 1);
	offer(generator, VFDFB_SPACING, 1, 2);
	offer(generator, VFDFB_PROPORTIONAL, 0, 1);
	offer(generator, VFDFB_MAGNIFY_X, 1, 4);
	offer(generator, VFDFB_MAGNIFY_Y, 1, 2);
	offer(generator, VFDFB_REVERSE, 0, 1);
	offer(generator, VFDFB_PEN, VFDFB_OVERWRITE, VFDFB_XOR);
}

static void describe_gu7806(struct vfdfb_generator *generator)
{
	generator->ops = &vfdfb_gu7806_text_ops;
	generator->cursors |= BIT(VFDFB_CURSOR_BLINKING);
	generator->plain = vfdfb_with_trait(generator->plain, VFDFB_SPACING, 2);
	generator->grid = generator->plain;
	offer(generator, VFDFB_FONT, VFDFB_MINI, VFDFB_10X14);
	offer(generator, VFDFB_CODEPAGE, 0, 1);
	offer(generator, VFDFB_SPACING, 1, 2);
}

void vfdfb_get_generator(const struct vfdfb_model *model, struct vfdfb_generator *generator)
{
	*generator = (struct vfdfb_generator){
		.plain = vfdfb_with_trait(0, VFDFB_FONT, VFDFB_5X7) |
			 vfdfb_with_trait(0, VFDFB_SPACING, 1) |
			 vfdfb_with_trait(0, VFDFB_MAGNIFY_X, 1) |
			 vfdfb_with_trait(0, VFDFB_MAGNIFY_Y, 1),
		.cursors = BIT(VFDFB_CURSOR_OFF),
	};

	switch (vfdfb_command_set(model)) {
	case VFDFB_K610:
		describe_k610(generator, vfdfb_model_has(model, VFDFB_HAS_A8_COMMANDS));
		break;
	case VFDFB_GU7000:
		describe_gu7000(generator, vfdfb_model_has(model, VFDFB_HAS_CURSOR));
		break;
	case VFDFB_7806:
		describe_gu7806(generator);
		break;
	}
}

/* Of the widest character, if they are proportional */
unsigned int vfdfb_cell_width(u32 style)
{
	return (font_sizes[vfdfb_trait(style, VFDFB_FONT)].width +
		vfdfb_trait(style, VFDFB_SPACING)) * vfdfb_trait(style, VFDFB_MAGNIFY_X);
}

unsigned int vfdfb_cell_height(u32 style)
{
	return font_sizes[vfdfb_trait(style, VFDFB_FONT)].height *
	       vfdfb_trait(style, VFDFB_MAGNIFY_Y);
}

static enum vfdfb_charset charset_of(const struct vfdfb_model *model, u32 style)
{
	unsigned int codepage = vfdfb_trait(style, VFDFB_CODEPAGE);
	enum vfdfb_font font = vfdfb_trait(style, VFDFB_FONT);

	if (vfdfb_command_set(model) == VFDFB_GU7000)
		return codepage;
	if (font == VFDFB_MINI)
		return VFDFB_CAPITALS;
	if (vfdfb_command_set(model) == VFDFB_7806)
		return codepage ? VFDFB_ASCII : VFDFB_HD44780;
	if (!codepage || font == VFDFB_7X15)
		return VFDFB_K610_LATIN;
	return font == VFDFB_5X7 ? VFDFB_K610_CYRILLIC : VFDFB_ASCII;
}

/* Returns the stroke that shows a Unicode character in @style, or else '?'. */
u32 vfdfb_stroke(const struct vfdfb_model *model, u32 style, u32 character)
{
	return style | vfdfb_charset_encode(charset_of(model, style),
					    vfdfb_trait(style, VFDFB_NATIONAL_SET), character);
}
