/*
 * The columns of a foreign table that no field fills. A generated column is computed, and a column
 * with a constant default gets it, as both would in a loaded table. The others are NULL.
 */
#ifndef PG_FDW_FILL_H
#define PG_FDW_FILL_H

#include "executor/tuptable.h"
#include "utils/relcache.h"

#include "pg/layout/binding.h"

typedef struct Filler Filler;

/*
 * For the columns in `wanted`, to which it adds those that they are computed from. NULL if there is
 * nothing to fill. With `reports`, a wanted column that stays NULL gets a NOTICE, or an ERROR if
 * its domain refuses that.
 */
Filler *filler_create(Relation relation, const RowBinding *binding, Bitmapset **wanted,
                      bool reports);

/* Completes the row in a virtual slot. The values last until the next call. */
void filler_apply(Filler *filler, TupleTableSlot *slot);

#endif
