/*
 * Offers the planner a scan that yields partial aggregates, as a parallel worker does. An ordinary
 * Finalize Aggregate node above it merges them, computes the results and applies HAVING. So the
 * scan may yield a group more than once, and works alike alone, in workers and as a partition.
 *
 * Where the planner itself considers partial aggregation, it is given the scan and adds the rest.
 * Otherwise the Finalize node is added here.
 */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "optimizer/cost.h"
#include "optimizer/optimizer.h"
#include "optimizer/pathnode.h"
#include "optimizer/planmain.h"
#include "optimizer/planner.h"
#include "optimizer/prep.h"
#include "optimizer/restrictinfo.h"
#include "optimizer/tlist.h"
#include "parser/parsetree.h"
#include "utils/selfuncs.h"

#include "pg/fdw/plan_aggregate.h"
#include "pg/pushdown/setting.h"
#include "pg/pushdown/work.h"

/*
 * The first record of each group takes the ordinary path, and each group is handed on. That pays if
 * there are few groups, or many records to a group.
 */
#define FEW_GROUPS 1000
#define RECORDS_PER_GROUP 50

/* Without statistics, a key of more digits or characters than this may well be unique. */
#define LONGEST_CODE 4

/*
 * Costs: of a column or an aggregate in a batch, as a share of cpu_operator_cost; and the share of
 * seq_page_cost that goes to copying, which workers divide. With these and the default settings,
 * workers are used from about the size at which they repay their start.
 */
#define STEP_COST_SHARE 0.0625
#define COPY_COST_SHARE 0.2

#if PG_VERSION_NUM >= 160000
#define GROUP_CLAUSES(root) ((root)->processed_groupClause)
#else
#define GROUP_CLAUSES(root) ((root)->parse->groupClause)
#endif

/* The table's conditions in the order in which a plain scan tests them: cheapest first. */
static List *
ordered_conditions(PlannerInfo *root, const RelOptInfo *rel)
{
	List *ordered = NIL;
	ListCell *cell;

	foreach (cell, rel->baserestrictinfo)
	{
		RestrictInfo *condition = lfirst(cell);
		int place = list_length(ordered);
		QualCost cost;

		cost_qual_eval_node(&cost, (Node *) condition, root); /* also sets eval_cost */
		while (place > 0 && list_nth_node(RestrictInfo, ordered, place - 1)->eval_cost.per_tuple >
		                        cost.per_tuple)
			place--;
		ordered = list_insert_nth(ordered, place, condition);
	}
	return ordered;
}

/* The work of a scan that yields `target`. What is no aggregate there is a key. */
static PushedWork
describe_work(PlannerInfo *root, RelOptInfo *rel, const PathTarget *target, List **file_conditions)
{
	const PlannedTable *planned = rel->fdw_private;
	PushedWork work = {.file = planned->table->file,
	                   .binding = planned->table->binding,
	                   .wanted = planned->wanted,
	                   .aggregates_rows = true};
	ListCell *cell;

	*file_conditions = NIL;
	foreach (cell, ordered_conditions(root, rel))
	{
		RestrictInfo *condition = lfirst(cell);
		List **list = planned_selects_files(rel, condition) ? file_conditions : &work.conditions;

		*list = lappend(*list, condition->clause);
	}
	foreach (cell, target->exprs)
	{
		List **list = IsA(lfirst(cell), Aggref) ? &work.aggregates : &work.keys;

		*list = lappend(*list, lfirst(cell));
	}
	return work;
}

/*
 * Whether the input is one table, with no conditions but its own. Under row security it is left
 * alone: a batch computes arguments for hidden rows too, which EXPLAIN's counts could betray.
 */
static bool
is_plain_input(PlannerInfo *root, RelOptInfo *input)
{
	return IS_SIMPLE_REL(input) && input->fdw_private != NULL && !IS_DUMMY_REL(input) &&
	       !planner_rt_fetch(input->relid, root)->inh && input->joininfo == NIL &&
	       bms_is_empty(input->lateral_relids) && !root->hasPseudoConstantQuals &&
	       root->qual_security_level == 0;
}

/* Whether the key has no statistics, and a field long enough to differ in every record. */
static bool
may_be_unique(PlannerInfo *root, const RelOptInfo *input, const RowBinding *binding, Var *key)
{
	const ColumnBinding *column = binding->columns;
	EstimationInfo estimate;

	while (column->attnum != key->varattno)
		column++;

	const Field *field = &column->item->scalar.field;
	size_t length = field_is_number(field) ? (size_t) field->digits : item_length(column->item);

	(void) estimate_num_groups(root, list_make1(key), input->rows, NULL, &estimate);
	return (estimate.flags & SELFLAG_USED_DEFAULT) && length > LONGEST_CODE &&
	       key->vartype != DATEOID;
}

/* The estimated number of groups, or 0 if the aggregation is not to be pushed down. */
static double
count_pushed_groups(PlannerInfo *root, RelOptInfo *input, const PathTarget *target)
{
	List *file_conditions;
	PushedWork work = describe_work(root, input, target, &file_conditions);
	ListCell *cell;

	foreach (cell, work.keys)
		if (!IsA(lfirst(cell), Var))
			return 0;
	if (!pushed_work_is_possible(&work))
		return 0;
	foreach (cell, work.keys)
		if (may_be_unique(root, input, work.binding, lfirst(cell)))
			return 0;

	double groups = estimate_num_groups(root, work.keys, input->rows, NULL, NULL);

	return groups <= Max(FEW_GROUPS, input->tuples / RECORDS_PER_GROUP) ? groups : 0;
}

/* Makes the path of a scan that aggregates. `processes` is how many share the records. */
static Path *
make_scan_path(RelOptInfo *input, RelOptInfo *output, PathTarget *target, double groups,
               double processes)
{
	const PlannedTable *planned = input->fdw_private;
	ForeignPath *scan = makeNode(ForeignPath);
	Path *path = &scan->path;
	int steps = bms_num_members(planned->wanted) + list_length(target->exprs);
	Cost reading = seq_page_cost * input->pages;
	Cost divisible =
	    COPY_COST_SHARE * reading + STEP_COST_SHARE * cpu_operator_cost * steps * input->tuples;

	scan->fdw_private = list_make1_int((int) input->relid);
	path->pathtype = T_ForeignScan;
	path->parent = output;
	path->pathtarget = target;
	path->rows = groups;
	path->startup_cost =
	    input->baserestrictcost.startup + (1 - COPY_COST_SHARE) * reading + divisible / processes;
	path->total_cost = path->startup_cost + cpu_tuple_cost * groups;
	path->parallel_safe = output->consider_parallel && planned_is_parallel_safe(input);
	return path;
}

/* Offers the planner the aggregating scan, serial and shared, as a partial aggregation. */
static void
add_partial_paths(PlannerInfo *root, RelOptInfo *input, RelOptInfo *output)
{
	double groups = count_pushed_groups(root, input, output->reltarget);
	double processes;

	if (groups == 0)
		return;
	add_path(output, make_scan_path(input, output, output->reltarget, groups, 1));
	if (!output->consider_parallel || input->partial_pathlist == NIL)
		return;

	int workers = planned_workers(input, &processes);
	Path *shared = make_scan_path(input, output, output->reltarget, groups, processes);

	shared->parallel_aware = true;
	shared->parallel_safe = true;
	shared->parallel_workers = workers;
	add_partial_path(output, shared);
}

/* What a Finalize node needs for `final` and HAVING: keys, other columns and partial aggregates. */
static PathTarget *
make_partial_target(PlannerInfo *root, const PathTarget *final, Node *having)
{
	PathTarget *target = create_empty_pathtarget();
	List *others = having ? list_make1(having) : NIL;
	ListCell *cell;

	foreach (cell, final->exprs)
	{
		Index reference = get_pathtarget_sortgroupref(final, foreach_current_index(cell));

		if (reference != 0 && get_sortgroupref_clause_noerr(reference, GROUP_CLAUSES(root)))
			add_column_to_pathtarget(target, lfirst(cell), reference);
		else
			others = lappend(others, lfirst(cell));
	}
	add_new_columns_to_pathtarget(
	    target, pull_var_clause((Node *) others, PVC_INCLUDE_AGGREGATES | PVC_RECURSE_WINDOWFUNCS |
	                                                 PVC_INCLUDE_PLACEHOLDERS));
	foreach (cell, target->exprs)
	{
		if (!IsA(lfirst(cell), Aggref))
			continue;
		lfirst(cell) = copyObjectImpl(lfirst(cell));
		mark_partial_aggref(lfirst(cell), AGGSPLIT_INITIAL_SERIAL);
	}
	return set_pathtarget_cost_width(root, target);
}

/* Offers the planner the aggregating scan with a Finalize Aggregate node above it. */
static void
add_finalized_path(PlannerInfo *root, RelOptInfo *input, RelOptInfo *output,
                   const GroupPathExtraData *grouping)
{
	PathTarget *target = make_partial_target(root, output->reltarget, grouping->havingQual);
	double groups = count_pushed_groups(root, input, target);
	AggStrategy strategy = AGG_HASHED;
	AggClauseCosts costs = {0};

	/* The planner may have dropped all the keys, as being constant. */
	if (GROUP_CLAUSES(root) == NIL)
		strategy = root->parse->groupClause != NIL ? AGG_SORTED : AGG_PLAIN;
	if (groups == 0 || (strategy == AGG_HASHED && !(grouping->flags & GROUPING_CAN_USE_HASH)))
		return;
	get_agg_clause_costs(root, AGGSPLIT_FINAL_DESERIAL, &costs);
	add_path(output, (Path *) create_agg_path(
	                     root, output, make_scan_path(input, output, target, groups, 1),
	                     output->reltarget, strategy, AGGSPLIT_FINAL_DESERIAL, GROUP_CLAUSES(root),
	                     (List *) grouping->havingQual, &costs, groups));
}

void
add_aggregate_paths(PlannerInfo *root, UpperRelationKind stage, RelOptInfo *input,
                    RelOptInfo *output, void *extra)
{
	if (!pushdown_enabled || (stage != UPPERREL_PARTIAL_GROUP_AGG && stage != UPPERREL_GROUP_AGG) ||
	    !is_plain_input(root, input))
		return;

	PlannedTable *planned = input->fdw_private;
	const GroupPathExtraData *grouping = extra;

	if (planned->offers_aggregates || !(grouping->flags & GROUPING_CAN_PARTIAL_AGG))
		return;
	planned->offers_aggregates = true;
	if (stage == UPPERREL_PARTIAL_GROUP_AGG)
		add_partial_paths(root, input, output);
	else
		add_finalized_path(root, input, output, grouping);
}

/* The table's columns up to the last that is wanted, with NULL in place of the others. */
static List *
list_columns(const RelOptInfo *rel)
{
	const PlannedTable *planned = rel->fdw_private;
	List *columns = NIL;

	for (int attnum = -1; (attnum = bms_next_member(planned->wanted, attnum)) >= 0;)
	{
		Form_pg_attribute column = TupleDescAttr(planned->table->binding->descriptor, attnum - 1);

		if (column->attisdropped)
			continue;
		while (list_length(columns) < attnum - 1)
			columns = lappend(columns, makeNullConst(INT4OID, -1, InvalidOid));
		columns = lappend(columns, makeVar((int) rel->relid, (AttrNumber) attnum, column->atttypid,
		                                   column->atttypmod, column->attcollation, 0));
	}
	return columns;
}

ForeignScan *
make_aggregate_plan(PlannerInfo *root, ForeignPath *path, List *targets)
{
	RelOptInfo *rel = find_base_rel(root, linitial_int(path->fdw_private));
	List *file_conditions;
	PushedWork work = describe_work(root, rel, path->path.pathtarget, &file_conditions);
	List *row_conditions = extract_actual_clauses(ordered_conditions(root, rel), false);
	List *arguments = NIL;
	List *yielded = NIL;
	ListCell *cell;

	foreach (cell, work.aggregates)
		if (aggregate_argument(lfirst(cell)) != NULL)
			arguments = lappend(arguments, aggregate_argument(lfirst(cell)));
	foreach (cell, list_concat(list_columns(rel), work.aggregates))
		yielded =
		    lappend(yielded, makeTargetEntry(lfirst(cell), (AttrNumber) (list_length(yielded) + 1),
		                                     NULL, false));
	return make_foreignscan(
	    targets, NIL, 0,
	    list_make5(file_conditions, work.conditions, row_conditions, work.keys, arguments),
	    planned_facts(root, rel, work.wanted), yielded, NIL, NULL);
}
