// SPDX-License-Identifier: GPL-2.0
/* Creates, binds and removes panels. */

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "internal.h"

int sim_fail(struct sim_panel *panel, int err, const char *format, ...)
{
	va_list args;

	va_start(args, format);
	vsnprintf(panel->error, sizeof(panel->error), format, args);
	va_end(args);
	return err;
}

static int call(struct sim_panel *panel, unsigned long command, void *argument, const char *verb)
{
	int fd = open("/dev/vfdsim", O_RDWR | O_CLOEXEC);
	int err = 0;

	if (fd < 0)
		return sim_fail(panel, -errno, "/dev/vfdsim: %m; this runs under tools/vm/run");
	if (ioctl(fd, command, argument))
		err = sim_fail(panel, -errno, "cannot %s the panel %s: %m", verb, panel->name);
	close(fd);
	return err;
}

static int look_up(struct sim_panel *panel, struct sim_info *info)
{
	const struct emu_model *model;
	int err;

	memcpy(info->setup.name, panel->name, sizeof(panel->name));
	err = call(panel, SIM_IOC_INFO, info, "find");
	if (err)
		return err;

	model = emu_find_model(info->setup.model);
	memcpy(panel->model, info->setup.model, sizeof(panel->model));
	panel->width = model->width;
	panel->height = model->height;
	sim_find_paths(panel, info);
	return 0;
}

static int refresh(struct sim_panel *panel)
{
	struct sim_info info;

	return look_up(panel, &info);
}

int sim_find(struct sim_panel *panel, const char *name)
{
	struct sim_panel found = { .index = -1 };

	strncpy(found.name, name, sizeof(found.name) - 1);
	if (name != panel->name)
		*panel = found;
	return refresh(panel);
}

static int create(struct sim_panel *panel, struct sim_options *options, int argc,
		  char *const argv[])
{
	struct sim_setup *setup = &options->setup;
	static unsigned int serial;
	int err;

	*panel = (struct sim_panel){ .index = -1 };
	err = sim_parse(panel, options, argc, argv);
	if (err)
		return err;
	if (!*setup->name)
		sprintf(setup->name, "p%d-%u", getpid(),
			__atomic_fetch_add(&serial, 1, __ATOMIC_RELAXED));
	memcpy(panel->name, setup->name, sizeof(panel->name));

	if (sim_has_device_tree())
		err = sim_board_overlay(panel, &setup->board);
	err = err ?: call(panel, SIM_IOC_CREATE, setup, "create");
	if (err == -EOPNOTSUPP && setup->flags & SIM_PINCTRL)
		return sim_fail(panel, err, "--pinctrl needs a kernel with CONFIG_PINMUX");
	return err ?: refresh(panel);
}

static int submit(struct sim_panel *panel, const struct sim_options *options,
		  struct sim_description *description)
{
	int err = 0;

	if (options->setup.bus == SIM_TTY) {
		/* One that has hung up is still held, and must close before it can open again. */
		description->tty = sim_unbind(panel) ?: sim_attach(panel, options, description);
		if (description->tty < 0)
			return description->tty;
		err = call(panel, SIM_IOC_BIND, description, "describe");
		close(description->tty);
		return err;
	}

	if (sim_has_device_tree())
		err = sim_module_overlay(panel, options, description);
	else if (options->setup.bus == SIM_UART)
		err = sim_fail(panel, -EOPNOTSUPP, "serdev needs a kernel with a device tree");
	return err ?: call(panel, SIM_IOC_BIND, description, "describe");
}

int sim_bind_argv(struct sim_panel *panel, int argc, char *const argv[])
{
	static const char *const line_names[SIM_LINES] = SIM_LINE_NAMES;
	struct sim_description description;
	struct sim_options options;
	struct sim_info info;
	uint32_t unclaimed;
	int err;

	err = look_up(panel, &info) ?: sim_parse_again(panel, &options, &info.setup, argc, argv);
	err = err ?: sim_describe(panel, &options, &description);
	if (err)
		return err;
	if (panel->index >= 0)
		return sim_fail(panel, -EBUSY, "the panel %s is bound already", panel->name);

	/* Every line is optional, so one that the driver failed to find would go unnoticed. */
	unclaimed = sim_described_lines(&options, &description);
	err = submit(panel, &options, &description) ?: look_up(panel, &info);
	unclaimed &= ~info.requested;
	if (err || (panel->index >= 0 && !unclaimed))
		return err;

	if (panel->index >= 0)
		err = sim_fail(panel, -ENXIO, "the driver did not claim the line %s",
			       line_names[__builtin_ctz(unclaimed)]);
	else
		err = sim_fail(panel, -ENODEV, "the driver did not take the %s; see dmesg",
			       panel->model);
	sim_unbind(panel);
	return err;
}

int sim_add_argv(struct sim_panel *panel, int argc, char *const argv[])
{
	struct sim_options options;
	struct sim_panel failed;
	int err;

	err = create(panel, &options, argc, argv);
	if (err || options.unbound || options.setup.flags & SIM_RAW)
		return err;

	err = sim_bind_argv(panel, 0, NULL);
	if (!err && !options.no_wait && !(options.setup.flags & SIM_UNPLUGGED))
		err = sim_wait(panel);
	if (err) {
		failed = *panel;
		sim_remove(&failed);
	}
	return err;
}

int sim_add(struct sim_panel *panel, const char *options, ...)
{
	struct sim_words words;
	va_list args;
	int err;

	va_start(args, options);
	err = sim_split(panel, &words, options, args);
	va_end(args);
	return err ?: sim_add_argv(panel, words.count, words.word);
}

int sim_create(struct sim_panel *panel, const char *options, ...)
{
	struct sim_options parsed;
	struct sim_words words;
	va_list args;
	int err;

	va_start(args, options);
	err = sim_split(panel, &words, options, args);
	va_end(args);
	return err ?: create(panel, &parsed, words.count, words.word);
}

int sim_bind(struct sim_panel *panel, const char *options, ...)
{
	struct sim_words words;
	va_list args;
	int err;

	va_start(args, options);
	err = sim_split(panel, &words, options, args);
	va_end(args);
	return err ?: sim_bind_argv(panel, words.count, words.word);
}

int sim_wait(struct sim_panel *panel)
{
	int fd = open(panel->fb, O_RDWR | O_CLOEXEC);
	uint32_t screen = 0;
	int err = 0;

	if (fd < 0 || ioctl(fd, FBIO_WAITFORVSYNC, &screen))
		err = sim_fail(panel, -errno, "waiting for %s (%s): %m", panel->name, panel->fb);
	if (fd >= 0)
		close(fd);
	return err;
}

int sim_unbind(struct sim_panel *panel)
{
	return call(panel, SIM_IOC_UNBIND, panel->name, "unbind") ?: refresh(panel);
}

static int tell_driver(struct sim_panel *panel, const char *file)
{
	const char *device = basename(panel->device);
	char path[2 * SIM_PATH_SIZE];
	int fd, err = 0;

	snprintf(path, sizeof(path), "%s/%s", panel->driver, file);
	fd = open(path, O_WRONLY | O_CLOEXEC);
	if (fd < 0 || write(fd, device, strlen(device)) < 0)
		err = sim_fail(panel, -errno, "%s: %m", path);
	if (fd >= 0)
		close(fd);
	return err ?: refresh(panel);
}

int sim_driver_unbind(struct sim_panel *panel)
{
	return tell_driver(panel, "unbind");
}

int sim_driver_bind(struct sim_panel *panel)
{
	return tell_driver(panel, "bind");
}

/* Unbinding first lets a tty close before its adapter goes. */
int sim_remove(struct sim_panel *panel)
{
	return sim_unbind(panel) ?: call(panel, SIM_IOC_REMOVE, panel->name, "remove");
}
