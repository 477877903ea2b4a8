/* SPDX-License-Identifier: GPL-2.0 */
/*
 * vfdctl check. Until the link is known to be good, any byte may be misread, so
 * nothing here sends a K610 a 1BH that is not the start of a harmless command.
 */
#ifndef VFDCTL_CHECK_H
#define VFDCTL_CHECK_H

#include "direct/link.h"
#include "direct/patterns.h"

/* Until the last test, leave room for a module that is slower than its datasheet. */
#define CHECK_SLOWDOWN	4

/* Questions are about this corner of the glass, which every model has. */
#define CORNER_WIDTH	32
#define CORNER_HEIGHT	16

/* Answers, beside an index */
#define ANSWER_OTHER	(-1)
#define ANSWER_NONE	(-2)

/**
 * struct check - what is known so far
 * @link: the module
 * @irq: a K610's /IRQ line
 * @asking: somebody is there to look at the glass
 * @acknowledged: some device has taken an I2C address that was tried
 * @replies: the module answers checksum requests
 * @reset_works: the reset line was seen to work, or could not be tested
 * @findings: the report's lines
 * @problems: those of them that need mending
 * @parameters: for the overlay, each after a comma
 * @properties: the same for "vfdctl attach", each after a space
 */
struct check {
	struct link *link;
	struct line irq;
	bool asking;
	bool acknowledged;
	bool replies;
	bool reset_works;
	char *findings;
	char *problems;
	char *parameters;
	char *properties;
};

struct sight {
	const char *words;
	bool has_sketch;
	struct vfdfb_bitmap dots;
};

/* ask.c */

/* Which of @sights the glass shows; @otherwise describes ANSWER_OTHER. */
int ask_glass(struct check *check, const struct sight *sights, unsigned int count,
	      const char *otherwise);
/* 0 if the glass shows it */
int ask_pattern(struct check *check, enum pattern pattern);
/* Returns false if nobody did it. */
bool ask_to(struct check *check, const char *action);

/* controller.c */

/* The overlay's "bus" for @port: "" for its default, and NULL if no device tree has the port */
const char *name_controller(const struct port *port);
bool shares_controller(const struct port *port);

/* report.c */

__printf(3, 4) void note(struct check *check, const char *name, const char *format, ...);
__printf(2, 3) void problem(struct check *check, const char *format, ...);
/* An overlay parameter, and the property behind it */
void recommend(struct check *check, const char *parameter, const char *property);
/* Notes where a line is, and recommends it unless no overlay can name it. */
bool recommend_line(struct check *check, const char *parameter, const struct line *line);
const char *describe_settings(const struct link *link);
void print_report(const struct check *check, bool connected);

/* The steps, in order */
bool check_connection(struct check *check);
void check_busy_line(struct check *check);
void check_reset_line(struct check *check);
void check_tricks(struct check *check);
void check_readings(struct check *check);
void check_windows(struct check *check);
void check_keypad(struct check *check);

#endif
