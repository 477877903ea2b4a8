# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# KTAP output for test scripts, as ktap.h gives it to programs. End with ktap_done.

ktap_results=0 ktap_failures=0
echo "KTAP version 1"

ktap_pass() {
	printf 'ok %d %s\n' $((ktap_results += 1)) "$1"
}

# ktap_fail NAME DETAILS
ktap_fail() {
	ktap_failures=$((ktap_failures + 1))
	printf 'not ok %d %s\n' $((ktap_results += 1)) "$1"
	printf '%s\n' "$2" | sed 's/^/# /'
}

# ktap_check NAME COMMAND...: the command runs in a subshell, and is quiet unless it fails.
ktap_check() {
	if ktap_output=$(shift && "$@" 2>&1); then ktap_pass "$1"; else ktap_fail "$1" "$ktap_output"; fi
}

# ktap_equal NAME GOT EXPECTED
ktap_equal() {
	if [ "$2" = "$3" ]; then ktap_pass "$1"; else ktap_fail "$1" "got:      $2
expected: $3"; fi
}

ktap_done() {
	echo "1..$ktap_results"
	[ "$ktap_failures" = 0 ]
}
