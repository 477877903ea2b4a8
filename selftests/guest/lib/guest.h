/* SPDX-License-Identifier: GPL-2.0 */
/*
 * What the guest tests share. They see a panel as a user does, through its
 * device nodes and sysfs, and compare with what the emulated glass shows.
 *
 * A function that returns bool says in a diagnostic why it returned false, so
 * that a chain of them can make one result. One that returns int gives 0 or a
 * negative errno, silently.
 */
#ifndef GUEST_H
#define GUEST_H

#include <errno.h>
#include <fcntl.h>
#include <linux/fb.h>
#include <linux/input.h>
#include <string.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include "ktap.h"
#include "panel.h"
#include "rng.h"

#define ARRAY_SIZE(array) (sizeof(array) / sizeof(*(array)))

/* picture.c */

/* In the framebuffer's coordinates, row by row; 1 is lit. */
struct picture {
	unsigned int width;
	unsigned int height;
	uint8_t dots[SIM_MAX_DOTS];
};

/* Lights or darkens a rectangle, clipped to the picture. */
void picture_fill(struct picture *picture, unsigned int x, unsigned int y,
		  unsigned int width, unsigned int height, bool lit);
/* Every dot at random: the dearest frame there is. */
void picture_noise(struct picture *picture, struct rng *rng);
/* Changes a few boxes, lines, dots and patches of noise: a cheap frame. */
void picture_scribble(struct picture *picture, struct rng *rng);
/* Columns or rows of bytes that mean something to a module, such as 60H, 1BH and 0FH. */
void picture_commands(struct picture *picture, struct rng *rng, bool in_rows);
void picture_scroll(struct picture *picture, unsigned int rows);
void picture_invert(struct picture *picture);
unsigned int picture_lit(const struct picture *picture);

/* screen.c */

/**
 * struct screen - an emulated panel with its framebuffer open and mapped
 * @sim: the module and the paths of the driver's devices
 * @fd: the framebuffer, or -1
 * @var: its mode
 * @size: the bytes of a frame in that mode
 * @stride: the bytes of a row
 * @map: the mapping
 * @map_size: its length
 * @rotation: the property, as found in the options of screen_add()
 * @picture: for the test to draw in; dark at first
 */
struct screen {
	struct sim_panel sim;
	int fd;
	struct fb_var_screeninfo var;
	size_t size;
	size_t stride;
	uint8_t *map;
	size_t map_size;
	unsigned int rotation;
	struct picture picture;
};

/* sim_add() and screen_open(). Even after a failure, screen_remove() is safe. */
KTAP_PRINTF(2) bool screen_add(struct screen *screen, const char *options, ...);
void screen_remove(struct screen *screen);
/* For a test that binds and unbinds @screen->sim itself. Set @screen->rotation first. */
bool screen_open(struct screen *screen);
void screen_close(struct screen *screen);

int screen_set_depth(struct screen *screen, unsigned int bits_per_pixel);
/* Stores a pixel's raw value in @frame, which is laid out like the framebuffer. */
void screen_put(const struct screen *screen, uint8_t *frame, unsigned int x, unsigned int y,
		uint32_t value);
/* Copy @screen->picture to the framebuffer, by write() or through the mapping. */
bool screen_write(struct screen *screen);
void screen_paint(struct screen *screen);
/* FBIO_WAITFORVSYNC */
int screen_sync(struct screen *screen);

/* The glass, turned back into the framebuffer's coordinates. */
bool screen_glass(struct screen *screen, struct picture *glass);
/* How many dots of the glass differ from @screen->picture now; for WAIT_UNTIL(). */
unsigned int screen_wrong_dots(struct screen *screen);
/* Whether none does; else it prints both pictures. */
bool screen_shows(struct screen *screen);
/* Sync, then screen_shows(). */
bool screen_settles(struct screen *screen);
/* Write, sync, then screen_shows(). */
bool screen_draws(struct screen *screen);
/* No overrun, protocol error, EEPROM write or fault on the bus since power-on. */
bool screen_clean(struct screen *screen);

/* The emulator's counter and the driver's. A name that neither has is fatal. */
long long module_counter(struct screen *screen, const char *name);
long long driver_counter(struct screen *screen, const char *name);
/* The panel's thread. It is fatal if there is none. */
pid_t screen_thread(const struct screen *screen);
/* A line for the simulator's "control". One that it refuses is fatal. */
KTAP_PRINTF(2) void control(struct screen *screen, const char *format, ...);

/* keys.c */

struct key {
	int code;	/* KEY_... */
	int scan;	/* the MSC_SCAN that came with it, or -1 */
	int value;	/* 1 pressed, 0 released, 2 repeated */
	uint64_t us;	/* on the clock of now_us() */
};

/* Opens the keypad's evdev node. Returns -1 after a diagnostic. */
int keys_open(struct screen *screen);
/* Waits for the next key event. Returns false, silently, if none comes. */
bool keys_next(int fd, unsigned int timeout_ms, struct key *key);

/* system.c */

/* One write() to FOLDER/NAME. */
KTAP_PRINTF(3) int attr_write(const char *folder, const char *name, const char *format, ...);
/* The content without its last newline, valid until the next call; "" on error. */
const char *attr_read(const char *folder, const char *name);
/* The content as a decimal number, or a negative errno. */
long long attr_number(const char *folder, const char *name);
bool attr_is(const char *folder, const char *name, const char *expected);
bool attr_exists(const char *folder, const char *name);

/* Forgets the kernel's messages so far. Call it before the two below. */
void klog_mark(void);
/* How many messages since then contain @text. */
unsigned int klog_count(const char *text);
/* Prints them as diagnostics. */
void klog_show(void);

/* Keeps the processor busy. Every instruction of that has to be emulated. */
void spin_ms(unsigned int ms);

/* Runs a shell command, and returns whether its status was 0. */
KTAP_PRINTF(1) bool shell(const char *format, ...);

/* 0, or -errno if @result is negative: errno_of(ioctl(...)) == -EINVAL */
int errno_of(long result);

/* Returns @ok; the rest is a diagnostic for when it is false. */
KTAP_PRINTF(2) bool expect(bool ok, const char *format, ...);

/* CLOCK_MONOTONIC, which is also the clock of the wire log. */
uint64_t now_us(void);
void sleep_ms(unsigned int ms);

/* Tries @condition every 10 ms. Returns whether it came true in time. */
#define WAIT_UNTIL(condition, timeout_ms) ({				\
	uint64_t deadline_ = now_us() + (timeout_ms) * 1000ULL;		\
	bool met_;							\
									\
	while (!(met_ = (condition)) && now_us() < deadline_)		\
		sleep_ms(10);						\
	met_;								\
})

/* Whether a case is to be run: its name must contain each argument WORD, and no !WORD. */
bool selected(int argc, char **argv, const char *name);

/* exercise.c */

#define K610A8	"--model gu128x64d-k610a8"
#define K610A4	"--model gu126x64d-k610a4"
#define GU7000	"--model gu128x64d-7000"
#define FUTABA	"--model gp1184a01a"
#define GU7806	"--model gu112x16g-7806ac"

/* Frames of many kinds and a change of brightness: each is exact, and no byte is at fault. */
bool screen_exercise(struct screen *screen, uint64_t seed);
/* One result, named by @options: screen_exercise() on such a panel, if selected(). */
KTAP_PRINTF(3) void check_wiring(int argc, char **argv, const char *options, ...);

#endif
