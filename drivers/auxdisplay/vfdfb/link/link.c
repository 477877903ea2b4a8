// SPDX-License-Identifier: GPL-2.0
/* Making a link, and what it knows of its module. */

#include <linux/device.h>
#include <linux/gpio/consumer.h>

#include "private.h"

#define CREATE_TRACE_POINTS
#include "trace.h"

/* @dialect and @received must outlive the link. What a UART delivers wakes the latter. */
struct vfdfb_link *devm_vfdfb_link_create(struct device *dev, struct vfdfb_bus *bus,
					  const struct vfdfb_dialect *dialect,
					  wait_queue_head_t *received)
{
	struct vfdfb_link *link = devm_kzalloc(dev, sizeof(*link), GFP_KERNEL);

	if (!link)
		return NULL;
	link->bus = bus;
	link->dialect = dialect;
	link->receiver = received;
	INIT_KFIFO(link->received);
	if (dialect->bus == VFDFB_BUS_PARALLEL ||
	    !vfdfb_model_has(dialect->model, VFDFB_SWITCHED_BUFFER))
		link->assumed_buffer = VFDFB_BUFFER_OFF;
	bus->link = link;
	return link;
}

int vfdfb_link_get_busy_line(struct vfdfb_link *link, struct device *dev)
{
	link->busy_gpio = devm_gpiod_get_optional(dev, "busy", GPIOD_IN);
	if (IS_ERR(link->busy_gpio))
		return dev_err_probe(dev, PTR_ERR(link->busy_gpio), "cannot get busy-gpios\n");
	return 0;
}

void vfdfb_link_set_framer(struct vfdfb_link *link, struct vfdfb_framer *framer)
{
	link->framer = framer;
}

/* The description says that the module's buffer is on. */
void vfdfb_link_assume_buffer(struct vfdfb_link *link)
{
	link->assumed_buffer = VFDFB_BUFFER_ON;
}

/* Drops what has not left yet, and what was learnt about the module. */
void vfdfb_link_reset(struct vfdfb_link *link)
{
	if (link->queued)
		link->bus->ops->discard(link->bus);
	link->queued = false;
	link->throttle_ns = 0;
	link->proven_strain = 0;
	link->lags = false;
	link->ready_at = min(link->ready_at, ktime_get() + PATIENCE_NS);
	link->seen_busy = false;
	link->pace = PACE_STATED;
	link->buffer = link->assumed_buffer;
	link->stray_cursor = false;
}

/* A lost byte may have put the cursor on, which slows the module down. */
void vfdfb_link_allow_for_cursor(struct vfdfb_link *link, bool allow)
{
	link->stray_cursor = allow;
}

/* The module's replies have shown this. */
void vfdfb_link_set_buffer(struct vfdfb_link *link, enum vfdfb_buffer buffer)
{
	link->buffer = buffer;
	link->shown_buffer = buffer;
}

enum vfdfb_buffer vfdfb_link_buffer(const struct vfdfb_link *link)
{
	return link->buffer;
}

bool vfdfb_link_has_handshake(const struct vfdfb_link *link)
{
	return link->busy_gpio || link->bus->shows_busy;
}

/*
 * Whether "ready" on the busy line means that all is executed. What the line means
 * with a switched buffer on is not documented, and one that was never busy may not
 * be wired.
 */
bool vfdfb_link_trusts_busy(const struct vfdfb_link *link)
{
	return link->buffer == VFDFB_BUFFER_OFF && link->seen_busy && !link->bus->flow_control;
}

int vfdfb_link_read_busy(struct vfdfb_link *link)
{
	if (link->busy_gpio)
		return gpiod_get_value_cansleep(link->busy_gpio);
	return link->bus->ops->busy(link->bus);
}

bool vfdfb_link_is_framed(const struct vfdfb_link *link)
{
	return link->framer;
}

/* By when the last byte has arrived */
ktime_t vfdfb_link_arrived_at(const struct vfdfb_link *link)
{
	return link->arrived_at;
}

/* By when the module has executed all that was sent, going by the stated times */
ktime_t vfdfb_link_ready_at(const struct vfdfb_link *link)
{
	return max(link->ready_at, ktime_get());
}

/* When the link would begin with a byte that is sent now */
ktime_t vfdfb_link_free_at(const struct vfdfb_link *link)
{
	return max(link->ready_at, ktime_get() + link->bus->latency_ns);
}

/* Until when more may follow without a flush; 0 if flow control would only pile it up */
ktime_t vfdfb_link_fed_until(const struct vfdfb_link *link)
{
	if (link->lags)
		return 0;
	return link->queued ? link->arrived_at : link->ready_at;
}

u64 vfdfb_link_bytes_sent(const struct vfdfb_link *link)
{
	return link->bytes_sent;
}

/* Turns an errno from the hardware into a fault, and keeps it for the log. */
enum vfdfb_fault vfdfb_link_bus_error(struct vfdfb_link *link, int err)
{
	link->last_error = err;
	return VFDFB_BUS_ERROR;
}

int vfdfb_link_last_error(const struct vfdfb_link *link)
{
	return link->last_error;
}

/* What user space is told. Of a controller's errors, only a NAK means the same to it. */
int vfdfb_link_errno(const struct vfdfb_link *link, enum vfdfb_fault fault)
{
	bool nak = link->last_error == -ENXIO || link->last_error == -EREMOTEIO;

	switch (fault) {
	case VFDFB_OK:
		return 0;
	case VFDFB_BUS_ERROR:
		return nak ? link->last_error : -EIO;
	case VFDFB_STUCK_BUSY:
		return -ETIMEDOUT;
	case VFDFB_STOPPED:
	case VFDFB_ABORTED:
		return -ECANCELED;
	default:
		return -EIO;
	}
}
