/* Keeps a scan supplied with a sieve, and reports what the sieve took. */
#include "pg/compat.h"

#include "executor/executor.h"
#include "utils/memutils.h"

#include "pg/fdw/batches.h"
#include "pg/fdw/planned.h"

PushedWork
batches_work_of(const ForeignScanState *node, const FileTable *table, const Bitmapset *wanted)
{
	const ForeignScan *plan = castNode(ForeignScan, node->ss.ps.plan);
	PushedWork work = {.file = table->file,
	                   .binding = table->binding,
	                   .wanted = wanted,
	                   .conditions = plan_expressions(plan, PLAN_PUSHED_CONDITIONS),
	                   .aggregates_rows = plan_aggregates_rows(plan),
	                   .keys = plan_expressions(plan, PLAN_KEYS)};
	ListCell *cell;

	foreach (cell, plan->fdw_scan_tlist)
		if (IsA(lfirst_node(TargetEntry, cell)->expr, Aggref))
			work.aggregates = lappend(work.aggregates, lfirst_node(TargetEntry, cell)->expr);
	return work;
}

Batches *
batches_create(ForeignScanState *node, FileScan *scan, const PushedWork *work)
{
	Batches *batches = palloc(sizeof(Batches));

	*batches = (Batches){.work = *work, .node = node, .scan = scan};
	batches->memory =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe batches", ALLOCSET_DEFAULT_SIZES);
	return batches;
}

void
batches_translate(Batches *batches)
{
	MemoryContext caller = MemoryContextSwitchTo(batches->memory);

	file_scan_set_sieve(batches->scan, NULL);
	MemoryContextReset(batches->memory);
	batches->translated =
	    pushed_work_translate(&batches->work, &batches->node->ss.ps, batches->group_memory);
	batches->next_attempt = 4 * batches->rows_read + 1;
	file_scan_set_sieve(batches->scan, batches->translated.sieve);
	MemoryContextSwitchTo(caller);
}

bool
batches_next_row(Batches *batches, Datum *values, bool *nulls)
{
	bool found = file_scan_next(batches->scan, values, nulls);
	Sieve *sieve = batches->translated.sieve;

	batches->rows_read++;
	if (sieve != NULL && sieve->dropped + sieve->added > 0)
	{
		InstrCountFiltered1(batches->node, (double) sieve->dropped);
		file_scan_add_work(batches->scan, WORK_RECORDS_BATCHED, sieve->dropped + sieve->added);
		sieve->dropped = sieve->added = 0;
	}
	return found;
}

void
batches_rewind(Batches *batches)
{
	file_scan_set_sieve(batches->scan, NULL);
	batches->translated = (TranslatedWork){0};
	batches->rows_read = batches->next_attempt = 0;
}
