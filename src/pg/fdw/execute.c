/* The executor's calls: each is passed on to a FileScan, and to the batches if there are any. */
#include "pg/compat.h"

#include "access/parallel.h"
#include "access/table.h"
#include "executor/executor.h"
#include "utils/builtins.h"

#include "pg/bridge.h"
#include "pg/fdw/aggregation.h"
#include "pg/fdw/callbacks.h"
#include "pg/fdw/explain.h"
#include "pg/fdw/fill.h"
#include "pg/fdw/planned.h"

typedef struct RunningScan
{
	FileTable *table;
	FileScan *scan; /* NULL for a plain EXPLAIN */
	Bitmapset *wanted;
	Filler *filler;           /* NULL if fields fill all the wanted columns */
	bool reports;             /* this process sends the closing NOTICE */
	Batches *batches;         /* NULL if nothing is pushed down */
	Aggregation *aggregation; /* NULL if the scan yields rows */

	/* For the conditions on the file's name. */
	ExprState *conditions;
	ExprContext *evaluation;
	AttrNumber name_column;
} RunningScan;

static FileScan *
scan_of(const ForeignScanState *node)
{
	return ((const RunningScan *) node->fdw_state)->scan;
}

/* A FileFilter: tests the conditions on a row that holds only the name. */
static bool
file_qualifies(void *argument, const char *name)
{
	RunningScan *running = argument;
	TupleTableSlot *slot = running->evaluation->ecxt_scantuple;
	MemoryContext caller = MemoryContextSwitchTo(running->evaluation->ecxt_per_tuple_memory);

	ExecStoreAllNullTuple(slot);
	if (name != NULL)
	{
		slot->tts_values[running->name_column - 1] =
		    CStringGetTextDatum(message_text(name, strlen(name))); /* as the column shows it */
		slot->tts_isnull[running->name_column - 1] = false;
	}
	MemoryContextSwitchTo(caller);
	return ExecQualAndReset(running->conditions, running->evaluation);
}

/* Has the scan leave out the files whose names fail the conditions. */
static void
filter_files(ForeignScanState *node, RunningScan *running, List *conditions)
{
	EState *executor = node->ss.ps.state;
	const TupleTableSlot *row = node->ss.ss_ScanTupleSlot;

	running->name_column = file_table_column(running->table, SOURCE_FILE_NAME);
	running->conditions = ExecInitQual(conditions, &node->ss.ps);
	running->evaluation = CreateExprContext(executor);
	running->evaluation->ecxt_scantuple =
	    ExecInitExtraTupleSlot(executor, row->tts_tupleDescriptor, row->tts_ops);
	file_scan_set_filter(running->scan, file_qualifies, running);
}

/* Sets up the work that the plan does in batches, if there is any. */
static void
begin_batches(ForeignScanState *node, RunningScan *running)
{
	PushedWork work = batches_work_of(node, running->table, running->wanted);

	if (work.conditions != NIL || work.aggregates_rows)
		running->batches = batches_create(node, running->scan, &work);
	if (work.aggregates_rows)
		running->aggregation = aggregation_create(running->batches);
}

/* Compiles the table's layout for the columns that the plan uses. */
static void
open_table(RunningScan *running, const ForeignScan *plan, bool reports)
{
	Relation relation =
	    table_open(linitial_oid(list_nth(plan->fdw_private, PLAN_TABLE)), AccessShareLock);
	ListCell *cell;

	running->table = file_table_open(relation);
	foreach (cell, (List *) list_nth(plan->fdw_private, PLAN_COLUMNS))
		running->wanted = bms_add_member(running->wanted, lfirst_int(cell));
	running->filler = filler_create(relation, running->table->binding, &running->wanted, reports);
	table_close(relation, NoLock);
	if (running->filler != NULL && plan_aggregates_rows(plan))
		ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
		        errmsg("the layout of a foreign table changed after the query was planned"),
		        errhint("Prepare the statement again."));
}

static void
begin_scan(ForeignScanState *node, int flags)
{
	const ForeignScan *plan = castNode(ForeignScan, node->ss.ps.plan);
	RunningScan *running = palloc0(sizeof(RunningScan));
	bool runs = !(flags & EXEC_FLAG_EXPLAIN_ONLY);

	node->fdw_state = running;
	open_table(running, plan, runs && !IsParallelWorker());
	if (!runs)
		return;
	running->scan = file_scan_create(running->table, running->wanted);
	running->reports = !IsParallelWorker() || !plan->scan.plan.parallel_aware;
	if (plan_expressions(plan, PLAN_FILE_CONDITIONS) != NIL)
		filter_files(node, running, plan_expressions(plan, PLAN_FILE_CONDITIONS));
	begin_batches(node, running);

	/*
	 * A wrapper can keep its own scan out of workers, but cannot tell the planner that the whole
	 * query must stay out of parallel mode. With this, any Gather elsewhere runs without workers.
	 */
	if (!file_scan_allows_parallel_mode(running->scan))
		node->ss.ps.state->es_plannedstmt->parallelModeNeeded = false;

	/* The columns that are not decoded stay NULL throughout. */
	ExecClearTuple(ExecStoreAllNullTuple(node->ss.ss_ScanTupleSlot));
}

/* Fills the values of the empty slot with the next row or group. False at the end. */
static inline bool
fill_slot(const RunningScan *running, TupleTableSlot *slot)
{
	if (running->batches == NULL)
		return file_scan_next(running->scan, slot->tts_values, slot->tts_isnull);
	if (running->aggregation != NULL)
		return aggregation_next_group(running->aggregation);
	if (batches_need_translating(running->batches))
		batches_translate(running->batches);
	return batches_next_row(running->batches, slot->tts_values, slot->tts_isnull);
}

static TupleTableSlot *
next_row(ForeignScanState *node)
{
	const RunningScan *running = node->fdw_state;
	TupleTableSlot *slot = ExecClearTuple(node->ss.ss_ScanTupleSlot);

	if (!fill_slot(running, slot))
		return slot;
	ExecStoreVirtualTuple(slot);
	if (running->filler != NULL)
		filler_apply(running->filler, slot);
	return slot;
}

/*
 * When a statement tries a row again after a concurrent update, older minor releases take a scan
 * without a relation for a join, and call this in place of next_row. If it did not yield the
 * groups, a subquery's total would silently be that of no rows.
 */
static bool
recheck(ForeignScanState *node, TupleTableSlot *slot)
{
	if (!plan_aggregates_rows(castNode(ForeignScan, node->ss.ps.plan)))
		return true;

	MemoryContext caller = MemoryContextSwitchTo(node->ss.ps.ps_ExprContext->ecxt_per_tuple_memory);

	Assert(slot == node->ss.ss_ScanTupleSlot);
	slot = next_row(node);
	MemoryContextSwitchTo(caller);
	return !TupIsNull(slot);
}

static void
rescan(ForeignScanState *node)
{
	const RunningScan *running = node->fdw_state;

	if (running->scan != NULL)
		file_scan_rewind(running->scan);
	if (running->aggregation != NULL)
		aggregation_rewind(running->aggregation);
	if (running->batches != NULL)
		batches_rewind(running->batches);
}

static void
end_scan(ForeignScanState *node)
{
	const RunningScan *running = node->fdw_state;

	if (running->scan != NULL)
		file_scan_end(running->scan, running->reports);
}

static void
explain_scan(ForeignScanState *node, struct ExplainState *explain)
{
	const RunningScan *running = node->fdw_state;

	explain_file_scan(node, running->table, running->wanted, running->scan, explain);
}

static Size
estimate_shared(ForeignScanState *node, ParallelContext *parallel)
{
	(void) parallel;
	return file_scan_shared_size(scan_of(node));
}

static void
initialize_shared(ForeignScanState *node, ParallelContext *parallel, void *memory)
{
	(void) parallel;
	file_scan_share(scan_of(node), memory);
}

static void
reinitialize_shared(ForeignScanState *node, ParallelContext *parallel, void *memory)
{
	(void) parallel;
	(void) memory;
	file_scan_reset_shared(scan_of(node));
}

static void
initialize_worker(ForeignScanState *node, shm_toc *contents, void *memory)
{
	(void) contents;
	file_scan_join(scan_of(node), memory);
}

/* Leaves the shared memory. This is also called after each FETCH, but no cursor shares its scan. */
static void
shut_down(ForeignScanState *node)
{
	if (scan_of(node) != NULL)
		file_scan_leave(scan_of(node));
}

void
set_executor_callbacks(FdwRoutine *routine)
{
	routine->BeginForeignScan = begin_scan;
	routine->IterateForeignScan = next_row;
	routine->RecheckForeignScan = recheck;
	routine->ReScanForeignScan = rescan;
	routine->EndForeignScan = end_scan;
	routine->ExplainForeignScan = explain_scan;
	routine->EstimateDSMForeignScan = estimate_shared;
	routine->InitializeDSMForeignScan = initialize_shared;
	routine->ReInitializeDSMForeignScan = reinitialize_shared;
	routine->InitializeWorkerForeignScan = initialize_worker;
	routine->ShutdownForeignScan = shut_down;
}
