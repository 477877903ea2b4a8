// SPDX-License-Identifier: GPL-2.0
/*
 * Keeping a K610's EEPROM locked. The lock is itself stored there, so it is set
 * once for each binding and after each deliberate write, and never by a recovery.
 */

#include "../proto/k610.h"
#include "front.h"

/**
 * struct vfdfb_eeprom - the worker's own
 * @task: locks
 * @keep_locked: from the device tree
 * @lock_sent: the command went out
 * @lock_confirmed: a checksum says that it arrived
 */
struct vfdfb_eeprom {
	struct vfdfb_task task;
	bool keep_locked;
	bool lock_sent;
	bool lock_confirmed;
};

static int send_switch(struct vfdfb *vfd, u8 code)
{
	vfdfb_k610_eeprom_switch(vfd->model, vfdfb_stream(vfd), code);
	return vfdfb_send(vfd) ?: vfdfb_settle(vfd);
}

static int lock_eeprom(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_eeprom *eeprom = vfd->eeprom;
	int err;

	/* What was sent to a silent module is sent again once it answers. */
	if (!eeprom->keep_locked ||
	    (vfd->replies.checking ? eeprom->lock_confirmed : eeprom->lock_sent))
		return 0;

	err = send_switch(vfd, K610_LOCK_EEPROM);
	if (err)
		return err;
	eeprom->lock_sent = true;
	eeprom->lock_confirmed = vfd->replies.checking;
	return 0;
}

/* For a task that is about to write the EEPROM. The lock returns after the task. */
int vfdfb_eeprom_unlock(struct vfdfb *vfd)
{
	struct vfdfb_eeprom *eeprom = vfd->eeprom;

	if (!eeprom->keep_locked)
		return 0;
	eeprom->lock_sent = false;
	eeprom->lock_confirmed = false;
	vfdfb_kick(vfd, &eeprom->task);
	return send_switch(vfd, K610_UNLOCK_EEPROM);
}

int vfdfb_eeprom_probe(struct vfdfb *vfd)
{
	bool is_k610 = vfd->proto->id == VFDFB_K610, keep_locked;
	struct vfdfb_eeprom *eeprom;
	int err;

	err = vfdfb_read_flag(vfd, "noritake,lock-eeprom", is_k610, "a K610", &keep_locked);
	if (err || !is_k610)
		return err;

	eeprom = vfdfb_zalloc(vfd, sizeof(*eeprom));
	if (!eeprom)
		return -ENOMEM;
	eeprom->keep_locked = keep_locked;
	eeprom->task.run = lock_eeprom;
	eeprom->task.rank = VFDFB_TASK_BEFORE_FRAME;
	vfdfb_add_task(vfd, &eeprom->task);
	vfd->eeprom = eeprom;
	return 0;
}
