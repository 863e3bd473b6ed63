/* Runs a scan that yields partial aggregates. */
#ifndef PG_FDW_AGGREGATION_H
#define PG_FDW_AGGREGATION_H

#include "pg/fdw/batches.h"

typedef struct Aggregation Aggregation;

Aggregation *aggregation_create(Batches *batches);

/*
 * Sets the keys and the aggregates of the next group in the node's scan slot, which must be empty.
 * The values last until the node's per-tuple memory is reset. False at the end.
 */
bool aggregation_next_group(Aggregation *aggregation);

/* Forgets the groups, for a new pass. */
void aggregation_rewind(Aggregation *aggregation);

#endif
