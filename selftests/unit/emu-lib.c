// SPDX-License-Identifier: GPL-2.0
#include "emu-lib.h"

struct emu module;

void set_up(const char *model, enum emu_bus bus, const char *readings)
{
	char *list = strdupa(readings);

	if (!emu_init(&module, emu_find_model(model), bus))
		ktap_fatal("%s on %s", model, emu_bus_name(bus));
	for (char *reading = strtok(list, " "); reading; reading = strtok(NULL, " "))
		if (emu_set_reading(&module, reading))
			ktap_fatal("%s takes %s", model, reading);
}

void power_up(const char *model, enum emu_bus bus, const char *readings)
{
	set_up(model, bus, readings);
	emu_start(&module);
}

void power_cycle(void)
{
	emu_power(&module, emu_now(&module), false);
	emu_start(&module);
}

static void put(u8 byte, bool rs, u64 period, u64 length)
{
	u64 arrival = emu_now(&module) + period;

	if (period)
		emu_receive(&module, arrival - length, arrival, byte, rs);
	else
		emu_feed(&module, byte, rs);
}

void send_timed(const char *script, u64 period, u64 length)
{
	for (char *at = (char *)script; *at; at += strspn(at, " ")) {
		bool rs = *at != '!';
		char *word = at + !rs;
		int byte, count;

		if (*at == '\'') {
			while (*++at != '\'')
				put(*at, true, period, length);
			at++;
			continue;
		}
		byte = strtol(word, &at, 16);
		if (at != word + 2)
			ktap_fatal("the script '%s' is well formed", script);
		for (count = *at == '*' ? strtol(at + 1, &at, 10) : 1; count; count--)
			put(byte, rs, period, length);
	}
}

void send(const char *script)
{
	send_timed(script, 0, 0);
}

u64 busy_us(const char *script)
{
	u64 before = emu_count(&module, EMU_BUSY_NS);

	send(script);
	return (emu_count(&module, EMU_BUSY_NS) - before) / US;
}

void wait_ms(u64 ms)
{
	emu_idle(&module, emu_now(&module) + ms * MS);
}

u64 value(const char *name)
{
	u64 found = emu_value(&module, emu_now(&module), name);

	if (found == EMU_NEVER)
		ktap_fatal("%s offers '%s'", module.model->name, name);
	return found;
}

u64 errors(void)
{
	return emu_count(&module, EMU_PROTOCOL_ERRORS);
}

long replies(void)
{
	long all = emu_take_reply(&module);

	for (int byte; (byte = emu_take_reply(&module)) >= 0;)
		all = all << 8 | byte;
	return all;
}

const struct emu_glass *glass(void)
{
	static struct emu_glass seen;

	emu_glass(&module, emu_now(&module), &seen);
	return &seen;
}

int lit_in(int left, int top, int right, int bottom)
{
	const struct emu_glass *seen = glass();
	int count = 0;

	for (int x = left; x <= right; x++)
		for (int y = top; y <= bottom; y++)
			count += emu_dot(seen, x, y);
	return count;
}

/* All 64 rows, so that a dot below a lower module's last row is noticed. */
int lit(void)
{
	return lit_in(0, 0, module.model->width - 1, EMU_MAX_HEIGHT - 1);
}

bool only(int left, int top, int right, int bottom)
{
	int dots = (right - left + 1) * (bottom - top + 1);

	return lit() == dots && lit_in(left, top, right, bottom) == dots;
}

bool shows(int left, int top, const char *art)
{
	const struct emu_glass *seen = glass();

	for (int x = left, y = top; *art; art++) {
		if (*art == ' ') {
			x = left;
			y++;
		} else if (emu_dot(seen, x++, y) != (*art == '#')) {
			return false;
		}
	}
	return true;
}

u64 glass_hash(void)
{
	const struct emu_glass *seen = glass();
	u64 hash = 0;

	for (int x = 0; x < seen->width; x++) {
		hash = (hash + seen->column[x] + 1) * 0x9e3779b97f4a7c15ULL;
		hash ^= hash >> 29;
	}
	return hash;
}
