#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Lights the upper half of a panel at 32 bits per pixel: draw.sh /dev/vfd/front/fb
set -eu

fb=${1:-/dev/fb0}
IFS=, read -r width height <"/sys/class/graphics/$(basename "$(realpath "$fb")")/virtual_size"
half=$((width * height * 4 / 2))
{
	head -c $half /dev/zero | tr '\0' '\377'
	head -c $half /dev/zero
} >"$fb"
vfdctl -d "$fb" sync
