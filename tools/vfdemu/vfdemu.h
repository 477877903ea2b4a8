/* SPDX-License-Identifier: GPL-2.0 */
/* What vfdemu's commands share. */
#ifndef VFDEMU_H
#define VFDEMU_H

#include <stdio.h>

#include "emu/emu.h"

#define EXIT_USAGE	2
#define MAX_READINGS	64

struct options {
	const char *model, *bus, *readings[MAX_READINGS];
	int reading_count;
	const char *out, *link, *brightness_from;
	int brightness, scale, frame;
	bool strict, follow, quiet, no_color;
	char **operands;
};

/* main.c */
void warn(const char *format, ...) __attribute__((format(printf, 1, 2)));
void fail(int status, const char *format, ...) __attribute__((noreturn, format(printf, 2, 3)));
FILE *open_input(const char *path);
const char *input_name(const char *path);

/* module.c */
const struct emu_model *choose_model(const struct options *options);
void make_module(struct emu *emu, const struct options *options, enum emu_bus default_bus);
void print_values(FILE *file, struct emu *emu, u64 now);
int list_models(const struct options *options);
int list_readings(const struct options *options);

/* pbm.c */
#define PICTURE_MAX 512
struct picture {
	int width, height, brightness;
	bool dot[PICTURE_MAX][PICTURE_MAX];	/* [y][x] */
};

const char *read_pbm(FILE *file, struct picture *picture);
bool at_end_of_pbms(FILE *file);
void picture_from_glass(struct picture *picture, const struct emu_glass *glass);
void write_glass(FILE *file, const struct emu_glass *glass);

/* terminal.c */
void draw_picture(const struct picture *picture, bool color);
void redraw_picture(const struct picture *picture, bool color, const char *status);
bool wants_color(const struct options *options);
void catch_stop_signals(void);
bool stop_requested(void);

/* show.c */
int choose_brightness(const struct options *options, int before);

/* The commands */
int replay(const struct options *options);
int serve(const struct options *options);
int show(const struct options *options);
int make_png(const struct options *options);

#endif
