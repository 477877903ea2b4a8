// SPDX-License-Identifier: GPL-2.0
/*
 * Drawing. There is no queue of frames: the task takes whatever the framebuffer
 * holds when its turn comes, and sends the difference from the shadow.
 */

#include "../front/front.h"
#include "frame.h"
#include "trace.h"

/* With the link's queue, this keeps a key within 60 ms of its interrupt. */
#define KEYPAD_COMMAND_US	24000

/* The framebuffer may have changed. For any context. */
void vfdfb_frame_changed(struct vfdfb *vfd, bool active)
{
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd->frame->active |= active;
	spin_unlock_irqrestore(&vfd->lock, flags);
	vfdfb_kick(vfd, &vfd->frame->task);
}

/* For the worker, after it has sent commands that the planner does not know of */
void vfdfb_frame_forget_cursor(struct vfdfb *vfd)
{
	vfdfb_planner_forget(vfd->frame->planner);
}

void vfdfb_set_source(struct vfdfb *vfd, enum vfdfb_source source)
{
	struct vfdfb_frame *frame = vfd->frame;
	bool changed;

	spin_lock_irq(&vfd->lock);
	changed = frame->source != source;
	frame->source = source;
	frame->stale |= changed;
	spin_unlock_irq(&vfd->lock);

	if (changed) {
		vfdfb_frame_changed(vfd, true);
		sysfs_notify(&vfd->dev.kobj, NULL, "source");
	}
}

enum vfdfb_source vfdfb_get_source(struct vfdfb *vfd)
{
	enum vfdfb_source source;

	spin_lock_irq(&vfd->lock);
	source = vfd->frame->source;
	spin_unlock_irq(&vfd->lock);
	return source;
}

static void reset_frame(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_frame *frame = vfd->frame;

	frame->held = false;
	frame->foreign = false;
	memset(&frame->shown, 0, sizeof(frame->shown));
	vfdfb_planner_forget(frame->planner);
}

static void forget_frame(struct vfdfb *vfd, struct vfdfb_task *task)
{
	vfd->frame->foreign = true;
}

static int send_plan(struct vfdfb *vfd)
{
	struct vfdfb_frame *frame = vfd->frame;
	unsigned int commands = 0, bytes = 0;
	int err;

	vfdfb_link_get_cost(vfd, &frame->limits.link);
	vfdfb_plan(frame->planner, &frame->shown, &frame->wanted, &frame->limits);
	while (vfdfb_plan_next(frame->planner, vfdfb_stream(vfd))) {
		commands++;
		bytes += vfd->stream.count;
		err = vfdfb_send(vfd) ?: vfdfb_yield(vfd);
		if (err)
			return err;
	}

	frame->shown = frame->wanted;
	vfd->counters.frames++;
	trace_vfdfb_frame(vfd->id, commands, bytes);
	return 0;
}

static int draw_frame(struct vfdfb *vfd, struct vfdfb_task *task)
{
	struct vfdfb_frame *frame = vfd->frame;
	bool ours, stale, active;
	int err;

	spin_lock_irq(&vfd->lock);
	ours = frame->source == VFDFB_SOURCE_FRAMEBUFFER;
	stale = frame->stale;
	active = frame->active;
	if (ours) {
		frame->stale = false;
		frame->active = false;
	}
	spin_unlock_irq(&vfd->lock);
	if (!ours || (frame->held && !active))
		return 0;

	if (frame->foreign) {
		/* A reset would show the start-up macro, and let go of the port's outputs. */
		vfd->recovery.in_step = vfd->replies.checking;
		vfdfb_request_restart(vfd);
		return 0;
	}
	if (stale) {
		vfd->proto->clear(&vfd->dialect, vfdfb_stream(vfd));
		err = vfdfb_send(vfd);
		if (err)
			return err;
		reset_frame(vfd, task);
	}

	vfdfb_fb_render(vfd, &frame->wanted);
	if (!stale && !memcmp(&frame->wanted, &frame->shown, sizeof(frame->shown)))
		return 0;
	if (active)
		vfdfb_idle_touch(vfd);
	return send_plan(vfd);
}

int vfdfb_frame_probe(struct vfdfb *vfd)
{
	struct vfdfb_frame *frame;

	frame = vfdfb_zalloc(vfd, sizeof(*frame));
	if (!frame)
		return -ENOMEM;
	frame->planner = vfdfb_zalloc(vfd, vfdfb_planner_size(vfd->model));
	if (!frame->planner)
		return -ENOMEM;
	vfdfb_planner_init(frame->planner, &vfd->dialect);

	if (vfd->config.keypad)
		frame->limits.longest_command_us = KEYPAD_COMMAND_US;
	frame->task.run = draw_frame;
	frame->task.reset = reset_frame;
	frame->task.forget = forget_frame;
	frame->task.rank = VFDFB_TASK_FRAME;
	vfdfb_add_task(vfd, &frame->task);
	vfd->frame = frame;
	return 0;
}
