// SPDX-License-Identifier: GPL-2.0
/* No writer waits for the bus, frames merge, and FBIO_WAITFORVSYNC alone waits for the glass. */
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <sys/time.h>

#include "guest.h"

#define FRAME_BYTES	(128 * 64 / 8)
#define FRAMES		12

static struct screen screen;
static struct rng rng = { 6 };
static atomic_bool waited;

/* On a slow link, so that a writer that waited even once would see a frame go by. */
static void check_merging(bool mapped)
{
	const char *how = mapped ? "mmap" : "write";
	long long before = module_counter(&screen, "bytes"), sent;

	for (int frame = 0; frame < FRAMES; frame++) {
		picture_noise(&screen.picture, &rng);
		if (mapped)
			screen_paint(&screen);
		else
			screen_write(&screen);
		sleep_ms(30);
	}
	sent = module_counter(&screen, "bytes") - before;
	ktap_check(expect(sent > 0 && sent < FRAME_BYTES, "%lld bytes", sent),
		   "%s: %d frames are drawn while the first is on its way", how, FRAMES);
	ktap_check(screen_settles(&screen), "%s: the last one reaches the glass", how);
	sent = module_counter(&screen, "bytes") - before;
	ktap_check(expect(sent < 3 * FRAME_BYTES, "%lld bytes", sent),
		   "%s: those between are not sent", how);
}

static void *wait_for_glass(void *result)
{
	*(int *)result = screen_sync(&screen);
	waited = true;
	return NULL;
}

static void check_waiter_holds_nothing(void)
{
	struct fb_var_screeninfo var = screen.var;
	pthread_t waiter;
	int result;

	picture_noise(&screen.picture, &rng);
	screen_write(&screen);
	pthread_create(&waiter, NULL, wait_for_glass, &result);
	sleep_ms(50);
	ktap_check(!ioctl(screen.fd, FBIOPUT_VSCREENINFO, &var) &&
		   !ioctl(screen.fd, FBIOBLANK, FB_BLANK_UNBLANK) && screen_write(&screen) &&
		   !attr_write(screen.sim.backlight, "brightness", "3") && !waited,
		   "mode requests, blanking, writes and brightness pass a waiter");
	pthread_join(waiter, NULL);
	ktap_check(!result && screen_shows(&screen), "the waiter returns to a finished glass");
}

/* It waits for what came before it, however much comes after. */
static void check_waiter_ends_under_load(void)
{
	pthread_t waiter;
	int result, frames;

	waited = false;
	picture_noise(&screen.picture, &rng);
	screen_write(&screen);
	pthread_create(&waiter, NULL, wait_for_glass, &result);
	for (frames = 0; frames < 100 && !waited; frames++) {
		picture_noise(&screen.picture, &rng);
		screen_write(&screen);
		sleep_ms(100);
	}
	pthread_join(waiter, NULL);
	ktap_check(frames < 100 && !result, "a waiter returns though the drawing goes on");
}

static void ignore(int signal)
{
}

static void check_signal(void)
{
	struct itimerval soon = { .it_value.tv_usec = 50000 };

	sigaction(SIGALRM, &(struct sigaction){ .sa_handler = ignore }, NULL);
	picture_noise(&screen.picture, &rng);
	screen_write(&screen);
	setitimer(ITIMER_REAL, &soon, NULL);
	ktap_equal(screen_sync(&screen), -EINTR, "a signal ends the wait");
	ktap_check(screen_settles(&screen), "the frame still arrives");
}

/* The module's buffer takes bytes long before it executes them. */
static void check_executed(const char *options)
{
	bool ok = screen_add(&screen, K610A8 " %s", options);

	for (int level = 1; ok && level <= 3; level++) {
		picture_noise(&screen.picture, &rng);
		screen_paint(&screen);
		ok = !attr_write(screen.sim.backlight, "brightness", "%d", level) &&
		     !screen_sync(&screen) &&
		     expect(module_counter(&screen, "brightness") == level, "old brightness") &&
		     screen_shows(&screen);
	}
	ktap_check(ok, "%s: the barrier waits until the module has executed it all", options);
	screen_remove(&screen);
}

int main(void)
{
	if (!screen_add(&screen, K610A8 " --bus spi --property spi-max-frequency=5000"))
		ktap_fatal("adding a panel");
	check_merging(false);
	check_merging(true);
	check_waiter_holds_nothing();
	check_waiter_ends_under_load();
	check_signal();
	ktap_check(screen_clean(&screen), "no overrun or protocol error");
	screen_remove(&screen);

	check_executed("--bus spi");
	check_executed("--bus spi --lines none");
	check_executed("--bus spi --lines busy --reading buffer-busy=when-full");
	check_executed("--bus tty --lines none");
	return ktap_done();
}
