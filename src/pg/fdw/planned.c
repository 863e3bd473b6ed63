/* The parts of planning that plain scans and scans that aggregate have in common. */
#include "pg/compat.h"

#include "access/sysattr.h"
#include "optimizer/clauses.h"
#include "optimizer/optimizer.h"
#include "optimizer/paths.h"
#include "optimizer/cost.h"
#include "optimizer/restrictinfo.h"
#include "parser/parsetree.h"

#include "pg/fdw/planned.h"

/* As the planner reckons for its own scans: each worker takes this much of the leader's time. */
#define LEADER_TIME_PER_WORKER 0.3

List *
planned_facts(PlannerInfo *root, RelOptInfo *rel, const Bitmapset *wanted)
{
	const PlannedTable *planned = rel->fdw_private;
	List *columns = NIL;

	root->glob->relationOids = list_concat(root->glob->relationOids, planned->table->layout_tables);
	for (int attnum = -1; (attnum = bms_next_member(wanted, attnum)) >= 0;)
		columns = lappend_int(columns, attnum);
	return list_make2(columns, list_make1_oid(planner_rt_fetch(rel->relid, root)->relid));
}

bool
planned_selects_files(RelOptInfo *rel, RestrictInfo *condition)
{
	const PlannedTable *planned = rel->fdw_private;
	AttrNumber name_column = file_table_column(planned->table, SOURCE_FILE_NAME);
	Node *clause = (Node *) condition->clause;
	Bitmapset *used = NULL;

	pull_varattnos(clause, rel->relid, &used);
	return name_column != InvalidAttrNumber && bms_membership(used) == BMS_SINGLETON &&
	       bms_is_member(name_column - FirstLowInvalidHeapAttributeNumber, used) &&
	       !contain_volatile_functions(clause) && !contain_subplans(clause) &&
	       restriction_is_securely_promotable(condition, rel);
}

/*
 * Every worker may repeat a scan that is not shared. That is allowed only for a partition, which a
 * Parallel Append gives to one process; and not for a program or a pipe, since the inner side of a
 * join has an Append that every process runs.
 */
bool
planned_is_parallel_safe(const RelOptInfo *rel)
{
	const PlannedTable *planned = rel->fdw_private;

	return rel->consider_parallel && IS_OTHER_REL(rel) && planned->repeatable;
}

/* A table of one slice gets a worker too: one process reads it, and a parallel join may follow. */
int
planned_workers(RelOptInfo *rel, double *processes)
{
	uint64 slices = ((const PlannedTable *) rel->fdw_private)->slices;
	int workers = compute_parallel_worker(rel, rel->pages, -1, max_parallel_workers_per_gather);
	double leader = parallel_leader_participation ? 1 - LEADER_TIME_PER_WORKER * workers : 0;

	*processes = Max(Min(workers + Max(leader, 0), (double) slices), 1);
	return (int) Max(Min((uint64) workers, slices), 1);
}
