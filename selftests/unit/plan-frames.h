/* SPDX-License-Identifier: GPL-2.0 */
/* Pictures that are hard to plan for. */
#ifndef PLAN_FRAMES_H
#define PLAN_FRAMES_H

#include "../bench/paint.h"
#include "rng.h"

/* One change of any kind. Edges favour the coordinates that some module cannot be sent. */
void frame_change(const struct easel *easel, struct rng *rng);
/* A strip, of upright or flat bytes, that spells EEPROM commands and prefixes */
void frame_spell(const struct easel *easel, struct rng *rng);
/* Changes all of the picture by scattered dots or a lattice: as many shapes as there can be. */
void frame_texture(const struct easel *easel, struct rng *rng);

#endif
