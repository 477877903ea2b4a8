// SPDX-License-Identifier: GPL-2.0
/*
 * Random frames on random modules: each plan gives exactly its target and keeps
 * the planner's other promises, which plan-rig.c checks.
 *
 *	plan-property [PAIRS [FIRST_SEED]]
 */

#include "ktap.h"
#include "plan-frames.h"
#include "plan-rig.h"

#define DEFAULT_PAIRS	100000
#define PAIRS_PER_SEED	50

static struct rig rig;

/* A session on one module, so that what the planner remembers is tested too */
static bool run_seed(unsigned int seed)
{
	struct rng rng = { .state = seed };

	rig_start_at_random(&rig, &rng);
	for (int pair = 0; pair < PAIRS_PER_SEED; pair++) {
		int changes = rng_chance(&rng, 10) ? rng_below(&rng, 30) : 1 + rng_below(&rng, 3);

		while (changes--)
			frame_change(&rig.easel, &rng);
		if (rng_chance(&rng, 3))
			frame_texture(&rig.easel, &rng);
		rig_disturb(&rig, &rng);
		if (!rig_draw(&rig)) {
			ktap_diag("seed %u, pair %d, %s on bus %d: %s", seed, pair,
				  rig.dialect.model->name, rig.dialect.bus, rig.fault);
			return false;
		}
	}
	return true;
}

int main(int argc, char **argv)
{
	static const char *const names[] = {
		[VFDFB_K610] = "K610", [VFDFB_GU7000] = "GU-7000", [VFDFB_7806] = "7806",
	};
	unsigned int seeds = (argc > 1 ? atoi(argv[1]) : DEFAULT_PAIRS) / PAIRS_PER_SEED;
	unsigned int first = argc > 2 ? atoi(argv[2]) : 1;
	unsigned int runs[3] = { }, failures[3] = { };

	for (unsigned int seed = first; seed < first + seeds; seed++) {
		bool ok = run_seed(seed);
		enum vfdfb_command_set set = vfdfb_command_set(rig.dialect.model);

		runs[set]++;
		failures[set] += !ok;
	}
	for (int set = 0; set < 3; set++)
		ktap_check(runs[set] && !failures[set], "%s: %u frame pairs", names[set],
			   runs[set] * PAIRS_PER_SEED);
	return ktap_done();
}
