// SPDX-License-Identifier: GPL-2.0
/* GPIO lines by the character device, whose interface is steadier than libgpiod's. */

#include <fcntl.h>
#include <glob.h>
#include <sys/ioctl.h>
#include <unistd.h>
#include <linux/gpio.h>

#include "hardware.h"

/* Returns the offset, or -1. */
static int find_line(int chip, const char *name)
{
	struct gpiochip_info about;
	long long number;
	u32 offset;

	if (ioctl(chip, GPIO_GET_CHIPINFO_IOCTL, &about))
		return -1;
	if (try_number(name, &number))
		return number >= 0 && number < about.lines ? number : -1;
	for (offset = 0; offset < about.lines; offset++) {
		struct gpio_v2_line_info info = { .offset = offset };

		if (!ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info) && !strcmp(info.name, name))
			return offset;
	}
	return -1;
}

/* A number alone is on the first chip; a name alone is on any. */
static char *chip_pattern(const char *name)
{
	const char *colon = strrchr(name, ':');
	long long number;
	char *chip;

	if (!colon)
		return try_number(name, &number) ? "/dev/gpiochip0" : "/dev/gpiochip*";
	chip = format_string("%.*s", (int)(colon - name), name);
	if (*chip == '/')
		return chip;
	return format_string("/dev/%s%s", try_number(chip, &number) ? "gpiochip" : "", chip);
}

void line_open(struct line *line, const char *name, enum line_use use)
{
	static const u64 flags[] = {
		[LINE_INPUT] = GPIO_V2_LINE_FLAG_INPUT,
		/* Lines are requested inactive, which for this one is high. */
		[LINE_OUTPUT_HIGH] = GPIO_V2_LINE_FLAG_OUTPUT | GPIO_V2_LINE_FLAG_ACTIVE_LOW,
		[LINE_FALLING_EDGES] = GPIO_V2_LINE_FLAG_INPUT | GPIO_V2_LINE_FLAG_EDGE_FALLING,
	};
	struct gpio_v2_line_request request = {
		.consumer = "vfdctl",
		.config.flags = flags[use],
		.num_lines = 1,
	};
	const char *colon = strrchr(name, ':');
	glob_t chips = { };
	int chip, offset;
	size_t i;

	glob(chip_pattern(name), 0, NULL, &chips);
	for (i = 0; i < chips.gl_pathc; i++) {
		chip = open(chips.gl_pathv[i], O_RDWR | O_CLOEXEC);
		if (chip < 0)
			die_errno("%s", chips.gl_pathv[i]);
		offset = find_line(chip, colon ? colon + 1 : name);
		if (offset >= 0) {
			request.offsets[0] = offset;
			if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request) ||
			    fcntl(request.fd, F_SETFL, O_NONBLOCK))
				die_errno("cannot take the line %s (see gpioinfo)", name);
			*line = (struct line){ name, offset, request.fd };
		}
		close(chip);
		if (offset >= 0)
			return;
	}
	die(STATUS_NOT_FOUND, "there is no GPIO line %s; gpioinfo lists them", name);
}

bool line_level(const struct line *line)
{
	struct gpio_v2_line_values values = { .mask = 1 };

	if (ioctl(line->fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &values))
		die_errno("cannot read the line %s", line->name);
	return values.bits;
}

void line_set(const struct line *line, bool high)
{
	struct gpio_v2_line_values values = { .bits = !high, .mask = 1 };

	if (ioctl(line->fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &values))
		die_errno("cannot set the line %s", line->name);
}

bool line_take_edge(const struct line *line)
{
	struct gpio_v2_line_event event;
	bool seen = false;

	while (read(line->fd, &event, sizeof(event)) > 0)
		seen = true;
	return seen;
}
