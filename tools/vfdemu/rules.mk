# SPDX-License-Identifier: GPL-2.0

EMU_SOURCES := $(wildcard tools/vfdemu/emu/*.c)
EMU_HEADERS := $(wildcard tools/vfdemu/emu/*.h)
