// SPDX-License-Identifier: GPL-2.0
/* A panel's framebuffer on one side, and its glass on the other. */
#include <glob.h>
#include <sys/mman.h>

#include "guest.h"

static bool read_mode(struct screen *screen)
{
	struct fb_fix_screeninfo fix;

	if (ioctl(screen->fd, FBIOGET_VSCREENINFO, &screen->var) ||
	    ioctl(screen->fd, FBIOGET_FSCREENINFO, &fix))
		return expect(false, "%s has no mode: %m", screen->sim.fb);

	screen->stride = fix.line_length;
	screen->size = screen->stride * screen->var.yres;
	if (screen->map)
		munmap(screen->map, screen->map_size);
	screen->map_size = fix.smem_len;
	screen->map = mmap(NULL, fix.smem_len, PROT_READ | PROT_WRITE, MAP_SHARED, screen->fd, 0);
	if (screen->map != MAP_FAILED)
		return true;
	screen->map = NULL;
	return expect(false, "cannot map %s: %m", screen->sim.fb);
}

bool screen_open(struct screen *screen)
{
	bool turned = screen->rotation % 180;
	struct picture *picture = &screen->picture;

	screen->map = NULL;
	screen->fd = open(screen->sim.fb, O_RDWR | O_CLOEXEC);
	if (!expect(screen->fd >= 0, "cannot open \"%s\": %m", screen->sim.fb) ||
	    !read_mode(screen))
		return false;

	picture->width = turned ? screen->sim.height : screen->sim.width;
	picture->height = turned ? screen->sim.width : screen->sim.height;
	memset(picture->dots, 0, sizeof(picture->dots));
	return expect(screen->var.xres == picture->width && screen->var.yres == picture->height,
		      "the framebuffer is %ux%u, not %ux%u", screen->var.xres, screen->var.yres,
		      picture->width, picture->height);
}

void screen_close(struct screen *screen)
{
	if (screen->map)
		munmap(screen->map, screen->map_size);
	if (screen->fd >= 0)
		close(screen->fd);
	screen->map = NULL;
	screen->fd = -1;
}

bool screen_add(struct screen *screen, const char *options, ...)
{
	const char *rotation;
	char line[1024];
	va_list args;

	va_start(args, options);
	vsnprintf(line, sizeof(line), options, args);
	va_end(args);

	rotation = strstr(line, "rotation=");
	screen->rotation = rotation ? atoi(rotation + strlen("rotation=")) : 0;
	screen->map = NULL;
	screen->fd = -1;
	klog_mark();
	if (!sim_add(&screen->sim, "%s", line))
		return screen_open(screen);

	ktap_diag("%s: %s", line, screen->sim.error);
	klog_show();
	screen->sim.name[0] = '\0';
	return false;
}

void screen_remove(struct screen *screen)
{
	screen_close(screen);
	if (screen->sim.name[0] && sim_remove(&screen->sim))
		ktap_fatal("removing the panel: %s", screen->sim.error);
	screen->sim.name[0] = '\0';
}

int screen_set_depth(struct screen *screen, unsigned int bits_per_pixel)
{
	struct fb_var_screeninfo var = screen->var;

	var.bits_per_pixel = bits_per_pixel;
	var.activate = FB_ACTIVATE_NOW;
	if (ioctl(screen->fd, FBIOPUT_VSCREENINFO, &var))
		return -errno;
	return read_mode(screen) && screen->var.bits_per_pixel == bits_per_pixel ? 0 : -EIO;
}

void screen_put(const struct screen *screen, uint8_t *frame, unsigned int x, unsigned int y,
		uint32_t value)
{
	uint8_t *row = frame + y * screen->stride;

	switch (screen->var.bits_per_pixel) {
	case 1:
		row[x / 8] = (row[x / 8] & ~(1 << x % 8)) | (value & 1) << x % 8;
		break;
	case 8:
		row[x] = value;
		break;
	case 16:
		((uint16_t *)row)[x] = value;
		break;
	default:
		((uint32_t *)row)[x] = value;
	}
}

static void render(const struct screen *screen, uint8_t *frame)
{
	const uint8_t *dot = screen->picture.dots;

	for (unsigned int y = 0; y < screen->picture.height; y++)
		for (unsigned int x = 0; x < screen->picture.width; x++)
			screen_put(screen, frame, x, y, *dot++ ? 0xffffff : 0);
}

bool screen_write(struct screen *screen)
{
	uint32_t frame[SIM_MAX_DOTS];
	ssize_t written;

	memset(frame, 0, screen->size);
	render(screen, (uint8_t *)frame);
	written = pwrite(screen->fd, frame, screen->size, 0);
	return expect(written == (ssize_t)screen->size, "write() gave %zd: %m", written);
}

void screen_paint(struct screen *screen)
{
	render(screen, screen->map);
}

int screen_sync(struct screen *screen)
{
	uint32_t crtc = 0;

	return errno_of(ioctl(screen->fd, FBIO_WAITFORVSYNC, &crtc));
}

/* The panel is mounted turned counter-clockwise, so the picture is drawn turned clockwise. */
static unsigned int glass_offset(const struct screen *screen, unsigned int x, unsigned int y)
{
	unsigned int width = screen->sim.width, height = screen->sim.height;

	switch (screen->rotation) {
	case 90:
		return x * width + (width - 1 - y);
	case 180:
		return (height - 1 - y) * width + (width - 1 - x);
	case 270:
		return (height - 1 - x) * width + y;
	default:
		return y * width + x;
	}
}

bool screen_glass(struct screen *screen, struct picture *glass)
{
	uint8_t dots[SIM_MAX_DOTS], *dot = glass->dots;

	if (sim_glass(&screen->sim, dots))
		return expect(false, "%s", screen->sim.error);

	glass->width = screen->picture.width;
	glass->height = screen->picture.height;
	for (unsigned int y = 0; y < glass->height; y++)
		for (unsigned int x = 0; x < glass->width; x++)
			*dot++ = dots[glass_offset(screen, x, y)];
	return true;
}

static unsigned int compare(struct screen *screen, struct picture *glass)
{
	unsigned int wrong = 0;

	if (!screen_glass(screen, glass))
		ktap_fatal("reading the glass");
	for (unsigned int i = 0; i < glass->width * glass->height; i++)
		wrong += glass->dots[i] != screen->picture.dots[i];
	return wrong;
}

unsigned int screen_wrong_dots(struct screen *screen)
{
	struct picture glass;

	return compare(screen, &glass);
}

bool screen_shows(struct screen *screen)
{
	unsigned int wrong, rows = 0;
	struct picture glass;

	wrong = compare(screen, &glass);
	if (!wrong)
		return true;

	ktap_diag("%u wrong dots, state %s; the first rows with any (+ extra, - missing):", wrong,
		  attr_read(screen->sim.sys, "state"));
	for (unsigned int y = 0; y < glass.height && rows < 8; y++) {
		const uint8_t *want = &screen->picture.dots[y * glass.width];
		const uint8_t *got = &glass.dots[y * glass.width];
		char line[257] = "";

		if (!memcmp(want, got, glass.width))
			continue;
		for (unsigned int x = 0; x < glass.width; x++)
			line[x] = ".+-o"[want[x] * 2 + got[x]];
		ktap_diag("%3u %s", y, line);
		rows++;
	}
	return false;
}

bool screen_settles(struct screen *screen)
{
	int err = screen_sync(screen);

	return expect(!err, "FBIO_WAITFORVSYNC: %s", strerror(-err)) && screen_shows(screen);
}

bool screen_draws(struct screen *screen)
{
	return screen_write(screen) && screen_settles(screen);
}

bool screen_clean(struct screen *screen)
{
	static const char *const faults[] = {
		"overruns", "protocol_errors", "eeprom_writes", "timing_violations",
		"contentions", "garbled",
	};
	bool clean = true;

	for (size_t i = 0; i < ARRAY_SIZE(faults); i++) {
		long long count = module_counter(screen, faults[i]);

		clean &= expect(!count, "%s: %lld", faults[i], count);
	}
	return expect(clean, "last protocol error: %s", attr_read(screen->sim.sim, "last_error"));
}

long long module_counter(struct screen *screen, const char *name)
{
	long long value = sim_counter(&screen->sim, name);

	if (value < 0)
		ktap_fatal("the module's counter %s: %s", name, screen->sim.error);
	return value;
}

long long driver_counter(struct screen *screen, const char *name)
{
	long long value;
	char folder[64];

	snprintf(folder, sizeof(folder), "/sys/kernel/debug/vfdfb/vfd%d", screen->sim.index);
	value = attr_number(folder, name);
	if (value < 0)
		ktap_fatal("%s/%s: %s", folder, name, strerror(-value));
	return value;
}

pid_t screen_thread(const struct screen *screen)
{
	glob_t processes;
	char name[32];
	pid_t pid = 0;

	snprintf(name, sizeof(name), "vfdfb/%d", screen->sim.index);
	if (glob("/proc/[0-9]*", 0, NULL, &processes))
		ktap_fatal("listing /proc");
	for (size_t i = 0; !pid && i < processes.gl_pathc; i++)
		if (!strcmp(attr_read(processes.gl_pathv[i], "comm"), name))
			pid = atoi(processes.gl_pathv[i] + strlen("/proc/"));
	globfree(&processes);
	if (!pid)
		ktap_fatal("there is no thread %s", name);
	return pid;
}

void control(struct screen *screen, const char *format, ...)
{
	char line[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(line, sizeof(line), format, args);
	va_end(args);
	if (sim_control(&screen->sim, "%s", line))
		ktap_fatal("the simulator refuses \"%s\": %s", line, screen->sim.error);
}
