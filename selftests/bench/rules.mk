# SPDX-License-Identifier: GPL-2.0
# The planner's tests, the fuzzers and the benchmark.

PLAN_SOURCES = $(PORTABLE_SOURCES) $(EMU_SOURCES) selftests/bench/paint.c \
	       selftests/bench/scenes.c selftests/unit/plan-frames.c selftests/unit/plan-rig.c
PLAN_HEADERS = $(PORTABLE_HEADERS) $(EMU_HEADERS) \
	       $(wildcard selftests/lib/*.h selftests/bench/*.h selftests/unit/plan-*.h)
PLAN_CFLAGS = $(HOST_CFLAGS) $(PORTABLE_CFLAGS) -Itools/vfdemu/emu -Iselftests/lib
PLAN_OBJECTS = $(PLAN_SOURCES:%.c=build/plan/%.o)
PLAN_TESTS := $(addprefix build/plan-,property eeprom)

UNIT_TESTS += $(PLAN_TESTS)

$(PLAN_OBJECTS): build/plan/%.o: %.c $(PLAN_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(PLAN_CFLAGS) -c -o $@ $<

$(PLAN_TESTS): build/%: selftests/unit/%.c $(PLAN_OBJECTS)
	$(CC) $(PLAN_CFLAGS) -o $@ $^ -lm
