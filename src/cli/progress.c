/* Draws `12.0 of 80.0 MB (15%), 240.0 MB/s, 0:01 left`, a few times a second. */
#include "cli/progress.h"

#include <signal.h>
#include <stdbool.h>
#include <stdio.h>
#include <time.h>
#include <unistd.h>

#define SECONDS_BETWEEN_LINES 0.25
#define MEGABYTE 1e6
#define CLEAR_LINE "\r\033[K"

static struct
{
	bool wanted;
	volatile sig_atomic_t drawn;
	double started; /* this and the next are seconds */
	double latest;
	uint64_t done;
	uint64_t total;
} progress;

static double
now(void)
{
	struct timespec time;

	(void) clock_gettime(CLOCK_MONOTONIC, &time);
	return (double) time.tv_sec + (double) time.tv_nsec / 1e9;
}

void
progress_start(void)
{
	progress.wanted = isatty(STDERR_FILENO);
	progress.started = progress.latest = now();
}

void
progress_expect(uint64_t bytes)
{
	progress.total = bytes;
}

static void
draw(void)
{
	double done = (double) progress.done / MEGABYTE;
	double total = (double) progress.total / MEGABYTE;
	double rate = done / (progress.latest - progress.started);

	if (total < done)
		(void) fprintf(stderr, CLEAR_LINE "%.1f MB, %.1f MB/s", done, rate);
	else
	{
		long left = (long) ((total - done) / rate + 1);

		(void) fprintf(stderr, CLEAR_LINE "%.1f of %.1f MB (%d%%), %.1f MB/s, %ld:%02ld left", done,
		               total, (int) (100 * done / total), rate, left / 60, left % 60);
	}
	progress.drawn = true;
	(void) fflush(stderr);
}

void
progress_add(uint64_t bytes)
{
	progress.done += bytes;
	if (!progress.wanted || bytes == 0 || now() - progress.latest < SECONDS_BETWEEN_LINES)
		return;
	progress.latest = now();
	draw();
}

void
progress_erase(void)
{
	if (progress.drawn && write(STDERR_FILENO, CLEAR_LINE, sizeof CLEAR_LINE - 1) > 0)
		progress.drawn = false;
}
