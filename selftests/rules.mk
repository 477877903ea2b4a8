# SPDX-License-Identifier: GPL-2.0
# Other folders add to these:
#   UNIT_TESTS     programs and scripts that print KTAP on the host
#   TEST_NEEDS     other targets that the tests use
#   TEST_PACKAGES  Debian packages that they need

GUEST_LIB := $(patsubst selftests/%.c,build/%.o,$(wildcard selftests/guest/lib/*.c))
GUEST_HEADERS := $(wildcard selftests/lib/*.h selftests/guest/*.h selftests/guest/lib/*.h \
			    selftests/sim/guest/*.h)
GUEST_CFLAGS = $(HOST_CFLAGS) -Wno-missing-field-initializers -pthread -Iselftests/lib \
	       -Iselftests/guest/lib -Iselftests/sim/guest -Iinclude/uapi

$(GUEST_LIB): build/%.o: selftests/%.c $(GUEST_HEADERS)
	@mkdir -p $(@D)
	$(CC) $(GUEST_CFLAGS) -c -o $@ $<

GUEST_NEEDS := $(GUEST_HEADERS) $(GUEST_LIB) build/libvfdsim.a
LINK_GUEST = $(CC) $(GUEST_CFLAGS) -o $@ $(filter %.c %.o,$^) $(filter %.a,$^) -lfdt -lm

build/guest/%: selftests/guest/%.c $(GUEST_NEEDS)
	$(LINK_GUEST)

build/guest/mix: $(wildcard selftests/guest/mix/*)

UNIT_TESTS += $(wildcard selftests/rig/*.sh)
TEST_PACKAGES += gpiod

build/charset: selftests/unit/charset.c $(filter $(DRIVER)/proto/%,$(PORTABLE_SOURCES) $(PORTABLE_HEADERS))
	@mkdir -p $(@D)
	$(CC) $(HOST_CFLAGS) $(PORTABLE_CFLAGS) -Iselftests/lib -o $@ $(filter %.c,$^)

UNIT_TESTS += build/charset

.PHONY: test test-needs

test: ## the host tests, and the guest tests on three kernels
	@selftests/run --all --packages "$(TEST_PACKAGES)" $(UNIT_TESTS)

.SECONDEXPANSION:
test-needs: tools $$(TEST_NEEDS)

.PHONY: soak

# Three of its jobs mostly wait.
soak: ## 1,000 faults and 200 bindings on two CPUs, and other long tests
	@VFDFB_JOBS=$${VFDFB_JOBS:-$$(($$(nproc) + 3))} VFDFB_RESULTS=build/soak \
		selftests/run --long selftests/guest/soak-programs
