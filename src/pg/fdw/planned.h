/* What the planner learns of a foreign table, and what its plan hands to the executor. */
#ifndef PG_FDW_PLANNED_H
#define PG_FDW_PLANNED_H

#include "nodes/pathnodes.h"
#include "nodes/plannodes.h"

#include "pg/fdw/table.h"

/* The fdw_private of the table's RelOptInfo. */
typedef struct PlannedTable
{
	FileTable *table;
	Bitmapset *wanted;
	uint64 slices;
	bool repeatable; /* its bytes are in regular files, which each process could read again */
	bool offers_aggregates; /* the planner has been given paths that aggregate */
} PlannedTable;

/*
 * The members of a plan's fdw_exprs. Each is a List of conditions or other expressions.
 *
 * A scan that aggregates has no relation of its own. Its fdw_scan_tlist starts with the table's
 * columns, each at its attribute number, and goes on with the partial aggregates.
 */
typedef enum PlanExpressions
{
	PLAN_FILE_CONDITIONS,   /* they use nothing of a row but the name of its file */
	PLAN_PUSHED_CONDITIONS, /* they are tested in batches */
	PLAN_ROW_CONDITIONS,    /* from here on only if it aggregates: all the conditions */
	PLAN_KEYS,
	PLAN_ARGUMENTS /* listed only so that the planner sees their parameters */
} PlanExpressions;

/* The members of a plan's fdw_private. */
typedef enum PlanFacts
{
	PLAN_COLUMNS, /* an integer List of the columns that the query uses */
	PLAN_TABLE    /* an OID List of one */
} PlanFacts;

static inline List *
plan_expressions(const ForeignScan *plan, PlanExpressions which)
{
	return (int) which < list_length(plan->fdw_exprs) ? list_nth(plan->fdw_exprs, which) : NIL;
}

static inline bool
plan_aggregates_rows(const ForeignScan *plan)
{
	return plan->scan.scanrelid == 0;
}

/* Makes a plan's fdw_private, and has a cached plan made anew when a table that lends the layout
 * changes. */
List *planned_facts(PlannerInfo *root, RelOptInfo *rel, const Bitmapset *wanted);

/* Whether the condition can be tested once per file, ahead of all others. */
bool planned_selects_files(RelOptInfo *rel, RestrictInfo *condition);

/* Whether a scan that is not shared may be part of a parallel plan. */
bool planned_is_parallel_safe(const RelOptInfo *rel);

/* How many workers should share the scan, and how many processes' work they do with the leader. */
int planned_workers(RelOptInfo *rel, double *processes);

#endif
