# SPDX-License-Identifier: GPL-2.0

FUZZ_SECONDS ?= 120
FUZZ_CFLAGS = $(PLAN_CFLAGS) -O1 -Wno-missing-field-initializers -fsanitize=address,undefined \
	      -fno-sanitize-recover=all
FUZZ_OBJECTS = $(PLAN_SOURCES:%.c=build/fuzz/%.o)

UNIT_TESTS += selftests/fuzz/run.sh
TEST_PACKAGES += clang libclang-rt-14-dev

.PHONY: fuzz

fuzz: ## libFuzzer on the planner and the reply parser, FUZZ_SECONDS each
	@selftests/fuzz/run.sh $(FUZZ_SECONDS)

# Only the driver's own code steers the fuzzer.
$(FUZZ_OBJECTS): build/fuzz/%.o: %.c $(PLAN_HEADERS)
	@mkdir -p $(@D)
	clang $(FUZZ_CFLAGS) $(if $(filter $(DRIVER)/%,$<),-fsanitize=fuzzer-no-link) \
		-fno-sanitize-coverage=trace-cmp -Wno-unused-command-line-argument -c -o $@ $<

build/fuzz/plan build/fuzz/k610-reply: build/fuzz/%: selftests/fuzz/%.c $(FUZZ_OBJECTS)
	clang $(FUZZ_CFLAGS) -fsanitize=fuzzer -o $@ $^ -lm
