#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# tools/vm/run keeps its promises to scripts.
# shellcheck disable=SC2016 # the guest expands these
# shellcheck source=selftests/lib/ktap.sh
. selftests/lib/ktap.sh

rig=$PWD/tools/vm/run
work=$(mktemp -d /tmp/vfdfb.XXXXXX)
other=$(mktemp /tmp/vfdfb.XXXXXX)
trap 'rm -r "$work" "$other"' EXIT
out="$work/it's, out"

run() {
	"$rig" --out "$out" "$@" >"$work/stdout" 2>"$work/stderr"
	status=$?
}

cd "$work" || exit
echo "beside" >"$other"
cat >job <<'EOF'
printf '[%s]' "$PWD" "$@"
echo "to stderr" >/dev/stderr
cat "$1" >"$2/copy"
touch here 2>/dev/null || touch /tmp/scratch-only-in-the-guest && echo "read-only" >"$2/host"
cat "$VFD_SYS/model" >"$2/model"
printf '\377\377\377\0' >"$VFD_FB"
echo "mark drawn" >"$VFD_SIM/control"
read -r before _ </proc/uptime
cat /usr/bin/qemu-system-x86_64 >/dev/null
read -r after _ </proc/uptime
echo $((${after%.*} - ${before%.*})) >"$2/seconds"
sleep 1
sleep 1000 &
exit 3
EOF
run --model gu126x64d-k610a4 --bus spi -- sh job "$other" "$out" "" 'a "b" $c \ *
'
ktap_equal "the command's status" "$status" 3
ktap_equal "its folder and arguments, on standard output" "$(cat stdout)" \
	"[$work][$other][$out][]"'[a "b" $c \ *
]'
ktap_equal "its standard error" "$(tail -n 1 stderr)" "to stderr"
ktap_equal "it reads the host's /tmp and writes to DIR" "$(cat "$out/copy")" beside
ktap_check "it writes nowhere else" \
	test -e "$out/host" -a ! -e here -a ! -e /tmp/scratch-only-in-the-guest
ktap_equal "the panel is the model asked for" "$(cat "$out/model")" gu126x64d-k610a4
ktap_equal "panel.pbm has the dot" "$(head -c 11 "$out/panel.pbm" | od -An -c | tr -d ' ')" \
	'P4\n12664\n200'
ktap_check "wire has the mark" grep -qE '^[0-9]+ # drawn$' "$out/wire"
ktap_check "counters has no overrun" grep -qx 'overruns 0' "$out/counters"
ktap_check "dmesg has the boot" grep -q 'Linux version' "$out/dmesg"
ktap_check "reading the host's files skips no guest time" test "$(cat "$out/seconds")" -le 2

run -- sh -c 'echo "<4>WARNING: a test" >/dev/kmsg; dmesg -C'
ktap_equal "a kernel warning fails the run, even if the log is cleared" "$status" 125
run -- sh -c 'echo c >/proc/sysrq-trigger'
ktap_equal "so does a panic" "$status" 125
run --timeout 2 -- sh -c 'while :; do :; done'
ktap_equal "the time limit" "$status" 124
run --model gu0x0 --bus spi -- true
ktap_equal "an unknown model fails, by name" "$status $(grep -cm 1 gu0x0 stderr)" "125 1"
run --kernel stock --model gu128x64d-k610a8 --bus uart -- true
ktap_equal "uart on a stock kernel is refused" "$status" 2
ktap_done
