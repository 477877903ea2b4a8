/* SPDX-License-Identifier: GPL-2.0 */
/* The inside of struct emu. Include emu.h instead. */
#ifndef EMU_STATE_H
#define EMU_STATE_H

struct emu {
	const struct emu_model *model;
	enum emu_bus bus;
	u64 now;
	u64 count[EMU_COUNTERS];
	u64 memory[EMU_MAX_MEMORY_WIDTH];
};

#endif
