#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# run.sh            a short run of each fuzzer, the same every time
# run.sh SECONDS    that long for each, going on from its corpus in build/fuzz
set -eu
cd "$(dirname "$0")/../.."
# shellcheck source=tools/vm/lib.sh
. tools/vm/lib.sh

need_packages make clang libclang-rt-14-dev
make_quietly . build/fuzz/plan build/fuzz/k610-reply

# shellcheck source=selftests/lib/ktap.sh
. selftests/lib/ktap.sh

# fuzz NAME SHORT_RUNS
fuzz() {
	fuzzer=build/fuzz/$1
	if [ -n "$seconds" ]; then
		mkdir -p "$fuzzer.corpus"
		set -- -max_total_time="$seconds" "$fuzzer.corpus"
	else
		set -- -seed=1 -runs="$2"
	fi
	"$fuzzer" -max_len=512 -len_control=0 -timeout=60 -verbosity=0 \
		-artifact_prefix="$fuzzer-" "$@"
}

seconds=${1:-}
ktap_check "the planner" fuzz plan 1500
ktap_check "the K610's reply parser" fuzz k610-reply 20000
ktap_done
