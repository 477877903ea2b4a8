// SPDX-License-Identifier: GPL-2.0
/* vfdemu's command line. */
#include <errno.h>
#include <getopt.h>
#include <stdarg.h>
#include <stdlib.h>

#include "vfdemu.h"

static const char help[] =
"Usage: vfdemu COMMAND [OPTION]... [FILE]...\n"
"Emulates Noritake and Futaba graphic VFD modules. A FILE of - is standard input.\n"
"\n"
"replay --model MODEL FILE.hex    write a PBM of the glass after each line of hex bytes;\n"
"                                 !XX is a byte with RS low, and # starts a comment\n"
"    --bus BUS                    spi, i2c, uart (the default) or parallel (the 7806's)\n"
"    --strict                     exit with 1 after a protocol error\n"
"serve --model MODEL              be the module's UART on a pty, and draw its glass;\n"
"                                 1234 qwer asdf zxcv press its keys, P cycles its power\n"
"    --link PATH                  make PATH a symbolic link to the pty\n"
"    --out DIR                    keep panel.pbm and counters up to date in DIR\n"
"    --quiet                      print the pty's name and draw nothing\n"
"show FILE.pbm                    draw each picture in the terminal\n"
"    --follow                     redraw in place as a pipe goes on or a file changes\n"
"    --no-color                   leave out the colours, as on a pipe or with NO_COLOR\n"
"png FILE.pbm OUT.png             render a picture as the tube shows it\n"
"    --scale N                    pixels per dot, 2-32 (8)\n"
"    --frame N                    which picture of the file, from 1 (the last)\n"
"models                           list the modules, their sizes and buses\n"
"readings --model MODEL           list what can be chosen with --reading\n"
"\n"
"replay and serve take --reading NAME=VALUE, any number of times. show and png take\n"
"--brightness PERCENT, or --counters FILE to read it from an emulated module's counters.\n"
"\n"
"Examples:\n"
"  echo '48 65 6C 6C 6F' | vfdemu replay --model gu128x64d-k610a8 - | vfdemu show -\n"
"  vfdemu serve --model gu128x64d-7000 --link /tmp/vfd    # then: echo Hi > /tmp/vfd\n"
"  vfdemu show --follow out/panel.pbm --counters out/counters\n"
"  vfdemu png out/panel.pbm panel.png\n"
"\n"
"Exit status: 0 on success, 1 for bad input or a failure, 2 for a wrong command line.\n";

static const struct option long_options[] = {
	{ "model", required_argument, NULL, 'm' },
	{ "bus", required_argument, NULL, 'b' },
	{ "reading", required_argument, NULL, 'r' },
	{ "strict", no_argument, NULL, 's' },
	{ "link", required_argument, NULL, 'l' },
	{ "out", required_argument, NULL, 'o' },
	{ "quiet", no_argument, NULL, 'q' },
	{ "follow", no_argument, NULL, 'f' },
	{ "no-color", no_argument, NULL, 'n' },
	{ "brightness", required_argument, NULL, 'B' },
	{ "counters", required_argument, NULL, 'c' },
	{ "scale", required_argument, NULL, 'S' },
	{ "frame", required_argument, NULL, 'F' },
	{ "help", no_argument, NULL, 'h' },
	{ }
};

static const struct command {
	const char *name;
	int (*run)(const struct options *options);
	const char *options;		/* the letters of long_options[] that it takes */
	int operands;
	const char *operand_names;
} commands[] = {
	{ "replay", replay, "mbrs", 1, "one FILE.hex" },
	{ "serve", serve, "mrloqn", 0, "no file" },
	{ "show", show, "fnBc", 1, "one FILE.pbm" },
	{ "png", make_png, "BcSF", 2, "FILE.pbm and OUT.png" },
	{ "models", list_models, "", 0, "no file" },
	{ "readings", list_readings, "m", 0, "no file" },
	{ }
};

static void say(const char *format, va_list arguments)
{
	fputs("vfdemu: ", stderr);
	vfprintf(stderr, format, arguments);
	fputc('\n', stderr);
}

void warn(const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
}

void fail(int status, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	say(format, arguments);
	va_end(arguments);
	exit(status);
}

const char *input_name(const char *path)
{
	return strcmp(path, "-") ? path : "standard input";
}

FILE *open_input(const char *path)
{
	FILE *file = strcmp(path, "-") ? fopen(path, "rb") : stdin;

	if (!file)
		fail(EXIT_FAILURE, "%s: %s", path, strerror(errno));
	return file;
}

static int parse_int(const char *option, int low, int high)
{
	char *end;
	long value = strtol(optarg, &end, 10);

	if (end == optarg || *end || value < low || value > high)
		fail(EXIT_USAGE, "--%s takes a number from %d to %d, not '%s'", option, low, high,
		     optarg);
	return value;
}

static void take_option(struct options *options, int letter, const char *name)
{
	switch (letter) {
	case 'm':
		options->model = optarg;
		break;
	case 'b':
		options->bus = optarg;
		break;
	case 'r':
		if (options->reading_count == MAX_READINGS)
			fail(EXIT_USAGE, "more than %d readings", MAX_READINGS);
		options->readings[options->reading_count++] = optarg;
		break;
	case 's':
		options->strict = true;
		break;
	case 'l':
		options->link = optarg;
		break;
	case 'o':
		options->out = optarg;
		break;
	case 'q':
		options->quiet = true;
		break;
	case 'f':
		options->follow = true;
		break;
	case 'n':
		options->no_color = true;
		break;
	case 'B':
		options->brightness = parse_int(name, 0, 100);
		break;
	case 'c':
		options->brightness_from = optarg;
		break;
	case 'S':
		options->scale = parse_int(name, 2, 32);
		break;
	case 'F':
		options->frame = parse_int(name, 1, 1000000);
		break;
	}
}

static int run(int argc, char **argv)
{
	struct options options = { .brightness = 100, .scale = 8 };
	const struct command *command = commands;
	int letter, index;

	if (argc < 2)
		fail(EXIT_USAGE, "no command; try 'vfdemu --help'");
	if (!strcmp(argv[1], "--help") || !strcmp(argv[1], "-h") || !strcmp(argv[1], "help"))
		return fputs(help, stdout) < 0;
	while (command->name && strcmp(command->name, argv[1]))
		command++;
	if (!command->name)
		fail(EXIT_USAGE, "no command '%s'; try 'vfdemu --help'", argv[1]);

	optind = 2;
	while ((letter = getopt_long(argc, argv, "h", long_options, &index)) != -1) {
		if (letter == 'h')
			return fputs(help, stdout) < 0;
		if (letter == '?')
			fail(EXIT_USAGE, "try 'vfdemu --help'");
		if (!strchr(command->options, letter))
			fail(EXIT_USAGE, "%s has no --%s", command->name, long_options[index].name);
		take_option(&options, letter, long_options[index].name);
	}
	if (argc - optind != command->operands)
		fail(EXIT_USAGE, "%s takes %s", command->name, command->operand_names);
	options.operands = argv + optind;
	return command->run(&options);
}

int main(int argc, char **argv)
{
	int status = run(argc, argv);

	if (fflush(stdout) || ferror(stdout))
		fail(EXIT_FAILURE, "standard output: %s", strerror(errno));
	return status;
}
