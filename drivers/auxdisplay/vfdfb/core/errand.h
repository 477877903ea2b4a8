/* SPDX-License-Identifier: GPL-2.0 */
#ifndef VFDFB_ERRAND_H
#define VFDFB_ERRAND_H

#include "vfdfb.h"

int vfdfb_errand_probe(struct vfdfb *vfd);
int vfdfb_errand_begin(struct vfdfb *vfd);
int vfdfb_errand_run(struct vfdfb *vfd, int (*job)(struct vfdfb *vfd));
void vfdfb_errand_end(struct vfdfb *vfd);

#endif
