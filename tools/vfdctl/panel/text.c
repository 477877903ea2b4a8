// SPDX-License-Identifier: GPL-2.0
/* vfdctl text */

#include <fcntl.h>
#include <stdio.h>
#include <unistd.h>

#include "commands.h"
#include "panel.h"

#define MAX_POSITION	255

static void apply_settings(const struct panel *panel)
{
	unsigned int cursor = 0;
	const char *setting;

	if (option("font"))
		panel_set(panel, "text/font", option("font"));
	while ((setting = option_next("set", &cursor)))
		panel_assign(panel, "text", setting);
}

static char *position_escape(const char *position)
{
	char *row = format_string("%s", position), *column = strsep(&row, ",");

	if (!row)
		die(STATUS_BAD_INPUT, "--at takes COLUMN,ROW, such as 0,1");
	return format_string("\033[Lx%ldy%ld;", parse_number("the column", column, 0, MAX_POSITION),
			     parse_number("the row", row, 0, MAX_POSITION));
}

/* The device obeys escapes, and the text may come from anywhere. */
static void put_text(FILE *device, int c)
{
	putc(c < ' ' && c != '\n' && c != '\r' && c != '\t' ? '?' : c, device);
}

static void copy_input(FILE *device)
{
	int c;

	while ((c = getchar()) != EOF) {
		put_text(device, c);
		if (c == '\n')
			fflush(device);
	}
	if (ferror(stdin))
		die_errno("standard input");
}

static void run_text(char **operands)
{
	const char *position = option("at") ? position_escape(option("at")) : NULL, *text;
	const struct panel *panel = panel_chosen();
	FILE *device;
	int fd;

	if (option("settings")) {
		apply_settings(panel);
		panel_print_folder(panel, "text");
		return;
	}
	if (!panel->text)
		die(STATUS_UNSUPPORTED, "%s has no text device", panel->name);
	fd = open(panel->text, O_WRONLY | O_CLOEXEC);
	device = fd < 0 ? NULL : fdopen(fd, "w");
	if (!device)
		die_errno("%s", panel->text);
	apply_settings(panel);

	if (position)
		fputs(position, device);
	else if (!option("append"))
		putc('\f', device);
	if (!*operands)
		copy_input(device);
	for (; *operands; operands++) {
		for (text = *operands; *text; text++)
			put_text(device, (unsigned char)*text);
		if (operands[1])
			putc(' ', device);
	}
	if (fflush(device) || ferror(device) || fsync(fd))
		panel_die(panel, "cannot show the text");
	fclose(device);
}

const struct command text_command = {
	.name = "text",
	.operands = "[TEXT]...",
	.summary = "Clear the glass and show text in the module's own font",
	.help = PANEL_HELP
		"  --append            go on after the last text instead of clearing\n"
		"  --at COLUMN,ROW     start there, counting from 0, instead of clearing\n"
		"  --font NAME\n"
		"  --set NAME=VALUE    any other setting; can be repeated\n"
		"  --settings          print the settings and their choices instead\n"
		"\n"
		"Without TEXT it reads standard input. The text stays until \"vfdctl show\".\n"
		"\n"
		"Examples:\n"
		"  vfdctl text --font 10x14 Hello\n"
		"  date +%T | vfdctl text --at 0,1\n",
	.options = "device= append at= font= set= settings",
	.max_operands = INT_MAX,
	.run = run_text,
};
