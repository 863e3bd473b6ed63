/* Estimates the share of rows that pass one comparison such as `amount < 100`. */
#ifndef PG_ESTIMATE_BOUND_H
#define PG_ESTIMATE_BOUND_H

#include "nodes/pathnodes.h"

/* What the planner tells an estimator, apart from the comparison itself. */
typedef struct Estimation
{
	PlannerInfo *root;
	int relid;     /* the one relation whose columns count as variables, or 0 for any */
	Oid estimator; /* the SQL function, which is in the extension's schema */
} Estimation;

/* Whether one of our inequality operators is >, >=, *> or *>=. */
bool operator_is_greater(Oid operator_id);

/* DEFAULT_INEQ_SEL if there are no statistics, or the limit is not known in planning. */
Selectivity bound_selectivity(const Estimation *estimation, Oid operator_id, List *operands);

#endif
