/*
 * Pairs each column's type with its field. Only pairs that are known to be plain are accepted:
 * those for which pg/read stores every usual value unchanged, and raises no error.
 */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "mb/pg_wchar.h"

#include "decimal/small.h"
#include "pg/bridge.h"
#include "pg/catalog.h"
#include "pg/pushdown/columns.h"

TypeClass
type_class(const BatchColumns *columns, Oid type)
{
	switch (type)
	{
		case INT2OID:
		case INT4OID:
		case INT8OID:
			return CLASS_INTEGER;
		case NUMERICOID:
			return CLASS_NUMERIC;
		case DATEOID:
			return CLASS_DATE;
		case TEXTOID:
		case VARCHAROID:
		case BPCHAROID:
			return CLASS_TEXT;
		default:
			return type == columns->packed_type || type == columns->zoned_type ? CLASS_DECIMAL
			                                                                   : CLASS_NONE;
	}
}

int64
integer_type_maximum(Oid type)
{
	if (type == INT2OID)
		return PG_INT16_MAX;
	return type == INT4OID ? PG_INT32_MAX : PG_INT64_MAX;
}

/* Prepares a number for batches. NULL if the column has fewer decimals than its field. */
static BatchField *
number_field(const FileLayout *file, const ColumnBinding *binding, BatchColumn *column,
             const Arena *arena)
{
	int field_scale = binding->item->scalar.field.column_scale;
	int64 limit = PG_INT64_MAX;

	column->scale = field_scale;
	if (column->class == CLASS_INTEGER)
	{
		column->scale = 0;
		limit = integer_type_maximum(binding->value_type);
	}
	else if (binding->value_typmod >= VARHDRSZ)
	{
		/* A numeric's negative scale shows here as one above the precision. */
		int precision = (binding->value_typmod - VARHDRSZ) >> 16;

		column->scale = (binding->value_typmod - VARHDRSZ) & 0xFFFF;
		if (column->scale > precision)
			return NULL;

		int digits = precision - column->scale + field_scale;

		if (digits <= SMALL_MAX_DIGITS)
			limit = (int64) decimal_powers[digits] - 1;
	}
	if (column->scale < field_scale)
		return NULL;
	return batch_number_field(file, binding->item, limit, arena);
}

/* Prepares a text for batches. NULL if the column may be too short for it. */
static BatchField *
text_field(const FileLayout *file, const ColumnBinding *binding, const Arena *arena)
{
	int32 typmod = binding->value_typmod;

	if (typmod >= VARHDRSZ && (size_t) (typmod - VARHDRSZ) < item_length(binding->item))
		return NULL;
	return batch_text_field(file, binding->item, GetDatabaseEncoding() == PG_UTF8, arena);
}

/* Prepares a column for batches. False if it cannot be read in them. */
static bool
add_column(BatchColumns *columns, const ColumnBinding *binding, const Arena *arena)
{
	const FileLayout *file = columns->file;
	BatchColumn *column = &columns->columns[binding->attnum - 1];
	Oid type = binding->column_type;

	if (binding->members != NULL || !batch_suits_item(file, binding->item, arena))
		return false;
	column->item = binding->item;
	column->class = type_class(columns, type);
	if (column->class == CLASS_NONE)
		return type == BYTEAOID ||
		       (type == FLOAT8OID && binding->item->scalar.field.kind == FIELD_FLOAT);
	if (column->class == CLASS_TEXT)
		column->field = text_field(file, binding, arena);
	else if (column->class == CLASS_DATE)
		column->field = batch_date_field(file, binding->item, arena);
	else
		column->field = number_field(file, binding, column, arena);
	if (column->field != NULL)
		sieve_check_field(columns->sieve, column->field);
	return column->field != NULL;
}

BatchColumns *
batch_columns_create(const FileLayout *file, const RowBinding *binding, const Bitmapset *wanted)
{
	Arena arena = arena_in(CurrentMemoryContext);
	int count = binding->descriptor->natts;
	BatchColumns *columns = palloc0(sizeof(BatchColumns) + count * sizeof(BatchColumn));
	int wanted_and_bound = 0;

	columns->file = file;
	columns->sieve = sieve_create(file, &arena);
	columns->packed_type = extension_type_oid("packed");
	columns->zoned_type = extension_type_oid("zoned");
	columns->count = count;
	if (columns->sieve == NULL)
		return NULL;
	for (int i = 0; i < binding->count; i++)
	{
		const ColumnBinding *column = &binding->columns[i];
		bool is_wanted = bms_is_member(column->attnum, wanted);

		wanted_and_bound += is_wanted;
		if (column->source == SOURCE_ITEM && (is_wanted || file->options.on_error == ERRORS_SKIP) &&
		    !add_column(columns, column, &arena))
			return NULL;
	}

	/* The other columns are computed, which might raise an error for any row. */
	for (int attnum = -1; (attnum = bms_next_member(wanted, attnum)) >= 0;)
		wanted_and_bound -= !TupleDescAttr(binding->descriptor, attnum - 1)->attisdropped;
	return wanted_and_bound == 0 ? columns : NULL;
}
