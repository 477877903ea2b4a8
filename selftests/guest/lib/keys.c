// SPDX-License-Identifier: GPL-2.0
/* The keypad, through evdev. */
#include <poll.h>
#include <time.h>

#include "guest.h"

int keys_open(struct screen *screen)
{
	int fd = open(screen->sim.event, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	int clock = CLOCK_MONOTONIC;

	if (expect(fd >= 0, "cannot open the keypad \"%s\": %m", screen->sim.event))
		ioctl(fd, EVIOCSCLOCKID, &clock);
	return fd;
}

bool keys_next(int fd, unsigned int timeout_ms, struct key *key)
{
	struct pollfd readable = { .fd = fd, .events = POLLIN };
	struct input_event event;

	*key = (struct key){ .code = -1, .scan = -1, .value = -1 };
	while (poll(&readable, 1, timeout_ms) > 0 && read(fd, &event, sizeof(event)) > 0) {
		if (event.type == EV_MSC && event.code == MSC_SCAN)
			key->scan = event.value;
		if (event.type != EV_KEY)
			continue;
		key->code = event.code;
		key->value = event.value;
		key->us = event.input_event_sec * 1000000ULL + event.input_event_usec;
		return true;
	}
	return false;
}
