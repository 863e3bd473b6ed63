/* Planning a scan: its size and cost, the columns it decodes, and whether workers can share it. */
#include "pg/compat.h"

#include "access/sysattr.h"
#include "access/table.h"
#include "optimizer/clauses.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/planmain.h"
#include "optimizer/restrictinfo.h"

#include "pg/fdw/callbacks.h"
#include "pg/fdw/estimate.h"
#include "pg/fdw/plan_aggregate.h"
#include "pg/pushdown/setting.h"
#include "pg/pushdown/work.h"
#include "pg/read/reader.h"

/* Opens the table on the first call for a relation. */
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

/* Whether a set from pull_varattnos has the column. InvalidAttrNumber is the whole row. */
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

/* Whether workers may scan the table. It judges all columns: the wanted ones are not yet known. */
static bool
may_run_in_workers(PlannerInfo *root, RelOptInfo *rel, RangeTblEntry *entry)
{
	const FileTable *table = planned_table(rel, entry->relid)->table;

	(void) root;
	return !table->generates_columns &&
	       row_reader_is_parallel_safe(
	           row_reader_create(table->file, table->binding, row_binding_columns(table->binding)));
}

/* Lists the files, to set the table's rows, pages and slices. */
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

/*
 * `processes` is how many share the decoding. The path is filled in here because the arguments of
 * create_foreignscan_path differ by version.
 */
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

/* Offers a serial scan and, where it is safe, one that workers share. */
static void
add_paths(PlannerInfo *root, RelOptInfo *rel, Oid relation_id)
{
	Path *serial = make_path(root, rel, 1);
	double processes;

	(void) relation_id;
	serial->parallel_safe = planned_is_parallel_safe(rel);
	add_path(rel, serial);
	if (!rel->consider_parallel || !bms_is_empty(rel->lateral_relids))
		return;

	int workers = planned_workers(rel, &processes);
	Path *shared = make_path(root, rel, processes);

	shared->parallel_aware = true;
	shared->parallel_safe = true;
	shared->parallel_workers = workers;
	add_partial_path(rel, shared);
}

/* Whether testing the condition can have no effect, not even an error that depends on the row. */
static bool
is_harmless(const RestrictInfo *condition)
{
	Node *clause = (Node *) condition->clause;

	return !contain_volatile_functions(clause) && !contain_subplans(clause) &&
	       !contain_leaked_vars(clause);
}

/*
 * Chooses the conditions to test in batches, from those of a scan in the order of their testing. A
 * record that a batch drops meets none of the others, so the choice ends at the first one whose
 * testing might show.
 */
static List *
choose_pushed_conditions(RelOptInfo *rel, const Bitmapset *wanted, List *conditions)
{
	const FileTable *table = ((const PlannedTable *) rel->fdw_private)->table;
	PushedWork work = {.file = table->file, .binding = table->binding, .wanted = wanted};
	ListCell *cell;

	foreach (cell, conditions)
	{
		RestrictInfo *condition = lfirst_node(RestrictInfo, cell);

		if (condition->pseudoconstant || planned_selects_files(rel, condition))
			continue;
		work.conditions = lappend(work.conditions, condition->clause);
		if (restriction_is_securely_promotable(condition, rel) && pushed_work_is_possible(&work))
			continue;
		work.conditions = list_delete_last(work.conditions);
		if (!is_harmless(condition))
			break;
	}
	return work.conditions;
}

/* Makes the plan of a scan. The executor tests every condition again on the rows that it yields. */
static ForeignScan *
make_plan(PlannerInfo *root, RelOptInfo *rel, Oid relation_id, ForeignPath *path, List *targets,
          List *conditions, Plan *outer_plan)
{
	if (IS_UPPER_REL(rel))
		return make_aggregate_plan(root, path, targets);

	const Bitmapset *wanted =
	    bms_union(planned_table(rel, relation_id)->wanted, wanted_columns(rel, conditions));
	List *pushed = pushdown_enabled ? choose_pushed_conditions(rel, wanted, conditions) : NIL;
	List *file_conditions = NIL;
	ListCell *cell;

	foreach (cell, conditions)
		if (planned_selects_files(rel, lfirst(cell)))
			file_conditions = lappend(file_conditions, lfirst_node(RestrictInfo, cell)->clause);
	return make_foreignscan(targets, extract_actual_clauses(conditions, false), rel->relid,
	                        list_make2(file_conditions, pushed), planned_facts(root, rel, wanted),
	                        NIL, NIL, outer_plan);
}

void
set_planner_callbacks(FdwRoutine *routine)
{
	routine->IsForeignScanParallelSafe = may_run_in_workers;
	routine->GetForeignRelSize = estimate_size;
	routine->GetForeignPaths = add_paths;
	routine->GetForeignUpperPaths = add_aggregate_paths;
	routine->GetForeignPlan = make_plan;
}
