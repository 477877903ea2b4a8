/* SPDX-License-Identifier: GPL-2.0 */
/* Running build/vfdctl in the guest. */
#ifndef GUEST_VFDCTL_H
#define GUEST_VFDCTL_H

#include <sys/wait.h>

#include "guest.h"

#define A8		"gu128x64d-k610a8"
#define PICTURE		"/tmp/vfdctl.pbm"

/* What the last run printed, on both streams */
static char output[8192];

/* Whether a shell command that starts with vfdctl's arguments ends with @status */
KTAP_PRINTF(2) static inline bool vfdctl(int status, const char *format, ...)
{
	char arguments[512], command[600], *line;
	va_list args;
	FILE *pipe;
	int got;

	va_start(args, format);
	vsnprintf(arguments, sizeof(arguments), format, args);
	va_end(args);
	snprintf(command, sizeof(command), "exec 2>&1; build/vfdctl %s", arguments);
	pipe = popen(command, "r");
	if (!pipe)
		ktap_fatal("cannot run %s", command);
	output[fread(output, 1, sizeof(output) - 1, pipe)] = '\0';
	got = pclose(pipe);
	if (WIFEXITED(got) && WEXITSTATUS(got) == status)
		return true;

	ktap_diag("vfdctl %s: status %d, not %d", arguments, WEXITSTATUS(got), status);
	for (line = strtok(output, "\n"); line; line = strtok(NULL, "\n"))
		ktap_diag("  %s", line);
	return false;
}

static inline bool said(const char *text)
{
	return expect(strstr(output, text), "no \"%s\" in: %s", text, output);
}

/* Changes the screen's picture, and saves it as PICTURE. */
static inline bool new_picture(struct screen *screen)
{
	static struct rng rng = { 7 };
	struct picture *picture = &screen->picture;
	FILE *file = fopen(PICTURE, "w");
	unsigned int i;

	if (!file)
		ktap_fatal("cannot write " PICTURE);
	picture_scribble(picture, &rng);
	picture_fill(picture, 0, 0, 3, 1, true);
	fprintf(file, "P1 %u %u\n", picture->width, picture->height);
	for (i = 0; i < picture->width * picture->height; i++)
		putc('0' + picture->dots[i], file);
	return !fclose(file);
}

#endif
