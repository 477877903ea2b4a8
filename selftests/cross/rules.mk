# SPDX-License-Identifier: GPL-2.0

.PHONY: cross
cross: ## compile the driver for arm64 and 32-bit arm, with clang, and for the newest kernel
	@selftests/run selftests/cross/build.sh
