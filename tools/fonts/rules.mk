# SPDX-License-Identifier: GPL-2.0

FONTS := build/fonts/vfdfb-6x8.psf build/fonts/vfdfb-4x6.psf

.PHONY: fonts
fonts: $(FONTS) ## the console fonts, in build/fonts

build/mkpsf: tools/fonts/mkpsf.c
	@mkdir -p $(@D)
	$(CC) $(HOST_CFLAGS) -o $@ $<

build/fonts/%.psf: tools/fonts/%.txt build/mkpsf
	@mkdir -p $(@D)
	build/mkpsf <$< >$@.new
	@mv $@.new $@
