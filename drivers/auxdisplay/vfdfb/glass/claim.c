// SPDX-License-Identifier: GPL-2.0
/* What others ask of the glass. This sends nothing; the glass's job acts on it. */

#include "../core/device.h"
#include "../core/start.h"
#include "private.h"

/* Ends idleness: for a change on the glass, or a sign that somebody is looking at it. */
void vfdfb_glass_wake(struct vfdfb_glass *glass)
{
	glass->watcher->changed(glass->watcher);
}

/* A new turn has the module initialised, as after any macro. */
static void end_splash(struct vfdfb_glass *glass)
{
	lockdep_assert_held(&glass->lock);
	if (!vfdfb_keeps_splash(glass->vfd))
		return;
	vfdfb_give_up_splash(glass->vfd);
	glass->turn++;
}

enum change {
	DRAWN,
	STORED,
	REARRANGED,
	FINISHED,
};

static void note_change(struct vfdfb_glass *glass, enum change change)
{
	unsigned long flags;

	spin_lock_irqsave(&glass->lock, flags);
	glass->source_changed = true;
	glass->written_at = change == STORED ? KTIME_MAX : ktime_get();
	glass->finished = change == FINISHED;
	if (change == DRAWN || change == STORED)
		end_splash(glass);
	spin_unlock_irqrestore(&glass->lock, flags);
	vfdfb_job_kick(&glass->job);
}

/* The source may have a new picture, or part of one. If it is the same, that is no change. */
void vfdfb_glass_source_changed(struct vfdfb_glass *glass)
{
	note_change(glass, DRAWN);
}

/* The same for stores through a mapping, which may still be going on */
void vfdfb_glass_source_stored(struct vfdfb_glass *glass)
{
	note_change(glass, STORED);
}

/* The same for a new mode, in which nobody has drawn yet */
void vfdfb_glass_source_rearranged(struct vfdfb_glass *glass)
{
	note_change(glass, REARRANGED);
}

/* The same for a whole frame */
void vfdfb_glass_source_finished(struct vfdfb_glass *glass)
{
	note_change(glass, FINISHED);
}

/* The same for the console's blinking cursor, which must not end idleness */
void vfdfb_glass_cursor_changed(struct vfdfb_glass *glass)
{
	vfdfb_job_kick(&glass->job);
}

static void announce_owner(struct vfdfb_glass *glass)
{
	vfdfb_job_kick(&glass->job);
	vfdfb_notify(glass->vfd, NULL, "source");
}

/* Returns whether @owner did not have the glass. */
static bool set_owner(struct vfdfb_glass *glass, enum vfdfb_owner owner)
{
	bool changed = glass->owner != owner;

	lockdep_assert_held(&glass->lock);
	glass->owner = owner;
	if (owner == VFDFB_OWNER_MODULE) {
		glass->claimed_at = ktime_get();
	} else if (changed) {
		glass->turn++;
		glass->finished = true;
		glass->wipe = false;
	}
	return changed;
}

/*
 * The module gets the glass as it is, with the picture or the splash frozen. The source
 * gets it without the text, and with all undone that a macro has changed.
 */
void vfdfb_glass_claim(struct vfdfb_glass *glass, enum vfdfb_owner owner)
{
	bool changed;

	spin_lock_irq(&glass->lock);
	if (owner == VFDFB_OWNER_MODULE)
		vfdfb_give_up_splash(glass->vfd);
	else
		end_splash(glass);
	changed = set_owner(glass, owner);
	spin_unlock_irq(&glass->lock);

	if (changed)
		announce_owner(glass);
	else if (owner == VFDFB_OWNER_SOURCE)
		vfdfb_job_kick(&glass->job);
}

/* If the source has the glass, gives it to the module without the picture, and returns true. */
bool vfdfb_glass_claim_blank(struct vfdfb_glass *glass)
{
	bool changed;

	spin_lock_irq(&glass->lock);
	end_splash(glass);
	changed = set_owner(glass, VFDFB_OWNER_MODULE);
	glass->wipe |= changed;
	spin_unlock_irq(&glass->lock);

	if (changed)
		announce_owner(glass);
	return changed;
}

/* If the module has the glass, its time counts from now. */
void vfdfb_glass_renew_claim(struct vfdfb_glass *glass)
{
	spin_lock_irq(&glass->lock);
	glass->claimed_at = ktime_get();
	spin_unlock_irq(&glass->lock);
}

/*
 * Gives the glass back to the source if the module has not claimed it for @seconds.
 * Returns when to try again, or KTIME_MAX if the source has it.
 */
ktime_t vfdfb_glass_expire_claim(struct vfdfb_glass *glass, unsigned int seconds)
{
	ktime_t expires_at = KTIME_MAX;
	bool expired;

	spin_lock_irq(&glass->lock);
	if (glass->owner == VFDFB_OWNER_MODULE)
		expires_at = ktime_add(glass->claimed_at, ktime_set(seconds, 0));
	expired = !ktime_before(ktime_get(), expires_at);
	if (expired)
		set_owner(glass, VFDFB_OWNER_SOURCE);
	spin_unlock_irq(&glass->lock);

	if (!expired)
		return expires_at;
	announce_owner(glass);
	return KTIME_MAX;
}

/* While the module has the glass, drops all that lies under the layers. */
void vfdfb_glass_drop_picture(struct vfdfb_glass *glass)
{
	unsigned long flags;

	spin_lock_irqsave(&glass->lock, flags);
	glass->wipe = glass->owner == VFDFB_OWNER_MODULE;
	spin_unlock_irqrestore(&glass->lock, flags);
	vfdfb_job_kick(&glass->job);
}

/* From the next frame on */
void vfdfb_glass_set_plain(struct vfdfb_glass *glass, bool plain)
{
	WRITE_ONCE(glass->plain, plain);
}

bool vfdfb_glass_is_plain(const struct vfdfb_glass *glass)
{
	return READ_ONCE(glass->plain);
}

enum vfdfb_owner vfdfb_glass_owner(struct vfdfb_glass *glass)
{
	enum vfdfb_owner owner;
	unsigned long flags;

	spin_lock_irqsave(&glass->lock, flags);
	owner = glass->owner;
	spin_unlock_irqrestore(&glass->lock, flags);
	return owner;
}

/* Changes whenever the source claims the glass back, which ends the module's text. */
unsigned int vfdfb_glass_turn(struct vfdfb_glass *glass)
{
	unsigned long flags;
	unsigned int turn;

	spin_lock_irqsave(&glass->lock, flags);
	turn = glass->turn;
	spin_unlock_irqrestore(&glass->lock, flags);
	return turn;
}

/*
 * Whether the module may draw anywhere now. If not, the glass is cleared before it
 * may again, and every layer's job is kicked then.
 */
bool vfdfb_glass_is_lent(struct vfdfb_glass *glass)
{
	return glass->served_owner == VFDFB_OWNER_MODULE &&
	       glass->served_turn == vfdfb_glass_turn(glass);
}

/* A macro is about to run. */
void vfdfb_glass_lend_to_macro(struct vfdfb_glass *glass)
{
	vfdfb_glass_claim(glass, VFDFB_OWNER_MODULE);
	vfdfb_glass_wake(glass);
	vfdfb_glass_modes_changed(glass);
	glass->macro_cursor = true;
}

bool vfdfb_glass_macro_has_cursor(const struct vfdfb_glass *glass)
{
	return glass->macro_cursor;
}

/* While any byte would end a screen saver, the console's cursor is not drawn. */
void vfdfb_glass_freeze_cursor(struct vfdfb_glass *glass, bool frozen)
{
	glass->cursor_frozen = frozen;
}

/* Commands were sent that may have moved the module's cursor, or changed how it draws. */
void vfdfb_glass_modes_changed(struct vfdfb_glass *glass)
{
	vfdfb_planner_reset(glass->planner);
	glass->macro_cursor = false;
}
