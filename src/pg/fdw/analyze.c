/* ANALYZE: counts a foreign table's rows, and draws a sample of them. */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "common/pg_prng.h"
#include "utils/rel.h"

#include "pg/fdw/callbacks.h"
#include "pg/fdw/estimate.h"
#include "pg/fdw/scan.h"
#include "pg/read/reader.h"

/* Gathering statistics must not fill a reject table. */
static FileScan *
create_quiet_scan(Relation relation)
{
	FileTable *table = file_table_open(relation);
	FileLayout *file = palloc(sizeof(FileLayout));

	*file = *table->file;
	file->options.reject_table = NULL;
	table->file = file;
	return file_scan_create(table, row_binding_columns(table->binding));
}

/* Reservoir sampling: the nth row takes a place in the sample with a chance of `size` in n. */
static int
sample_rows(Relation relation, int level, HeapTuple *sample, int size, double *live, double *dead)
{
	TupleDesc descriptor = RelationGetDescr(relation);
	FileScan *scan = create_quiet_scan(relation);
	Datum *values = palloc0(descriptor->natts * sizeof(Datum));
	bool *nulls = memset(palloc(descriptor->natts), true, descriptor->natts);
	uint64 rows = 0;

	for (; file_scan_next(scan, values, nulls); rows++)
	{
		bool full = rows >= (uint64) size;
		uint64 place = full ? pg_prng_uint64_range(&pg_global_prng_state, 0, rows) : rows;

		if (place >= (uint64) size)
			continue;
		if (full)
			heap_freetuple(sample[place]);
		sample[place] = heap_form_tuple(descriptor, values, nulls);
	}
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
