/* Planning a scan that aggregates its records. */
#ifndef PG_FDW_PLAN_AGGREGATE_H
#define PG_FDW_PLAN_AGGREGATE_H

#include "pg/fdw/planned.h"

/* The wrapper's GetForeignUpperPaths. */
void add_aggregate_paths(PlannerInfo *root, UpperRelationKind stage, RelOptInfo *input,
                         RelOptInfo *output, void *extra);

/* The plan for one of those paths. */
ForeignScan *make_aggregate_plan(PlannerInfo *root, ForeignPath *path, List *targets);

#endif
