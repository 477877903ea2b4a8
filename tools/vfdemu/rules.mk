# SPDX-License-Identifier: GPL-2.0

EMU_SOURCES := $(wildcard tools/vfdemu/emu/*.c)
EMU_HEADERS := $(wildcard tools/vfdemu/emu/*.h)
VFDEMU_SOURCES := $(wildcard tools/vfdemu/*.c)

tools: build/vfdemu

build/vfdemu: $(VFDEMU_SOURCES) tools/vfdemu/vfdemu.h $(EMU_SOURCES) $(EMU_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(HOST_CFLAGS) -o $@ $(filter %.c,$^) $(LDFLAGS) -lpng -lm
