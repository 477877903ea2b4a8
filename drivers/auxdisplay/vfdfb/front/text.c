// SPDX-License-Identifier: GPL-2.0
/*
 * Text in the module's own fonts. Writers edit a page, and the worker sends how
 * that differs from the glass. So nothing queues, and a recovery can redraw it.
 */

#include "../core/frame.h"
#include "sysfs.h"
#include "text.h"

static const char * const cursor_names[] = {
	[VFDFB_CURSOR_OFF] = "off",
	[VFDFB_CURSOR_STEADY] = "steady",
	[VFDFB_CURSOR_BLINKING] = "blinking",
};

/* Most panels never show text, so its memory waits for the first use. */
int vfdfb_text_prepare(struct vfdfb_text *text)
{
	struct vfdfb *vfd = text->folder.vfd;
	struct vfdfb_page *page;

	lockdep_assert_held(&text->lock);
	if (text->page)
		return 0;

	text->wanted = text->wanted ?: vfdfb_zalloc(vfd, sizeof(*text->wanted));
	text->shown = text->shown ?: vfdfb_zalloc(vfd, sizeof(*text->shown));
	page = text->wanted && text->shown ? vfdfb_zalloc(vfd, sizeof(*page)) : NULL;
	if (!page)
		return -ENOMEM;
	page->model = vfd->model;
	text->page = page;
	return 0;
}

static bool is_used(struct vfdfb_text *text)
{
	bool used;

	mutex_lock(&text->lock);
	used = text->page;
	mutex_unlock(&text->lock);
	return used;
}

/* Something else draws on the glass now, so new text starts a new page. For any context. */
void vfdfb_text_forget(struct vfdfb *vfd)
{
	atomic_inc(&vfd->text->epoch);
	vfdfb_kick(vfd, &vfd->text->task);
}

/* Does what vfdfb_text_forget() could not. */
void vfdfb_text_catch_up(struct vfdfb_text *text)
{
	int epoch = atomic_read(&text->epoch);

	lockdep_assert_held(&text->lock);
	if (text->page_epoch == epoch)
		return;
	text->page_epoch = epoch;
	text->modes = (struct vfdfb_text_modes){ };
	vfdfb_page_clear(text->page);
}

/* For the worker, when it has cleared some of the glass */
void vfdfb_text_spoil(struct vfdfb *vfd)
{
	vfd->text->spoiled = true;
	vfdfb_kick(vfd, &vfd->text->task);
}

/* A module with one kind of cursor shows that for either. */
static enum vfdfb_cursor wished_cursor(const struct vfdfb_text *text)
{
	u8 cursor = text->cursor_blinks ? VFDFB_CURSOR_BLINKING : VFDFB_CURSOR_STEADY;
	u8 cursors = text->folder.generator.cursors;

	if (!text->cursor_on && !text->cursor_blinks)
		return VFDFB_CURSOR_OFF;
	return cursors & BIT(cursor) ? cursor : __fls(cursors);
}

static void forget_shown(struct vfdfb_text *text)
{
	text->shown->page.rows = 0;
	text->defined = 0;
}

/* If the source has changed within this pass, the frame has yet to let go and stop panning. */
static bool has_glass(struct vfdfb *vfd)
{
	if (vfdfb_get_source(vfd) != VFDFB_SOURCE_MODULE)
		return false;
	if (vfd->frame->limits.no_characters)
		return true;
	vfdfb_kick(vfd, &vfd->text->task);
	return false;
}

/* Fills text->wanted, and returns the modes. */
static struct vfdfb_text_modes take_wishes(struct vfdfb *vfd)
{
	struct vfdfb_text *text = vfd->text;
	struct vfdfb_typescript *wanted = text->wanted;
	struct vfdfb_text_modes modes = { };
	unsigned int rows = 0;

	mutex_lock(&text->lock);
	vfdfb_text_catch_up(text);
	if (has_glass(vfd)) {
		modes = text->modes;
		text->modes.cleared = false;
		rows = modes.one_line ? 1 : VFDFB_PAGE_ROWS;
	}

	if (!rows || text->shown_epoch != text->page_epoch) {
		text->shown_epoch = text->page_epoch;
		text->foreign = true;
		forget_shown(text);
	}

	wanted->style = text->folder.style;
	wanted->cursor = wished_cursor(text);
	memcpy(wanted->glyphs, text->glyphs, sizeof(wanted->glyphs));
	vfdfb_page_lay_out(text->page, wanted->style, rows, wanted->cursor, &wanted->page);
	mutex_unlock(&text->lock);

	if (wanted->page.row >= wanted->page.rows)
		wanted->cursor = VFDFB_CURSOR_OFF;
	return modes;
}

static int send_text(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_text *text = vfd->text;
	struct vfdfb_text_modes modes;
	int err = 0;
	bool lit;

	if (!is_used(text))
		return 0;

	modes = take_wishes(vfd);
	lit = !modes.light_off || ktime_before(ktime_get(), modes.lit_until);
	if (modes.light_off && lit)
		vfdfb_schedule(vfd, task, modes.lit_until);
	vfdfb_light_set_text_off(vfd, modes.display_off || !lit);

	if (modes.cleared && text->foreign) {
		text->foreign = false;
		text->shown->page.rows = 0;
		err = vfdfb_frame_wipe(vfd);
	}
	/* The yield lets the light's task do its part within this pass. */
	return err ?: vfdfb_text_draw(vfd) ?: vfdfb_yield(vfd);
}

static void reset_text(struct vfdfb *vfd, struct vfdfb_task *task)
{
	if (!is_used(vfd->text))
		return;
	forget_shown(vfd->text);
	vfd->text->shown->cursor = VFDFB_CURSOR_OFF;
	vfd->dialect.cursor_shows = false;
}

static void yield_to_macro(struct vfdfb *vfd, struct vfdfb_task *task)
{
	vfdfb_text_forget(vfd);
}

/* Lists the cursors that the module has, and returns how many. */
static unsigned int list_cursors(const struct vfdfb_style_folder *folder, const char **names)
{
	unsigned int cursor, count = 0;

	for (cursor = 0; cursor < ARRAY_SIZE(cursor_names); cursor++)
		if (folder->generator.cursors & BIT(cursor))
			names[count++] = cursor_names[cursor];
	return count;
}

static ssize_t show_cursor(struct vfdfb_style_folder *folder, char *buf)
{
	const char *names[ARRAY_SIZE(cursor_names)];
	unsigned int count = list_cursors(folder, names);

	return vfdfb_show_choice(buf, names, count,
				 min_t(unsigned int, wished_cursor(folder->vfd->text), count - 1));
}

static int store_cursor(struct vfdfb_style_folder *folder, const char *buf, size_t count)
{
	int cursor = vfdfb_parse_choice(buf, count, cursor_names, ARRAY_SIZE(cursor_names));
	struct vfdfb *vfd = folder->vfd;

	if (cursor < 0 || !(folder->generator.cursors & BIT(cursor)))
		return -EINVAL;
	if (vfdfb_text_prepare(vfd->text))
		return -ENOMEM;

	vfd->text->cursor_on = cursor != VFDFB_CURSOR_OFF;
	vfd->text->cursor_blinks = cursor == VFDFB_CURSOR_BLINKING;
	vfdfb_idle_touch(vfd);
	vfdfb_kick(vfd, &vfd->text->task);
	return 0;
}

static ssize_t show_columns(struct vfdfb_style_folder *folder, char *buf)
{
	return sysfs_emit(buf, "%u\n", folder->vfd->model->width / vfdfb_cell_width(folder->style));
}

static ssize_t show_rows(struct vfdfb_style_folder *folder, char *buf)
{
	return sysfs_emit(buf, "%u\n",
			  folder->vfd->model->height / vfdfb_cell_height(folder->style));
}

static const struct vfdfb_file_type cursor_file = { "cursor", show_cursor, store_cursor };
static const struct vfdfb_file_type columns_file = { "columns", show_columns };
static const struct vfdfb_file_type rows_file = { "rows", show_rows };

int vfdfb_text_probe(struct vfdfb *vfd)
{
	struct vfdfb_text *text;
	int err;

	text = vfdfb_zalloc(vfd, sizeof(*text));
	if (!text)
		return -ENOMEM;
	mutex_init(&text->lock);
	text->foreign = true;
	text->task.run = send_text;
	text->task.reset = reset_text;
	text->task.forget = yield_to_macro;
	text->task.rank = VFDFB_TASK_AFTER_FRAME;
	vfdfb_add_task(vfd, &text->task);
	vfd->text = text;

	err = vfdfb_style_folder_init(vfd, &text->folder, "text", &text->lock, 0);
	if (err)
		return err;
	vfdfb_style_folder_add(&text->folder, &columns_file);
	vfdfb_style_folder_add(&text->folder, &rows_file);
	if (text->folder.generator.cursors != BIT(VFDFB_CURSOR_OFF))
		vfdfb_style_folder_add(&text->folder, &cursor_file);
	return 0;
}
