/* ANALYZE: counts a foreign table's rows, and draws a sample of them. */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "common/pg_prng.h"
#include "executor/executor.h"
#include "utils/rel.h"

#include "pg/fdw/callbacks.h"
#include "pg/fdw/estimate.h"
#include "pg/fdw/fill.h"
#include "pg/fdw/scan.h"

/* Opens the table without its reject_table, which gathering statistics must not fill. */
static FileTable *
open_without_rejects(Relation relation)
{
	FileTable *table = file_table_open(relation);
	FileLayout *file = palloc(sizeof(FileLayout));

	*file = *table->file;
	file->options.reject_table = NULL;
	table->file = file;
	return table;
}

/* Reservoir sampling: the nth row takes a place in the sample with a chance of `size` in n. */
static int
sample_rows(Relation relation, int level, HeapTuple *sample, int size, double *live, double *dead)
{
	TupleDesc descriptor = RelationGetDescr(relation);
	const FileTable *table = open_without_rejects(relation);
	Bitmapset *wanted = bms_add_range(NULL, 1, descriptor->natts);
	Filler *filler = filler_create(relation, table->binding, &wanted, false);
	FileScan *scan = file_scan_create(table, wanted);
	TupleTableSlot *slot =
	    ExecStoreAllNullTuple(MakeSingleTupleTableSlot(descriptor, &TTSOpsVirtual));
	uint64 rows = 0;

	for (; file_scan_next(scan, slot->tts_values, slot->tts_isnull); rows++)
	{
		bool full = rows >= (uint64) size;
		uint64 place = full ? pg_prng_uint64_range(&pg_global_prng_state, 0, rows) : rows;

		if (place >= (uint64) size)
			continue;
		if (full)
			heap_freetuple(sample[place]);
		if (filler != NULL)
			filler_apply(filler, slot);
		sample[place] = heap_form_tuple(descriptor, slot->tts_values, slot->tts_isnull);
	}
	ExecDropSingleTupleTableSlot(slot);
	file_scan_end(scan, true);
	size = (int) Min(rows, (uint64) size);
	*live = (double) rows;
	*dead = 0;
	ereport(level, errmsg("\"%s\": read " UINT64_FORMAT " rows; %d rows in sample",
	                      RelationGetRelationName(relation), rows, size));
	return size;
}

static bool
analyze_table(Relation relation, AcquireSampleRowsFunc *sampler, BlockNumber *pages)
{
	*sampler = sample_rows;
	*pages = estimate_pages(file_list_make(file_table_open(relation), false));
	return true;
}

void
set_analyze_callbacks(FdwRoutine *routine)
{
	routine->AnalyzeForeignTable = analyze_table;
}
