/*
 * Turns the errors of a type's input function, or of a domain's constraints, into faults, so that
 * on_error can pass over the field. A subtransaction can undo whatever the code did, but doubles
 * the time of a load, so it is kept for code that is neither the server's nor ours.
 */
#ifndef PG_READ_GUARD_H
#define PG_READ_GUARD_H

#include "base/fault.h"

typedef enum Guard
{
	GUARD_NONE,          /* errors are raised */
	GUARD_CATCH,         /* the code holds no lock, pin or file when it fails */
	GUARD_SUBTRANSACTION /* the code may do anything */
} Guard;

/* The guard that the input function of a type needs. The type is no domain. */
Guard guard_for_input(Oid type);

/* The `escontext` is where `run` may report a soft error; it is NULL before PostgreSQL 16. */
typedef void (*GuardedInput)(void *argument, struct Node *escontext);

/* Calls `run` under the guard. False, with a fault, if its input function refuses the text. */
bool guard_input(Guard guard, GuardedInput run, void *argument, Fault *fault);

/* The constraints of one domain, ready to be checked again and again. */
typedef struct DomainCheck
{
	Oid type; /* InvalidOid for a type that is no domain */
	Guard needs;
	void *cache;
	MemoryContext context;
} DomainCheck;

DomainCheck domain_check_for(Oid type);

/* If the domain refuses the value: false and a fault when `guarded`, and otherwise its ERROR. */
bool domain_accepts(DomainCheck *check, bool guarded, Datum value, bool is_null, Fault *fault);

#endif
