# SPDX-License-Identifier: GPL-2.0

UNIT_TESTS += selftests/bindings/overlays.sh selftests/bindings/schema.sh \
	selftests/bindings/agreement.sh

build/dtparam: selftests/bindings/dtparam.c
	@mkdir -p $(@D)
	$(CC) $(HOST_CFLAGS) -o $@ $< -lfdt
