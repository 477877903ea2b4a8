// SPDX-License-Identifier: GPL-2.0
/* Draws a frame and a progress bar: ./draw /dev/vfd/front/fb */

#include <err.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <stddef.h>
#include <sys/ioctl.h>
#include <sys/mman.h>

#define LIT	0xffffff
#define DARK	0

static struct fb_var_screeninfo mode;
static __u32 *pixels;

static void fill(int left, int top, int width, int height, __u32 colour)
{
	for (int y = top; y < top + height; y++)
		for (int x = left; x < left + width; x++)
			pixels[y * mode.xres_virtual + x] = colour;
}

int main(int argc, char **argv)
{
	const char *path = argc > 1 ? argv[1] : "/dev/fb0";
	int fd = open(path, O_RDWR);
	__u32 screen = 0;

	if (fd < 0 || ioctl(fd, FBIOGET_VSCREENINFO, &mode))
		err(1, "%s", path);
	if (mode.bits_per_pixel != 32)
		errx(1, "%s is not at 32 bits per pixel", path);
	pixels = mmap(NULL, mode.xres_virtual * mode.yres * sizeof(*pixels), PROT_READ | PROT_WRITE,
		      MAP_SHARED, fd, 0);
	if (pixels == MAP_FAILED)
		err(1, "mmap");

	fill(0, 0, mode.xres, mode.yres, LIT);
	fill(1, 1, mode.xres - 2, mode.yres - 2, DARK);
	for (int percent = 0; percent <= 75; percent += 5) {
		fill(4, 4, (mode.xres - 8) * percent / 100, mode.yres - 8, LIT);
		/* Returns once the module shows it. Without this, steps may be skipped. */
		if (ioctl(fd, FBIO_WAITFORVSYNC, &screen))
			err(1, "the panel");
	}
	return 0;
}
