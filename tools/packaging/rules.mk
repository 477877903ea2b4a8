# SPDX-License-Identifier: GPL-2.0

PREFIX ?= /usr/local

.PHONY: install uninstall deb
install: tools fonts overlays ## the driver and the tools, under DESTDIR and PREFIX
	DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" tools/packaging/install add

uninstall: ## remove what "make install" put there
	DESTDIR="$(DESTDIR)" PREFIX="$(PREFIX)" tools/packaging/install remove

deb: ## the Debian packages vfdfb-dkms and vfdctl, in build/
	tools/packaging/deb
