/* SPDX-License-Identifier: GPL-2.0 */
/* Users who go on using a panel, whatever happens to it. */
#ifndef STRESS_H
#define STRESS_H

#include <pthread.h>
#include <stdatomic.h>

#include "guest.h"

#define STRESS_THREADS	5

/**
 * struct stress - threads that draw, change modes, write sysfs, and read keys
 * @panel: a copy of the paths, as they were at the start
 * @threads: the threads
 * @seeds: hands each thread its own
 * @calls: how many system calls they have made
 * @stop: tells them to end
 */
struct stress {
	struct sim_panel panel;
	pthread_t threads[STRESS_THREADS];
	atomic_uint seeds;
	atomic_uint calls;
	atomic_bool stop;
};

void stress_start(struct stress *stress, const struct sim_panel *panel, unsigned int seed);
void stress_stop(struct stress *stress);
/* Undoes the settings that the threads may have left. */
bool stress_tidy(struct screen *screen);

#endif
