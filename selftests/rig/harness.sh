#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# selftests/run counts what programs report, and lets no broken one pass.
# shellcheck source=selftests/lib/ktap.sh
. selftests/lib/ktap.sh

work=$(mktemp -d)
trap 'rm -r "$work"' EXIT

# counts NAME SCRIPT EXPECTED: the last line of a run, and its status
counts() {
	echo "$2" >"$work/test.sh"
	VFDFB_RESULTS=$work/results selftests/run "$work/test.sh" >"$work/output" 2>&1
	status=$?
	ktap_equal "$1" "$(tail -n 1 "$work/output"): $status" "$3"
}

counts "passes" 'echo ok 1; echo ok 2; echo 1..2' "2 passed, 0 failed: 0"
counts "a failure" 'echo ok 1; echo not ok 2; echo 1..2; exit 1' "1 passed, 1 failed: 1"
counts "a failure with status 0" 'echo not ok 1; echo 1..1' "0 passed, 1 failed: 1"
counts "a skip" 'echo ok 1; echo "ok 2 # SKIP"; echo 1..2' "1 passed, 0 failed, 1 skipped: 0"
counts "no plan" 'echo ok 1' "1 passed, 1 failed: 1"
counts "a wrong plan" 'echo ok 1; echo 1..2' "1 passed, 1 failed: 1"
counts "no results" 'echo 1..0' "0 passed, 1 failed: 1"
counts "a bad status" 'echo ok 1; echo 1..1; exit 1' "1 passed, 1 failed: 1"
counts "a crash after the plan" 'echo ok 1; echo 1..1; kill -KILL $$' "1 passed, 1 failed: 1"

cat >"$work/test.sh" <<'END'
seq -f 'ok %g' "$1"
echo "1..$1"
END
printf '%s host -- %s\n' "$work/test.sh" 2 "$work/test.sh" SEED >"$work/table"
ktap_equal "each line of a long table runs, with its seed" \
	"$(SEED=5 VFDFB_RESULTS=$work/results selftests/run --long "$work/table" | tail -n 1)" \
	"7 passed, 0 failed"
ktap_done
