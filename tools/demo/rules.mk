# SPDX-License-Identifier: GPL-2.0

.PHONY: demo

demo: ## an emulated panel live in the terminal; leaves build/demo.png
	@tools/demo/run

.SECONDEXPANSION:
build/vfddemo: $(wildcard tools/demo/*.[ch]) $$(GUEST_NEEDS)
	$(LINK_GUEST)
