/* Looks up a column's least or greatest value in an index, while planning. */
#ifndef PG_ESTIMATE_EXTREME_H
#define PG_ESTIMATE_EXTREME_H

#include "utils/selfuncs.h"

#include "decimal/decimal.h"

/*
 * `less_than` is the operator that orders the variable, which must be packed or zoned. False, with
 * `value` unchanged, if no btree has the answer close at hand.
 */
bool find_extreme(PlannerInfo *root, const VariableStatData *variable, Oid less_than, bool greatest,
                  Decimal *value);

#endif
