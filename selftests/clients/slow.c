// SPDX-License-Identifier: GPL-2.0
/* Debian's large framebuffer programs. Each is given a picture, which the glass must show. */

#include "client.h"

#define PICTURE	"/tmp/picture.ppm"
#define RGB565	" --property noritake,bits-per-pixel=16"

static bool run_ffmpeg(struct screen *screen)
{
	/* Ten frames, of which only the last is not inverted */
	return save_ppm(screen, PICTURE) &&
	       shell("ffmpeg -v error -nostdin -loop 1 -i " PICTURE " -frames:v 10 -vf \"%s\" %s",
		     "negate=enable='lt(n,9)'", screen->var.bits_per_pixel == 16 ?
		     "-pix_fmt rgb565le -f fbdev $FB" : "-pix_fmt bgra -f fbdev $FB") &&
	       comes_to_show(screen);
}

static bool run_luma(struct screen *screen)
{
	return save_ppm(screen, PICTURE) &&
	       shell("/usr/bin/python3 -c \"width = %u\n%s\"", screen->picture.width,
		     "from luma.core.device import linux_framebuffer\n"
		     "from luma.core.framebuffer import full_frame\n"
		     "from PIL import Image\n"
		     "device = linux_framebuffer('$FB', full_frame() if width % 4 else None)\n"
		     "device.persist = True\n"
		     "device.display(Image.open('" PICTURE "'))") &&
	       comes_to_show(screen);
}

static bool run_fbi(struct screen *screen)
{
	if (!save_ppm(screen, PICTURE) || !shell("con2fbmap 1 ${FB#/dev/fb}"))
		return false;
	start_client("exec fbi -d $FB --noverbose " PICTURE " <>/dev/tty1");
	return comes_to_show(screen);
}

static bool save_xbm(const struct picture *picture, const char *path)
{
	FILE *file = fopen(path, "w");

	if (!file)
		return expect(false, "%s: %m", path);
	fprintf(file, "#define p_width %u\n#define p_height %u\nstatic char p_bits[] = {\n",
		picture->width, picture->height);
	for (unsigned int y = 0; y < picture->height; y++) {
		for (unsigned int x = 0; x < picture->width; x += 8) {
			unsigned int byte = 0;

			for (unsigned int bit = 0; bit < 8 && x + bit < picture->width; bit++)
				byte |= picture->dots[y * picture->width + x + bit] << bit;
			fprintf(file, "0x%02x,\n", byte);
		}
	}
	fputs("};\n", file);
	return expect(!fclose(file), "%s: %m", path);
}

static bool run_xorg(struct screen *screen)
{
	if (!save_xbm(&screen->picture, "/tmp/picture.xbm") ||
	    !shell("sed s,/dev/vfd/front/fb,$FB, Documentation/examples/xorg.conf >/tmp/x.conf"))
		return false;
	start_client("exec Xorg :1 -config /tmp/x.conf -logfile /tmp/x.log -noreset -nocursor %s",
		     "-nolisten tcp -extension GLX -verbose 3 vt1");
	return expect(WAIT_UNTIL(!access("/tmp/.X11-unix/X1", F_OK), 30000), "no X server") &&
	       shell("xsetroot -display :1 -bitmap /tmp/picture.xbm -fg white -bg black") &&
	       comes_to_show(screen);
}

static const struct client_case cases[] = {
	{ "ffmpeg plays to the last frame", A8, run_ffmpeg },
	{ "ffmpeg at 16 bpp", "--model gu126x64d-k610a4 --bus spi" RGB565, run_ffmpeg },
	{ "luma.core", A8, run_luma },
	{ "luma.core at 16 bpp", "--model gp1184a01a --bus parallel" RGB565, run_luma },
	{ "luma.core on 126 columns", "--model gu126x64d-k610a4 --bus spi", run_luma },
	{ "Xorg with the fbdev driver", A8, run_xorg },
	{ "Xorg on a GU-7000", "--model gu128x64d-7000 --bus parallel", run_xorg },
	{ "fbi", A8, run_fbi },
};

int main(int argc, char **argv)
{
	return run_cases(cases, ARRAY_SIZE(cases), argc, argv);
}
