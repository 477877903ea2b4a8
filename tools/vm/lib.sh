# SPDX-License-Identifier: GPL-2.0
# shellcheck shell=sh
# Shared by the project's scripts: messages, packages and the cache.

cache=${VFDFB_CACHE:-${XDG_CACHE_HOME:-$HOME/.cache}/vfdfb}

# What the host programs need to be built, and what runs a guest
# shellcheck disable=SC2034 # for the scripts that read this file
host_build_packages="make gcc libc6-dev pkg-config libpng-dev libfdt-dev" \
	rig_packages="qemu-system-x86 busybox-static kmod xz-utils"

say() {
	printf '%s: %s\n' "${0##*/}" "$*" >&2
}

die() {
	say "$@"
	exit 2
}

as_root() {
	if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# Runs a command while holding the lock NAME, so that parallel jobs share work.
locked() (
	mkdir -p "$cache"
	exec 9>"$cache/$1.lock"
	flock 9
	shift
	"$@"
)

apt_update() {
	say "updating the package lists"
	as_root apt-get -qq update >&2
}

missing_packages() {
	installed=$(dpkg-query -W -f ' ${db:Status-Abbrev}${Package} ' "$@" 2>/dev/null) || true
	for package; do
		case $installed in
		*" "[ih]"i $package "*) ;;
		*) printf ' %s' "$package" ;;
		esac
	done
}

install_missing() {
	missing=$(missing_packages "$@")
	[ -n "$missing" ] || return 0
	apt_update
	say "installing$missing"
	# shellcheck disable=SC2086 # a list of names
	as_root env DEBIAN_FRONTEND=noninteractive \
		apt-get -qq install --no-install-recommends $missing >&2
}

need_packages() {
	command -v dpkg-query >/dev/null || die "this needs Debian 12, for the packages: $*"
	[ -z "$(missing_packages "$@")" ] || locked apt install_missing "$@"
}

# make_quietly CHECKOUT TARGET...: one make at a time, whoever else runs in that checkout.
make_quietly() (
	cd "$1" || exit
	shift
	mkdir -p build
	env -u MAKEFLAGS -u MAKELEVEL flock build/lock make -s -j"${VFDFB_JOBS:-$(nproc)}" "$@" >&2
)

# Runs a long command with its output in LOG, and says every 20 s how far it is.
with_progress() {
	what=$1 log=$2
	shift 2
	say "$what"
	"$@" >"$log" 2>&1 &
	job=$! ticks=0
	while kill -0 "$job" 2>/dev/null; do
		sleep 0.2
		ticks=$((ticks + 1))
		[ $((ticks % 100)) != 0 ] ||
			say "$what: $((ticks / 5)) s, $(wc -l <"$log") steps"
	done
	wait "$job" && return
	tail -n 40 "$log" >&2
	die "$what failed; the whole log is in $log"
}
