/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the parts of /dev/vfdN. */
#ifndef VFDFB_TEXT_H
#define VFDFB_TEXT_H

#include <linux/cdev.h>
#include <linux/mutex.h>

#include "page.h"
#include "style.h"

#define VFDFB_ESCAPE_SIZE	24

/**
 * struct vfdfb_parser - where the text that was written has left off
 * @utf8: within a character
 * @in_escape: within a sequence
 * @in_title: within the string after ESC ], which a control character ends
 * @escape: what followed its ESC
 * @escape_length: how much that is
 * @last: the character before, outside a sequence
 * @return_column: where the cursor was before a CR
 * @quit: the last thing was ESC [ L q, so the end of its line is not text
 */
struct vfdfb_parser {
	struct vfdfb_utf8 utf8;
	bool in_escape;
	bool in_title;
	char escape[VFDFB_ESCAPE_SIZE + 1];
	unsigned int escape_length;
	u32 last;
	unsigned int return_column;
	bool quit;
};

/**
 * struct vfdfb_text_modes - what escapes have set, until the framebuffer comes back
 * @display_off: by ESC [ L d
 * @light_off: by ESC [ L -
 * @lit_until: by ESC [ L *
 * @one_line: by ESC [ L n
 * @cleared: the page was cleared, and the worker has not seen that yet
 */
struct vfdfb_text_modes {
	bool display_off;
	bool light_off;
	ktime_t lit_until;
	bool one_line;
	bool cleared;
};

/* Text as it is drawn */
struct vfdfb_typescript {
	struct vfdfb_page page;
	u8 glyphs[VFDFB_GLYPHS][VFDFB_GLYPH_ROWS];
	enum vfdfb_cursor cursor;
	u32 style;
};

/**
 * struct vfdfb_text - /dev/vfdN
 * @cdev: the node of the panel's class device
 * @task: makes the glass show @page
 * @epoch: rises whenever something else takes the glass over
 * @lock: guards the members down to @glyphs, and is never held while sending
 * @gone: the panel is being unbound
 * @folder: text/, with the style of what is written next
 * @parser: shared by all writers
 * @page_epoch: what @epoch was when @page and @modes were begun
 * @page: all that is to be seen; NULL, like @wanted and @shown, until text is used
 * @modes: how
 * @cursor_on: by ESC [ L C
 * @cursor_blinks: by ESC [ L B
 * @glyphs: the custom ones
 * @wanted: what is being sent. This and the rest are the worker's.
 * @shown: what the module has
 * @shown_epoch: what @epoch was when @shown was begun
 * @shown_grid: see struct vfdfb_typist
 * @defined: a bit for each of @shown's glyphs that the module has
 * @foreign: the glass may show more than @shown: a picture, or a macro's work
 * @spoiled: it shows less
 */
struct vfdfb_text {
	struct cdev cdev;
	struct vfdfb_task task;
	atomic_t epoch;

	struct mutex lock; /* guards the wishes below */
	bool gone;
	struct vfdfb_style_folder folder;
	struct vfdfb_parser parser;
	int page_epoch;
	struct vfdfb_page *page;
	struct vfdfb_text_modes modes;
	bool cursor_on;
	bool cursor_blinks;
	u8 glyphs[VFDFB_GLYPHS][VFDFB_GLYPH_ROWS];

	struct vfdfb_typescript *wanted;
	struct vfdfb_typescript *shown;
	int shown_epoch;
	u32 shown_grid;
	u8 defined;
	bool foreign;
	bool spoiled;
};

/* text.c */
int vfdfb_text_prepare(struct vfdfb_text *text);
void vfdfb_text_catch_up(struct vfdfb_text *text);

/* text-parse.c */
void vfdfb_text_parse(struct vfdfb *vfd, const u8 *bytes, size_t count);

/* text-draw.c */
int vfdfb_text_draw(struct vfdfb *vfd);

#endif
