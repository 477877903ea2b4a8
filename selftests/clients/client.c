// SPDX-License-Identifier: GPL-2.0

#include <linux/kd.h>
#include <signal.h>
#include <sys/wait.h>

#include "client.h"

#define CLIENT_LOG	"/tmp/client.log"
#define PATIENCE_MS	30000

static pid_t client;

void start_client(const char *format, ...)
{
	char command[1024];
	va_list args;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);

	client = fork();
	if (client < 0)
		ktap_fatal("fork: %m");
	if (client)
		return;
	setsid();
	if (freopen(CLIENT_LOG, "w", stdout) && dup2(STDOUT_FILENO, STDERR_FILENO) >= 0)
		execl("/bin/sh", "sh", "-c", command, NULL);
	_exit(EXIT_FAILURE);
}

void stop_client(void)
{
	if (!client)
		return;
	kill(-client, SIGTERM);
	if (!WAIT_UNTIL(waitpid(client, NULL, WNOHANG), 5000)) {
		kill(-client, SIGKILL);
		waitpid(client, NULL, 0);
	}
	client = 0;
}

bool comes_to_show(struct screen *screen)
{
	return WAIT_UNTIL(!screen_wrong_dots(screen), PATIENCE_MS) || screen_shows(screen);
}

void expect_bar(struct screen *screen)
{
	struct picture *picture = &screen->picture;
	unsigned int width = picture->width, height = picture->height;

	picture_fill(picture, 0, 0, width, height, true);
	picture_fill(picture, 1, 1, width - 2, height - 2, false);
	picture_fill(picture, 4, 4, (width - 8) * 3 / 4, height - 8, true);
}

bool client_says(const char *pattern)
{
	char command[128];

	snprintf(command, sizeof(command), "grep -qs '%s' " CLIENT_LOG, pattern);
	return expect(WAIT_UNTIL(!system(command), 5000), "it did not say \"%s\"", pattern);
}

bool save_ppm(const struct screen *screen, const char *path)
{
	const struct picture *picture = &screen->picture;
	FILE *file = fopen(path, "w");

	if (!file)
		return expect(false, "%s: %m", path);
	fprintf(file, "P6\n%u %u\n255\n", picture->width, picture->height);
	for (unsigned int i = 0; i < 3 * picture->width * picture->height; i++)
		fputc(picture->dots[i / 3] ? 255 : 0, file);
	return expect(!fclose(file), "%s: %m", path);
}

/* Qt leaves the terminal in graphics mode when it is killed, and chvt would wait for ever. */
static void restore_text_mode(void)
{
	int fd = open("/dev/tty0", O_RDWR | O_NOCTTY | O_CLOEXEC);

	if (fd < 0 || ioctl(fd, KDSETMODE, KD_TEXT))
		ktap_fatal("/dev/tty0: %m");
	close(fd);
}

static bool run_case(const struct client_case *test, struct screen *screen)
{
	struct rng rng = { 7 };

	if (!screen_add(screen, "%s", test->panel))
		return false;
	setenv("FB", screen->sim.fb, 1);
	setenv("EVENT", screen->sim.event, 1);
	while (picture_lit(&screen->picture) < 500)
		picture_scribble(&screen->picture, &rng);
	/* Starting the key scan writes the EEPROM. */
	if (*screen->sim.event)
		control(screen, "reset-counters");
	return test->run(screen) && screen_clean(screen);
}

int run_cases(const struct client_case *cases, size_t count, int argc, char **argv)
{
	static struct screen screen;

	for (const struct client_case *test = cases; test < cases + count; test++) {
		if (!selected(argc, argv, test->name))
			continue;
		unlink(CLIENT_LOG);
		if (!ktap_check(run_case(test, &screen), "%s", test->name))
			shell("tail -n 40 " CLIENT_LOG " 2>/dev/null | sed 's/^/# /'");
		stop_client();
		restore_text_mode();
		screen_remove(&screen);
	}
	return ktap_done();
}
