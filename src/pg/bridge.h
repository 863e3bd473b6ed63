/* The core's faults and arenas, as PostgreSQL's errors and memory contexts. */
#ifndef PG_BRIDGE_H
#define PG_BRIDGE_H

#include "decimal/arena.h"
#include "decimal/fault.h"

int fault_sqlstate(const Fault *fault);

/* Raises the fault's message and hint as an ERROR. */
void raise_fault(const Fault *fault) __attribute__((noreturn, cold));

/* A copy of any bytes that is safe to put in a message: valid in the database's encoding. */
char *message_text(const char *text, size_t length);

/* As message_text, but cut after 80 bytes, for quoting input of any size. */
char *message_excerpt(const char *text, size_t length);

/* For use inside ereport: the fault's hint, if it has one. */
int errhint_fault(const Fault *fault);

/* An arena that allocates in `context`, and answers a cancel request when it does. */
Arena arena_in(MemoryContext context);

#endif
