// SPDX-License-Identifier: GPL-2.0
/*
 * Recovery: the panel's state, and when and how the module is started again.
 *
 * A fault is met with a start at once. After a few in a row the panel is offline
 * and starts back off. Replies are a help and no condition: if only they fail, the
 * module may be working, so drawing goes on without them. The tables below hold every
 * state and every transition; an event that has no row for a state leaves it as it is.
 * The functions after them count faults, to choose the event and the next start's time.
 */

#include <linux/kthread.h>
#include <linux/ratelimit.h>

#include "../link/trace.h"
#include "private.h"
#include "recovery.h"
#include "send.h"
#include "start.h"

enum state {
	STARTING,	/* a start is due, or under way */
	RESTORING,	/* the jobs are sending all that is wanted again */
	ONLINE,
	UNVERIFIED,	/* the link is write-only, or the module has never answered */
	DOWN,		/* as STARTING, after an outage */
	RETURNING,	/* as RESTORING, after an outage */
	SILENT,		/* the module no longer answers: draw unverified, and keep asking */
	DOWN_NOISY,	/* replies keep failing, so the next start does without them... */
	NOISY,		/* ...and drawing too, until it is time for another start */
};

static const struct {
	const char *name;
	bool runs_jobs;
	bool offline;
} states[] = {
	[STARTING]	= { "recovering", false, false },
	[RESTORING]	= { "recovering", true,  false },
	[ONLINE]	= { "online",     true,  false },
	[UNVERIFIED]	= { "unverified", true,  false },
	[DOWN]		= { "offline",    false, true },
	[RETURNING]	= { "offline",    true,  true },
	[SILENT]	= { "offline",    true,  true },
	[DOWN_NOISY]	= { "offline",    false, true },
	[NOISY]		= { "offline",    true,  true },
};

enum event {
	INTERRUPTED,	/* by a refresh, a suspend, a timer or a single fault */
	STARTED,
	UNANSWERED,	/* started, but a module that used to answer did not */
	CONFIRMED,	/* all jobs have run, and the module has confirmed it */
	SENT,		/* all jobs have run, unverified */
	OUTAGE,		/* the module stays busy or is overdue, or a third fault in a row */
	NOISE,		/* a third fault in a row, and it was in a reply */
};

#define WORKING		(BIT(RESTORING) | BIT(ONLINE) | BIT(UNVERIFIED))
#define ANY		(~0UL)

static const struct {
	unsigned long from;
	enum event event;
	enum state to;
} transitions[] = {
	{ WORKING,					INTERRUPTED,	STARTING },
	{ BIT(RETURNING) | BIT(SILENT) | BIT(NOISY),	INTERRUPTED,	DOWN },
	{ BIT(STARTING),				STARTED,	RESTORING },
	{ BIT(DOWN),					STARTED,	RETURNING },
	{ BIT(DOWN_NOISY),				STARTED,	NOISY },
	{ BIT(STARTING) | BIT(DOWN),			UNANSWERED,	SILENT },
	{ BIT(RESTORING) | BIT(RETURNING),		CONFIRMED,	ONLINE },
	{ BIT(RESTORING) | BIT(RETURNING),		SENT,		UNVERIFIED },
	{ ANY,						OUTAGE,		DOWN },
	{ ANY,						NOISE,		DOWN_NOISY },
};

#define FAILURES_TO_OFFLINE	3U
/* Another start costs nothing while the module takes no bytes... */
#define DOWN_RETRY_MS		125
#define DOWN_DOUBLINGS		3
/* ...but it blanks the glass of one that does. */
#define UNVERIFIED_RETRY_MS	1000
#define UNVERIFIED_DOUBLINGS	6
/* A silent module is asked every second anyway, so its back-off begins further on. */
#define SILENT_FAILURES		(FAILURES_TO_OFFLINE + 2)
/* Faults that do heal are slowed down only so far that the picture still returns in time. */
#define RELAPSE_WITHIN_MS	5000
#define RELAPSE_STEP_MS		100
#define MOST_RELAPSES		10

#define LOG_BURST		5
#define LOG_INTERVAL		(10 * 60 * HZ)

/* What is known of the replies of a module that should answer */
enum history {
	NOT_ASKED,
	NEVER_ANSWERED,
	HAS_ANSWERED,
};

/**
 * struct vfdfb_recovery - written by the thread alone, but for @start_at
 * @state: the machine's
 * @start_at: when the next start is due, or KTIME_MAX; guarded by the panel's lock
 * @condition: what that start will find
 * @history: of the replies
 * @failures: since all jobs last ran without one
 * @relapses: faults in a row that came soon after a recovery
 * @recovered_at: when the last one ended
 * @log_limit: keeps a loose cable from filling the log
 * @logged_outage: the log says that the panel is offline
 */
struct vfdfb_recovery {
	enum state state;
	ktime_t start_at;
	enum vfdfb_condition condition;
	enum history history;
	unsigned int failures;
	unsigned int relapses;
	ktime_t recovered_at;
	struct ratelimit_state log_limit;
	bool logged_outage;
};

static const struct {
	enum vfdfb_counter counter;
	const char *advice;
} faults[] = {
	[VFDFB_BUS_ERROR] = { VFDFB_COUNT_BUS_ERRORS,
		"the bus fails; check the module's supply, its address and the cable" },
	[VFDFB_STUCK_BUSY] = { VFDFB_COUNT_BUSY_TIMEOUTS,
		"the module stays busy; check its supply and the busy line's polarity" },
	[VFDFB_NO_REPLY] = { VFDFB_COUNT_MISSING_REPLIES,
		"the module no longer answers; check its supply and the cable" },
	[VFDFB_BAD_REPLY] = { VFDFB_COUNT_MISMATCHES,
		"checksums keep failing; lower the speed or shorten the cable" },
};

static void log_outage(struct vfdfb *vfd, enum vfdfb_fault fault)
{
	struct vfdfb_recovery *recovery = vfd->recovery;
	int err = vfdfb_link_errno(vfd->link, fault);

	if (fault == VFDFB_BUS_ERROR)
		err = vfdfb_link_last_error(vfd->link);
	recovery->logged_outage = __ratelimit(&recovery->log_limit);
	if (recovery->logged_outage)
		dev_err(vfdfb_parent(vfd), "%s is offline (%pe): %s\n", vfdfb_name(vfd),
			ERR_PTR(err), faults[fault].advice);
}

static enum state next_state(enum state state, enum event event)
{
	unsigned int i;

	for (i = 0; i < ARRAY_SIZE(transitions); i++)
		if (transitions[i].event == event && transitions[i].from & BIT(state))
			return transitions[i].to;
	return state;
}

/* The only place where the state changes. @fault is the cause of an outage, if this is one. */
static void handle(struct vfdfb *vfd, enum event event, enum vfdfb_fault fault)
{
	struct vfdfb_recovery *recovery = vfd->recovery;
	enum state from = recovery->state, to = next_state(from, event);

	WRITE_ONCE(recovery->state, to);
	if (states[from].runs_jobs && !states[to].runs_jobs)
		vfdfb_jobs_pause(vfd);
	else if (!states[from].runs_jobs && states[to].runs_jobs)
		vfdfb_jobs_restarted(vfd);

	if (states[to].offline && fault) {
		if (!states[from].offline)
			log_outage(vfd, fault);
		vfdfb_set_error(vfd, vfdfb_link_errno(vfd->link, fault));
	} else if (states[from].offline && !states[to].offline) {
		if (recovery->logged_outage)
			dev_info(vfdfb_parent(vfd), "%s is back\n", vfdfb_name(vfd));
		vfdfb_set_error(vfd, 0);
	}

	if (strcmp(states[from].name, states[to].name)) {
		trace_vfdfb_state(vfd->id, states[to].name);
		vfdfb_notify(vfd, NULL, "state");
	}
}

bool vfdfb_recovery_runs_jobs(struct vfdfb *vfd)
{
	return states[vfd->recovery->state].runs_jobs;
}

ktime_t vfdfb_recovery_next_start(struct vfdfb *vfd)
{
	unsigned long flags;
	ktime_t when;

	spin_lock_irqsave(&vfd->lock, flags);
	when = vfd->recovery->start_at;
	spin_unlock_irqrestore(&vfd->lock, flags);
	return when;
}

/* A restart shows from when it is asked for, even while the thread is still at a frame. */
const char *vfdfb_state_name(struct vfdfb *vfd)
{
	bool asked = vfdfb_recovery_next_start(vfd) != KTIME_MAX;
	enum state state = READ_ONCE(vfd->recovery->state);

	return states[asked ? next_state(state, INTERRUPTED) : state].name;
}

/* Why the panel is offline, -ENODEV once its thread has stopped, or else 0 */
int vfdfb_offline_error(struct vfdfb *vfd)
{
	return READ_ONCE(vfd->error);
}

static void start_after(struct vfdfb *vfd, unsigned int ms)
{
	ktime_t when = ktime_add_ms(ktime_get(), ms);
	unsigned long flags;

	spin_lock_irqsave(&vfd->lock, flags);
	vfd->recovery->start_at = min(vfd->recovery->start_at, when);
	spin_unlock_irqrestore(&vfd->lock, flags);
	wake_up(&vfd->wake);
}

static void back_off(struct vfdfb *vfd, unsigned int first_ms, unsigned int doublings)
{
	unsigned int failures = max(vfd->recovery->failures, FAILURES_TO_OFFLINE);

	start_after(vfd, first_ms << min(failures - FAILURES_TO_OFFLINE, doublings));
}

/* Has the module resynchronised and initialised, and all that is wanted sent again. */
void vfdfb_restart(struct vfdfb *vfd)
{
	start_after(vfd, 0);
}

/* The same, but a module that is known to be in step is spared the reset. */
void vfdfb_reinitialise(struct vfdfb *vfd)
{
	if (vfdfb_is_verifying(vfd))
		vfd->recovery->condition = VFDFB_IN_STEP;
	vfdfb_restart(vfd);
}

/* A noisy module would pass a greeting, and has to sit out its back-off instead. */
bool vfdfb_awaits_answer(struct vfdfb *vfd)
{
	return vfdfb_should_answer(vfd) && !vfdfb_is_verifying(vfd) &&
	       vfd->recovery->state != NOISY;
}

/* Greets a module whose answer is awaited, and has it initialised if it is there. */
enum vfdfb_fault vfdfb_look_for_module(struct vfdfb *vfd)
{
	enum vfdfb_fault fault = vfdfb_greet(vfd);

	if (fault)
		return vfdfb_is_reply_fault(fault) ? VFDFB_OK : fault;
	vfdfb_reinitialise(vfd);
	/* It is not online before that. */
	vfdfb_stop_verifying(vfd);
	return VFDFB_OK;
}

static void start_is_overdue(struct vfdfb *vfd)
{
	if (vfd->recovery->history == HAS_ANSWERED && !kthread_should_park())
		handle(vfd, OUTAGE, VFDFB_NO_REPLY);
}

static void started_unanswered(struct vfdfb *vfd)
{
	struct vfdfb_recovery *recovery = vfd->recovery;

	if (recovery->history == HAS_ANSWERED) {
		recovery->failures = max(recovery->failures + 1, SILENT_FAILURES);
		handle(vfd, UNANSWERED, VFDFB_NO_REPLY);
		return;
	}

	if (recovery->history == NOT_ASKED)
		dev_warn(vfdfb_parent(vfd), "%s does not answer, so nothing is checked; %s\n",
			 vfdfb_name(vfd), vfd->verifier->ops->advice);
	recovery->history = NEVER_ANSWERED;
	handle(vfd, STARTED, VFDFB_OK);
}

/* What a start would be like now */
struct vfdfb_start vfdfb_recovery_plan_start(struct vfdfb *vfd)
{
	const struct vfdfb_recovery *recovery = vfd->recovery;

	return (struct vfdfb_start){
		.condition = recovery->condition,
		.failures = recovery->failures,
		.listen = vfdfb_should_answer(vfd) && recovery->state != DOWN_NOISY,
		.has_answered = recovery->history == HAS_ANSWERED,
		.overdue = start_is_overdue,
	};
}

/* Makes the start that is due. */
enum vfdfb_fault vfdfb_recovery_start(struct vfdfb *vfd)
{
	const struct vfdfb_start start = vfdfb_recovery_plan_start(vfd);
	struct vfdfb_recovery *recovery = vfd->recovery;
	enum vfdfb_fault fault;
	int err;

	handle(vfd, INTERRUPTED, VFDFB_OK);
	spin_lock_irq(&vfd->lock);
	recovery->start_at = KTIME_MAX;
	spin_unlock_irq(&vfd->lock);

	vfdfb_count(vfd, VFDFB_COUNT_STARTS);
	err = vfdfb_power_on(vfd);
	if (err)
		return vfdfb_link_bus_error(vfd->link, err);
	recovery->condition = VFDFB_MID_COMMAND;
	/* Only a module that has been started can be switched off. */
	vfdfb_link_persist(vfd->link, true);
	fault = vfdfb_start_module(vfd, &start);
	vfdfb_link_persist(vfd->link, false);
	if (vfdfb_is_verifying(vfd) || vfdfb_is_reply_fault(fault))
		recovery->history = HAS_ANSWERED;
	if (fault)
		return fault;

	/* A tty delivers nothing while its line discipline is being closed. */
	if (start.listen && !vfdfb_is_verifying(vfd) && !kthread_should_park())
		started_unanswered(vfd);
	else
		handle(vfd, STARTED, VFDFB_OK);
	if (vfd->kept_splash)
		vfdfb_jobs_before_macro(vfd);
	if (recovery->state == SILENT || recovery->state == NOISY)
		back_off(vfd, UNVERIFIED_RETRY_MS, UNVERIFIED_DOUBLINGS);
	return VFDFB_OK;
}

/* Returns how long to put off the start after the first fault of a working panel. */
static unsigned int count_relapse(struct vfdfb *vfd, enum vfdfb_fault fault)
{
	struct vfdfb_recovery *recovery = vfd->recovery;

	if (!recovery->recovered_at ||
	    ktime_ms_delta(ktime_get(), recovery->recovered_at) > RELAPSE_WITHIN_MS) {
		recovery->relapses = 0;
	} else if (recovery->relapses < MOST_RELAPSES) {
		recovery->relapses++;
		if (recovery->relapses == MOST_RELAPSES && __ratelimit(&recovery->log_limit))
			dev_warn(vfdfb_parent(vfd), "%s needs one recovery after another: %s\n",
				 vfdfb_name(vfd), faults[fault].advice);
	}
	return recovery->relapses * RELAPSE_STEP_MS;
}

/* A start or a job has met a fault of the link. */
void vfdfb_recovery_failed(struct vfdfb *vfd, enum vfdfb_fault fault)
{
	struct vfdfb_recovery *recovery = vfd->recovery;

	recovery->failures++;
	if (recovery->condition == VFDFB_IN_STEP)
		recovery->condition = VFDFB_MID_COMMAND;
	vfdfb_count(vfd, faults[fault].counter);
	trace_vfdfb_fault(vfd->id, fault, recovery->failures);

	if (recovery->failures < FAILURES_TO_OFFLINE) {
		/* Waiting for a stuck module takes too long to keep callers waiting as well. */
		handle(vfd, fault == VFDFB_STUCK_BUSY ? OUTAGE : INTERRUPTED, fault);
		start_after(vfd, recovery->failures == 1 ? count_relapse(vfd, fault) : 0);
	} else if (vfdfb_is_reply_fault(fault)) {
		handle(vfd, NOISE, fault);
		start_after(vfd, 0);
	} else {
		handle(vfd, OUTAGE, fault);
		back_off(vfd, DOWN_RETRY_MS, DOWN_DOUBLINGS);
	}
}

/* All jobs that were due have run without a fault. */
void vfdfb_recovery_pass_done(struct vfdfb *vfd)
{
	struct vfdfb_recovery *recovery = vfd->recovery;

	handle(vfd, vfdfb_is_verifying(vfd) ? CONFIRMED : SENT, VFDFB_OK);
	if (states[recovery->state].offline)
		return;

	vfdfb_start_has_worked(vfd);
	if (recovery->failures)
		recovery->recovered_at = ktime_get();
	recovery->failures = 0;
}

/* The thread is to park. */
void vfdfb_recovery_interrupted(struct vfdfb *vfd)
{
	handle(vfd, INTERRUPTED, VFDFB_OK);
}

/* The board may have cut the supply even if the driver did not. */
void vfdfb_recovery_resumed(struct vfdfb *vfd)
{
	vfd->recovery->condition = VFDFB_JUST_POWERED;
	vfdfb_restart(vfd);
}

int vfdfb_recovery_probe(struct vfdfb *vfd)
{
	vfd->recovery = vfdfb_zalloc(vfd, sizeof(*vfd->recovery));
	if (!vfd->recovery)
		return -ENOMEM;
	vfd->recovery->state = STARTING;
	vfd->recovery->condition = VFDFB_JUST_POWERED;
	ratelimit_state_init(&vfd->recovery->log_limit, LOG_INTERVAL, LOG_BURST);
	ratelimit_set_flags(&vfd->recovery->log_limit, RATELIMIT_MSG_ON_RELEASE);
	return 0;
}
