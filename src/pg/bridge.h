/* The core's faults and arenas, as PostgreSQL's errors and memory contexts. */
#ifndef PG_BRIDGE_H
#define PG_BRIDGE_H

#include "base/arena.h"
#include "base/fault.h"
#include "base/message.h"

int fault_sqlstate(const Fault *fault);

/* Raises the fault's message and hint as an ERROR. */
void raise_fault(const Fault *fault) __attribute__((noreturn, cold));

/* Raises the message as an ERROR. */
void raise_message(const Message *message) __attribute__((noreturn, cold));

/* Reports each message of a chain, which may be NULL, at its own level. An error ends the chain. */
void send_messages(const Message *first);

/* As message_text, for a terminated string. */
char *safe_text(const char *text);

/* A copy of any bytes that is safe to put in a message: valid in the database's encoding. */
char *message_text(const char *text, size_t length);

/* As message_text, but cut after 80 bytes, for quoting input of any size. */
char *message_excerpt(const char *text, size_t length);

/* For use inside ereport: the fault's hint, if it has one. */
int errhint_fault(const Fault *fault);

/* An arena that allocates in `context`, and answers a cancel request when it does. */
Arena arena_in(MemoryContext context);

#endif
