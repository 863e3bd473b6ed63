/* Planning a scan: its size and cost, the columns it decodes, and whether workers can share it. */
#include "pg/compat.h"

#include "access/sysattr.h"
#include "access/table.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/paths.h"
#include "optimizer/planmain.h"
#include "optimizer/restrictinfo.h"

#include "pg/fdw/callbacks.h"
#include "pg/fdw/estimate.h"
#include "pg/read/reader.h"

/* As the planner reckons for its own scans: each worker takes this much of the leader's time. */
#define LEADER_TIME_PER_WORKER 0.3

typedef struct PlannedTable
{
	FileTable *table;
	Bitmapset *wanted;
	uint64 slices;
	bool repeatable; /* its bytes are in regular files, which each process could read again */
} PlannedTable;

static PlannedTable *
planned_table(RelOptInfo *rel, Oid relation_id)
{
	if (rel->fdw_private == NULL)
	{
		Relation relation = table_open(relation_id, NoLock);
		PlannedTable *planned = palloc0(sizeof(PlannedTable));

		planned->table = file_table_open(relation);
		table_close(relation, NoLock);
		rel->fdw_private = planned;
	}
	return rel->fdw_private;
}

static bool
has_column(const Bitmapset *offset_attnums, AttrNumber attnum)
{
	return bms_is_member(attnum - FirstLowInvalidHeapAttributeNumber, offset_attnums);
}

/* The columns that the scan's output or its conditions refer to. */
static Bitmapset *
wanted_columns(const RelOptInfo *rel, List *conditions)
{
	Bitmapset *used = NULL;
	Bitmapset *wanted = NULL;
	ListCell *cell;

	pull_varattnos((Node *) rel->reltarget->exprs, rel->relid, &used);
	foreach (cell, conditions)
		pull_varattnos((Node *) lfirst_node(RestrictInfo, cell)->clause, rel->relid, &used);
	for (AttrNumber attnum = 1; attnum <= rel->max_attr; attnum++)
	{
		if (has_column(used, InvalidAttrNumber) || has_column(used, attnum))
			wanted = bms_add_member(wanted, attnum);
	}
	return wanted;
}

/* Asked before the wanted columns are known. */
static bool
may_run_in_workers(PlannerInfo *root, RelOptInfo *rel, RangeTblEntry *entry)
{
	const FileTable *table = planned_table(rel, entry->relid)->table;

	(void) root;
	return !table->generates_columns &&
	       row_reader_is_parallel_safe(
	           row_reader_create(table->file, table->binding, row_binding_columns(table->binding)));
}

static void
estimate_size(PlannerInfo *root, RelOptInfo *rel, Oid relation_id)
{
	PlannedTable *planned = planned_table(rel, relation_id);
	FileList *files = file_list_make(planned->table, true);

	planned->wanted = wanted_columns(rel, rel->baserestrictinfo);
	rel->tuples = estimate_rows(planned->table, files, rel->tuples, rel->pages);
	rel->pages = estimate_pages(files);
	rel->rows = clamp_row_est(
	    rel->tuples * clauselist_selectivity(root, rel->baserestrictinfo, 0, JOIN_INNER, NULL));
	planned->slices = 1;
	planned->repeatable = files != NULL && files->sized;
	if (files != NULL)
	{
		file_list_split(files, planned->table, planned->wanted);
		planned->slices = files->slices;
		pfree(files);
	}
}

/* `processes` is how many share the decoding. The server's constructor differs by version. */
static Path *
make_path(PlannerInfo *root, RelOptInfo *rel, double processes)
{
	const PlannedTable *planned = rel->fdw_private;
	Path *path = &makeNode(ForeignPath)->path;
	Cost per_record = cpu_tuple_cost + rel->baserestrictcost.per_tuple +
	                  cpu_operator_cost * bms_num_members(planned->wanted);

	path->pathtype = T_ForeignScan;
	path->parent = rel;
	path->pathtarget = rel->reltarget;
	path->param_info = get_baserel_parampathinfo(root, rel, rel->lateral_relids);
	path->rows = clamp_row_est(rel->rows / processes);
	path->startup_cost = rel->baserestrictcost.startup + rel->reltarget->cost.startup;
	path->total_cost = path->startup_cost + seq_page_cost * rel->pages +
	                   per_record * rel->tuples / processes +
	                   rel->reltarget->cost.per_tuple * path->rows;
	return path;
}

/* A table of one slice gets such a path too: one process reads it, and a parallel join may follow.
 */
static Path *
make_shared_path(PlannerInfo *root, RelOptInfo *rel, uint64 slices)
{
	int workers = compute_parallel_worker(rel, rel->pages, -1, max_parallel_workers_per_gather);
	double leader = parallel_leader_participation ? 1 - LEADER_TIME_PER_WORKER * workers : 0;
	double processes = Min(workers + Max(leader, 0), (double) slices);
	Path *path = make_path(root, rel, Max(processes, 1));

	path->parallel_aware = true;
	path->parallel_safe = true;
	path->parallel_workers = (int) Max(Min((uint64) workers, slices), 1);
	return path;
}

/*
 * An unshared scan in a parallel plan may be repeated by every worker. It is let in only for a
 * partition, which a Parallel Append gives to one process; and not for a program or a pipe, since
 * the inner side of a join has an Append that every process runs.
 */
static void
add_paths(PlannerInfo *root, RelOptInfo *rel, Oid relation_id)
{
	const PlannedTable *planned = planned_table(rel, relation_id);
	Path *serial = make_path(root, rel, 1);

	serial->parallel_safe = rel->consider_parallel && IS_OTHER_REL(rel) && planned->repeatable;
	add_path(rel, serial);
	if (rel->consider_parallel && bms_is_empty(rel->lateral_relids))
		add_partial_path(rel, make_shared_path(root, rel, planned->slices));
}

/* Whether the condition can be tested once for a file, ahead of all others. */
static bool
selects_files(RestrictInfo *condition, RelOptInfo *rel, AttrNumber name_column)
{
	Node *clause = (Node *) condition->clause;
	Bitmapset *used = NULL;

	pull_varattnos(clause, rel->relid, &used);
	return name_column != InvalidAttrNumber && bms_membership(used) == BMS_SINGLETON &&
	       has_column(used, name_column) && !contain_volatile_functions(clause) &&
	       !contain_subplans(clause) && restriction_is_securely_promotable(condition, rel);
}

static ForeignScan *
make_plan(PlannerInfo *root, RelOptInfo *rel, Oid relation_id, ForeignPath *path, List *targets,
          List *conditions, Plan *outer_plan)
{
	const FileTable *table = planned_table(rel, relation_id)->table;
	const Bitmapset *wanted = planned_table(rel, relation_id)->wanted;
	AttrNumber name_column = file_table_column(table, SOURCE_FILE_NAME);
	List *file_conditions = NIL;
	List *columns = NIL;
	ListCell *cell;

	(void) path;

	/* A cached plan is made anew when a table that lends the layout changes. */
	root->glob->relationOids = list_concat(root->glob->relationOids, table->layout_tables);
	foreach (cell, conditions)
	{
		RestrictInfo *condition = lfirst_node(RestrictInfo, cell);

		if (selects_files(condition, rel, name_column))
			file_conditions = lappend(file_conditions, condition->clause);
	}
	wanted = bms_union(wanted, wanted_columns(rel, conditions));
	for (int attnum = -1; (attnum = bms_next_member(wanted, attnum)) >= 0;)
		columns = lappend_int(columns, attnum);
	return make_foreignscan(targets, extract_actual_clauses(conditions, false), rel->relid,
	                        file_conditions, columns, NIL, NIL, outer_plan);
}

void
set_planner_callbacks(FdwRoutine *routine)
{
	routine->IsForeignScanParallelSafe = may_run_in_workers;
	routine->GetForeignRelSize = estimate_size;
	routine->GetForeignPaths = add_paths;
	routine->GetForeignPlan = make_plan;
}
