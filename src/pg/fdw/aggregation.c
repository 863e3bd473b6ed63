/*
 * Gathers groups, and then yields them.
 *
 * A group has two parts. Its usual records are added to integer totals by the sieve. Its first
 * record, which supplies the values of the keys, and its unusual ones become rows: the executor's
 * own expressions test those, and the aggregates' own functions add them to ordinary states. When
 * the group is yielded, the totals are added to the states.
 *
 * If the groups outgrow the memory allowed for hashing, they are yielded and gathering starts anew.
 */
#include "pg/compat.h"

#include "executor/executor.h"
#include "executor/nodeHash.h"
#include "miscadmin.h"
#include "utils/datum.h"
#include "utils/memutils.h"

#include "pg/fdw/aggregation.h"
#include "pg/fdw/planned.h"

typedef struct RunningAggregate
{
	ExprState *argument; /* NULL for count(*) */
	Transition *transition;
} RunningAggregate;

/* The part of a group that rows make. */
typedef struct RowGroup
{
	const RecordGroup *totals; /* NULL if records cannot be grouped by their bytes */
	struct RowGroup *next;
	NullableDatum values[FLEXIBLE_ARRAY_MEMBER]; /* the aggregates' states, and then the keys */
} RowGroup;

struct Aggregation
{
	Batches *batches;
	TupleTableSlot *slot;
	ExprState *conditions;
	ExprContext *row_context;
	ExprContext *group_context; /* its per-tuple memory holds the groups */
	AggState *host;

	/* A sum and an average of one argument share a state in the node above. */
	bool counts_matter;

	RowGroup *first; /* the next to yield */
	RowGroup *last;
	bool is_full;
	bool has_read_all;

	int count;
	RunningAggregate aggregates[FLEXIBLE_ARRAY_MEMBER];
};

Aggregation *
aggregation_create(Batches *batches)
{
	PlanState *node = &batches->node->ss.ps;
	int count = list_length(batches->work.aggregates);
	Aggregation *aggregation = palloc0(sizeof(Aggregation) + count * sizeof(RunningAggregate));

	aggregation->batches = batches;
	aggregation->slot = batches->node->ss.ss_ScanTupleSlot;
	aggregation->conditions =
	    ExecInitQual(plan_expressions((ForeignScan *) node->plan, PLAN_ROW_CONDITIONS), node);
	aggregation->row_context = CreateExprContext(node->state);
	aggregation->row_context->ecxt_scantuple = aggregation->slot;
	aggregation->group_context = CreateWorkExprContext(node->state);
	aggregation->host = makeNode(AggState);
	aggregation->count = count;
	batches->group_memory = aggregation->group_context->ecxt_per_tuple_memory;
	for (int i = 0; i < count; i++)
	{
		const Aggref *aggregate = list_nth(batches->work.aggregates, i);

		aggregation->aggregates[i].argument = ExecInitExpr(aggregate_argument(aggregate), node);
		aggregation->aggregates[i].transition = transition_create(aggregate, aggregation->host);
		aggregation->counts_matter |= aggregate_kind(aggregate) == AGGREGATE_AVERAGE;
	}
	return aggregation;
}

static void
forget_groups(Aggregation *aggregation)
{
	if (aggregation->batches->translated.groups != NULL)
		groups_clear(aggregation->batches->translated.groups);
	ReScanExprContext(aggregation->group_context);
	aggregation->first = aggregation->last = NULL;
	aggregation->is_full = false;
}

/* Starts a group with the keys of the row in the slot. */
static RowGroup *
make_row_group(Aggregation *aggregation, const RecordGroup *totals)
{
	const TupleTableSlot *slot = aggregation->slot;
	List *keys = aggregation->batches->work.keys;
	MemoryContext memory = aggregation->group_context->ecxt_per_tuple_memory;
	MemoryContext caller = MemoryContextSwitchTo(memory);
	RowGroup *group = palloc0(sizeof(RowGroup) +
	                          (aggregation->count + list_length(keys)) * sizeof(NullableDatum));
	NullableDatum *value = group->values;
	ListCell *cell;

	group->totals = totals;
	for (int i = 0; i < aggregation->count; i++)
		*value++ = transition_start(aggregation->aggregates[i].transition);
	foreach (cell, keys)
	{
		int index = lfirst_node(Var, cell)->varattno - 1;
		Form_pg_attribute column = TupleDescAttr(slot->tts_tupleDescriptor, index);

		value->isnull = slot->tts_isnull[index];
		if (!value->isnull)
			value->value = datumCopy(slot->tts_values[index], column->attbyval, column->attlen);
		value++;
	}
	MemoryContextSwitchTo(caller);
	*(aggregation->last ? &aggregation->last->next : &aggregation->first) = group;
	aggregation->last = group;
	aggregation->is_full = MemoryContextMemAllocated(memory, false) > get_hash_memory_limit();
	return group;
}

/* The group of the row in the slot. */
static RowGroup *
find_row_group(Aggregation *aggregation)
{
	Batches *batches = aggregation->batches;

	/* The layout has changed since planning. Groups of one row are slow, but right. */
	if (batches->translated.groups == NULL)
		return make_row_group(aggregation, NULL);

	RecordGroup *totals = groups_enter(batches->translated.groups, file_scan_record(batches->scan));

	if (totals->attachment == NULL)
		totals->attachment = make_row_group(aggregation, totals);
	return totals->attachment;
}

/* Tests the row in the slot, and adds it to its group's states. */
static void
add_row(Aggregation *aggregation)
{
	ExprContext *context = aggregation->row_context;

	if (!ExecQual(aggregation->conditions, context))
	{
		InstrCountFiltered1(aggregation->batches->node, 1);
		return;
	}

	RowGroup *group = find_row_group(aggregation);

	for (int i = 0; i < aggregation->count; i++)
	{
		const RunningAggregate *aggregate = &aggregation->aggregates[i];
		NullableDatum value = {0};

		if (aggregate->argument != NULL)
			value.value = ExecEvalExpr(aggregate->argument, context, &value.isnull);
		transition_add(aggregate->transition, &group->values[i], value);
	}
}

/* Reads until the files end, or until the groups must be yielded. */
static void
gather_groups(Aggregation *aggregation)
{
	Batches *batches = aggregation->batches;
	TupleTableSlot *slot = aggregation->slot;
	MemoryContext caller = MemoryContextSwitchTo(aggregation->row_context->ecxt_per_tuple_memory);

	forget_groups(aggregation);
	if (batches_need_translating(batches))
		batches_translate(batches);
	aggregation->host->curaggcontext = aggregation->group_context;
	do
	{
		ResetExprContext(aggregation->row_context);
		aggregation->has_read_all = !batches_next_row(batches, slot->tts_values, slot->tts_isnull);
		if (aggregation->has_read_all)
			break;
		ExecStoreVirtualTuple(slot);
		add_row(aggregation);
		ExecClearTuple(slot);
	} while (!aggregation->is_full && !batches_need_translating(batches));
	MemoryContextSwitchTo(caller);
}

/*
 * Puts the group's keys and states in the slot. Adding totals makes garbage: use per-tuple memory.
 */
static void
yield_group(Aggregation *aggregation, const RowGroup *group)
{
	const Batches *batches = aggregation->batches;
	TupleTableSlot *slot = aggregation->slot;
	int first_aggregate = slot->tts_tupleDescriptor->natts - aggregation->count;
	const NullableDatum *key = group->values + aggregation->count;
	ListCell *cell;

	aggregation->host->curaggcontext = batches->node->ss.ps.ps_ExprContext;
	memset(slot->tts_isnull, true, first_aggregate * sizeof(bool));
	for (int i = 0; i < aggregation->count; i++)
	{
		Transition *transition = aggregation->aggregates[i].transition;
		NullableDatum state = transition_start(transition);

		transition_merge(transition, &state, group->values[i]);
		if (group->totals != NULL && group->totals->count > 0)
			aggregate_add_total(&batches->translated.totals[i], group->totals,
			                    aggregation->counts_matter, transition, &state);
		state = transition_export(transition, state);
		slot->tts_values[first_aggregate + i] = state.value;
		slot->tts_isnull[first_aggregate + i] = state.isnull;
	}
	foreach (cell, batches->work.keys)
	{
		int index = lfirst_node(Var, cell)->varattno - 1;

		slot->tts_values[index] = key->value;
		slot->tts_isnull[index] = key++->isnull;
	}
}

bool
aggregation_next_group(Aggregation *aggregation)
{
	while (aggregation->first == NULL && !aggregation->has_read_all)
		gather_groups(aggregation);
	if (aggregation->first == NULL)
		return false;
	yield_group(aggregation, aggregation->first);
	aggregation->first = aggregation->first->next;
	return true;
}

void
aggregation_rewind(Aggregation *aggregation)
{
	forget_groups(aggregation);
	aggregation->has_read_all = false;
}
