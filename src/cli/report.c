/* Prints messages in the manner of PostgreSQL's own clients. */
#include "cli/report.h"

#include <stdarg.h>
#include <stdlib.h>
#include <string.h>

#include "base/scratch.h"
#include "cli/progress.h"
#include "codepage/utf8.h"

#define LONGEST_OWN_MESSAGE 8192

/* The core's hints name functions and statements of SQL. This program prints its own instead. */
static const struct
{
	const char *function;
	const char *command;
} counterparts[] = {
    {"mainframe_inspect()", "\"" PROGRAM_NAME " inspect\""},
    {"mainframe_inspect", "\"" PROGRAM_NAME " inspect\""},
    {"copybook_fields()", "\"" PROGRAM_NAME " ddl\""},
    {"copybook_ddl", "\"" PROGRAM_NAME " ddl\""},
    {"COPY ... FROM PROGRAM", "a pipe from"},
    {"COPY (SELECT ... ORDER BY ...) TO", "--query \"SELECT ... ORDER BY ...\""},
};

static bool quiet;

void
report_quietly(void)
{
	quiet = true;
}

/* Writes the character at *position, and steps past it. */
static void
print_character(FILE *stream, const char *text, size_t length, size_t *position)
{
	size_t start = *position;
	int32_t character = utf8_next(text, length, position);

	if (character == '\n' || character == '\t' || (character >= ' ' && character < 0x7F) ||
	    character >= 0xA0)
	{
		(void) fwrite(text + start, 1, *position - start, stream);
		return;
	}
	(void) fprintf(stream, "\\x%02X", (uint8_t) text[start]);
	*position = start + 1;
}

void
print_safely(FILE *stream, const char *text)
{
	for (size_t position = 0, length = strlen(text); position < length;)
		print_character(stream, text, length, &position);
}

const char *
valid_utf8(const char *text, const Arena *arena)
{
	Scratch valid = {0};

	for (size_t position = 0, length = strlen(text); position < length;)
	{
		size_t start = position;

		if (utf8_next(text, length, &position) == UTF8_INVALID)
			scratch_printf(&valid, arena, "\\x%02X", (uint8_t) text[position++]);
		else
			scratch_printf(&valid, arena, "%.*s", (int) (position - start), text + start);
	}
	return scratch_text(&valid);
}

/* If a function's name is at *position, prints its command instead and steps past the name. */
static bool
print_counterpart(const char *text, size_t *position)
{
	for (size_t i = 0; i < sizeof counterparts / sizeof counterparts[0]; i++)
	{
		size_t length = strlen(counterparts[i].function);

		if (strncmp(text + *position, counterparts[i].function, length) != 0)
			continue;
		(void) fputs(counterparts[i].command, stderr);
		*position += length;
		return true;
	}
	return false;
}

void
report_line(const char *label, const char *text)
{
	if (text == NULL || text[0] == '\0')
		return;

	bool is_hint = strcmp(label, "hint") == 0;
	size_t length = strlen(text);

	length -= text[length - 1] == '\n'; /* libpq ends its messages so */
	progress_erase();
	(void) fprintf(stderr, PROGRAM_NAME ": %s: ", label);
	for (size_t position = 0; position < length;)
		if (!is_hint || !print_counterpart(text, &position))
			print_character(stderr, text, length, &position);
	(void) fputc('\n', stderr);
}

void
report_message(const Message *message)
{
	static const char *const labels[] = {
	    [MESSAGE_ERROR] = "error", [MESSAGE_WARNING] = "warning", [MESSAGE_NOTICE] = "notice"};

	if (quiet && message->level == MESSAGE_NOTICE)
		return;
	report_line(labels[message->level], message->text);
	report_line("detail", message->detail);
	report_line("hint", message->hint);
}

void
report_all(const Message *first, Outcome outcome)
{
	for (const Message *message = first; message != NULL; message = message->next)
	{
		report_message(message);
		if (message->level == MESSAGE_ERROR)
			exit((int) outcome);
	}
}

void
fail_with(Outcome outcome, const char *text, const char *hint)
{
	report_message(&(Message){.level = MESSAGE_ERROR, .text = text, .hint = hint});
	exit((int) outcome);
}

void
fail(Outcome outcome, const char *format, ...)
{
	char text[LONGEST_OWN_MESSAGE];
	va_list arguments;

	va_start(arguments, format);
	(void) vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	fail_with(outcome, text, NULL);
}

void
fail_usage(const char *format, ...)
{
	char text[LONGEST_OWN_MESSAGE];
	va_list arguments;

	va_start(arguments, format);
	(void) vsnprintf(text, sizeof text, format, arguments);
	va_end(arguments);
	fail_with(OUTCOME_USAGE, text, "Try \"" PROGRAM_NAME " --help\" for more information.");
}
