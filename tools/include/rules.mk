# SPDX-License-Identifier: GPL-2.0
# The driver's planner and encoders, as host programs compile them.

PORTABLE_SOURCES := $(wildcard $(DRIVER)/plan/*.c $(DRIVER)/proto/*.c)
PORTABLE_HEADERS := $(wildcard $(DRIVER)/plan/*.h $(DRIVER)/proto/*.h) tools/include/kernel-api.h
PORTABLE_CFLAGS := -Itools/include -I$(DRIVER)
