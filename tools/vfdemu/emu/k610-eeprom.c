// SPDX-License-Identifier: GPL-2.0
/* The K610's EEPROM: link settings, the port's mode, macros and the lock. */
#include "k610.h"

#define POOL_IN_USE "a macro is running or being stored"

static const u32 rates[] = { 4800, 9600, 19200, 38400, 57600, 76800, 1200, 2400 };

/* Bits 2 and 3 of the settings are parity and the top bit of the rate, one way or the other. */
static u8 parity_bit(const struct emu *emu)
{
	return emu->reading[READ_PARITY_BIT_3] ? BIT(3) : BIT(2);
}

static u8 high_rate_bit(const struct emu *emu)
{
	return k610_is_a8(emu) ? parity_bit(emu) ^ 0x0c : 0;
}

static u8 comms_from_readings(const struct emu *emu)
{
	const u16 *reading = emu->reading;
	unsigned int rate = 0;

	while (rates[rate] != emu_reading_number(emu, READ_BAUD))
		rate++;
	return (rate & 3) | (rate & 4 ? high_rate_bit(emu) : 0) |
	       (reading[READ_EVEN_PARITY] ? parity_bit(emu) : 0) |
	       (k610_is_a8(emu) && !reading[READ_BUFFER_OFF]) << 5 |
	       reading[READ_PACKETS] << 6 | reading[READ_AUTO_SEND] << 7;
}

/* Some readings are settings that the push button on the module stores. */
void k610_store_reading(struct emu *emu, enum emu_reading_id id)
{
	switch (id) {
	case READ_BAUD: case READ_EVEN_PARITY: case READ_PARITY_BIT_3:
	case READ_BUFFER_OFF: case READ_PACKETS: case READ_AUTO_SEND:
		emu->eeprom.comms = comms_from_readings(emu);
		break;
	case READ_KEY_SCAN:
		emu->eeprom.port_inputs = 0xff;
		emu->eeprom.key_scan = emu->reading[id];
		break;
	case READ_LOCKED:
		emu->eeprom.locked = emu->reading[id];
		break;
	default:
		break;
	}
}

void k610_configure(struct emu *emu)
{
	u8 comms = emu->eeprom.comms;
	bool buffered;

	emu->link = (struct emu_link){
		.baud = rates[(comms & 3) | (comms & high_rate_bit(emu) ? 4 : 0)],
		.even_parity = comms & parity_bit(emu),
		.busy_low = emu->reading[READ_BUSY_INVERTED],
		.i2c_address = emu->reading[READ_I2C_38] ? 0x38 : 0x70,
	};
	buffered = k610_is_a8(emu) && emu->bus != EMU_PARALLEL && comms & (BIT(5) | BIT(6));
	emu->queue_size = buffered ? EMU_QUEUE_SIZE : 0;
	emu->reset_pulse_ns = k610_is_a8(emu) ? 1500 : 50;
}

void k610_load_port(struct emu *emu)
{
	emu->k610.key_scan = emu->eeprom.key_scan;
	emu->k610.keys_seen = 0;
	emu->k610.key_code = 0;
	emu->port.inputs = emu->eeprom.port_inputs;
	emu->port.latch = emu->eeprom.port_inputs;
}

static bool may_write(struct emu *emu, bool unlocking)
{
	if (k610_in_macro(emu)) {
		emu_error(emu, "an EEPROM command inside a macro");
		return false;
	}
	if (emu->eeprom.locked && !unlocking) {
		emu->count[EMU_EEPROM_REFUSED]++;
		return false;
	}
	emu->count[EMU_EEPROM_WRITES]++;
	return true;
}

static void set_port_mode(struct emu *emu, bool key_scan, u8 inputs)
{
	if (emu->bus == EMU_PARALLEL)
		emu_error(emu, "a port mode was set while the port is the data bus");
	emu->eeprom.key_scan = key_scan;
	emu->eeprom.port_inputs = inputs;
	k610_load_port(emu);
	emu_scan_soon(emu);
}

/* The A8's datasheet has no time for 1B 49; on the A4 it is that of the other single writes. */
static u32 write_time(const struct emu *emu, u8 code)
{
	u32 one_write = k610_is_a8(emu) ? 40000 : 10000;

	if (code == 'M')
		return k610_is_a8(emu) ? 250000 : 80000;
	return K610_BYTE_US + (code == 'D' ? 2 * one_write : one_write);
}

u32 k610_eeprom_command(struct emu *emu, u8 code, u8 value)
{
	struct k610_eeprom *eeprom = &emu->eeprom;

	if (!may_write(emu, code == 'U'))
		return write_time(emu, code);

	switch (code) {
	case 'D':
		set_port_mode(emu, false, value);
		break;
	case 'K':
		set_port_mode(emu, true, 0xff);
		break;
	case 'I':
		eeprom->comms = value;
		break;
	case 'L': case 'U':
		eeprom->locked = code == 'L';
		break;
	case 'M':
		memset(eeprom->length, 0, sizeof(eeprom->length));
		memset(eeprom->start, 0, sizeof(eeprom->start));
		eeprom->used = 0;
		break;
	}
	return write_time(emu, code);
}

static u32 room_for(const struct emu *emu, u8 number)
{
	const struct k610_eeprom *eeprom = &emu->eeprom;

	return (k610_is_a8(emu) ? 472 : 480) - eeprom->used + eeprom->length[number];
}

/* Closes the gap, and leaves the empty macro at the pool's end to be appended to. */
static void empty_macro(struct k610_eeprom *eeprom, u8 number)
{
	u16 start = eeprom->start[number], length = eeprom->length[number];

	eeprom->used -= length;
	memmove(eeprom->pool + start, eeprom->pool + start + length, eeprom->used - start);
	for (int i = 0; i < EMU_MACROS; i++)
		if (eeprom->start[i] > start)
			eeprom->start[i] -= length;
	eeprom->start[number] = eeprom->used;
	eeprom->length[number] = 0;
}

static void append(struct k610_eeprom *eeprom, u8 number, u8 byte)
{
	eeprom->pool[eeprom->used++] = byte;
	eeprom->length[number]++;
}

void k610_begin_macro(struct emu *emu, u8 number, u8 length)
{
	struct k610 *k = &emu->k610;
	bool store = may_write(emu, false);

	if (store && length > room_for(emu, number)) {
		emu_error(emu, "a macro that does not fit the pool");
		store = false;
	}
	if (store)
		empty_macro(&emu->eeprom, number);
	k->storing = store ? number : -1;
	k->payload_left = length;
	if (length)
		k->payload = K610_MACRO;
}

u32 k610_macro_byte(struct emu *emu, u8 byte)
{
	if (emu->k610.storing >= 0)
		append(&emu->eeprom, emu->k610.storing, byte);
	if (!k610_is_a8(emu))
		return K610_BYTE_US;
	return emu->reading[READ_SLOW_MACRO_STORE] ? 9000 : K610_DATA_US;
}

void k610_run_macro(struct emu *emu, u8 number)
{
	if (k610_in_macro(emu)) {
		emu_error(emu, "a macro that starts a macro");
		return;
	}
	emu->k610.macro_next = emu->eeprom.start[number];
	emu->k610.macro_end = emu->eeprom.start[number] + emu->eeprom.length[number];
}

const char *k610_preload_filler(struct emu *emu, u32 bytes)
{
	if (k610_in_macro(emu) || emu->k610.payload == K610_MACRO)
		return POOL_IN_USE;
	if (bytes > room_for(emu, 7) + emu->eeprom.length[6])
		return "the macros do not fit the pool";

	empty_macro(&emu->eeprom, 6);
	for (u8 number = 7; number >= 6; number--) {
		empty_macro(&emu->eeprom, number);
		for (int i = 0; i < 255 && bytes; i++, bytes--)
			append(&emu->eeprom, number, 0x0b);
	}
	return NULL;
}

const char *k610_preload_startup(struct emu *emu, const char *hex)
{
	size_t digits = strlen(hex);

	if (k610_in_macro(emu) || emu->k610.payload == K610_MACRO)
		return POOL_IN_USE;
	if (digits % 2 || strspn(hex, "0123456789abcdefABCDEF") != digits)
		return "it takes pairs of hex digits";
	if (digits / 2 > 255 || digits / 2 > room_for(emu, 0))
		return "the macro does not fit";

	empty_macro(&emu->eeprom, 0);
	for (; *hex; hex += 2)
		append(&emu->eeprom, 0, emu_hex_digit(hex[0]) * 16 + emu_hex_digit(hex[1]));
	return NULL;
}
