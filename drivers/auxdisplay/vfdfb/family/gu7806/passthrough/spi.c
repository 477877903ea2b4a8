// SPDX-License-Identifier: GPL-2.0
/*
 * The synchronous mode, as a SPI controller with one select.
 *
 * The SPI core walks through a message, and each of its calls becomes a step that the
 * panel's thread takes. A step is never repeated. A restart fails it and lets go of the
 * select, which fails the rest of the message too.
 */

#include <linux/bitrev.h>
#include <linux/completion.h>
#include <linux/property.h>

#include "../../../compat/spi.h"
#include "../../../core/device.h"
#include "../../../core/recovery.h"
#include "private.h"

/* HB may hold one byte back for so long. */
#define HELD_MS		1000
/* A step that has not begun outlasts a restart, and notices an outage in between. */
#define WAIT_SLICE	(HZ / 10)
#define WAIT_SLICES	100
/* The next step is awaited for a moment, or else each could fall behind a whole image. */
#define LINGER_US	1000
#define LINGER_POLL_US	100

/**
 * struct step - a transfer, or a change of the select
 * @settings: for the module
 * @selected: the device is, during a transfer or after a change
 * @lsb_first: the bits of each byte are reversed
 * @tx: or NULL to send zeros
 * @rx: or NULL
 * @count: 0 for a change
 * @sent: how many the module has been given; the thread's
 * @result: valid once it is @done
 * @done: the thread has let go of it
 */
struct step {
	u8 settings;
	bool selected;
	bool lsb_first;
	const u8 *tx;
	u8 *rx;
	unsigned int count;
	unsigned int sent;
	int result;
	struct completion done;
};

/**
 * struct passthrough_spi - the controller
 * @pt: the port
 * @handshake: GU7806_SERIAL_OBEY_HB, or 0
 * @rate: of the last transfer. The SPI core makes one call at a time to change this
 *	and the next two.
 * @wants_selected: what it has asked for
 * @at_rest: the settings between messages
 * @posted: the next step. Whoever exchanges it for NULL has it.
 * @step: the one under way; this and the rest are the thread's
 * @selected: the device is
 * @linger_until: when to stop looking for the next step
 */
struct passthrough_spi {
	struct vfdfb_passthrough pt;
	u8 handshake;
	u8 rate;
	bool wants_selected;
	u8 at_rest;
	struct step *posted;

	struct step *step;
	bool selected;
	ktime_t linger_until;
};

static struct passthrough_spi *to_spi(struct vfdfb_passthrough *pt)
{
	return container_of(pt, struct passthrough_spi, pt);
}

static void finish_step(struct passthrough_spi *spi, int result)
{
	struct step *step = spi->step;

	spi->step = NULL;
	spi->linger_until = ktime_add_us(ktime_get(), LINGER_US);
	vfdfb_passthrough_due_by(&spi->pt, 0);
	step->result = result;
	complete(&step->done);
}

static enum vfdfb_fault rest(struct passthrough_spi *spi)
{
	ktime_t now = ktime_get();
	bool ready;

	if (ktime_before(now, spi->linger_until))
		vfdfb_passthrough_due_by(&spi->pt, ktime_add_us(now, LINGER_POLL_US));
	if (spi->selected)
		return VFDFB_OK;
	return vfdfb_passthrough_prepare(&spi->pt, READ_ONCE(spi->at_rest), &ready);
}

static u8 in_order(const struct step *step, u8 byte)
{
	return step->lsb_first ? bitrev8(byte) : byte;
}

/* Bytes go singly if each has an answer to fetch, or its own time to wait for HB. */
static enum vfdfb_fault send_more(struct passthrough_spi *spi, struct step *step)
{
	u8 bytes[GU7806_SERIAL_BUFFER];
	unsigned int count = 1, i;

	if (!step->rx && !spi->handshake)
		count = min_t(unsigned int, step->count - step->sent, sizeof(bytes));
	for (i = 0; i < count; i++)
		bytes[i] = step->tx ? in_order(step, step->tx[step->sent + i]) : 0;
	step->sent += count;
	return vfdfb_passthrough_send(&spi->pt, bytes, count);
}

static enum vfdfb_fault advance_step(struct passthrough_spi *spi, struct step *step)
{
	struct vfdfb_passthrough *pt = &spi->pt;
	enum vfdfb_fault fault;
	bool ready;
	u8 answer;

	fault = vfdfb_passthrough_prepare(pt, step->settings, &ready);
	if (fault)
		return fault;
	if (!ready) {
		if (pt->held_since && step->count &&
		    ktime_ms_delta(ktime_get(), pt->held_since) > HELD_MS)
			finish_step(spi, -ETIMEDOUT);
		return VFDFB_OK;
	}

	if (step->rx && step->sent) {
		fault = vfdfb_passthrough_fetch(pt, &answer);
		if (fault)
			return fault;
		step->rx[step->sent - 1] = in_order(step, answer);
	}
	if (step->sent < step->count)
		return send_more(spi, step);

	spi->selected = step->selected;
	finish_step(spi, 0);
	return VFDFB_OK;
}

static enum vfdfb_fault serve_spi(struct vfdfb_passthrough *pt)
{
	struct passthrough_spi *spi = to_spi(pt);

	if (!spi->step)
		spi->step = xchg(&spi->posted, NULL);
	if (!spi->step)
		return rest(spi);
	if (!spi->step->count || spi->step->selected == spi->selected)
		return advance_step(spi, spi->step);

	finish_step(spi, -EIO);
	return VFDFB_OK;
}

static void pause_spi(struct vfdfb_passthrough *pt)
{
	struct passthrough_spi *spi = to_spi(pt);

	spi->selected = false;
	if (spi->step)
		finish_step(spi, -EIO);
}

/* Has the thread take @step. Once it has begun, it also ends it, come what may. */
static int run_step(struct passthrough_spi *spi, struct step *step)
{
	int err = vfdfb_offline_error(spi->pt.vfd);
	unsigned int slices = 0;

	if (err)
		return err;

	init_completion(&step->done);
	/* Pairs with the exchange in serve_spi(). */
	smp_store_release(&spi->posted, step);
	vfdfb_passthrough_kick(&spi->pt);
	while (!wait_for_completion_timeout(&step->done, WAIT_SLICE)) {
		err = ++slices < WAIT_SLICES ? vfdfb_offline_error(spi->pt.vfd) : -ETIMEDOUT;
		if (err && xchg(&spi->posted, NULL))
			return err;
	}
	return step->result;
}

static u8 settings_for(const struct passthrough_spi *spi, const struct spi_device *device,
		       bool selected)
{
	bool rests_high = device->mode & SPI_CPOL, second_edge = device->mode & SPI_CPHA;
	bool active_high = device->mode & SPI_CS_HIGH;

	return spi->rate | (rests_high ? GU7806_SYNC_RESTS_HIGH : 0) |
	       (rests_high == second_edge ? GU7806_SYNC_RISING : 0) |
	       (selected == active_high ? GU7806_SERIAL_SPARE_HIGH : 0);
}

/* The fastest that is not too fast. The SPI core refuses less than the slowest. */
static u8 rate_for(const struct spi_transfer *transfer)
{
	u8 rate = 0;

	while (rate < GU7806_SERIAL_RATE && vfdfb_gu7806_serial_hz(rate) > transfer->speed_hz)
		rate++;
	return rate;
}

/* This cannot fail, but a transfer does if the device is not selected as it expects. */
static void passthrough_set_cs(struct spi_device *device, bool high)
{
	struct passthrough_spi *spi = spi_controller_get_devdata(device->controller);
	bool selected = high == !!(device->mode & SPI_CS_HIGH);
	struct step step = { };

	if (!spi || (selected && spi->wants_selected))
		return;
	spi->wants_selected = selected;

	/* The clock comes to rest first, and what HB held back is got rid of unselected. */
	step.settings = settings_for(spi, device, false);
	WRITE_ONCE(spi->at_rest, step.settings);
	if (run_step(spi, &step) || !selected)
		return;

	step.settings = settings_for(spi, device, true) | spi->handshake;
	step.selected = true;
	run_step(spi, &step);
}

static int passthrough_prepare_message(struct spi_controller *controller,
				       struct spi_message *message)
{
	struct passthrough_spi *spi = spi_controller_get_devdata(controller);
	struct spi_transfer *transfer;

	if (!spi)
		return -ESHUTDOWN;
	list_for_each_entry(transfer, &message->transfers, transfer_list) {
		if (transfer->rx_buf && !spi->pt.can_read) {
			dev_err_ratelimited(&message->spi->dev,
					    "receiving needs the panel's rw-gpios or rd-gpios\n");
			return -EOPNOTSUPP;
		}
	}
	spi->rate = rate_for(list_first_entry(&message->transfers, struct spi_transfer,
					      transfer_list));
	return 0;
}

static int passthrough_transfer_one(struct spi_controller *controller, struct spi_device *device,
				    struct spi_transfer *transfer)
{
	struct passthrough_spi *spi = spi_controller_get_devdata(controller);
	unsigned int count = transfer->word_delay.value ? 1 : transfer->len, done;
	int err = 0;

	spi->rate = rate_for(transfer);
	transfer->effective_speed_hz = vfdfb_gu7806_serial_hz(spi->rate);

	for (done = 0; !err && done < transfer->len; done += count) {
		struct step step = {
			.settings = settings_for(spi, device, spi->wants_selected) | spi->handshake,
			.selected = spi->wants_selected,
			.lsb_first = device->mode & SPI_LSB_FIRST,
			.tx = transfer->tx_buf ? transfer->tx_buf + done : NULL,
			.rx = transfer->rx_buf ? transfer->rx_buf + done : NULL,
			.count = count,
		};

		if (done)
			spi_delay_exec(&transfer->word_delay, transfer);
		err = run_step(spi, &step);
	}
	return err;
}

static void put_node(void *node)
{
	fwnode_handle_put(node);
}

/*
 * The spidev of Linux 6.1 may be in a message when it is removed, or about to begin a message
 * or a setup, and nothing waits for that. Those that come late find no data.
 */
static void shut_out_callers(void *data)
{
	struct spi_controller *controller = data;

	spi_bus_lock(controller);
	mutex_lock(&controller->io_mutex);
	spi_controller_set_devdata(controller, NULL);
	mutex_unlock(&controller->io_mutex);
	spi_bus_unlock(controller);
}

static int add_spi(struct vfdfb_passthrough *pt)
{
	struct device *dev = vfdfb_parent(pt->vfd);
	struct spi_controller *controller;
	struct fwnode_handle *node;
	int err;

	node = device_get_named_child_node(dev, "spi");
	err = devm_add_action_or_reset(dev, put_node, node);
	if (err)
		return err;
	controller = devm_spi_alloc_host(dev, 0);
	if (!controller)
		return -ENOMEM;
	err = devm_add_action(dev, shut_out_callers, controller);
	if (err)
		return err;

	spi_controller_set_devdata(controller, to_spi(pt));
	device_set_node(&controller->dev, node);
	controller->num_chipselect = 1;
	controller->mode_bits = SPI_MODE_X_MASK | SPI_CS_HIGH | SPI_LSB_FIRST;
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->max_speed_hz = vfdfb_gu7806_serial_hz(0);
	controller->min_speed_hz = vfdfb_gu7806_serial_hz(GU7806_SERIAL_RATE);
	controller->set_cs = passthrough_set_cs;
	controller->prepare_message = passthrough_prepare_message;
	controller->transfer_one = passthrough_transfer_one;
	return devm_spi_register_controller(dev, controller);
}

static const struct vfdfb_passthrough_ops spi_ops = {
	.add = add_spi,
	.serve = serve_spi,
	.pause = pause_spi,
};

struct vfdfb_passthrough *vfdfb_passthrough_spi_create(struct vfdfb *vfd, bool handshake)
{
	struct passthrough_spi *spi = vfdfb_zalloc(vfd, sizeof(*spi));

	if (!spi)
		return NULL;
	spi->pt.ops = &spi_ops;
	spi->pt.vfd = vfd;
	spi->handshake = handshake ? GU7806_SERIAL_OBEY_HB : 0;
	spi->at_rest = GU7806_SERIAL_SPARE_HIGH | GU7806_SYNC_RISING;
	return &spi->pt;
}
