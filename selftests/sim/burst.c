// SPDX-License-Identifier: GPL-2.0
/* What SPI and I2C share: the caller waits while bytes are clocked back to back. */

#include "vfdsim.h"

/* Real controllers poll for transfers this short, and take an interrupt for longer ones. */
#define MAX_SPIN_NS	(20 * NSEC_PER_USEC)

/* The module must see a byte's start before anything later, so time stops at one in flight. */
u64 sim_burst_run(struct sim *sim, u64 now)
{
	struct sim_burst *burst = sim->state;

	for (; burst->done < burst->count && !burst->error; burst->done++) {
		u64 start = burst->start;

		if (start + burst->byte_ns > now)
			return start;
		burst->start += burst->byte_ns;
		sim_gpio_watch(sim, start);
		burst->error = burst->exchange(sim, start, burst->start);
	}
	return now;
}

/* QEMU is very slow at cpu_relax() and at reading the clock, so most turns do neither. */
static void spin_until(u64 time)
{
	s64 left;

	while ((left = time - ktime_get_ns()) > 0)
		for (left /= 8; left > 0; left--)
			barrier();
}

int sim_burst(struct sim *sim, unsigned int count, u64 byte_ns)
{
	struct sim_burst *burst = sim->state;
	bool spin = count * byte_ns <= MAX_SPIN_NS;
	u64 start, end;
	int err;

	start = sim_lock(sim);
	end = start + count * byte_ns;
	burst->start = start;
	burst->byte_ns = byte_ns;
	burst->count = count;
	burst->done = 0;
	burst->error = 0;
	sim_unlock(sim);

	if (spin)
		spin_until(end);
	else
		sim_sleep_until(end);

	sim_lock(sim);
	err = burst->error;
	sim->count[SIM_CPU_NS] += spin ? end - start : 0;
	sim_charge(sim);
	sim_unlock(sim);
	return err;
}
