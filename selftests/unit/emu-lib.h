/* SPDX-License-Identifier: GPL-2.0 */
/* One emulated module, and short ways to talk to it and look at it. */
#ifndef EMU_LIB_H
#define EMU_LIB_H

#include "emu.h"
#include "ktap.h"

#define A8	"gu128x64d-k610a8"
#define A4	"gu126x64d-k610a4"
#define GU7000	"gu128x64d-7000"
#define FUTABA	"gp1184a01a"
#define GU7806	"gu112x16g-7806ac"

#define US	1000ULL
#define MS	1000000ULL

extern struct emu module;

/* @readings are separated by spaces. */
void set_up(const char *model, enum emu_bus bus, const char *readings);
void power_up(const char *model, enum emu_bus bus, const char *readings);
void power_cycle(void);

/* A script is hex bytes, !XX for RS low, XX*N for N (decimal) of them, and 'text'. */
void send(const char *script);
/* The same, a byte every @period whether or not the module is ready; each lasts @length. */
void send_timed(const char *script, u64 period, u64 length);
/* The time that the module spends on a script, in microseconds. */
u64 busy_us(const char *script);
void wait_ms(u64 ms);

u64 value(const char *name);
u64 errors(void);
/* The replies that wait, as one number: 'C', 5EH is 0x435e. -1 for none. */
long replies(void);

const struct emu_glass *glass(void);
int lit_in(int left, int top, int right, int bottom);
int lit(void);
/* Whether exactly this rectangle is lit. */
bool only(int left, int top, int right, int bottom);
/* Whether the dots from (left, top) on are @art: '#' and '.', with a space between rows. */
bool shows(int left, int top, const char *art);
u64 glass_hash(void);

#endif
