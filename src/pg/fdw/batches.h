/* Runs a scan whose plan has pushed work: a filter, or a filter and aggregates. */
#ifndef PG_FDW_BATCHES_H
#define PG_FDW_BATCHES_H

#include "pg/fdw/scan.h"
#include "pg/pushdown/work.h"

typedef struct Batches
{
	PushedWork work;
	TranslatedWork translated;
	ForeignScanState *node;
	FileScan *scan;
	MemoryContext memory;       /* of the translation */
	MemoryContext group_memory; /* set by whoever aggregates */
	uint64 rows_read;           /* in this pass, on the ordinary path */
	uint64 next_attempt;        /* at translating, if the last one failed */
} Batches;

/* The work that the node's plan has pushed down. */
PushedWork batches_work_of(const ForeignScanState *node, const FileTable *table,
                           const Bitmapset *wanted);

Batches *batches_create(ForeignScanState *node, FileScan *scan, const PushedWork *work);

/*
 * Whether batches_translate should be called before the next row: at the start of a pass, and ever
 * more rarely after a failure, since a subquery has no result until the first row needs it.
 */
static inline bool
batches_need_translating(const Batches *batches)
{
	return batches->translated.sieve == NULL && batches->rows_read >= batches->next_attempt;
}

/* Makes a sieve for the parameters as they now are. Any groups made before are lost. */
void batches_translate(Batches *batches);

/* As file_scan_next: gives the next row that the batches leave to the ordinary path. */
bool batches_next_row(Batches *batches, Datum *values, bool *nulls);

/* For a new pass, in which the parameters may differ. */
void batches_rewind(Batches *batches);

#endif
