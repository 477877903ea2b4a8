#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Makes up systems that have one fault each, and reads what "vfdctl list" would say of them.
set -eu

cd "$(dirname "$0")/../.."
. tools/vm/lib.sh
. selftests/lib/ktap.sh

need_packages gcc make
make_quietly . build/diagnose
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
root=$work/root tree=/sys/firmware/devicetree/base release=6.12.1+rpt-rpi-v7l
config=/boot/firmware/config.txt spi=/soc/spi@7e204000 uart=/soc/serial@7e215040
a8=noritake,gu128x64d-k610a8

# put FILE [TEXT]
put() {
	mkdir -p "$root${1%/*}"
	printf %b "${2:-}" >"$root$1"
}

# node PATH COMPATIBLE [STATUS]
node() {
	put "$tree$1/compatible" "$2\\0"
	[ -z "${3:-}" ] || put "$tree$1/status" "$3\\0"
}

# device BUS NAME NODE [DRIVER]
device() {
	folder=$root/sys/bus/$1/devices/$2
	mkdir -p "$folder"
	ln -sfn "$root$tree$3" "$folder/of_node"
	[ -n "${4:-}" ] || return 0
	mkdir -p "$root/sys/bus/$1/drivers/$4"
	ln -sfn "../../drivers/$4" "$folder/driver"
}

pc() {
	rm -rf "$root"
	panels=none
	put /proc/sys/kernel/osrelease "$release\\n"
	put /proc/stat "cpu 1\\nbtime $(($(date +%s) + 3600))\\n"
	put /lib/modules/$release/modules.dep "$(printf 'updates/dkms/vfdfb-%s.ko.xz:\n' \
		spi i2c serdev parallel tty)"
	put /lib/modules/$release/build/Makefile
	put /usr/src/vfdfb-1.0/dkms.conf
}

# pi CONFIG
pi() {
	pc
	put $config "$1"
	put /boot/firmware/overlays/vfdfb-spi.dtbo
	put $tree/aliases/spi0 "$spi\\0"
	put $tree/__symbols__/gpio
	put $tree/compatible 'raspberrypi,4-model-b\0brcm,bcm2711\0'
	node $spi brcm,bcm2835-spi okay
	node $uart brcm,bcm2835-aux-uart okay
	node /soc/serial@7e201000 arm,pl011
}

# One whose overlay has made a node and a device, but that has loaded no driver
described() {
	pi 'dtoverlay=vfdfb-spi\n'
	node $spi/display@0 $a8
	device spi spi0.0 $spi/display@0
}

# says NAME TEXT...: there is one message, with each TEXT in it, but for those after a "!".
says() {
	name=$1 said=$(build/diagnose "$root" $panels 2>&1) wrong=
	shift
	[ "$(echo "$said" | grep -c '^vfdctl: ')" = 1 ] || wrong="not one message"
	for text; do
		case $text in
		!*) case $said in *"${text#!}"*) wrong="it has ${text#!}" ;; esac ;;
		*) case $said in *"$text"*) ;; *) wrong="it lacks $text" ;; esac ;;
		esac
	done
	if [ -z "$wrong" ]; then ktap_pass "$name"; else ktap_fail "$name" "$wrong: $said"; fi
}

is_quiet() {
	ktap_equal "$1" "$(build/diagnose "$root" $panels 2>&1)" ""
}

pc
says "a PC" "no device tree" "vfdctl attach"
put /etc/vfdfb/front.conf
says "a file for attaching" "systemctl status vfdfb-attach@front\""
put /lib/modules/$release/modules.dep
says "a PC without the module" "vfdfb-tty has not been built"
pc && node /soc/vfd $a8 disabled
says "another board, whose node is disabled" "no enabled node"

pi '#dtoverlay=vfdfb-spi\n'
says "no overlay" "$config loads no vfdfb overlay" dtoverlay=vfdfb-spi '!mainline'
panels=some
is_quiet "no overlay, but a panel is attached"
pi '# see /etc/default/raspi-firmware-custom\n'
says "no overlay on Debian" "to /etc/default/raspi-firmware-custom" ,mainline update-initramfs
pi '\ndtoverlay=vfdfb,model=gp1184a01a'
says "a misspelt overlay" "$config:2: there is no overlay \"vfdfb\""
pi 'dtoverlay=vfdfb-i2c\r\n'
says "the overlay's file is missing" "/boot/firmware/overlays/vfdfb-i2c.dtbo," "boot-overlays add"
pi 'os_prefix=current/\ndtoverlay=vfdfb-spi\n'
put $tree/chosen/os_prefix 'current/\0' && put /boot/firmware/current/overlays/README
says "it is missing under os_prefix" /boot/firmware/current/overlays/vfdfb-spi.dtbo
pi "dtoverlay=vfdfb-spi\\ndtparam=label=$(printf %085d 0)\\n"
says "a line of 99 characters" "$config:2:" "98 characters"
pi "dtoverlay=vfdfb-spi\\ndtparam=label=$(printf %084d 0)\\ndtoverlay=other\\ndtparam=bus=3"
says "a line that looks right" "$config:1: the firmware has not applied" vclog
pi 'dtoverlay=vfdfb-spi\ndtparam=bus=spi9\n'
says "no such bus" 'no bus "spi9"'
pi 'dtoverlay=vfdfb-spi\n' && rm "$root$tree/aliases/spi0"
says "a mainline tree" 'Add ",mainline"' '!raspi-firmware-custom'
put $config '# see /etc/default/raspi-firmware-custom\ndtoverlay=vfdfb-spi\n'
says "the same on Debian" 'Add ",mainline"' "in /etc/default/raspi-firmware-custom"
rm -r "$root$tree/__symbols__"
says "a tree without symbols" "6.12 or later" '!mainline'
pi 'dtoverlay=vfdfb-spi,mainline\n' && rm -r "$root$tree$spi"
says "mainline on a Pi 5" "Take it out"
pi 'dtoverlay=vfdfb-spi\n' && put /proc/stat 'btime 1000\n'
says "no reboot yet" Reboot.
pi '[cm4]\ninclude more.txt\n' && put /boot/firmware/more.txt 'dtoverlay=vfdfb-spi\ninclude none'
says "a line under a filter" "more.txt:1:" "under [cm4]"
pi '[cm4]\n[all]\ndtoverlay=vfdfb-spi\n'
says "a line after a filter has ended" '![cm4]' '![all]'

pi 'dtoverlay=vfdfb-i2c,model=GU128x64D-K610A8\ndtoverlay=vfdfb-spi,model=Gu128x64d_k610a8\n'
node $spi/display@0 unknown-vfd-model
says "a model's spelling" "$config:2:" '"Gu128x64d_k610a8"' '"model=gu128x64d-k610a8"'
put $config 'dtoverlay=vfdfb-spi\ndtparam=cs=0,model=gu128x64d-K610A8\n'
says "a model in mixed case" '"model=gu128x64d-k610a8"'
put $config 'dtoverlay=vfdfb-spi,model=gu128x64d-700\n# /etc/default/raspi-firmware-custom'
says "an unknown model" '"gu128x64d-700"' "vfdctl models" update-initramfs
put $config ''
says "an unknown model from elsewhere" "$spi/display@0:" "vfdctl models"
node $spi/display@0 noritake,GP1184A01A
says "a wrong compatible" 'Write "futaba,gp1184a01a"'

pi '' && node $uart/display $a8 && node $uart brcm,bcm2835-aux-uart disabled
says "disable-bt came too late" "serial@7e215040 is disabled" '"dtoverlay=disable-bt" before'
described && node /soc simple-bus disabled
says "another parent is disabled" "soc is disabled" '!disable-bt'
pi '' && node $uart/display $a8 && node $uart/bluetooth brcm,bcm43438-bt
device serial serial0-0 $uart/display vfdfb-serdev && panels=some
says "the UART is Bluetooth's" 'belongs to "bluetooth"'
node $uart/bluetooth brcm,bcm43438-bt disabled
is_quiet "a panel that has its driver"

described
says "the module is not loaded" "sudo modprobe vfdfb-spi"
node $spi/display@0 "acme,front\\0$a8" && panels=some
says "a second panel, by its second compatible" "sudo modprobe vfdfb-spi"
put /lib/modules/$release/modules.dep 'updates/dkms/vfdfb.ko:\n'
node $spi/display@1 $a8 && device spi spi0.1 $spi/display@1
says "it is not built, for two panels" "vfdfb-spi has not been built for this kernel, $release" "dkms autoinstall"
rm -r "$root/lib/modules/$release/build"
says "there are no headers" "apt install linux-headers-$release linux-headers-rpi-v7l\""
rm -r "$root/usr/src"
says "there is no source" vfdfb-dkms
put /proc/sys/kernel/arch 'aarch64\n' && put /lib/ld-linux-armhf.so.3
put /boot/firmware/kernel7.img
says "32 bits on a 64-bit kernel" "64-bit system" '!arm_64bit'
put /boot/firmware/kernel7l.img
says "and a 32-bit kernel for this Pi" arm_64bit=0

described && mkdir -p "$root/sys/bus/spi/drivers/vfdfb-spi"
says "a failed probe, without the log" "the probe by vfdfb-spi has failed" sudo
put /dev/kmsg '6,1,1,-;vfdfb-spi spi0.0: chatter
3,2,2,-;vfdfb-spi spi0.0: error -EINVAL: rotation is 45\n DEVICE=+spi:spi0.0
3,3,3,-;other spi0.01: a neighbour\n'
says "a failed probe" "  vfdfb-spi spi0.0: error -EINVAL: rotation is 45" '!chatter' '!neighbour'
device spi spi0.0 $spi/display@0 spidev
says "another driver" "another driver"
rm -r "$root/sys/bus/spi" && device platform 3f204000.spi $spi
put /dev/kmsg '3,1,1,-;spi-bcm2835 3f204000.spi: pins are taken\n'
says "the controller has no driver" "controller has no driver" "pins are taken"
device platform 3f204000.spi $spi spi-bcm2835
says "the controller has made no device" "no device"
ktap_done
