/*
 * What a user is told, in full: an error, a warning or a notice. The server reports it, and the
 * client program prints it. Unlike those of a Fault, its texts lie in an arena and have any length.
 */
#ifndef BASE_MESSAGE_H
#define BASE_MESSAGE_H

#include <stdint.h>

#include "base/arena.h"
#include "base/fault.h"

typedef enum MessageLevel
{
	MESSAGE_ERROR,
	MESSAGE_WARNING,
	MESSAGE_NOTICE
} MessageLevel;

typedef struct Message
{
	MessageLevel level;
	FaultStatus status;   /* of an error */
	const char *text;     /* lower case, no final period */
	const char *detail;   /* whole sentences; NULL or empty for none */
	const char *hint;     /* likewise */
	struct Message *next; /* in a chain of them */
} Message;

/* Each makes a message in the arena, and takes `text` as it is. */
Message *message_error(const Arena *arena, FaultStatus status, const char *text);
Message *message_warning(const Arena *arena, const char *text);
Message *message_notice(const Arena *arena, const char *text);

/* An error with copies of the fault's message and hint. */
Message *message_from_fault(const Arena *arena, const Fault *fault);

/* Puts `more` at the end of `chain`, and returns the whole. Either may be NULL. */
Message *message_append(Message *chain, Message *more);

/* The "s" after a noun that is counted. */
static inline const char *
plural(uint64_t count)
{
	return count == 1 ? "" : "s";
}

#endif
