/* SPDX-License-Identifier: GPL-2.0 */
/* hex2bin() has moved to a header of its own. */
#ifdef HAVE_HEX_H
#include <linux/hex.h>
#else
#include <linux/kernel.h>
#endif
