/* SPDX-License-Identifier: GPL-2.0 */
/*
 * Emulated display modules behind real bus controllers.
 *
 * Nothing ticks. A bus notes when each byte in flight is due, and whoever next takes the panel's
 * lock plays the bytes that have arrived since into the emulator, each with its own time. The
 * timer runs only for what the host must be told of: interrupts, replies and room in a FIFO.
 */
#ifndef VFDSIM_H
#define VFDSIM_H

#include <linux/gpio/driver.h>
#include <linux/hrtimer.h>
#include <linux/kfifo.h>
#include <linux/kref.h>
#include <linux/of.h>
#include <linux/platform_device.h>
#include <linux/spinlock.h>

#include "abi.h"
#include "compat.h"
#include "emu.h"

struct ktermios;
struct sim;

enum sim_counter {
	SIM_TIMING_VIOLATIONS,
	SIM_CONTENTIONS,
	SIM_GARBLED,
	SIM_UNPOWERED_SIGNALS,
	SIM_FLOATED_STROBES,
	SIM_FAULTS,
	SIM_LOST_SUM,		/* of what the module did not get as it was sent */
	SIM_FORGOTTEN_SUM,	/* of what a K610 had not reported when it lost its supply */
	SIM_TRANSFERS,
	SIM_STATUS_READS,
	SIM_CLOSED_READS,
	SIM_IRQS,
	SIM_LONGEST_HOLD_NS,
	SIM_CPU_NS,
	SIM_TIMER_NS,
	SIM_COUNTERS
};

/**
 * struct sim_bus - a kind of controller. All but @emu_bus are optional.
 * @emu_bus: which of the module's interfaces it uses
 * @state_size: how much to allocate for sim->state
 * @idles_high: whether its pins drive the module when nothing is sent
 * @create: registers the controller and sets sim->consumer
 * @destroy: undoes @create
 * @add: makes sim->device from sim->swnode
 * @remove: undoes @add
 * @scan: finds the node that an overlay has added, where the kernel does not
 * @unscan: undoes @scan
 * @sleep: system suspend and resume
 * @run: under the lock: delivers what is due by @now; returns how far the module may catch up
 * @deadline: under the lock: when @service is next needed, or EMU_NEVER
 * @service: from the timer, without the lock: tells the host what has happened
 * @restart: under the lock: the module was reset, or its supply changed
 */
struct sim_bus {
	enum emu_bus emu_bus;
	size_t state_size;
	bool idles_high;
	int (*create)(struct sim *sim);
	void (*destroy)(struct sim *sim);
	int (*add)(struct sim *sim, const char *model);
	void (*remove)(struct sim *sim);
	int (*scan)(struct sim *sim);
	void (*unscan)(struct sim *sim);
	int (*sleep)(struct sim *sim, bool asleep);
	u64 (*run)(struct sim *sim, u64 now);
	u64 (*deadline)(struct sim *sim);
	void (*service)(struct sim *sim);
	void (*restart)(struct sim *sim);
};

extern const struct sim_bus sim_spi, sim_i2c, sim_uart, sim_tty, sim_16550, sim_parallel;

/* The log, as text in a list of pages */
struct sim_wire {
	struct list_head pages;
	loff_t size;
	struct sim_wire_page *cursor;	/* the page last read, to go on from */
};

struct sim_gpio {
	struct gpio_chip chip;
	unsigned long requested;	/* atomic; the others are under the lock */
	unsigned long outputs;
	unsigned long values;
	unsigned long unmasked;
	unsigned long pending;
	unsigned int triggers[SIM_LINES];
	bool busy_level;		/* as last seen, while its interrupt is unmasked */
};

/* Each counts down the bytes to a fault, and is 0 when none is planned. */
struct sim_faults {
	u32 drop;
	u32 flip;
	u32 nak;
	u32 error;
	u8 flip_mask;
	int error_code;
};

struct sim_overlay {
	bool applied;
	int id;				/* where the kernel has overlays */
	struct of_changeset changes;	/* where it has not */
};

struct sim {
	/* Fixed once the panel exists */
	struct kref kref;
	int id;
	struct sim_info info;
	const struct emu_model *model;
	const struct sim_bus *bus;
	struct platform_device *board;
	struct sim_overlay board_overlay;
	char consumer[64];		/* the name that the bus device will have */
	struct sim_supply *supply;
	struct dentry *folder;
	struct hrtimer timer;

	/* The description, under the lock of the list of panels */
	struct sim_overlay overlay;
	struct fwnode_handle *swnode;
	struct sim_swnode *storage;
	int irq;
	struct device *device;
	struct file *tty;

	spinlock_t lock;		/* guards all that follows, and what @state points to */
	unsigned long irq_flags;
	u64 locked_at;
	u64 now;			/* how far the module has got; at most @locked_at */
	u64 alarm;			/* when the timer is due, or EMU_NEVER */
	bool stopped;
	bool plugged;
	bool supplied;
	bool parked;			/* the bus's pins are in their sleep state */
	bool in_reset;
	bool stuck_busy;
	u8 port_mask;
	u8 port_levels;
	struct sim_faults faults;
	u64 count[SIM_COUNTERS];
	u64 baseline[EMU_COUNTERS];
	struct sim_wire wire;
	struct sim_gpio gpio;
	void *state;
	struct emu emu;
};

static inline bool sim_has(const struct sim *sim, enum sim_flag flag)
{
	return sim->info.setup.flags & flag;
}

static inline bool sim_wired(const struct sim *sim, enum emu_line line)
{
	return sim->info.setup.lines & line;
}

static inline bool sim_powered(const struct sim *sim)
{
	return sim->plugged && sim->supplied;
}

static inline bool sim_is_k610(const struct sim *sim)
{
	return sim->model->family == EMU_K610A8 || sim->model->family == EMU_K610A4;
}

/* Counts a byte towards a planned fault; true if this is the one. */
static inline bool sim_strikes(struct sim *sim, u32 *countdown)
{
	if (!*countdown || --*countdown)
		return false;
	sim->count[SIM_FAULTS]++;
	return true;
}

/* main.c */
void sim_put(struct sim *sim);
int sim_shutdown(struct sim *sim);

/* board.c */
extern struct platform_driver sim_board_driver;
int sim_board_create(struct sim *sim);
void sim_board_destroy(struct sim *sim);
struct device_node *sim_board_node(struct sim *sim, const char *name);
int sim_overlay_add(struct sim *sim, const struct sim_blob *blob);
void sim_overlay_remove(struct sim *sim);

/* graft.c */
int sim_graft(const void *fdt, struct of_changeset *changes);

/* swnode.c */
int sim_swnode_add(struct sim *sim, const struct sim_description *description);
void sim_swnode_remove(struct sim *sim);

/* module.c; those after sim_unlock() need the lock */
int sim_module_init(struct sim *sim);
void sim_module_stop(struct sim *sim);
void sim_sleep_until(u64 time);
u64 sim_lock(struct sim *sim) __acquires(&sim->lock);
void sim_unlock(struct sim *sim) __releases(&sim->lock);
void sim_charge(struct sim *sim);
void sim_set_power(struct sim *sim, bool plugged, bool supplied);
void sim_set_reset(struct sim *sim, bool in_reset);
void sim_signal(struct sim *sim);
bool sim_busy(struct sim *sim, u64 now);
void sim_deliver(struct sim *sim, u64 start, u64 arrival, u8 byte, bool rs);

/* wire.c; the first two need the lock */
extern const struct file_operations sim_wire_fops;
void sim_log_byte(struct sim *sim, u64 time, char direction, u8 byte);
void sim_log_mark(struct sim *sim, const char *text);
void sim_wire_free(struct sim *sim);

/* files.c, control.c */
extern const struct file_operations sim_control_fops;
void sim_files_create(struct sim *sim, struct dentry *parent);

/* gpio.c; the first two need the lock */
void sim_gpio_watch(struct sim *sim, u64 now);
u64 sim_gpio_deadline(struct sim *sim);
void sim_gpio_interrupt(struct sim *sim, unsigned long lines);
int sim_gpio_create(struct sim *sim);

/* supply.c */
int sim_supply_create(struct sim *sim);
void sim_supply_destroy(struct sim *sim);

/**
 * struct sim_burst - bytes that a controller clocks back to back
 * @exchange: handles byte @done, which lasted from @start to @end; an error ends the burst
 * @start: of byte @done
 * @byte_ns: how long each takes
 * @count: how many there are
 * @done: how many have been exchanged
 * @error: what @exchange returned
 */
struct sim_burst {
	int (*exchange)(struct sim *sim, u64 start, u64 end);
	u64 start;
	u64 byte_ns;
	unsigned int count;
	unsigned int done;
	int error;
};

/* burst.c; sim->state starts with the burst */
u64 sim_burst_run(struct sim *sim, u64 now);
int sim_burst(struct sim *sim, unsigned int count, u64 byte_ns);

/* The host's end of an asynchronous line */
struct sim_serial {
	u32 baud;
	unsigned int cflag;
	u32 overshoot;			/* how many more bytes it sends once CTS has fallen */
	u32 overshoot_left;
	u64 time;
	u64 sampled_at;
	bool sampled_cts;		/* for a port that only knows it as of its last tick */
	struct sim_frame {
		u64 start;
		u64 end;		/* 0 while the line is idle */
		u8 byte;
	} out, in;
	DECLARE_KFIFO(tx, u8, 256);
	DECLARE_KFIFO(rx, u8, 256);
};

/* serial.c, under the lock; sim->state starts with the line */
void sim_serial_init(struct sim *sim);
void sim_serial_set(struct sim *sim, u32 baud, unsigned int cflag);
u64 sim_serial_frame_ns(struct sim *sim);
bool sim_serial_cts(struct sim *sim, u64 now);
u64 sim_serial_run(struct sim *sim, u64 now);
bool sim_serial_sample_cts(struct sim *sim, u64 now, u32 tick_ns);
u64 sim_serial_next_event(struct sim *sim);

/**
 * struct sim_adapter - a USB adapter's chip, with its driver
 * @driver: the name of that
 * @clock_hz: it divides this for the baud rate and reports the result; 0 if any rate is exact
 * @report_ns: CTS is only known as it was at the last multiple of this; 0 if it is asked for
 * @overshoot: how many more bytes it sends once CTS has fallen
 * @never_stops: CRTSCTS stays set, but does nothing
 * @cts_always_on: whatever the line does
 * @reports_changes_only: CTS reads as off until it first changes
 */
struct sim_adapter {
	const char *driver;
	u32 clock_hz;
	u32 report_ns;
	u32 overshoot;
	bool never_stops;
	bool cts_always_on;
	bool reports_changes_only;
};

/* adapters.c */
const struct sim_adapter *sim_adapter(const struct sim *sim);
struct platform_device *sim_adapter_add(struct sim *sim);
int sim_adapters_register(void);
void sim_adapters_unregister(void);

/* uart.c, tty.c */
int sim_uart_register(void);
void sim_uart_unregister(void);
int sim_tty_register(void);
void sim_tty_unregister(void);
void sim_tty_hang_up(struct sim *sim);

/* parallel.c, under the lock */
void sim_parallel_update(struct sim *sim);
u8 sim_parallel_read(struct sim *sim);

#endif
