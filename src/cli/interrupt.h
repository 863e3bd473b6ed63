/*
 * What happens when the program ends early, by an error or a signal: unfinished files are removed,
 * and the server's work is cancelled. The server rolls back when the connection closes.
 */
#ifndef CLI_INTERRUPT_H
#define CLI_INTERRUPT_H

#include <libpq-fe.h>

void interrupt_prepare(void);

/* Has the file removed, if it is still there when the program ends. The path is not copied. */
void interrupt_removes(const char *path);

void interrupt_cancels(PGcancel *cancel);

/*
 * From now on a signal cancels the server's work, but does not end the program. This is for COMMIT,
 * whose result the user must be told.
 */
void interrupt_only_cancels(void);

#endif
