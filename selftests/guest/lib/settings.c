// SPDX-License-Identifier: GPL-2.0

#include "settings.h"

bool set_files(struct screen *screen, const char *folder, const char *list, ...)
{
	char line[1024], path[256], *rest = line, *value;
	va_list args;

	va_start(args, list);
	vsnprintf(line, sizeof(line), list, args);
	va_end(args);
	snprintf(path, sizeof(path), "%s/%s", screen->sim.sys, folder);

	while ((value = strsep(&rest, ","))) {
		const char *name = strsep(&value, "=");
		int err = attr_write(path, name, "%s\n", value);

		if (err)
			return expect(false, "%s/%s refuses \"%s\": %s", folder, name, value,
				      strerror(-err));
	}
	return true;
}

bool write_fails(struct screen *screen, const char *name, const char *value, int error)
{
	char *before = strdup(attr_read(screen->sim.sys, name));
	int err = attr_write(screen->sim.sys, name, "%s", value);
	bool ok = expect(err == -error, "\"%.40s\" in %s gave %d, not %d", value, name, -err,
			 error) && attr_is(screen->sim.sys, name, before);

	free(before);
	return ok;
}

bool wire_has(struct screen *screen, off_t since, const void *bytes, size_t count)
{
	struct sim_byte *wire;
	ssize_t logged = sim_wire(&screen->sim, since, &wire);
	uint8_t *sent;
	size_t size = 0;
	bool found;

	if (logged < 0)
		ktap_fatal("reading the wire: %s", screen->sim.error);
	sent = malloc(logged + 1);
	for (ssize_t i = 0; i < logged; i++)
		if (wire[i].direction != '<')
			sent[size++] = wire[i].value;
	found = memmem(sent, size, bytes, count);
	free(sent);
	free(wire);
	return found;
}

bool clean_but_eeprom(struct screen *screen, long long writes)
{
	return counter_is(screen, "eeprom_writes", writes) && counter_is(screen, "overruns", 0) &&
	       expect(!module_counter(screen, "protocol_errors"), "protocol error: %s",
		      attr_read(screen->sim.sim, "last_error"));
}
