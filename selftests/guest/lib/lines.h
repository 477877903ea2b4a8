/* SPDX-License-Identifier: GPL-2.0 */
/* The host's ends of a --raw panel's lines, through the GPIO character device. */
#ifndef GUEST_LINES_H
#define GUEST_LINES_H

#include <linux/gpio.h>

#include "panel.h"

/* Requests the lines in @names, separated by spaces; bit 0 is the first. Failure is fatal. */
int lines_open(const struct sim_panel *panel, const char *names, uint64_t flags, uint64_t values);
void lines_set(int fd, uint64_t mask, uint64_t values);
uint64_t lines_get(int fd, uint64_t mask);
/* Changes the direction of all the lines; outputs start low. */
void lines_turn(int fd, uint64_t flags);

#endif
