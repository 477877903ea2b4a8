# SPDX-License-Identifier: GPL-2.0

VFDCTL_SOURCES := $(wildcard tools/vfdctl/*.c tools/vfdctl/*/*.c)
VFDCTL_HEADERS := $(wildcard tools/vfdctl/*.h tools/vfdctl/*/*.h) include/uapi/linux/vfdfb.h
VFDCTL_CFLAGS = $(HOST_CFLAGS) $(PORTABLE_CFLAGS) -Itools/vfdctl -Iinclude/uapi
VFDCTL_LIBS := -lpng

VFDCTL_OBJECTS := $(patsubst %.c,build/vfdctl-objects/%.o,$(VFDCTL_SOURCES) $(PORTABLE_SOURCES))

build/vfdctl-objects/%.o: %.c $(VFDCTL_HEADERS) $(PORTABLE_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(CPPFLAGS) $(VFDCTL_CFLAGS) -c -o $@ $<

build/vfdctl: $(VFDCTL_OBJECTS)
	$(CC) $(CFLAGS) $(LDFLAGS) -o $@ $^ $(VFDCTL_LIBS)

tools: build/vfdctl
