/*
 * Reads a row's numbers ahead of the scan, a batch of fixed-length records at a time, which takes a
 * tenth of the work of decoding each alone. An unusual value is left to the decoder.
 */
#ifndef TABLE_ROW_AHEAD_H
#define TABLE_ROW_AHEAD_H

#include "record/batch.h"
#include "table/row/bind.h"
#include "table/scan.h"

/* One column's values in the current batch. */
typedef struct AheadColumn
{
	BatchField *field;
	CellKind kind; /* CELL_NUMBER or CELL_INTEGER */
	int scale;
	Batch batch;
	int64_t values[BATCH_SIZE];
} AheadColumn;

typedef struct ReadAhead
{
	size_t next;            /* the index in the batch of the record that the scan gives next */
	size_t count;           /* of the batch's records */
	size_t column_count;    /* of the row */
	AheadColumn *columns[]; /* for each of the row's; NULL for one that is not read ahead */
} ReadAhead;

/* Plans which of the row's columns are read in batches. NULL if the file does not suit batches. */
ReadAhead *read_ahead_create(const FileLayout *file, const BoundRow *row, const Arena *arena);

#define NOT_READ_AHEAD SIZE_MAX

/* Call it before each scan_next. Gives that record's index in the batch, or NOT_READ_AHEAD. */
size_t read_ahead_step(ReadAhead *ahead, const RecordScan *scan);

/* Fills the cell from the batch's record at `index`. False if the value is unusual. */
static inline bool
read_ahead_cell(const AheadColumn *column, size_t index, Cell *cell)
{
	int64_t value = column->values[index];

	if (column->batch.unusual[index])
		return false;
	cell->kind = column->kind;
	cell->zeros = 0;
	if (column->kind == CELL_INTEGER)
		cell->integer = value;
	else
		cell->number = decimal_make(value < 0 ? 0 - (uint64_t) value : (uint64_t) value,
		                            column->scale, value < 0);
	return true;
}

#endif
