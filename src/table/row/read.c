/* Walks a row's columns, arrays and groups. It recurses as deep as the layout's levels. */
#include "table/row/read.h"

#include <string.h>

static bool read_columns(CellReader *reader, const BoundRow *row, const Occurrence *at,
                         Cell *cells);

/* Has the scan count the decoder's fault, and passes it on. False if that ends the scan. */
static bool
reject(CellReader *reader, bool (*count)(RecordScan *scan, Reject *reject))
{
	Reject rejected;

	reader->failed = !count(reader->scan, &rejected);
	if (!reader->failed && reader->rejected != NULL)
		reader->rejected(reader->context, &rejected);
	return !reader->failed;
}

/* Makes the cell NULL unless it has a value. False if it is bad, and on_error is not 'null'. */
static inline bool
apply_on_error(CellReader *reader, Decoded result, Cell *cell)
{
	if (__builtin_expect(result == DECODED_VALUE, 1))
		return true;
	cell->kind = CELL_NULL;
	return result == DECODED_NULL || (reader->scan->file->options.on_error == ERRORS_NULL &&
	                                  !reader->failed && reject(reader, scan_reject_field));
}

static Cell *
allocate_parts(const CellReader *reader, CellKind kind, size_t count, Cell *whole)
{
	Cell *parts = arena_allocate(&reader->scan->record_arena, count * sizeof(Cell));

	*whole = (Cell){.kind = kind, .parts = parts, .count = count};
	return parts;
}

static bool
read_group(CellReader *reader, const BoundColumn *column, const Occurrence *at, Cell *cell)
{
	Decoded result = decode_presence(&reader->scan->decoder, column->item, at);

	if (result != DECODED_VALUE)
		return apply_on_error(reader, result, cell);
	return read_columns(reader, column->members, at,
	                    allocate_parts(reader, CELL_GROUP, column->members->count, cell));
}

/* Reads one value or group into the cell. False if it is bad, unless on_error makes it NULL. */
static inline bool
read_value(CellReader *reader, const BoundColumn *column, const Occurrence *at, Cell *cell)
{
	RecordScan *scan = reader->scan;

	if (column->members != NULL)
		return read_group(reader, column, at, cell);
	return apply_on_error(
	    reader, column->value.read(&column->value, &scan->decoder, at, &scan->record_arena, cell),
	    cell);
}

static bool
read_array(CellReader *reader, const BoundColumn *column, const Occurrence *outer, Cell *cell)
{
	uint32_t count;
	Decoded result = decode_count(&reader->scan->decoder, column->item, outer, &count);

	if (result != DECODED_VALUE)
		return apply_on_error(reader, result, cell);

	Cell *elements = allocate_parts(reader, CELL_ARRAY, count, cell);

	for (uint32_t i = 0; i < count; i++)
	{
		Occurrence at = occurrence_of(column->item, i, outer);

		if (!read_value(reader, column, &at, &elements[i]))
			return false;
	}
	return true;
}

static Cell
number_or_null(uint64_t number)
{
	return (Cell){.kind = number ? CELL_INTEGER : CELL_NULL, .integer = (int64_t) number};
}

static Cell
span_or_null(CellKind kind, const void *data, size_t length)
{
	return (Cell){.kind = data ? kind : CELL_NULL, .data = data, .length = length};
}

/* The value of a column that holds no field. */
static Cell
describe_record(const RecordScan *scan, ColumnSource source)
{
	size_t length = 0;
	const uint8_t *frame;

	switch (source)
	{
		case SOURCE_RECORD_NO:
			return number_or_null(scan->record.number);
		case SOURCE_PARENT_NO:
			return number_or_null(scan->parent_no);
		case SOURCE_RECORD:
			return span_or_null(CELL_BYTES, scan->record.bytes, scan->record.length);
		case SOURCE_FRAME:
			frame = framing_frame(scan->records, &length);
			return span_or_null(CELL_BYTES, frame, length);
		case SOURCE_FILE_NAME:
			return span_or_null(CELL_TEXT, scan->name, scan->name ? strlen(scan->name) : 0);
		default:
			return (Cell){.kind = CELL_NULL};
	}
}

static inline bool
read_column(CellReader *reader, const BoundColumn *column, const Occurrence *at, Cell *cell)
{
	if (column->item != NULL)
		return column->item->occurs > 0 ? read_array(reader, column, at, cell)
		                                : read_value(reader, column, at, cell);
	*cell = describe_record(reader->scan, column->source);
	return true;
}

static bool
read_columns(CellReader *reader, const BoundRow *row, const Occurrence *at, Cell *cells)
{
	for (size_t i = 0; i < row->count; i++)
		if (!read_column(reader, &row->columns[i], at, &cells[i]))
			return false;
	return true;
}

/* Fills the row's cells. `index` is the record's in the batch that was read ahead, if any. */
static bool
read_row(CellReader *reader, size_t index)
{
	if (index == NOT_READ_AHEAD)
		return read_columns(reader, reader->row, NULL, reader->cells);

	AheadColumn *const *ahead = reader->ahead->columns;
	const BoundColumn *columns = reader->row->columns;
	Cell *cells = reader->cells;

	for (size_t i = 0, count = reader->row->count; i < count; i++)
		if (!(ahead[i] != NULL && read_ahead_cell(ahead[i], index, &cells[i])) &&
		    !read_column(reader, &columns[i], NULL, &cells[i]))
			return false;
	return true;
}

ScanStep
cell_reader_next(CellReader *reader)
{
	size_t index = reader->ahead ? read_ahead_step(reader->ahead, reader->scan) : NOT_READ_AHEAD;
	ScanStep step = scan_next(reader->scan);

	if (step == SCAN_RECORD && read_row(reader, index))
	{
		scan_accept(reader->scan);
		return SCAN_RECORD;
	}
	if (step != SCAN_RECORD && step != SCAN_BAD_RECORD)
		return step;
	return !reader->failed && reject(reader, scan_reject_record) ? SCAN_SKIPPED : SCAN_FAILED;
}
