/* SPDX-License-Identifier: GPL-2.0 */
/* plan/ and proto/ include nothing else, so that they build on the host too. */
#ifndef VFDFB_PORTABLE_H
#define VFDFB_PORTABLE_H

#ifdef __KERNEL__
#include <linux/bitops.h>
#include <linux/bitrev.h>
#include <linux/errno.h>
#include <linux/kernel.h>
#include <linux/string.h>
#include <linux/time64.h>
#include <linux/types.h>
#else
#include <kernel-api.h>
#endif

#endif
