# SPDX-License-Identifier: GPL-2.0
# The guest's side of the simulator. tools/vm/modules builds the kernel's side.

SIM_LIB := build/libvfdsim.a
SIM_SOURCES := $(filter-out %/vfdsim.c,$(wildcard selftests/sim/guest/*.c)) $(EMU_SOURCES)
SIM_HEADERS := $(wildcard selftests/sim/guest/*.h) selftests/sim/abi.h $(EMU_HEADERS) \
	include/uapi/linux/vfdfb.h

build/sim/%.o: %.c $(SIM_HEADERS) | sim-packages
	@mkdir -p $(@D)
	$(CC) $(HOST_CFLAGS) -Itools/vfdemu/emu -Iinclude/uapi -c -o $@ $<

$(SIM_LIB): $(SIM_SOURCES:%.c=build/sim/%.o)
	rm -f $@
	$(AR) rcs $@ $^

build/vfdsim: build/sim/selftests/sim/guest/vfdsim.o $(SIM_LIB)
	$(CC) $(HOST_CFLAGS) -o $@ $^ -lfdt

.PHONY: sim-packages
sim-packages:
	@test -e /usr/include/libfdt.h || sh -c '. tools/vm/lib.sh && need_packages libfdt-dev' make
