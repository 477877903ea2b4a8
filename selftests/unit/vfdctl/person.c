// SPDX-License-Identifier: GPL-2.0
/* The person at the module, who knows only what vfdctl prints and what the glass shows. */

#include "bench.h"

#define PAUSE_NS	1000000000ULL
#define SKETCH_LINE	"     |"

/* Compares the sketch whose first line is at @text with the glass. */
static bool sketch_matches(const char *text)
{
	static const char halves[] = " ',#";
	const struct emu_glass *glass = bench_glass();
	unsigned int x, y;

	for (y = 0; !strncmp(text, SKETCH_LINE, strlen(SKETCH_LINE)); y += 2, text += x + 1) {
		text += strlen(SKETCH_LINE);
		for (x = 0; text[x] != '\n'; x++)
			if (text[x] != halves[glass->brightness ? glass->column[x] >> y & 3 : 0])
				return false;
	}
	return y;
}

static void hold_only(unsigned int key)
{
	unsigned int i;

	for (i = 1; i <= 16; i++)
		emu_key(&bench->emu, bench->now, i, i == key);
}

const char *person_answer(const char *prompt)
{
	static char answer[16];
	const char *found = strstr(prompt, "Hold down key ");
	unsigned int choice;

	if (found || strstr(prompt, "Let go")) {
		hold_only(found ? atoi(found + strlen("Hold down key ")) : 0);
		bench->now += PAUSE_NS;
		return "\n";
	}

	bench->now += PAUSE_NS;
	for (choice = 1; !bench->faults.absent; choice++) {
		sprintf(answer, "\n  %u: ", choice);
		found = strstr(prompt, answer);
		if (!found)
			break;
		sprintf(answer, "%u\n", choice);
		if (sketch_matches(strchr(found + 1, '\n') + 1))
			return answer;
	}
	return "0\n";
}
