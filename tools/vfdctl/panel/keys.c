// SPDX-License-Identifier: GPL-2.0
/* vfdctl keys */

#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <linux/input.h>

#include "commands.h"
#include "panel.h"

#define MSEC_PER_SEC	1000
#define MAX_TIMEOUT	(24 * 60 * 60)

static const struct {
	unsigned int code;
	const char *name;
} key_names[] = {
#include "key-names.h"
};

static const char *key_name(unsigned int code)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(key_names); i++)
		if (key_names[i].code == code)
			return key_names[i].name;
	return format_string("%u", code);
}

static void run_keys(char **operands)
{
	long count = option_number("count", 1, INT_MAX, -1);
	long timeout = option_number("timeout", 1, MAX_TIMEOUT, -1);
	const struct panel *panel = panel_chosen();
	struct pollfd keypad = { .events = POLLIN };
	struct input_event event;
	int scan = -1, key = -1;
	bool released = false;

	if (!panel->keypad)
		die(STATUS_UNSUPPORTED,
		    "%s has no keypad: give a K610 the keypad parameter, and load evdev",
		    panel->name);
	keypad.fd = open(panel->keypad, O_RDONLY | O_CLOEXEC);
	if (keypad.fd < 0 || (option("grab") && ioctl(keypad.fd, EVIOCGRAB, 1)))
		die_errno("%s", panel->keypad);

	while (count) {
		if (!poll(&keypad, 1, timeout < 0 ? -1 : timeout * MSEC_PER_SEC))
			die(STATUS_FAILED, "no key for %ld s", timeout);
		if (read(keypad.fd, &event, sizeof(event)) != sizeof(event))
			die_errno("%s", panel->keypad);

		if (event.type == EV_MSC && event.code == MSC_SCAN) {
			scan = event.value;
		} else if (event.type == EV_KEY && event.value == 1) {
			key = event.code;
		} else if (event.type == EV_KEY) {
			released = true;
		} else if (event.type == EV_SYN) {
			/* A code that is not in the keymap comes with no key. */
			if (key >= 0 || (scan >= 0 && !released)) {
				printf("%s 0x%02x\n", key < 0 ? "unmapped" : key_name(key),
				       max(scan, 0));
				fflush(stdout);
				count -= count > 0;
			}
			scan = -1;
			key = -1;
			released = false;
		}
	}
}

const struct command keys_command = {
	.name = "keys",
	.operands = "",
	.summary = "Print the name and raw code of each key that is pressed",
	.help = PANEL_HELP
		"  --count N           end after N presses\n"
		"  --timeout SECONDS   fail after this long without a key\n"
		"  --grab              keep the keys from the console and other programs\n"
		"\n"
		"Example:\n"
		"  vfdctl keys --grab --count 1 --timeout 10\n",
	.options = "device= count= timeout= grab",
	.run = run_keys,
};
