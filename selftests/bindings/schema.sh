#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Has the bindings judge each node of nodes.txt.
set -eu

cd "$(dirname "$0")/../.."
. tools/vm/lib.sh
. selftests/lib/ktap.sh

need_packages device-tree-compiler
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
line='<\&gpio 1 0>'

grep '^[^#]' selftests/bindings/nodes.txt | cat -n >"$work/nodes"
while read -r number _ compatible properties; do
	node=$(echo "$properties" | sed "s/SPI/reg = <0>; spi-max-frequency = <500000>;/
		s/I2C/reg = <0x70>;/; s/PORT/gpio-controller; #gpio-cells = <2>;/
		s/DATA8/data-gpios = @, @, @, @, @, @, @, @;/; s/DATA4/data-gpios = @, @, @, @;/
		s/@/$line/g")
	dtc -q -o "$work/$number.dtb" - <<-EOT
		/dts-v1/;
		/ {
			interrupt-parent = <&gpio>;
			gpio: gpio {
				gpio-controller;
				#gpio-cells = <2>;
				interrupt-controller;
				#interrupt-cells = <2>;
			};
			bus {
				#address-cells = <1>;
				#size-cells = <0>;
				display { compatible = "noritake,$compatible"; $node };
			};
		};
	EOT
done <"$work/nodes"
dt-bindings/validate "$work"/*.dtb >"$work/findings" || true

while read -r number blame compatible properties; do
	# A finding's first line names the file, and indented lines may follow.
	findings=$(awk -v file="$work/$number.dtb:" '/^[^\t]/ { ours = $1 == file } ours' \
		"$work/findings" | grep -v 'From schema\|Unevaluated.*,.*were unexpected' || true)
	if [ "$blame" = - ]; then
		ktap_equal "accepts $compatible $properties" "$findings" ""
	elif echo "$findings" | grep -qF -- "$blame"; then
		ktap_pass "refuses $compatible $properties"
	else
		ktap_fail "refuses $compatible $properties" "no word of $blame in: $findings"
	fi
done <"$work/nodes"
ktap_done
