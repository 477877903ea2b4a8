/* SPDX-License-Identifier: GPL-2.0 */
/* The little that the emulator needs from its surroundings, in a kernel or on a host. */
#ifndef EMU_TYPES_H
#define EMU_TYPES_H

#ifdef __KERNEL__
#include <linux/math64.h>
#include <linux/string.h>
#include <linux/types.h>

#define emu_div(dividend, divisor) div_u64(dividend, divisor)
#else
#include <linux/types.h>
#include <stdbool.h>
#include <stddef.h>
#include <string.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;

#define emu_div(dividend, divisor) ((u64)(dividend) / (u32)(divisor))
#endif

#endif
