/* SPDX-License-Identifier: GPL-2.0 */
/* Shared by the library's files. Tests include panel.h alone. */
#ifndef SIM_INTERNAL_H
#define SIM_INTERNAL_H

#include <stdarg.h>

#include "../abi.h"
#include "emu.h"
#include "panel.h"

#define SIM_MAX_WORDS	160

/* A command line taken apart */
struct sim_words {
	int count;
	char *word[SIM_MAX_WORDS];
	char text[SIM_TEXT_SIZE];
};

struct sim_options {
	struct sim_setup setup;
	const struct emu_model *model;
	bool keypad;
	bool no_wait;
	bool unbound;

	/* What the readings make of the module */
	struct emu_link link;
	bool buffered;
	bool packet_mode;
	bool auto_send;

	/* --property and --omit, in order; they point into the words that were parsed */
	unsigned int edit_count;
	struct sim_edit {
		const char *text;
		bool omit;
	} edits[SIM_MAX_WORDS];
};

/* Sets panel->error, and returns @err. */
__attribute__((format(printf, 3, 4)))
int sim_fail(struct sim_panel *panel, int err, const char *format, ...);

/* options.c */
int sim_split(struct sim_panel *panel, struct sim_words *words, const char *format, va_list args);
int sim_parse(struct sim_panel *panel, struct sim_options *options, int argc, char *const argv[]);
int sim_parse_again(struct sim_panel *panel, struct sim_options *options, struct sim_setup *setup,
		    int argc, char *const argv[]);

/* properties.c */
int sim_describe(struct sim_panel *panel, const struct sim_options *options,
		 struct sim_description *description);
uint32_t sim_described_lines(const struct sim_options *options,
			     const struct sim_description *description);

/* overlay.c; each overlay lasts until the thread makes another */
int sim_board_overlay(struct sim_panel *panel, struct sim_blob *blob);
int sim_module_overlay(struct sim_panel *panel, const struct sim_options *options,
		       struct sim_description *description);

/* attach.c; returns the descriptor */
int sim_attach(struct sim_panel *panel, const struct sim_options *options,
	       const struct sim_description *description);

/* paths.c */
void sim_find_paths(struct sim_panel *panel, const struct sim_info *info);

#endif
