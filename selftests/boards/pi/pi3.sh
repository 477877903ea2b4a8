#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Boots QEMU's Raspberry Pi 3 once, with Debian's kernel, device tree and udev, and with the
# overlays that config.txt loads. An emulated module is on the UART. The other buses have none,
# so what reaches their registers is traced, and replayed afterwards. That shows no timing.
#
# The console, the trace and the pictures stay in build/pi/run.
set -eu

cd "$(dirname "$0")/../../.."
. tools/vm/lib.sh
. selftests/lib/ktap.sh

here=selftests/boards/pi run=build/pi/run limit=1200

# Debian 12's own QEMU has neither SPI nor I2C. It brings the libraries for the backported one.
# shellcheck disable=SC2086 # a list of names
need_packages $host_build_packages qemu-system-arm gcc-12-aarch64-linux-gnu \
	device-tree-compiler cpio kmod
qemu=$(tools/vm/packages amd64 bookworm-backports qemu-system-arm)/usr/bin/qemu-system-aarch64
system=$(tools/vm/packages --depends arm64 bookworm busybox-static kmod udev libpng-dev)
kernel=$(tools/vm/kernel arm64)
modules=$(tools/vm/modules arm64 driver)
release=$(ls "$kernel/root/lib/modules")
make_quietly . overlays build/dtparam build/vfdemu build/pi/trace build/pi/vfdctl PI_ROOT="$system"
rm -rf $run
mkdir -p $run/root/pictures

# apply_config BASE RESULT: what the firmware does
apply_config() {
	cp "$1" "$2"
	awk -F , '
		sub(/^dtoverlay=/, "") { printf "\n" }
		sub(/^dtparam=/, "") || /^vfdfb/ { $1 = $1; printf "%s ", $0 }
		END { printf "\n" }' $here/config.txt | grep . | while read -r overlay parameters; do
		# shellcheck disable=SC2086 # a list of parameters
		build/dtparam "$2" "build/overlays/$overlay.dtbo" $parameters >"$2.new" || exit
		mv "$2.new" "$2"
	done
}

# Each panel gets other noise.
make_pictures() {
	start=100
	printf '%s\n' "spi0 128 64" "spi1 144 40" "i2c70 128 64" "i2c50 112 16" "parallel 128 64" \
		"uart 128 64" | while read -r label width height; do
		{
			printf 'P4\n%s %s\n' "$width" "$height"
			gzip -nc LICENSE | tail -c +$start | head -c $((width * height / 8))
		} >"$run/root/pictures/$label.pbm"
		start=$((start + 500))
	done
}

# Our modules wait in /updates, so that the guest can first try without them.
make_initramfs() {
	root=$run/root
	mkdir -p $root/updates $root/boot/firmware "$root/usr/lib/modules/$release"
	(cd "$system" && find bin sbin lib usr/lib/ld-* usr/lib/aarch64-linux-gnu/*.so* \
		usr/bin/busybox usr/bin/kmod usr/bin/udevadm usr/sbin/depmod usr/sbin/modprobe \
		usr/lib/systemd/systemd-udevd usr/lib/udev/rules.d/80-drivers.rules) |
		(cd "$system" && cpio --quiet -pd "$OLDPWD/$root")
	cp $here/init $root
	cp $here/config.txt $root/boot/firmware
	cp build/pi/vfdctl $root/usr/bin
	echo "$modules" | xargs -d '\n' cp -t $root/updates
	cp "$kernel/root/lib/modules/$release"/modules.builtin* \
		"$kernel/root/lib/modules/$release/modules.order" "$root/usr/lib/modules/$release"
	# shellcheck disable=SC2046 # a list of names
	/sbin/modprobe -d "$kernel/root" -S "$release" -a --show-depends spi-bcm2835 i2c-bcm2835 \
		$(/sbin/modinfo -F depends $root/updates/vfdfb.ko | tr , ' ') |
		sed -n 's/^insmod \(.*[^ ]\) *$/\1/p' |
		xargs -d '\n' cp -t "$root/usr/lib/modules/$release"
	/sbin/depmod -b $root "$release"
	(cd $root && find . | cpio --quiet -o -H newc -R 0:0) >$run/initramfs
}

# Each EEPROM is there to acknowledge. The guest's clock counts instructions. QEMU lacks the
# power domains' registers, so their driver is left out.
start_qemu() {
	timeout $limit "$qemu" -M raspi3b -nodefaults -display none -no-reboot -icount shift=1 \
		-kernel "$kernel/vmlinuz" -dtb $run/pi3.dtb -initrd $run/initramfs \
		-append "earlycon=uart8250,mmio32,0x3f215040 keep_bootcon printk.devkmsg=on \
			fbcon=map:O mitigations=off nokaslr cryptomgr.notests \
			initcall_blacklist=bcm2835_pm_driver_init" \
		-chardev pipe,id=module,path=$run/uart -serial chardev:module \
		-serial file:$run/console \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x70,rom-size=256 \
		-device at24c-eeprom,bus=i2c-bus.1,address=0x50,rom-size=256 \
		-trace memory_region_ops_write -D $run/writes </dev/null 2>$run/qemu.log &
	guest=$!
}

stop() {
	for process; do
		kill "$process" 2>/dev/null || true
		wait "$process" || true
	done
}

boot() {
	guest='' emulator=''
	# shellcheck disable=SC2086 # either may be empty
	trap 'stop $guest $emulator' EXIT
	trap 'exit 2' INT TERM HUP
	build/vfdemu serve --model gu128x64d-k610a8 --quiet --link $run/uart --out $run/uart.out \
		</dev/null >/dev/null &
	emulator=$!
	until [ -e $run/uart ]; do
		kill -0 $emulator
		sleep 0.1
	done
	start_qemu
	until grep -qs '@end\|Kernel panic' $run/console || ! kill -0 $guest 2>/dev/null; do
		sleep 1
	done
	stop $guest $emulator
	trap - EXIT
	grep -q @end $run/console || die_with_log "the guest ($(cat $run/qemu.log))" $run/console
	grep "name 'bcm2835\\(_gpio\\|-spi\\|-i2c\\)'" $run/writes >$run/trace
	rm $run/writes $run/initramfs
}

reported() {
	tr -d '\r' <$run/console | sed -n "s/^\\[[ 0-9.]*\\] @$1 //p"
}

# said NAME REPORT TEXT
said() {
	if reported "$2" | tr '\n' ' ' | grep -q -- "$3"; then
		ktap_pass "$1"
	else
		ktap_fail "$1" "no \"$3\" in: $(reported "$2")"
	fi
}

# replays LABEL MODEL BUS ARGUMENT...
replays() {
	label=$1 model=$2
	shift 2
	build/pi/trace "$@" <$run/trace >"$run/$label.hex" &&
		build/vfdemu replay --strict --model "$model" --bus "$1" "$run/$label.hex" \
			>"$run/$label.pbm" &&
		cmp "$run/root/pictures/$label.pbm" "$run/$label.pbm"
}

# The clock is rounded to kHz.
settings() {
	awk -v clock="$(reported clock)" '
		$2 == "mode" { print "mode", $3 }
		$2 == "divider" { printf "%.0f kHz\n", clock / $3 / 1000 }' "$run/$1.hex" | xargs
}

pins() {
	for pin; do
		grep "^$pin " $run/pins || echo "$pin untouched"
	done | paste -s -d ,
}

# The pins that two enabled nodes ask for. The kernel would refuse the second.
contested_pins() {
	dtc -q -I dtb -O dts "$1" | awk -F '[<>]' '
		/{$/ { node = open[++depth] = ++nodes }
		/^\t*};$/ { node = open[--depth] }
		/^\t*phandle =/ { named[$2] = node }
		/^\t*brcm,pins =/ { pins[node] = $2 }
		/^\t*pinctrl-0 =/ { groups[node] = $2 }
		/^\t*status = "disabled"/ { disabled[node] = 1 }
		END {
			for (node in groups)
				for (i = node in disabled ? 0 : split(groups[node], group, " "); i; i--)
					for (j = split(pins[named[group[i]]], pin, " "); j; j--)
						if (claims[pin[j]]++)
							print pin[j]
		}' | sort | xargs
}

fits() {
	apply_config "$1" $run/other.dtb || return
	contested=$(contested_pins $run/other.dtb)
	[ -z "$contested" ] || ! echo "# two nodes ask for the pins $contested"
}

for tree in "$kernel"/dtbs/broadcom/bcm2837-*.dtb "$kernel"/dtbs/broadcom/bcm2711-*.dtb \
	"$(tools/vm/kernel armhf)"/dtbs/bcm283[56]-rpi-*.dtb; do
	ktap_check "the overlays fit ${tree##*/}" fits "$tree"
done

apply_config "$kernel/dtbs/broadcom/bcm2837-rpi-3-b.dtb" $run/pi3.dtb
make_pictures
make_initramfs
say "booting the Pi"
boot

said "without the modules, vfdctl list says so" unbuilt \
	"no panel found.* has not been built for this kernel, $release"
ktap_equal "udev loads the modules" "$(reported modules | grep vfdfb | LC_ALL=C sort | xargs)" \
	"vfdfb vfdfb_i2c vfdfb_parallel vfdfb_serdev vfdfb_spi"
ktap_equal "there are six panels, and the one that can answer does" \
	"$(reported list | tr -d '"' | awk '/^vfd[0-9]/ { print $NF, $2, $3, $4 }' | LC_ALL=C sort)" "\
i2c50 gu112x16g-7003b i2c unverified
i2c70 gu128x64d-k610a8 i2c unverified
parallel gu128x64d-7000 parallel unverified
spi0 gu128x64d-k610a8 spi unverified
spi1 gu144x40d-k610a4 spi unverified
uart gu128x64d-k610a8 uart online"
said "vfdctl list finds the unknown model" list 'config.txt:17: .*"gu128x64d_k610a8"'
said "the disabled UART" list 'serial@7e215040 is disabled'
said "and the failed probe, with its reason" list 'display@39: the probe .* rotation is 45'
ktap_equal "and nothing else" "$(reported list | grep -c ^vfdctl:)" 3

ktap_check "a picture goes through the PL011" cmp $run/root/pictures/uart.pbm $run/uart.out/panel.pbm
ktap_equal "without a protocol error" "$(grep ^protocol_errors $run/uart.out/counters)" \
	"protocol_errors 0"
ktap_check "SPI replays to its picture" replays spi0 gu128x64d-k610a8 spi 8
ktap_equal "in the default mode and speed" "$(settings spi0)" "mode 0 500 kHz"
ktap_check "so does the second select, with D0 first" replays spi1 gu144x40d-k610a4 spi 7 lsb
ktap_equal "in its own mode and speed" "$(settings spi1)" "mode 3 250 kHz"
ktap_check "I2C replays to a K610's picture" replays i2c70 gu128x64d-k610a8 i2c 0x70
ktap_check "and to a GU-7000's" replays i2c50 gu112x16g-7003b i2c 0x50
ktap_equal "at the bus's own speed" "$(settings i2c70)" "100 kHz"
ktap_check "the GPIO pins replay to the parallel picture" \
	replays parallel gu128x64d-7000 parallel 17 20 21 22 12 13 19 26 27

build/pi/trace pins <$run/trace >$run/pins
ktap_equal "the controllers have their pins" "$(pins 2 3 9 10 11)" \
	"2 alt0,3 alt0,9 alt0,10 alt0,11 alt0"
ktap_equal "the UART's receive line is pulled up" "$(pins 14 15)" \
	"14 alt0 pull=none,15 alt0 pull=up"
ktap_equal "/IRQ is pulled up, and interrupts as it falls" "$(pins 23)" \
	"23 input pull=up interrupt=falling"
ktap_equal "each reset line is pulsed once" "$(pins 5 25)" \
	"5 output high pulses=1,25 output high pulses=1"
ktap_equal "the busy lines and the free pins are never driven" "$(pins 6 24 4 16 18)" \
	"6 untouched,24 untouched,4 untouched,16 untouched,18 untouched"
ktap_equal "the kernel has not warned" \
	"$(grep -aE -A 30 -m 1 'WARNING:|BUG:|Oops|Call trace:' $run/console)" ""
ktap_done
