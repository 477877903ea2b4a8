// SPDX-License-Identifier: GPL-2.0
/* What each scene costs, as counted by the module at the end of the driver's wire. */

#include "bench.h"

#define BASELINES	SHARED_WORKLOADS "/baselines.tsv"
#define MOST_OVER_PEER	1.03

/*
 * A full frame is all of the glass in the fewest plain images: a strip per band
 * on the K610, and one image on the others.
 */
static const struct subject {
	const char *options;
	bool in_bytes;
	double full_frame;
	double goal;
	double stretch;
	double scroll_goal;
} subjects[] = {
	{ K610A8 " --bus spi" NO_REPLIES, false, 8 * (5 * 150 + 128 * 350), 2.4, 3.5 },
	{ GU7806 " --bus parallel" NO_REPLIES, false, 5 * 40 + 540 + 2 * 112 * 250, 2.9, 4 },
	{ GU7000 " --bus parallel" NO_REPLIES, true, 15 + 8 * 128, 1.35, 2, 6 },
	{ FUTABA " --bus parallel" NO_REPLIES, true, 15 + 2 * 140, 1.1, 1.5 },
};

static struct screen screen;
static struct scene scene;

static double spent(const struct subject *subject)
{
	return subject->in_bytes ? module_counter(&screen, "bytes") :
				   module_counter(&screen, "busy_ns") / 1000.0;
}

/* Each scene gets a new panel, so that none profits from the one before. */
static double play(const struct subject *subject)
{
	double start = 0, cost;

	panel_open(&screen, subject->options);
	for (int frame = 0; frame < SCENE_FRAMES; frame++) {
		take_frame(&screen, &scene.frames[frame]);
		must(screen_draws(&screen), scene.name);
		if (!frame)
			start = spent(subject);
	}
	cost = (spent(subject) - start) / (SCENE_FRAMES - 1);
	panel_close(&screen);
	return cost;
}

/* Returns 0 if there is none. */
static double best_peer(const char *model, const char *name)
{
	char line[256], its_model[64], its_name[64];
	FILE *file = fopen(BASELINES, "r");
	double cost, found = 0;

	while (file && fgets(line, sizeof(line), file))
		if (sscanf(line, "%63s %63s %*s %*s %*s %*s %lf", its_model, its_name,
			   &cost) == 3 &&
		    !strcmp(its_model, model) && !strcmp(its_name, name))
			found = cost;
	if (file)
		fclose(file);
	return found;
}

/* These leave out noise, which comes last. */
static double geometric_mean(const double *gains)
{
	double sum = 0;

	for (int kind = 0; kind < SCENE_KINDS - 1; kind++)
		sum += log(gains[kind]);
	return exp(sum / (SCENE_KINDS - 1));
}

static double median_gain(double *gains)
{
	return median(gains, SCENE_KINDS - 1);
}

static void compare_with_peers(const struct subject *subject, const struct sim_panel *panel)
{
	double gains[SCENE_KINDS], mean;

	printf("%-12s %10s %10s %10s\n", "shared scene", "ours", "best peer", "peer/ours");
	for (int kind = 0; kind < SCENE_KINDS; kind++) {
		double least = 1 / MOST_OVER_PEER, peer, cost;

		must(scene_load(&scene, kind, panel->width, panel->height), SHARED_WORKLOADS);
		peer = best_peer(panel->model, scene.name);
		must(peer > 0, BASELINES);
		if (subject->scroll_goal && !strcmp(scene.name, "scroll"))
			least = subject->scroll_goal;

		cost = play(subject);
		gains[kind] = peer / cost;
		printf("%-12s %10.0f %10.0f %9.2fx  at least %.2f %s\n", scene.name, cost, peer,
		       gains[kind], least, verdict(gains[kind] >= least));
	}

	mean = geometric_mean(gains);
	printf("%-34s %9.2fx  at least %.2f %s; stretch %g %s\n", "geometric mean without noise",
	       mean, subject->goal, verdict(mean >= subject->goal), subject->stretch,
	       mean >= subject->stretch ? "reached" : "not reached");
	printf("%-34s %9.2fx\n", "median without noise", median_gain(gains));
}

static void compare_with_full_frames(const struct subject *subject, const struct sim_panel *panel)
{
	double gains[SCENE_KINDS];

	printf("%-12s %10s %10s %10s\n", "own scene", "ours", "full frame", "full/ours");
	for (int kind = 0; kind < SCENE_KINDS; kind++) {
		double cost;

		scene_make(&scene, kind, panel->width, panel->height);
		cost = play(subject);
		gains[kind] = subject->full_frame / cost;
		printf("%-12s %10.0f %10.0f %9.2fx  at least %.2f %s\n", scene.name, cost,
		       subject->full_frame, gains[kind], 1 / MOST_OVER_PEER,
		       verdict(gains[kind] >= 1 / MOST_OVER_PEER));
	}
	printf("%-34s %9.2fx\n", "geometric mean without noise", geometric_mean(gains));
	printf("%-34s %9.2fx\n", "median without noise", median_gain(gains));
}

void bench_costs(void)
{
	for (size_t i = 0; i < ARRAY_SIZE(subjects); i++) {
		const struct subject *subject = &subjects[i];
		struct sim_panel panel;

		panel_open(&screen, subject->options);
		panel = screen.sim;
		panel_close(&screen);

		printf("\n== %s: %s per frame\n", panel.model,
		       subject->in_bytes ? "bytes" : "microseconds of the module's time");
		compare_with_full_frames(subject, &panel);
		if (access(BASELINES, R_OK))
			puts("No " BASELINES ", so no comparison with other drivers.");
		else
			compare_with_peers(subject, &panel);
	}
}
