/* What the program tells its user on standard error, and how it ends when something is wrong. */
#ifndef CLI_REPORT_H
#define CLI_REPORT_H

#include <stdio.h>

#include "base/message.h"

#define PROGRAM_NAME "pg_mainframe"

/* The exit codes. Scripts depend on these numbers. */
typedef enum Outcome
{
	OUTCOME_DONE = 0,
	OUTCOME_USAGE = 1, /* the command line, the options or the layout; a file that is not there */
	OUTCOME_CONNECTION = 2, /* none could be made, or it was lost */
	OUTCOME_BAD_DATA = 3,
	OUTCOME_FAILED = 4 /* the server refused for another reason, or reading or writing failed */
} Outcome;

/* From now on notices are left out. Warnings and errors never are. */
void report_quietly(void);

/* Prints one message, without those that follow it in its chain. */
void report_message(const Message *message);

/* Prints a line such as `pg_mainframe: hint: text`, unless the text is NULL or empty. */
void report_line(const char *label, const char *text);

/* Prints a chain of messages, which may be NULL. At an error it exits with `outcome`. */
void report_all(const Message *first, Outcome outcome);

/* Each prints an error and exits. */
_Noreturn void fail(Outcome outcome, const char *format, ...) __attribute__((format(printf, 2, 3)));
_Noreturn void fail_usage(const char *format, ...) __attribute__((format(printf, 1, 2)));
_Noreturn void fail_with(Outcome outcome, const char *text, const char *hint);

/* Writes text that may quote a file's bytes. Controls and invalid UTF-8 become \xNN. */
void print_safely(FILE *stream, const char *text);

/* Copies the text into the arena, with invalid UTF-8 as \xNN. Controls are kept. */
const char *valid_utf8(const char *text, const Arena *arena);

#endif
