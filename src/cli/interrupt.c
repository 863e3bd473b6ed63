/* Handles signals. The handler calls only functions that are safe there. */
#include "cli/interrupt.h"

#include <assert.h>
#include <signal.h>
#include <stdlib.h>
#include <unistd.h>

#include "cli/progress.h"
#include "cli/report.h"

#define MOST_FILES 4

static const char *volatile unfinished[MOST_FILES];
static PGcancel *volatile server_cancel;
static volatile sig_atomic_t only_cancels;

static void
remove_unfinished(void)
{
	for (int i = 0; i < MOST_FILES && unfinished[i] != NULL; i++)
		(void) unlink(unfinished[i]);
}

static void
handle_signal(int number)
{
	static const char message[] = PROGRAM_NAME ": error: interrupted, and nothing was kept\n";
	char ignored[256];

	if (server_cancel != NULL && number != SIGPIPE)
		(void) PQcancel(server_cancel, ignored, sizeof ignored);
	if (only_cancels)
		return;
	remove_unfinished();
	progress_erase();

	/* Whoever closed a pipe has read all that they wanted. */
	if (number != SIGPIPE)
		(void) !write(STDERR_FILENO, message, sizeof message - 1);

	/* Dying of the signal tells a calling shell to stop as well. */
	(void) signal(number, SIG_DFL);
	(void) raise(number);
}

void
interrupt_prepare(void)
{
	struct sigaction action = {.sa_handler = handle_signal, .sa_flags = SA_RESTART};
	struct sigaction earlier;

	(void) sigaction(SIGINT, &action, NULL);
	(void) sigaction(SIGTERM, &action, NULL);
	(void) sigaction(SIGPIPE, &action, NULL);
	if (sigaction(SIGHUP, NULL, &earlier) == 0 && earlier.sa_handler != SIG_IGN) /* as by nohup */
		(void) sigaction(SIGHUP, &action, NULL);
	(void) signal(SIGXFSZ, SIG_IGN); /* so that a write fails instead */
	(void) atexit(remove_unfinished);
}

void
interrupt_removes(const char *path)
{
	int count = 0;

	while (unfinished[count] != NULL)
		count++;
	assert(count < MOST_FILES - 1);
	unfinished[count] = path;
}

void
interrupt_cancels(PGcancel *cancel)
{
	server_cancel = cancel;
}

void
interrupt_only_cancels(void)
{
	only_cancels = true;
}
