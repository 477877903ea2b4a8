/* SPDX-License-Identifier: GPL-2.0 */
/* The kernel interfaces offered to users. */
#ifndef VFDFB_FRONT_H
#define VFDFB_FRONT_H

#include "../core/vfdfb.h"

/* fb.c */
int vfdfb_fb_probe(struct vfdfb *vfd);

/* render.c */
void vfdfb_fb_render(struct vfdfb *vfd, struct vfdfb_bitmap *bitmap);
bool vfdfb_fb_has_strip(struct vfdfb *vfd);
bool vfdfb_fb_render_strip(struct vfdfb *vfd, u64 *columns, unsigned int *position);
unsigned int vfdfb_fb_position(struct vfdfb *vfd);

/* light.c; the setters are for any context */
int vfdfb_light_probe(struct vfdfb *vfd);
void vfdfb_light_set_blanked(struct vfdfb *vfd, bool blanked);
void vfdfb_light_set_idle(struct vfdfb *vfd, bool dim, bool off);
/* ...but these are for the worker. */
void vfdfb_light_set_text_off(struct vfdfb *vfd, bool off);
void vfdfb_light_resend_power(struct vfdfb *vfd);

/* idle.c */
int vfdfb_idle_probe(struct vfdfb *vfd);
void vfdfb_idle_touch(struct vfdfb *vfd);

/* text.c */
int vfdfb_text_probe(struct vfdfb *vfd);
void vfdfb_text_forget(struct vfdfb *vfd);
void vfdfb_text_spoil(struct vfdfb *vfd);

/* text-dev.c */
int vfdfb_text_dev_init(void);
void vfdfb_text_dev_exit(void);
int vfdfb_text_dev_add(struct vfdfb *vfd);
void vfdfb_text_dev_del(struct vfdfb *vfd);

/* textarea.c and textarea-draw.c */
int vfdfb_textareas_probe(struct vfdfb *vfd);
void vfdfb_textareas_spoil(struct vfdfb *vfd, unsigned int top, unsigned int height);

/* blink.c */
int vfdfb_blink_probe(struct vfdfb *vfd);

/* eeprom.c */

/* How far the command for a setting in the EEPROM has got */
struct vfdfb_stored {
	bool sent;
	bool confirmed;
	u8 failures;
};

int vfdfb_eeprom_probe(struct vfdfb *vfd);
bool vfdfb_eeprom_is_locked(const struct vfdfb *vfd);
bool vfdfb_eeprom_has(const struct vfdfb *vfd, const struct vfdfb_stored *stored);
int vfdfb_eeprom_unlock(struct vfdfb *vfd);
int vfdfb_eeprom_send(struct vfdfb *vfd, struct vfdfb_stored *stored);

/* area.c; areas are in the framebuffer's coordinates */
int vfdfb_parse_area(const struct vfdfb *vfd, const char *buf, size_t count,
		     struct vfdfb_rect *area);
ssize_t vfdfb_show_area(char *buf, const struct vfdfb_rect *area);
struct vfdfb_rect vfdfb_whole_area(const struct vfdfb *vfd);
struct vfdfb_rect vfdfb_rect_on_glass(const struct vfdfb *vfd, const struct vfdfb_rect *area);

/* macro.c */
int vfdfb_macro_probe(struct vfdfb *vfd);

/* window.c */
int vfdfb_window_probe(struct vfdfb *vfd);

/* gpio.c */
int vfdfb_gpio_probe(struct vfdfb *vfd);

/* keypad.c */
int vfdfb_keypad_probe(struct vfdfb *vfd);

/* status.c */
int vfdfb_status_probe(struct vfdfb *vfd);

#endif
