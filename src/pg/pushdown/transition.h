/*
 * Builds the partial states of an aggregate with the aggregate's own functions, so that nothing
 * here depends on how a state is laid out.
 */
#ifndef PG_PUSHDOWN_TRANSITION_H
#define PG_PUSHDOWN_TRANSITION_H

#include "nodes/execnodes.h"

typedef struct Transition Transition;

/*
 * `host` stands in for the Agg node that those functions expect. A state that is made or grows does
 * so in the per-tuple memory of host->curaggcontext.
 */
Transition *transition_create(const Aggref *aggregate, AggState *host);

/* The state before any value. */
NullableDatum transition_start(const Transition *transition);

/* Adds a value, which count(*) ignores. */
void transition_add(Transition *transition, NullableDatum *state, NullableDatum value);

/* Adds a value that many times, in as many steps as the number has bits. */
void transition_add_repeatedly(Transition *transition, NullableDatum *state, Datum value,
                               int64 times);

/* Adds another state, which stays as it is. */
void transition_merge(Transition *transition, NullableDatum *state, NullableDatum other);

/* The state as a Finalize Aggregate node takes it. */
NullableDatum transition_export(Transition *transition, NullableDatum state);

#endif
