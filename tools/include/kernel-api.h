/* SPDX-License-Identifier: GPL-2.0 */
/* The part of the kernel's API that plan/ and proto/ use, for host programs. */
#ifndef KERNEL_API_H
#define KERNEL_API_H

#include <errno.h>
#include <limits.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdlib.h>
#include <string.h>
#include <linux/types.h>

typedef __u8 u8;
typedef __u16 u16;
typedef __u32 u32;
typedef __u64 u64;
typedef __s8 s8;
typedef __s16 s16;
typedef __s32 s32;
typedef __s64 s64;

#define U8_MAX			0xff
#define U16_MAX			0xffff
#define U32_MAX			0xffffffffU
#define USEC_PER_MSEC		1000L
#define NSEC_PER_USEC		1000L

#define BIT(n)			(1UL << (n))
#define BIT_ULL(n)		(1ULL << (n))
#define GENMASK_ULL(high, low)	((~0ULL << (low)) & (~0ULL >> (63 - (high))))

#define ARRAY_SIZE(array) \
	({ typeof(array) *array_; sizeof(*array_) / sizeof((*array_)[0]); })
#define DIV_ROUND_UP(n, d)	({ typeof(d) d_ = (d); ((n) + d_ - 1) / d_; })
#define min(a, b)		({ __auto_type x_ = (a); __auto_type y_ = (b); x_ < y_ ? x_ : y_; })
#define max(a, b)		({ __auto_type p_ = (a); __auto_type q_ = (b); p_ > q_ ? p_ : q_; })
#define min_t(type, a, b)	min((type)(a), (type)(b))
#define max_t(type, a, b)	max((type)(a), (type)(b))
#define max3(a, b, c)		({ __auto_type m_ = max(a, b); max(m_, c); })
#define clamp_t(type, value, low, high) \
	({ __auto_type c_ = max_t(type, value, low); min(c_, (typeof(c_))(high)); })
#define swap(a, b) \
	({ __auto_type s_ = &(a); __auto_type t_ = &(b); \
	   __auto_type v_ = *s_; *s_ = *t_; *t_ = v_; })
#define container_of(pointer, type, member) \
	((type *)((char *)(pointer) - offsetof(type, member)))

static inline unsigned long hweight64(u64 word)
{
	return __builtin_popcountll(word);
}

static inline unsigned int __ffs64(u64 word)
{
	return __builtin_ctzll(word);
}

static inline int fls64(u64 word)
{
	return word ? 64 - __builtin_clzll(word) : 0;
}

static inline u8 bitrev8(u8 byte)
{
	byte = byte << 4 | byte >> 4;
	byte = (byte & 0x33) << 2 | (byte >> 2 & 0x33);
	return (byte & 0x55) << 1 | (byte >> 1 & 0x55);
}

#endif
