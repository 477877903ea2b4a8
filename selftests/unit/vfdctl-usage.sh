#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# vfdctl's command line and attach file, and that its help, man page and completion agree.
# shellcheck source=selftests/lib/ktap.sh
. selftests/lib/ktap.sh

vfdctl=build/vfdctl
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# fails STATUS TEXT ARGUMENT...
fails() {
	status=$1 text=$2
	shift 2
	output=$("$vfdctl" "$@" 2>&1 </dev/null)
	got=$?
	case $got:$output in
	"$status":*"$text"*) ktap_pass "status $status: $text" ;;
	*) ktap_fail "status $status: $text" "status $got: $output" ;;
	esac
}

fails 2 'Usage:'
fails 2 'no command "shwo"' shwo
fails 2 'no option --jsno' list --jsno
fails 2 '--model needs a value' attach port --model
fails 2 'usage: vfdctl show' show
fails 2 'attach takes no -d' -d vfd0 attach port
fails 2 'with --model' attach port
fails 2 'no model "gu1"' attach port -m gu1
fails 2 'baud must be' attach port -m gp1184a01a --baud 96OO
fails 2 'rotation must be 0|90|180|270' attach port -m gp1184a01a --rotation 45
fails 2 'longer than 127' attach port -m gp1184a01a --label "$(printf %0128d 0)"
fails 2 'not a 32-bit number' attach port -m gp1184a01a --property a=4294967296
fails 2 'more than 32 numbers' attach port -m gp1184a01a --property "a=$(seq -s, 33)"
# shellcheck disable=SC2046 # a word for each
fails 2 'at most 16 properties' attach port -m gp1184a01a $(seq -f --property=p%g 17)
: >"$scratch/file"
fails 2 'not a serial port' attach "$scratch/file" -m gp1184a01a
fails 2 'not a spidev, i2c-dev or serial device' self-test "$scratch/file" -m gp1184a01a
fails 2 'no baud rate 57600; choose from: 38400' attach port -m gp1184a01a --baud 57600 --dry-run
fails 2 'choose from: list, status' shwo
fails 2 'only --help, --json' list --jsno
fails 3 'No such file' attach "$scratch/none" -m gp1184a01a

# People keep this file: it must mean the same in every release.
cat >"$scratch/panel.conf" <<'END'
# The front panel
PORT=/dev/ttyUSB0
MODEL = noritake,GU128x64D-K610A8   # as on the label
baud=38400
PARITY=even
CTS=Yes
KEYPAD=no
ROTATION=
LABEL="Tür #1"
PROPERTY=noritake,auto-send
PROPERTY=linux,keymap=0x1001e,2
PROPERTY='noritake,graphic-write=area'
END
expected='gu128x64d-k610a8 on /dev/ttyUSB0 at 38400 baud, even parity, CTS handshake
	noritake,auto-send;
	linux,keymap = <65566 2>;
	noritake,graphic-write = "area";
	label = "Tür #1";'
describe() {
	"$vfdctl" attach --dry-run --config - "$@" 2>&1
}
ktap_equal "an attach file" "$(describe <"$scratch/panel.conf")" "$expected"
ktap_equal "with a BOM and CRLF" \
	"$(sed '1s/^/\xef\xbb\xbf/; s/$/\r/' "$scratch/panel.conf" | describe)" "$expected"
ktap_equal "in UTF-16" "$(iconv -f UTF-8 -t UTF-16 "$scratch/panel.conf" | describe)" "$expected"
ktap_equal "the command line overrides it" \
	"$(describe /dev/ttyS1 --baud 9600 <"$scratch/panel.conf" | sed 1q)" \
	"gu128x64d-k610a8 on /dev/ttyS1 at 9600 baud, even parity, CTS handshake"
ktap_equal "a keymap that repeats" \
	"$(printf 'PORT=p\nMODEL=gu128x64d-k610a8\nKEYMAP=Phone\nAUTOREPEAT=yes\n' | describe | sed 1d)" \
	"$(printf '\tnoritake,keymap = "phone";\n\tautorepeat;')"
for pair in speed=9600:baud 'even_parity:parity even' cts:cts; do
	ktap_equal "the property ${pair%:*} is said to do nothing" \
		"$("$vfdctl" attach port -m gu128x64d-k610a8 --dry-run --property "${pair%:*}" \
			2>&1 | grep -c "does nothing.*use --${pair#*:}$")" 1
done
for fault in 'rotation=45|0|90' 'brightness=9|from 0 to 8' 'keypad|needs a K610' 'label|be text'; do
	fails 2 "${fault#*|}" attach port -m gp1184a01a --dry-run --property "${fault%%|*}"
done
fails 2 'needs a keypad' attach port -m gu128x64d-k610a8 --dry-run --autorepeat
fails 2 'keymap must be' attach port -m gu128x64d-k610a8 --keymap qwerty

ktap_equal "a comment may be in any encoding" \
	"$(printf 'PORT=a # K\374che\nMODEL=gp1184a01a\n' | describe)" \
	"gp1184a01a on a at 38400 baud, no parity"

# properties VALUE...: what the driver gets for these PROPERTY lines
properties() {
	printf 'PROPERTY=%s\n' "$@" | describe a -m gp1184a01a | grep -v ^gp1184 | tr -d '\t\n'
}
ktap_equal "spaces around a property's =" "$(properties 'default-brightness = 4')" \
	"default-brightness = <4>;"
ktap_equal "the overlays' names" "$(properties keep_on_shutdown BPP=16 brightness=4)" \
	"noritake,keep-on-shutdown;noritake,bits-per-pixel = <16>;default-brightness = <4>;"
ktap_equal "flags that are on and off" "$(properties scroll-action=yes keep_on_shutdown=off)" \
	"noritake,scroll-action;"
ktap_equal "a misspelt property" "$(properties brigthness=4)" \
	'vfdctl: the bindings have no property "brigthness"; the nearest is default-brightness'\
'brigthness = <4>;'

for name in GU128X64D-7000 'GU128×64D – 7000' 'Noritake Itron GU128x64D7000'; do
	ktap_equal "the model $name, in vfdctl and vfdemu" \
		"$("$vfdctl" ATTACH a --Model "$name" --DRY-RUN | cut -d ' ' -f 1) $(
			echo 41 | build/vfdemu replay --model "$name" - | sed -n 2p)" \
		"gu128x64d-7000 128 64"
done
fails 2 'no model "gu128x64d-700"' attach port -m gu128x64d-700
fails 2 'no model "gu128x64d-70000"' attach port -m gu128x64d-70000
ktap_equal "an operand may start with a dash and a digit" \
	"$("$vfdctl" attach '-5 dB' --dry-run -m gp1184a01a --label -1)" \
	"$(printf 'gp1184a01a on -5 dB at 38400 baud, no parity\n\tlabel = "-1";')"
ktap_equal "a label of digits stays text" \
	"$("$vfdctl" attach port --dry-run -m gp1184a01a --property label=1,2 | tail -n 1)" \
	"$(printf '\tlabel = "1,2";')"
ktap_equal "only what draws loads GLib" "$(ldd "$vfdctl" | grep -c 'glib\|pango\|pixbuf')" 0
ktap_equal "--version" "$("$vfdctl" --version)" \
	"vfdctl $(sed 's/.*(//; s/).*//; q' tools/packaging/debian/changelog)"

for fault in 'SPEED=9600|:2: there is no setting "speed"' 'port=b|port is set twice' \
	'CTS|expected NAME=VALUE' 'CTS=maybe|cts must be' 'LABEL="a|must end with its quote'; do
	printf 'PORT=a\n%s\n' "${fault%|*}" >"$scratch/bad.conf"
	fails 2 "${fault#*|}" attach --config "$scratch/bad.conf"
done

printf kept >"$scratch/out"
echo 'fill 0 0 999 1' | "$vfdctl" macro build - -m gu126x64d-k610a4 -o "$scratch/out" 2>/dev/null
ktap_equal "a failure leaves the output file alone" "$(cat "$scratch/out")" kept

# complete_words WORD...: what bash offers for the last one
complete_words() {
	PATH=$PWD/build:$PATH bash -c '. tools/vfdctl/vfdctl.bash
		COMP_WORDS=(vfdctl "$@") COMP_CWORD=$#
		_vfdctl
		echo "${COMPREPLY[*]}"' bash "$@"
}

commands=$("$vfdctl" --help | sed -n '/^Commands:/,/^$/s/^  \([a-z-]*\) .*/\1/p')
manual=$(sed 's/\\-/-/g' tools/vfdctl/vfdctl.1)
for command in $commands; do
	help=$("$vfdctl" "$command" --help) missing=
	echo "$help" | grep -q "^  .*vfdctl.* $command" || missing=" example"
	echo "$manual" | grep -q "^\.BI\? \"\?$command\b" || missing="$missing entry"
	for option in $(echo "$help" | grep -o -e '--[a-z][a-z-]*' | sort -u); do
		echo "$manual" | grep -q -e "$option\b" || missing="$missing man:$option"
		"$vfdctl" "$command" "$option" x --help >/dev/null 2>&1 || missing="$missing $option"
	done
	ktap_equal "$command has an example, and its options exist and are in the man page" \
		"$missing" ""
done
# shellcheck disable=SC2013 # a word on each line
for setting in $(sed -n 's|^What:.*/vfdN/\(.*/\)*||p' Documentation/ABI/testing/sysfs-class-vfd*); do
	echo "$manual" | grep -q "^\.B.*[ /]$setting\b" || unlisted="$unlisted $setting"
done
ktap_equal "the man page has every file in sysfs, but those that hold macros" "$unlisted" " macroN"
ktap_equal "the man page formats" "$(groff -man -ww -z tools/vfdctl/vfdctl.1 2>&1)" ""
ktap_equal "commands complete" "$(complete_words -d vfd0 s)" \
	"status show screenshot set sync self-test set-link"
ktap_equal "options complete" "$(complete_words attach --d)" "--detach --drawing --dry-run"
ktap_equal "models complete" "$(complete_words check -m gp)" gp1184a01a
ktap_equal "choices complete" "$(complete_words show --scale 'fi')" "fit fill"
ktap_equal "actions complete" "$(complete_words macro s)" "store splash"
ktap_done
