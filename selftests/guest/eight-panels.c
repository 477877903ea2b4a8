// SPDX-License-Identifier: GPL-2.0
/* Eight panels of mixed kinds at once. The first is slow, and holds up none of the others. */
#include "guest.h"

static const char *const panels[] = {
	K610A8 " --bus tty --baud 1200",
	K610A8 " --bus spi",
	K610A8 " --bus i2c --property rotation=180",
	K610A4 " --bus spi --lines none",
	K610A4 " --bus parallel --property noritake,bits-per-pixel=1",
	GU7000 " --bus parallel --property noritake,bits-per-pixel=16",
	FUTABA " --bus tty",
	GU7806 " --bus parallel --four-bit",
};

static struct screen screens[ARRAY_SIZE(panels)];

int main(void)
{
	struct screen *slow = screens;
	struct rng rng = { 12 };

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++)
		if (!screen_add(&screens[i], "%s", panels[i]))
			ktap_fatal("adding %s", panels[i]);

	/* That takes it nine seconds. */
	picture_noise(&slow->picture, &rng);
	screen_write(slow);

	for (int round = 1; round <= 2; round++) {
		bool ok = true;

		for (size_t i = 1; i < ARRAY_SIZE(panels); i++) {
			picture_noise(&screens[i].picture, &rng);
			screen_paint(&screens[i]);
		}
		for (size_t i = 1; i < ARRAY_SIZE(panels); i++)
			ok &= expect(screen_settles(&screens[i]), "that was %s", panels[i]);
		ktap_check(ok, "round %d: seven panels each show their own frame", round);
	}
	ktap_check(screen_wrong_dots(slow), "the slow one is still on its first");
	ktap_check(screen_settles(slow), "it gets there too");

	for (size_t i = 0; i < ARRAY_SIZE(panels); i++) {
		ktap_check(screen_clean(&screens[i]), "%s: no byte was at fault", panels[i]);
		screen_remove(&screens[i]);
	}
	return ktap_done();
}
