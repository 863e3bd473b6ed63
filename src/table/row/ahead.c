/* Chooses the columns that can be read ahead, and refills their batches. */
#include "table/row/ahead.h"

#include <string.h>

#include "table/row/convert.h"

#define MOST_COLUMNS 256 /* bounds the memory */
#define FEWEST_RECORDS 8 /* a shorter batch does not repay its start */

/*
 * Plans to read a column in batches. NULL unless it holds every usual value of its field as it is.
 */
static AheadColumn *
plan_column(const FileLayout *file, const BoundColumn *column, const Arena *arena)
{
	const CellPlan *plan = &column->value;

	if (column->item == NULL || column->members != NULL || plan->keep_sign ||
	    !batch_suits_item(file, column->item, arena))
		return NULL;

	int scale = column->item->scalar.field.column_scale;
	TypeKind kind = plan->type->base.kind;
	bool is_integer = cell_plan_reads_number(plan) && type_is_integer(kind) && scale == 0;

	if (!is_integer && !cell_plan_keeps_number(plan))
		return NULL;

	BatchField *field = batch_number_field(file, column->item,
	                                       is_integer ? integer_maximum(kind) : INT64_MAX, arena);

	if (field == NULL)
		return NULL;

	AheadColumn *planned = arena_allocate(arena, sizeof(AheadColumn));

	planned->field = field;
	planned->kind = is_integer ? CELL_INTEGER : CELL_NUMBER;
	planned->scale = scale;
	return planned;
}

ReadAhead *
read_ahead_create(const FileLayout *file, const BoundRow *row, const Arena *arena)
{
	if (!batch_suits_file(file, arena))
		return NULL;

	ReadAhead *ahead =
	    arena_allocate(arena, sizeof(ReadAhead) + row->count * sizeof(AheadColumn *));

	ahead->column_count = row->count;
	for (size_t i = 0, planned = 0; i < row->count && planned < MOST_COLUMNS; i++)
	{
		ahead->columns[i] = plan_column(file, &row->columns[i], arena);
		planned += ahead->columns[i] != NULL;
	}
	return ahead;
}

size_t
read_ahead_step(ReadAhead *ahead, const RecordScan *scan)
{
	if (ahead->next < ahead->count)
		return ahead->next++;

	RecordRun run = framing_peek_run(scan->records, BATCH_SIZE);

	if (run.count < FEWEST_RECORDS)
		return NOT_READ_AHEAD;
	for (size_t i = 0; i < ahead->column_count; i++)
	{
		AheadColumn *column = ahead->columns[i];

		if (column == NULL)
			continue;
		column->batch.run = run;
		memset(column->batch.unusual, false, sizeof column->batch.unusual);
		batch_read(column->field, &column->batch, column->values);
	}
	ahead->count = run.count;
	ahead->next = 1;
	return 0;
}
