/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel interfaces offered to users. */
#ifndef VFDFB_FRONT_H
#define VFDFB_FRONT_H

#include "../core/vfdfb.h"

/* fb.c */
int vfdfb_fb_probe(struct vfdfb *vfd);

/* render.c */
void vfdfb_fb_render(struct vfdfb *vfd, struct vfdfb_bitmap *bitmap);

/* light.c; the setters are for any context */
int vfdfb_light_probe(struct vfdfb *vfd);
void vfdfb_light_set_blanked(struct vfdfb *vfd, bool blanked);
void vfdfb_light_set_idle(struct vfdfb *vfd, bool dim, bool off);

/* idle.c */
int vfdfb_idle_probe(struct vfdfb *vfd);
void vfdfb_idle_touch(struct vfdfb *vfd);

/* eeprom.c */
int vfdfb_eeprom_probe(struct vfdfb *vfd);
int vfdfb_eeprom_unlock(struct vfdfb *vfd);

/* keypad.c */
int vfdfb_keypad_probe(struct vfdfb *vfd);

/* status.c */
int vfdfb_status_probe(struct vfdfb *vfd);

#endif
