// SPDX-License-Identifier: GPL-2.0
/* sysfs, the kernel's log and the clock. */
#include <limits.h>
#include <time.h>

#include "guest.h"

static int attr_open(const char *folder, const char *name, int flags)
{
	char path[PATH_MAX];

	snprintf(path, sizeof(path), "%s/%s", folder, name);
	return open(path, flags | O_CLOEXEC);
}

int attr_write(const char *folder, const char *name, const char *format, ...)
{
	int fd = attr_open(folder, name, O_WRONLY), length, err;
	va_list args;
	char *text;

	if (fd < 0)
		return -errno;
	va_start(args, format);
	length = vasprintf(&text, format, args);
	va_end(args);
	if (length < 0)
		ktap_fatal("out of memory");
	err = errno_of(write(fd, text, length));
	free(text);
	close(fd);
	return err;
}

const char *attr_read(const char *folder, const char *name)
{
	static char text[4097];
	int fd = attr_open(folder, name, O_RDONLY);
	ssize_t length = 0;

	if (fd >= 0) {
		length = read(fd, text, sizeof(text) - 1);
		close(fd);
	}
	if (length > 0 && text[length - 1] == '\n')
		length--;
	text[length > 0 ? length : 0] = '\0';
	return text;
}

long long attr_number(const char *folder, const char *name)
{
	const char *text = attr_read(folder, name);
	long long number;
	char *end;

	if (!*text)
		return -ENOENT;
	number = strtoll(text, &end, 10);
	return *end ? -EINVAL : number;
}

bool attr_is(const char *folder, const char *name, const char *expected)
{
	const char *text = attr_read(folder, name);

	return expect(!strcmp(text, expected), "%s is \"%s\", not \"%s\"", name, text, expected);
}

bool attr_exists(const char *folder, const char *name)
{
	int fd = attr_open(folder, name, O_PATH);

	return fd >= 0 && !close(fd);
}

static int kmsg = -1;
static char *messages;
static size_t messages_size;
static FILE *message_stream;

void klog_mark(void)
{
	if (kmsg < 0)
		kmsg = open("/dev/kmsg", O_RDONLY | O_NONBLOCK | O_CLOEXEC);
	else
		fclose(message_stream);
	free(messages);
	message_stream = open_memstream(&messages, &messages_size);
	if (kmsg < 0 || !message_stream)
		ktap_fatal("opening the kernel's log: %m");
	lseek(kmsg, 0, SEEK_END);
}

/* Brings "messages" up to date: one a line, without their prefixes and dictionaries. */
static void klog_collect(void)
{
	char record[8192];
	ssize_t length;

	while ((length = read(kmsg, record, sizeof(record) - 1)) > 0) {
		const char *text;

		record[length] = '\0';
		text = strchr(record, ';') + 1;
		fwrite(text, 1, strcspn(text, "\n") + 1, message_stream);
	}
	fflush(message_stream);
}

unsigned int klog_count(const char *text)
{
	unsigned int count = 0;

	klog_collect();
	for (const char *at = messages; at && (at = strstr(at, text)); at = strchr(at + 1, '\n'))
		count++;
	return count;
}

void klog_show(void)
{
	klog_collect();
	for (const char *line = messages; *line; line = strchr(line, '\n') + 1)
		ktap_diag("kernel: %.*s", (int)strcspn(line, "\n"), line);
}

void spin_ms(unsigned int ms)
{
	uint64_t end = now_us() + ms * 1000;

	/* Reading the clock is what costs the emulator most. */
	while (now_us() < end)
		for (int i = 0; i < 100000; i++)
			asm volatile("nop; nop; nop; nop; nop; nop; nop; nop");
}

bool shell(const char *format, ...)
{
	char command[4096];
	va_list args;
	int status;

	va_start(args, format);
	vsnprintf(command, sizeof(command), format, args);
	va_end(args);
	status = system(command);
	return expect(!status, "\"%s\" ended with wait status %#x", command, status);
}

int errno_of(long result)
{
	return result < 0 ? -errno : 0;
}

bool expect(bool ok, const char *format, ...)
{
	char text[1024];
	va_list args;

	if (ok)
		return true;
	va_start(args, format);
	vsnprintf(text, sizeof(text), format, args);
	va_end(args);
	ktap_diag("%s", text);
	return false;
}

uint64_t now_us(void)
{
	struct timespec now;

	clock_gettime(CLOCK_MONOTONIC, &now);
	return now.tv_sec * 1000000ULL + now.tv_nsec / 1000;
}

void sleep_ms(unsigned int ms)
{
	struct timespec rest = { .tv_sec = ms / 1000, .tv_nsec = ms % 1000 * 1000000L };

	while (nanosleep(&rest, &rest) && errno == EINTR)
		continue;
}

bool selected(int argc, char **argv, const char *name)
{
	for (int i = 1; i < argc; i++)
		if (*argv[i] == '!' ? !!strstr(name, argv[i] + 1) : !strstr(name, argv[i]))
			return false;
	return true;
}
