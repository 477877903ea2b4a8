#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
"""Draws a frame and a progress bar with Pillow: draw.py /dev/vfd/front/fb"""

import fcntl
import struct
import sys

from PIL import Image, ImageDraw

FBIOGET_VSCREENINFO = 0x4600
FBIO_WAITFORVSYNC = 0x40044620

path = sys.argv[1] if len(sys.argv) > 1 else "/dev/fb0"
with open(path, "r+b", buffering=0) as fb:
    mode = fcntl.ioctl(fb, FBIOGET_VSCREENINFO, bytes(160))
    width, height, virtual_width, _, _, _, depth = struct.unpack_from("7I", mode)
    if depth != 32:
        sys.exit(f"{path} is not at 32 bits per pixel")

    image = Image.new("RGB", (virtual_width, height))
    draw = ImageDraw.Draw(image)
    draw.rectangle((0, 0, width - 1, height - 1), outline="white")
    draw.rectangle((4, 4, 3 + (width - 8) * 75 // 100, height - 5), fill="white")

    fb.write(image.tobytes("raw", "BGRX"))
    # Returns once the module shows it, and raises OSError if it cannot.
    fcntl.ioctl(fb, FBIO_WAITFORVSYNC, bytes(4))
