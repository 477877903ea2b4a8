# SPDX-License-Identifier: GPL-2.0
# The planner's tests and the benchmark.

PLAN_SOURCES = $(PORTABLE_SOURCES) $(EMU_SOURCES) \
	       $(addprefix selftests/bench/,glow.c methods.c paint.c scenes.c) \
	       selftests/unit/plan-frames.c selftests/unit/plan-rig.c
PLAN_HEADERS = $(PORTABLE_HEADERS) $(EMU_HEADERS) \
	       $(wildcard selftests/lib/*.h selftests/bench/*.h selftests/unit/plan-*.h)
PLAN_CFLAGS = $(HOST_CFLAGS) $(PORTABLE_CFLAGS) -Itools/vfdemu/emu -Iselftests/lib
PLAN_OBJECTS = $(PLAN_SOURCES:%.c=build/plan/%.o)
PLAN_TESTS := $(addprefix build/plan-,choices property eeprom) build/macro-check build/repaint \
	      $(addprefix build/k610-,blink misread zeros)

UNIT_TESTS += $(PLAN_TESTS)

$(PLAN_OBJECTS): build/plan/%.o: %.c $(PLAN_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(PLAN_CFLAGS) -c -o $@ $<

$(PLAN_TESTS): build/%: selftests/unit/%.c $(PLAN_OBJECTS)
	$(CC) $(PLAN_CFLAGS) -o $@ $^ -lm

BENCH_SOURCES := $(addprefix selftests/bench/,main.c frames.c costs.c log.c text.c programs.c \
				planning.c slow-host.c links.c latency.c lag.c footprint.c)

build/bench: $(BENCH_SOURCES) $(PLAN_OBJECTS) $(GUEST_HEADERS) $(GUEST_LIB) build/libvfdsim.a
	$(CC) $(GUEST_CFLAGS) $(PORTABLE_CFLAGS) -Itools/vfdemu/emu -o $@ \
		$(filter %.c %.o %.a,$^) -lfdt -lm

# So that a change cannot break it unnoticed
TEST_NEEDS += build/bench

.PHONY: bench

bench: ## speed and footprint against their goals; PARTS='frames link=CTS' picks some
	@selftests/bench/run $(PARTS)
