#!/bin/sh
# SPDX-License-Identifier: GPL-2.0
# Compiles the driver where the guest tests do not run it. A warning fails, and so does a
# symbol that the kernel does not export.
#
#   build.sh [arm64|armhf|clang|newest]...
set -eu

cd "$(dirname "$0")/../.."
. tools/vm/lib.sh
. selftests/lib/ktap.sh

# The newest kernel's compiler and build tools need their own C library.
make_in_root() {
	# shellcheck disable=SC2016 # for the inner shell
	unshare --map-root-user --mount sh -ec '
		mount --bind /dev/null "$1/dev/null"
		mount --rbind /proc "$1/proc"
		mount --bind "$2" "$1/work"
		root=$1
		shift 2
		PATH=/usr/bin:/usr/sbin chroot "$root" make -C /build M=/work DEB_BUILD_ARCH=amd64 "$@"
	' sh "$(dirname "$kdir")/root" "$tree" "$@"
}

make_here() {
	make -C "$kdir" M="$tree" "$@"
}

# Debian's kernel was configured for gcc, so take back the options that clang lacks, and
# the warning that gcc's named address spaces cause in <asm/percpu.h>.
make_with_clang() {
	make_here CC=clang-16 CONFIG_CC_IS_GCC= CONFIG_CC_IS_CLANG=y CONFIG_FTRACE_MCOUNT_USE_CC= \
		CONFIG_GCC_VERSION=0 CONFIG_CC_IMPLICIT_FALLTHROUGH=-Wimplicit-fallthrough \
		"$@" KCFLAGS="-g0 -Wno-duplicate-decl-specifier"
}

build() {
	# Only a clean build's objects are kept, or a second run would not repeat the warnings.
	rm "$tree/clean" 2>/dev/null || rm -rf "$tree"
	mkdir -p "$tree"
	git ls-files -z -c -o --exclude-standard Kbuild drivers include |
		xargs -0 cp --update --parents -t "$tree"
	"$@" -j"${VFDFB_JOBS:-$(nproc)}" -k W=1 CONFIG_DEBUG_INFO_BTF_MODULES= KCFLAGS=-g0 \
		modules >"$tree.log" 2>&1 || { grep -m 60 -v '^  [A-Z]' "$tree.log" && return 1; }
	# Kbuild notes it when the compiler is not the very one that built the kernel.
	! grep -v 'the compiler differs' "$tree.log" | grep -i -A 4 warning || return 1
	[ "$(find "$tree" -name 'vfdfb*.ko' | wc -l)" = 6 ] || { echo "not 6 modules" && return 1; }
	touch "$tree/clean"
}

unset MAKEFLAGS MAKELEVEL
[ $# != 0 ] || set -- arm64 armhf clang newest
for target; do
	tree=$PWD/build/cross/$target
	case $target in
	arm64) need_packages make git gcc-12-aarch64-linux-gnu ;;
	armhf) need_packages make git gcc-12-arm-linux-gnueabihf ;;
	clang) need_packages make git clang-16 ;;
	newest) need_packages git ;;
	*) die "usage: build.sh [arm64|armhf|clang|newest]..." ;;
	esac
	case $target in
	clang) kdir=$(tools/vm/kernel stock)/build ;;
	*) kdir=$(selftests/cross/headers "$target")/build ;;
	esac
	name="$target: Linux $(cut -d '"' -f 2 "$kdir/include/generated/utsrelease.h")"
	case $target in
	clang) ktap_check "$name" build make_with_clang ;;
	newest) ktap_check "$name" build make_in_root ;;
	*) ktap_check "$name" build make_here ;;
	esac
done
ktap_done
