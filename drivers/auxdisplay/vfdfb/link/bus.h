/* SPDX-License-Identifier: GPL-2.0 */
/* What the link needs from a bus module. A bus moves bytes and knows no command. */
#ifndef VFDFB_BUS_H
#define VFDFB_BUS_H

#include "../proto/model.h"

struct vfdfb_bus;
struct vfdfb_link;
struct vfdfb_parts;

/**
 * struct vfdfb_bus_ops - all may sleep, and return an errno
 * @write: sends bytes that share the VFDFB_BYTE_* @flags. Without @drain they
 *	have arrived when it returns.
 * @drain: optional; waits until the bytes that @write queued have left
 * @discard: needed with @drain; drops them instead
 * @exchange: optional; sends a byte and returns the one that came meanwhile
 * @read: optional; returns a byte from the module
 * @fetch: optional; reads several in one transfer. A bus with none of these three
 *	may deliver replies through vfdfb_bus_receive().
 * @busy: optional; returns 1 while the module is busy, else 0 or an error
 * @drive: optional; drives every line, or lets go of them all
 *
 * Only the panel's thread calls them, but for @drive, which is called while that rests.
 */
struct vfdfb_bus_ops {
	int (*write)(struct vfdfb_bus *bus, const u8 *bytes, unsigned int count, u8 flags);
	int (*drain)(struct vfdfb_bus *bus);
	void (*discard)(struct vfdfb_bus *bus);
	int (*exchange)(struct vfdfb_bus *bus, u8 byte);
	int (*read)(struct vfdfb_bus *bus);
	int (*fetch)(struct vfdfb_bus *bus, u8 *bytes, unsigned int count);
	int (*busy)(struct vfdfb_bus *bus);
	int (*drive)(struct vfdfb_bus *bus, bool drive);
};

/* The most that the link passes to one write() */
#define VFDFB_MAX_BURST		64

/**
 * struct vfdfb_bus - one module's connection
 * @ops: its operations
 * @byte_ns: how long a byte is on the wire
 * @latency_ns: how long a queued byte can wait before it starts
 * @max_burst: a lower limit than VFDFB_MAX_BURST, or 0
 * @irq: the module's /IRQ line, or 0
 * @shows_busy: @ops->busy works with this wiring, and on the parallel bus @ops->read too
 * @busy_is_late: it may give an old state, so "ready" cannot shorten a stated time
 * @flow_control: the sender stops by itself while the module is busy, and within a few
 *	bytes unless @busy_is_late
 * @four_bits: only D4-D7 are wired
 * @model: set by devm_vfdfb_init(), as is the rest
 * @id: the N of vfdN
 * @link: the link that uses this bus
 * @parts: of its panel, for the callbacks of the device
 */
struct vfdfb_bus {
	const struct vfdfb_bus_ops *ops;
	u32 byte_ns;
	u32 latency_ns;
	unsigned int max_burst;
	int irq;
	bool shows_busy;
	bool busy_is_late;
	bool flow_control;
	bool four_bits;

	const struct vfdfb_model *model;
	int id;
	struct vfdfb_link *link;
	struct vfdfb_parts *parts;
};

void vfdfb_bus_receive(struct vfdfb_bus *bus, const u8 *bytes, size_t count);

#endif
