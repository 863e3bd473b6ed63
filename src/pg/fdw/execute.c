/* The executor's calls, passed on to a FileScan. */
#include "pg/compat.h"

#include "access/parallel.h"
#include "executor/executor.h"
#include "utils/builtins.h"

#include "pg/bridge.h"
#include "pg/fdw/callbacks.h"
#include "pg/fdw/explain.h"
#include "pg/fdw/fill.h"

typedef struct RunningScan
{
	FileTable *table;
	FileScan *scan; /* NULL for a plain EXPLAIN */
	Bitmapset *wanted;
	Filler *filler; /* NULL if fields fill all the wanted columns */
	bool reports;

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

static void
begin_scan(ForeignScanState *node, int flags)
{
	const ForeignScan *plan = castNode(ForeignScan, node->ss.ps.plan);
	RunningScan *running = palloc0(sizeof(RunningScan));
	bool runs = !(flags & EXEC_FLAG_EXPLAIN_ONLY);
	ListCell *cell;

	node->fdw_state = running;
	running->table = file_table_open(node->ss.ss_currentRelation);
	foreach (cell, plan->fdw_private)
		running->wanted = bms_add_member(running->wanted, lfirst_int(cell));
	running->filler = filler_create(node->ss.ss_currentRelation, running->table->binding,
	                                &running->wanted, runs && !IsParallelWorker());
	if (!runs)
		return;
	running->scan = file_scan_create(running->table, running->wanted);
	running->reports = !IsParallelWorker() || !plan->scan.plan.parallel_aware;
	if (plan->fdw_exprs != NIL)
		filter_files(node, running, plan->fdw_exprs);

	/*
	 * A wrapper can keep its own scan out of workers, but cannot tell the planner that the whole
	 * query must stay out of parallel mode. With this, any Gather elsewhere runs without workers.
	 */
	if (!file_scan_allows_parallel_mode(running->scan))
		node->ss.ps.state->es_plannedstmt->parallelModeNeeded = false;

	/* The columns that are not decoded stay NULL throughout. */
	ExecClearTuple(ExecStoreAllNullTuple(node->ss.ss_ScanTupleSlot));
}

static TupleTableSlot *
next_row(ForeignScanState *node)
{
	const RunningScan *running = node->fdw_state;
	TupleTableSlot *slot = ExecClearTuple(node->ss.ss_ScanTupleSlot);

	if (!file_scan_next(running->scan, slot->tts_values, slot->tts_isnull))
		return slot;
	ExecStoreVirtualTuple(slot);
	if (running->filler != NULL)
		filler_apply(running->filler, slot);
	return slot;
}

static void
rescan(ForeignScanState *node)
{
	if (scan_of(node) != NULL)
		file_scan_rewind(scan_of(node));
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

/* Also comes after each FETCH from a cursor, whose scan is never shared. */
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
	routine->ReScanForeignScan = rescan;
	routine->EndForeignScan = end_scan;
	routine->ExplainForeignScan = explain_scan;
	routine->EstimateDSMForeignScan = estimate_shared;
	routine->InitializeDSMForeignScan = initialize_shared;
	routine->ReInitializeDSMForeignScan = reinitialize_shared;
	routine->InitializeWorkerForeignScan = initialize_worker;
	routine->ShutdownForeignScan = shut_down;
}
