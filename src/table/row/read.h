/* Drives a scan, and makes a row of cells from each record that it gives. */
#ifndef TABLE_ROW_READ_H
#define TABLE_ROW_READ_H

#include "table/row/ahead.h"
#include "table/row/bind.h"
#include "table/scan.h"

typedef struct CellReader
{
	RecordScan *scan;
	const BoundRow *row;
	Cell *cells;      /* one for each of its columns */
	ReadAhead *ahead; /* or NULL */

	/* Told of each record or field that on_error lets pass. It may be NULL. */
	void (*rejected)(void *context, const Reject *reject);
	void *context;

	bool failed; /* private */
} CellReader;

/*
 * Reads one record. SCAN_RECORD says that it gave a row, whose cells may point into the scan's
 * record_arena. A bad record that on_error lets pass is SCAN_SKIPPED.
 */
ScanStep cell_reader_next(CellReader *reader);

#endif
