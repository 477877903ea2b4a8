/* SPDX-License-Identifier: GPL-2.0 */
/*
 * KTAP output for every test program. Report results in any order, and end
 * main() with "return ktap_done();". The plan comes last, so a program that
 * dies early has none, and the harness counts that as a failure.
 */
#ifndef SELFTESTS_KTAP_H
#define SELFTESTS_KTAP_H

#include <stdarg.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define KTAP_FORMAT_1 __attribute__((format(printf, 1, 2)))
#define KTAP_FORMAT_2 __attribute__((format(printf, 2, 3)))
#define KTAP_FORMAT_3 __attribute__((format(printf, 3, 4)))
#define KTAP_PRINTF(position) KTAP_FORMAT_##position

/* Weak, so that all files of a program share it with no library to link. */
struct ktap_state {
	unsigned int results;
	unsigned int failures;
	bool started;
} ktap_state __attribute__((weak));

static inline void ktap_start(void)
{
	if (!ktap_state.started)
		puts("KTAP version 1");
	ktap_state.started = true;
}

static inline void ktap_result(bool ok, const char *skip_reason, const char *fmt, va_list args)
{
	ktap_start();
	ktap_state.failures += !ok;
	printf("%sok %u ", ok ? "" : "not ", ++ktap_state.results);
	vprintf(fmt, args);
	if (skip_reason)
		printf(" # SKIP %s", skip_reason);
	putchar('\n');
	fflush(stdout);
}

/* One named result. Returns @ok, so that a failure can be followed by details. */
KTAP_PRINTF(2) static inline bool ktap_check(bool ok, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	ktap_result(ok, NULL, fmt, args);
	va_end(args);
	return ok;
}

KTAP_PRINTF(2) static inline void ktap_skip(const char *reason, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	ktap_result(true, reason, fmt, args);
	va_end(args);
}

KTAP_PRINTF(1) static inline void ktap_diag(const char *fmt, ...)
{
	va_list args;

	ktap_start();
	fputs("# ", stdout);
	va_start(args, fmt);
	vprintf(fmt, args);
	va_end(args);
	putchar('\n');
	fflush(stdout);
}

/* One named result that shows both numbers when they differ. */
KTAP_PRINTF(3) static inline bool ktap_equal(long long got, long long want, const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	ktap_result(got == want, NULL, fmt, args);
	va_end(args);
	if (got != want)
		ktap_diag("got %lld, expected %lld", got, want);
	return got == want;
}

/* Prints the plan and returns the program's exit status. */
static inline int ktap_done(void)
{
	ktap_start();
	printf("1..%u\n", ktap_state.results);
	fflush(stdout);
	return ktap_state.failures ? EXIT_FAILURE : EXIT_SUCCESS;
}

/* A failed result after which the program cannot go on. */
KTAP_PRINTF(1) __attribute__((noreturn)) static inline void ktap_fatal(const char *fmt, ...)
{
	va_list args;

	va_start(args, fmt);
	ktap_result(false, NULL, fmt, args);
	va_end(args);
	exit(ktap_done());
}

#endif
