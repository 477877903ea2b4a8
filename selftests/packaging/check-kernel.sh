#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Which systems are told that the driver cannot be built for their kernel.
set -eu

cd "$(dirname "$0")/../.."
. selftests/lib/ktap.sh

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
mkdir "$work/bin" "$work/headers"
echo 'CONFIG_CC_VERSION_TEXT="aarch64-linux-gnu-gcc-12 (Debian) 12.2.0"' >"$work/headers/.config"
ln -s "$(command -v cat)" "$(command -v sed)" "$(command -v tr)" "$work/bin"

# program NAME OUTPUT
program() {
	printf '#!/bin/sh\necho %s\n' "$2" >"$work/bin/$1"
	chmod +x "$work/bin/$1"
}

# verdict MACHINE BITS HEADERS: the status, and how often the 32-bit kernel is offered
verdict() {
	program uname "$1"
	program getconf "$2"
	status=0
	DPKG_ROOT=$work/root PATH=$work/bin tools/packaging/check-kernel "$work/$3" \
		2>"$work/said" || status=$?
	echo "$status $(grep -c arm_64bit=0 "$work/said")"
}

# pi CHIP IMAGE
pi() {
	rm -rf "$work/root"
	mkdir -p "$work/root/proc/device-tree" "$work/root/boot/firmware"
	printf 'raspberrypi,board\0brcm,%s\0' "$1" >"$work/root/proc/device-tree/compatible"
	: >"$work/root/boot/firmware/$2"
}

ktap_equal "another board is told only of the 64-bit system" "$(verdict aarch64 32 none)" "1 0"
for board in 'bcm2711 kernel7.img 0' 'bcm2712 kernel7l.img 0' 'bcm2837 kernel7.img 1' \
	'bcm2711 kernel7l.img 1'; do
	# shellcheck disable=SC2086 # three words
	pi $board
	ktap_equal "the offers of arm_64bit=0 on $board" "$(verdict aarch64 32 none)" "1 ${board##* }"
done
ktap_equal "32-bit Pi OS on a 64-bit kernel is told what to do" "$(verdict aarch64 32 none)" "1 1"
ktap_equal "under linux32 too" "$(verdict armv8l 32 none)" "1 1"
ktap_equal "and with the headers, but no compiler for them" "$(verdict aarch64 32 headers)" "1 1"
for system in 'aarch64 64' 'armv7l 32' 'armv6l 32' 'x86_64 32' 'x86_64 64'; do
	# shellcheck disable=SC2086 # two words
	ktap_equal "$system is left alone" "$(verdict $system none)" "0 0"
done
program aarch64-linux-gnu-gcc-12 ''
ktap_equal "the kernel's headers and its compiler are enough" "$(verdict aarch64 32 headers)" "0 0"
ktap_equal "the compiler alone is not" "$(verdict aarch64 32 none)" "1 1"
ktap_done
