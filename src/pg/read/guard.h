/* Runs code that may raise an error about its data, such as an input function or a domain's check.
 */
#ifndef PG_READ_GUARD_H
#define PG_READ_GUARD_H

#include "decimal/fault.h"

/*
 * With `guarded`, `run` is called in a subtransaction, and a data exception or a constraint
 * violation comes back as a fault. Every other error is raised.
 */
bool guard_call(bool guarded, void (*run)(void *argument), void *argument, Fault *fault);

#endif
