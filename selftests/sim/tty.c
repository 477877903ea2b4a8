// SPDX-License-Identifier: GPL-2.0
/*
 * A tty like a USB serial adapter. What is written waits 1 to 3 ms on the host, and goes to the
 * adapter together with whatever was written meanwhile. The host cannot see into the adapter's
 * 256-byte FIFO. Flow control overshoots by a byte, and replies wait for a 16 ms tick.
 * adapters.c has kinds with further faults.
 */

#include <linux/module.h>
#include <linux/prandom.h>
#include <linux/tty.h>
#include <linux/tty_flip.h>

#include "vfdsim.h"

#define USB_FRAME_NS	NSEC_PER_MSEC
#define LATENCY_NS	(16 * NSEC_PER_MSEC)

struct sim_tty {
	struct sim_serial line;
	struct sim *sim;
	struct platform_device *device;
	struct tty_port port;		/* holds a reference to the panel */
	struct rnd_state jitter;
	DECLARE_KFIFO(queue, u8, 4096);	/* on the host */
	u64 submit_at;			/* when the queue goes to the adapter, or 0 */
	u64 rx_due;			/* when replies go to the host, or 0 */
	bool open;
	bool has_changed;		/* CTS, for a kind that reports it */
};

static struct tty_driver *driver;
static DEFINE_MUTEX(adapters_lock);	/* guards adapters[] */
static struct sim_tty *adapters[SIM_MAX_PANELS];

static u64 run(struct sim *sim, u64 now)
{
	u32 period = sim_adapter(sim)->report_ns;
	struct sim_tty *adapter = sim->state;

	if (period && sim_serial_sample_cts(sim, now, period) && adapter->open)
		adapter->has_changed = true;
	return sim_serial_run(sim, now);
}

static u64 deadline(struct sim *sim)
{
	struct sim_tty *adapter = sim->state;
	u64 time = adapter->submit_at ?: EMU_NEVER;
	u64 next;

	sim_serial_run(sim, adapter->line.time);
	if (!adapter->open || !sim_wired(sim, EMU_LINE_REPLY))
		return time;
	next = kfifo_is_empty(&adapter->line.rx) ? sim_serial_next_event(sim) : sim->now;
	if (!adapter->rx_due && next != EMU_NEVER)
		adapter->rx_due = (div_u64(next, LATENCY_NS) + 1) * LATENCY_NS;
	return min(time, adapter->rx_due ?: EMU_NEVER);
}

static void submit(struct sim_tty *adapter, u64 now)
{
	struct sim_serial *line = &adapter->line;
	u8 byte;

	while (!kfifo_is_full(&line->tx) && kfifo_get(&adapter->queue, &byte))
		kfifo_put(&line->tx, byte);
	adapter->submit_at = kfifo_is_empty(&adapter->queue) ? 0 : now + USB_FRAME_NS;
}

static void service(struct sim *sim)
{
	struct sim_tty *adapter = sim->state;
	u64 now = sim_lock(sim);
	bool submitted = adapter->submit_at && adapter->submit_at <= now;
	unsigned int count = 0;
	u8 bytes[64];

	if (submitted)
		submit(adapter, now);
	if (adapter->rx_due && adapter->rx_due <= now) {
		count = kfifo_out(&adapter->line.rx, bytes, sizeof(bytes));
		adapter->rx_due = 0;
	}
	sim_unlock(sim);

	if (submitted)
		tty_port_tty_wakeup(&adapter->port);
	if (count) {
		tty_insert_flip_string(&adapter->port, bytes, count);
		tty_flip_buffer_push(&adapter->port);
	}
}

static write_result write(struct tty_struct *tty, const u8 *bytes, write_count count)
{
	struct sim *sim = tty->driver_data;
	struct sim_tty *adapter = sim->state;
	u64 now = sim_lock(sim);
	u32 *error = &sim->faults.error;
	write_result result = -EIO;

	count = min_t(size_t, count, kfifo_avail(&adapter->queue));
	if (*error && *error <= count) {
		*error = 0;
		sim->count[SIM_FAULTS]++;
	} else {
		*error -= *error ? count : 0;
		result = kfifo_in(&adapter->queue, bytes, count);
	}
	if (result > 0 && !adapter->submit_at) {
		adapter->submit_at = now + USB_FRAME_NS +
				     prandom_u32_state(&adapter->jitter) % (2 * USB_FRAME_NS);
		sim->count[SIM_TRANSFERS]++;
	}
	sim_unlock(sim);
	return result;
}

static unsigned int chars_in_buffer(struct tty_struct *tty)
{
	struct sim *sim = tty->driver_data;
	struct sim_tty *adapter = sim->state;
	unsigned int count;

	sim_lock(sim);
	count = kfifo_len(&adapter->queue);
	sim_unlock(sim);
	return count;
}

static unsigned int write_room(struct tty_struct *tty)
{
	struct sim *sim = tty->driver_data;
	struct sim_tty *adapter = sim->state;

	return kfifo_size(&adapter->queue) - chars_in_buffer(tty);
}

static void set_termios(struct tty_struct *tty, const struct ktermios *old)
{
	struct sim *sim = tty->driver_data;
	const struct sim_adapter *kind = sim_adapter(sim);
	u32 baud = tty_get_baud_rate(tty);

	if (kind->clock_hz && baud) {
		baud = kind->clock_hz / (DIV_ROUND_CLOSEST(kind->clock_hz, baud) ?: 1);
		tty_encode_baud_rate(tty, baud, baud);
	}
	tty->termios.c_cflag = (tty->termios.c_cflag & ~(CSIZE | CMSPAR)) | CS8;
	if (sim_has(sim, SIM_NO_PARITY))
		tty->termios.c_cflag &= ~PARENB;
	if (sim_has(sim, SIM_NO_HANDSHAKE))
		tty->termios.c_cflag &= ~CRTSCTS;
	sim_lock(sim);
	sim_serial_set(sim, baud, tty->termios.c_cflag & ~(kind->never_stops ? CRTSCTS : 0));
	sim_unlock(sim);
}

static int tiocmget(struct tty_struct *tty)
{
	struct sim *sim = tty->driver_data;
	const struct sim_adapter *kind = sim_adapter(sim);
	struct sim_tty *adapter = sim->state;
	bool cts = sim_serial_cts(sim, sim_lock(sim));

	sim->count[SIM_CLOSED_READS] += !adapter->open;
	if (kind->report_ns)
		cts = adapter->line.sampled_cts &&
		      (adapter->has_changed || !kind->reports_changes_only);
	sim_unlock(sim);
	/* Asking is a control transfer. */
	if (!kind->report_ns && !kind->cts_always_on)
		sim_sleep_until(ktime_get_ns() + USB_FRAME_NS);
	return TIOCM_DTR | TIOCM_RTS | (cts || kind->cts_always_on ? TIOCM_CTS : 0);
}

static int install(struct tty_driver *tty_driver, struct tty_struct *tty)
{
	struct sim_tty *adapter;
	int err;

	mutex_lock(&adapters_lock);
	adapter = adapters[tty->index];
	if (adapter)
		tty_port_get(&adapter->port);
	mutex_unlock(&adapters_lock);
	if (!adapter)
		return -ENODEV;

	tty->driver_data = adapter->sim;
	err = tty_port_install(&adapter->port, tty_driver, tty);
	if (err)
		tty_port_put(&adapter->port);
	return err;
}

static void cleanup(struct tty_struct *tty)
{
	tty_port_put(tty->port);
}

static int open(struct tty_struct *tty, struct file *file)
{
	return tty_port_open(tty->port, tty, file);
}

static void close(struct tty_struct *tty, struct file *file)
{
	tty_port_close(tty->port, tty, file);
}

static void hangup(struct tty_struct *tty)
{
	tty_port_hangup(tty->port);
}

/* Like usb-serial, it has no flush_buffer(): what was written cannot be taken back. */
static const struct tty_operations ops = {
	.install = install,
	.cleanup = cleanup,
	.open = open,
	.close = close,
	.hangup = hangup,
	.write = write,
	.write_room = write_room,
	.chars_in_buffer = chars_in_buffer,
	.set_termios = set_termios,
	.tiocmget = tiocmget,
};

/* The adapter goes on sending what it has, unless flow control was holding that back. */
static void set_open(struct tty_port *port, bool open)
{
	struct sim_tty *adapter = container_of(port, struct sim_tty, port);

	sim_lock(adapter->sim);
	adapter->open = open;
	adapter->submit_at = 0;
	adapter->rx_due = 0;
	kfifo_reset(&adapter->queue);
	kfifo_reset(&adapter->line.rx);
	if (!adapter->line.out.end && emu_idle(&adapter->sim->emu, adapter->sim->now))
		kfifo_reset(&adapter->line.tx);
	sim_unlock(adapter->sim);
}

static int activate(struct tty_port *port, struct tty_struct *tty)
{
	set_open(port, true);
	set_termios(tty, NULL);
	return 0;
}

static void shutdown(struct tty_port *port)
{
	set_open(port, false);
}

static void destruct(struct tty_port *port)
{
	sim_put(container_of(port, struct sim_tty, port)->sim);
}

static const struct tty_port_operations port_ops = {
	.activate = activate,
	.shutdown = shutdown,
	.destruct = destruct,
};

void sim_tty_hang_up(struct sim *sim)
{
	struct sim_tty *adapter = sim->state;
	struct tty_struct *tty = tty_port_tty_get(&adapter->port);

	if (tty)
		tty_vhangup(tty);
	tty_kref_put(tty);
}

static void publish(int id, struct sim_tty *adapter)
{
	mutex_lock(&adapters_lock);
	adapters[id] = adapter;
	mutex_unlock(&adapters_lock);
}

static int create(struct sim *sim)
{
	struct sim_tty *adapter = sim->state;
	struct device *dev;

	adapter->device = sim_adapter_add(sim);
	if (IS_ERR(adapter->device))
		return PTR_ERR(adapter->device);

	sim_serial_init(sim);
	adapter->line.overshoot = sim_adapter(sim)->overshoot;
	adapter->sim = sim;
	INIT_KFIFO(adapter->queue);
	prandom_seed_state(&adapter->jitter, sim->info.setup.seed);
	kref_get(&sim->kref);
	tty_port_init(&adapter->port);
	adapter->port.ops = &port_ops;

	dev = tty_register_device(driver, sim->id, &adapter->device->dev);
	if (IS_ERR(dev)) {
		platform_device_unregister(adapter->device);
		tty_port_put(&adapter->port);
		return PTR_ERR(dev);
	}
	strscpy(sim->info.node, dev_name(dev), sizeof(sim->info.node));
	publish(sim->id, adapter);
	return 0;
}

static void destroy(struct sim *sim)
{
	struct sim_tty *adapter = sim->state;

	publish(sim->id, NULL);
	sim_tty_hang_up(sim);
	tty_unregister_device(driver, sim->id);
	platform_device_unregister(adapter->device);
	tty_port_put(&adapter->port);
}

const struct sim_bus sim_tty = {
	.emu_bus = EMU_UART,
	.state_size = sizeof(struct sim_tty),
	.create = create,
	.destroy = destroy,
	.run = run,
	.deadline = deadline,
	.service = service,
};

int sim_tty_register(void)
{
	int err;

	driver = tty_alloc_driver(SIM_MAX_PANELS, TTY_DRIVER_REAL_RAW | TTY_DRIVER_DYNAMIC_DEV);
	if (IS_ERR(driver))
		return PTR_ERR(driver);
	driver->driver_name = "vfdsim-usb";
	driver->name = "ttyVFDU";
	driver->type = TTY_DRIVER_TYPE_SERIAL;
	driver->subtype = SERIAL_TYPE_NORMAL;
	driver->init_termios = tty_std_termios;
	driver->init_termios.c_cflag = B9600 | CS8 | CREAD | HUPCL | CLOCAL;
	driver->init_termios.c_ispeed = 9600;
	driver->init_termios.c_ospeed = 9600;
	tty_set_operations(driver, &ops);

	err = tty_register_driver(driver);
	if (err)
		tty_driver_kref_put(driver);
	return err;
}

void sim_tty_unregister(void)
{
	tty_unregister_driver(driver);
	tty_driver_kref_put(driver);
}
