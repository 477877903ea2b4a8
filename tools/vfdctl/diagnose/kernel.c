// SPDX-License-Identifier: GPL-2.0
/* Why the kernel has made no panel of a good node. */

#include <stdio.h>

#include "private.h"

#define QUOTED_MESSAGES	4U
#define LEVEL_MASK	7
#define LEVEL_WARNING	4

static const struct bus {
	const char *name;
	/* The kernel module, and its driver */
	const char *module;
} buses[] = {
	{ "spi", "vfdfb-spi" },
	{ "i2c", "vfdfb-i2c" },
	{ "serial", "vfdfb-serdev" },
	{ "platform", "vfdfb-parallel" },
};

/* The folder of the device that the kernel has made of @node on @bus, or NULL */
static char *find_device(const char *bus, const char *node)
{
	char **link;

	for (link = find_paths("/sys/bus/%s/devices/*/of_node", bus); *link; link++)
		if (links_to(*link, node))
			return parent_of(*link);
	return NULL;
}

/* Quotes the last warnings and errors about a device, or about @node. */
static void quote_log(const char *device, const char *node)
{
	char **records = read_parts("/dev/kmsg", '\n'), **record;
	const char *subject = format_string(" %s: ", basename(device));
	unsigned int level, count = 0, i;

	if (!*records) {
		fputs("Run this with sudo to see what the kernel's log says.\n", stderr);
		return;
	}
	for (record = records; *record; record++) {
		char *text = strchr(*record, ';');

		if (text && sscanf(*record, "%u,", &level) == 1 &&
		    (level & LEVEL_MASK) <= LEVEL_WARNING &&
		    (strstr(text, subject) || strstr(text, node_name(node))))
			records[count++] = text + 1;
	}
	fputs(count ? "The kernel's log says:\n" : "The kernel's log has no word of it.\n", stderr);
	for (i = count - min(count, QUOTED_MESSAGES); i < count; i++)
		fprintf(stderr, "  %s\n", records[i]);
}

static bool is_built(const char *release, const char *module)
{
	static const char *const lists[] = { "modules.dep", "modules.builtin" };
	const char *file = format_string("/%s.ko", module);
	unsigned int i;
	char **line;

	for (i = 0; i < ARRAY_SIZE(lists); i++) {
		line = read_parts(format_string("/lib/modules/%s/%s", release, lists[i]), '\n');
		for (; *line; line++)
			if (strstr(*line, file))
				return true;
	}
	return false;
}

static bool is_32_bits_on_64(void)
{
	return !strcmp(read_string("/proc/sys/kernel/arch") ?: "", "aarch64") &&
	       path_exists("/lib/ld-linux-armhf.so.3") &&
	       !path_exists("/lib/ld-linux-aarch64.so.1");
}

/* Without its image, arm_64bit=0 keeps a Pi from booting. Newer systems have none for a Pi 4. */
static bool has_32_bit_kernel(void)
{
	const struct boot_config *config = boot_config_read();
	char **compatible;

	for (compatible = read_parts(TREE "/compatible", '\0'); config && *compatible; compatible++)
		if (!strcmp(*compatible, "brcm,bcm2837"))
			return path_exists("%s/kernel7.img", config->folder);
		else if (!strcmp(*compatible, "brcm,bcm2711"))
			return path_exists("%s/kernel7l.img", config->folder);
	return false;
}

/* The package that brings the headers of later kernels too, after a space; or "" */
static const char *headers_series(const char *release)
{
	static const char *const flavours[] = {
		"-rpi-v6", "-rpi-v7", "-rpi-v7l", "-rpi-v8", "-rpi-2712", "-rt-amd64", "-rt-arm64",
		"-amd64", "-arm64", "-armmp", "-armmp-lpae", "-generic", "-raspi",
	};
	const char *end;
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(flavours); i++) {
		end = strstr(release, flavours[i]);
		if (end && !strcmp(end, flavours[i]))
			return format_string(" linux-headers%s", end);
	}
	return "";
}

/* The remedy is the same for all, so it is given once. */
bool explain_unbuilt_module(const char *module)
{
	const char *release = read_string("/proc/sys/kernel/osrelease"), *advice;
	static bool said;

	if (!release || is_built(release, module))
		return false;
	if (said)
		return true;
	said = true;

	if (is_32_bits_on_64())
		advice = format_string("A 32-bit system cannot build for a 64-bit kernel.\n"
				       "Install the 64-bit system%s", has_32_bit_kernel() ?
				       ", or put \"arm_64bit=0\" in config.txt" : "");
	else if (!*find_paths("/usr/src/vfdfb-*/dkms.conf"))
		advice = "Install the package vfdfb-dkms, or run \"sudo make install\"";
	else if (!path_exists("/lib/modules/%s/build", release))
		advice = format_string("Run \"sudo apt install linux-headers-%s%s\"", release,
				       headers_series(release));
	else
		advice = "Run \"sudo dkms autoinstall\"";
	warn("the kernel module %s has not been built for this kernel, %s.\n%s, and reboot.",
	     module, release, advice);
	return true;
}

static void explain_unbound_device(const char *node, const char *device, const struct bus *bus)
{
	const char *driver = format_string("/sys/bus/%s/drivers/%s", bus->name, bus->module);
	const char *link = format_string("%s/driver", device);

	if (links_to(link, driver))
		return;

	if (path_exists("%s", link)) {
		warn("%s: another driver has taken it.\nSee \"ls -l %s\".", node_name(node), link);
	} else if (path_exists("%s", driver)) {
		warn("%s: the probe by %s has failed, or waits for a pin or a supply.",
		     node_name(node), bus->module);
		quote_log(device, node);
	} else if (!explain_unbuilt_module(bus->module)) {
		warn("%s: the kernel module %s is not loaded.\nRun \"sudo modprobe %s\".",
		     node_name(node), bus->module, bus->module);
	}
}

static void explain_missing_device(const char *node)
{
	const char *parent = parent_of(node);
	const char *controller = find_device("platform", parent) ?: find_device("amba", parent);

	if (controller && !path_exists("%s/driver", controller))
		warn("%s: its controller has no driver, or cannot get its pins.",
		     node_name(node));
	else
		warn("%s: the kernel has made no device of it. Its address may be taken.",
		     node_name(node));
	quote_log(controller ?: parent, node);
}

void explain_unbound_node(const char *node)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(buses); i++) {
		const char *device = find_device(buses[i].name, node);

		if (device) {
			explain_unbound_device(node, device, &buses[i]);
			return;
		}
	}
	explain_missing_device(node);
}
