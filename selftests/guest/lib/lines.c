// SPDX-License-Identifier: GPL-2.0

#include "guest.h"
#include "lines.h"

static unsigned int find_line(int chip, const char *name, size_t length)
{
	for (unsigned int offset = 0; ; offset++) {
		struct gpio_v2_line_info info = { .offset = offset };

		if (ioctl(chip, GPIO_V2_GET_LINEINFO_IOCTL, &info))
			ktap_fatal("there is no line %.*s: %m", (int)length, name);
		if (!strncmp(info.name, name, length) && !info.name[length])
			return offset;
	}
}

int lines_open(const struct sim_panel *panel, const char *names, uint64_t flags, uint64_t values)
{
	struct gpio_v2_line_request request = { .config.flags = flags };
	struct gpio_v2_line_config_attribute *initial = request.config.attrs;
	int chip = open(panel->gpiochip, O_RDWR);

	while (*names) {
		size_t length = strcspn(names, " ");

		request.offsets[request.num_lines++] = find_line(chip, names, length);
		names += length + !!names[length];
	}
	request.config.num_attrs = 1;
	initial->attr.id = GPIO_V2_LINE_ATTR_ID_OUTPUT_VALUES;
	initial->attr.values = values;
	initial->mask = ~0ULL;
	if (ioctl(chip, GPIO_V2_GET_LINE_IOCTL, &request))
		ktap_fatal("requesting lines of %s: %m", panel->gpiochip);
	close(chip);
	return request.fd;
}

void lines_set(int fd, uint64_t mask, uint64_t values)
{
	struct gpio_v2_line_values lines = { .bits = values, .mask = mask };

	if (ioctl(fd, GPIO_V2_LINE_SET_VALUES_IOCTL, &lines))
		ktap_fatal("setting lines: %m");
}

uint64_t lines_get(int fd, uint64_t mask)
{
	struct gpio_v2_line_values lines = { .mask = mask };

	if (ioctl(fd, GPIO_V2_LINE_GET_VALUES_IOCTL, &lines))
		ktap_fatal("reading lines: %m");
	return lines.bits;
}

void lines_turn(int fd, uint64_t flags)
{
	struct gpio_v2_line_config config = { .flags = flags };

	if (ioctl(fd, GPIO_V2_LINE_SET_CONFIG_IOCTL, &config))
		ktap_fatal("turning lines: %m");
}
