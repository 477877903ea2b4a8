// SPDX-License-Identifier: GPL-2.0
/*
 * A UART like a PL011: 16-byte FIFOs, CTS obeyed by the hardware before each byte, and replies
 * handed over after a short time-out. With a device tree it is a serdev controller.
 *
 * As a bridge it hangs on an I2C bus like an SC16IS752, whose driver gives CTS as it last read it.
 */

#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/serial.h>
#include <linux/serial_core.h>
#include <linux/tty_flip.h>

#include "vfdsim.h"

#define FIFO_SIZE	16
#define RX_TIMEOUT	3	/* in frames */
#define BRIDGE_READ_NS	NSEC_PER_MSEC

struct sim_uart {
	struct sim_serial line;
	struct uart_port port;	/* its lock is taken before the panel's */
	bool open;		/* changed under both locks */
	bool more;		/* the serial core has bytes that did not fit */
	struct i2c_adapter bridge;
};

static struct uart_driver driver = {
	.owner = THIS_MODULE,
	.driver_name = "vfdsim-uart",
	.dev_name = "ttyVFDS",
	.nr = SIM_MAX_PANELS,
};

#ifdef uart_circ_empty	/* before Linux 6.10 */
static unsigned int uart_fifo_get(struct uart_port *port, unsigned char *byte)
{
	struct circ_buf *xmit = &port->state->xmit;

	if (uart_circ_empty(xmit))
		return 0;
	*byte = xmit->buf[xmit->tail];
	uart_xmit_advance(port, 1);
	return 1;
}

#define queued(port)	uart_circ_chars_pending(&(port)->state->xmit)
#else
#define queued(uart_port)	kfifo_len(&(uart_port)->state->port.xmit_fifo)
#endif

static void refill(struct uart_port *port)
{
	struct sim *sim = port->private_data;
	struct sim_uart *uart = sim->state;
	u64 now = sim_lock(sim);
	u8 byte;

	while (!uart_tx_stopped(port) && kfifo_len(&uart->line.tx) < FIFO_SIZE &&
	       uart_fifo_get(port, &byte))
		kfifo_put(&uart->line.tx, byte);
	uart->more = !uart_tx_stopped(port) && queued(port);
	sim_serial_run(sim, now);
	sim_unlock(sim);
}

static void start_tx(struct uart_port *port)
{
	refill(port);
	if (queued(port) < WAKEUP_CHARS)
		uart_write_wakeup(port);
}

static u64 run(struct sim *sim, u64 now)
{
	if (sim_has(sim, SIM_I2C_BRIDGE))
		sim_serial_sample_cts(sim, now, BRIDGE_READ_NS);
	return sim_serial_run(sim, now);
}

static u64 deadline(struct sim *sim)
{
	struct sim_uart *uart = sim->state;
	struct sim_serial *line = &uart->line;
	u64 frame = sim_serial_frame_ns(sim), time = EMU_NEVER, next;

	if (!uart->open)
		return EMU_NEVER;
	sim_serial_run(sim, line->time);
	next = sim_serial_next_event(sim);

	/* The FIFO cannot be empty sooner than this; it is later if CTS holds it up. */
	if (uart->more && kfifo_is_empty(&line->tx))
		time = 0;
	else if (uart->more && next != EMU_NEVER)
		time = (line->out.end ?: next) + (kfifo_len(&line->tx) - 1) * frame;

	if (!kfifo_is_empty(&line->rx))
		return min(time, line->time);
	if (next != EMU_NEVER && (sim_wired(sim, EMU_LINE_REPLY) || sim->gpio.unmasked))
		return min(time, next + RX_TIMEOUT * frame);
	return time;
}

static void service(struct sim *sim)
{
	struct sim_uart *uart = sim->state;
	struct uart_port *port = &uart->port;
	unsigned long flags;
	unsigned int count;
	u8 bytes[64];
	bool more;

	spin_lock_irqsave(&port->lock, flags);
	sim_lock(sim);
	count = kfifo_out(&uart->line.rx, bytes, sizeof(bytes));
	more = uart->more;
	sim_unlock(sim);

	if (uart->open && more)
		start_tx(port);
	if (uart->open && count) {
		port->icount.rx += tty_insert_flip_string(&port->state->port, bytes, count);
		tty_flip_buffer_push(&port->state->port);
	}
	spin_unlock_irqrestore(&port->lock, flags);
}

static unsigned int tx_empty(struct uart_port *port)
{
	struct sim *sim = port->private_data;
	struct sim_serial *line = sim->state;
	bool empty;

	sim_lock(sim);
	empty = kfifo_is_empty(&line->tx) && !line->out.end;
	sim_unlock(sim);
	return empty ? TIOCSER_TEMT : 0;
}

static unsigned int get_mctrl(struct uart_port *port)
{
	struct sim *sim = port->private_data;
	struct sim_uart *uart = sim->state;
	bool cts = sim_serial_cts(sim, sim_lock(sim));

	if (sim_has(sim, SIM_I2C_BRIDGE))
		cts = uart->line.sampled_cts;
	sim_unlock(sim);
	return TIOCM_CAR | TIOCM_DSR | (cts ? TIOCM_CTS : 0);
}

static void set_mctrl(struct uart_port *port, unsigned int lines)
{
}

static void do_nothing(struct uart_port *port)
{
}

static void set_open(struct uart_port *port, bool open)
{
	struct sim *sim = port->private_data;
	struct sim_uart *uart = sim->state;

	spin_lock_irq(&port->lock);
	sim_lock(sim);
	uart->open = open;
	uart->more = false;
	kfifo_reset(&uart->line.tx);
	kfifo_reset(&uart->line.rx);
	sim_unlock(sim);
	spin_unlock_irq(&port->lock);
}

static int startup(struct uart_port *port)
{
	set_open(port, true);
	return 0;
}

static void shutdown(struct uart_port *port)
{
	set_open(port, false);
}

static void set_termios(struct uart_port *port, struct ktermios *new, const struct ktermios *old)
{
	unsigned int baud = uart_get_baud_rate(port, new, old, 300, 1000000);
	struct sim *sim = port->private_data;

	new->c_cflag = (new->c_cflag & ~(CSIZE | CMSPAR)) | CS8;
	spin_lock_irq(&port->lock);
	uart_update_timeout(port, new->c_cflag, baud);
	port->status &= ~UPSTAT_AUTOCTS;
	if (new->c_cflag & CRTSCTS)
		port->status |= UPSTAT_AUTOCTS;
	sim_lock(sim);
	sim_serial_set(sim, baud, new->c_cflag);
	sim_unlock(sim);
	spin_unlock_irq(&port->lock);
}

static const char *type(struct uart_port *port)
{
	return "vfdsim";
}

static const struct uart_ops ops = {
	.tx_empty = tx_empty,
	.set_mctrl = set_mctrl,
	.get_mctrl = get_mctrl,
	.stop_tx = do_nothing,
	.start_tx = start_tx,
	.stop_rx = do_nothing,
	.startup = startup,
	.shutdown = shutdown,
	.set_termios = set_termios,
	.type = type,
};

static u32 no_functions(struct i2c_adapter *adapter)
{
	return 0;
}

/* The node comes afterwards, or the I2C core would take its children for clients. */
static int add_bridge(struct sim *sim)
{
	static const struct i2c_algorithm algorithm = { .functionality = no_functions };
	struct sim_uart *uart = sim->state;
	int err;

	uart->bridge = (struct i2c_adapter){
		.owner = THIS_MODULE,
		.name = "vfdsim-bridge",
		.algo = &algorithm,
		.dev.parent = &sim->board->dev,
	};
	err = i2c_add_adapter(&uart->bridge);
	if (!err)
		device_set_node(&uart->bridge.dev, dev_fwnode(&sim->board->dev));
	return err;
}

static void remove_bridge(struct sim *sim)
{
	struct sim_uart *uart = sim->state;

	if (!sim_has(sim, SIM_I2C_BRIDGE))
		return;
	device_set_node(&uart->bridge.dev, NULL);
	i2c_del_adapter(&uart->bridge);
}

/* serdev looks for its device only when a port is added. */
static int add_port(struct sim *sim)
{
	struct sim_uart *uart = sim->state;
	struct uart_port *port = &uart->port;
	int err;

	port->dev = &sim->board->dev;
	if (sim_has(sim, SIM_I2C_BRIDGE)) {
		err = add_bridge(sim);
		if (err)
			return err;
		port->dev = &uart->bridge.dev;
	}
	port->line = sim->id;
	port->type = PORT_AMBA;
	port->iotype = UPIO_MEM;
	port->fifosize = FIFO_SIZE;
	port->uartclk = 48000000;
	port->ops = &ops;
	port->private_data = sim;
	err = uart_add_one_port(&driver, port);
	if (err)
		remove_bridge(sim);
	return err;
}

static void remove_port(struct sim *sim)
{
	struct sim_uart *uart = sim->state;

	/* The serial core stops sending before it unbinds, and the last bytes would stick. */
	if (sim->device)
		device_release_driver(sim->device);
	uart_remove_one_port(&driver, &uart->port);
	remove_bridge(sim);
}

static int create(struct sim *sim)
{
	struct sim_uart *uart = sim->state;

	sim_serial_init(sim);
	spin_lock_init(&uart->port.lock);
	if (!sim_has(sim, SIM_RAW))
		return 0;
	snprintf(sim->info.node, sizeof(sim->info.node), "%s%d", driver.dev_name, sim->id);
	return add_port(sim);
}

static void destroy(struct sim *sim)
{
	if (sim_has(sim, SIM_RAW))
		remove_port(sim);
}

const struct sim_bus sim_uart = {
	.emu_bus = EMU_UART,
	.state_size = sizeof(struct sim_uart),
	.idles_high = true,
	.create = create,
	.destroy = destroy,
	.scan = add_port,
	.unscan = remove_port,
	.run = run,
	.deadline = deadline,
	.service = service,
};

int sim_uart_register(void)
{
	return uart_register_driver(&driver);
}

void sim_uart_unregister(void)
{
	uart_unregister_driver(&driver);
}
