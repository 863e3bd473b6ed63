/*
 * Hands each value in a row to the encoder, element by element and attribute by attribute. The
 * recursion is as deep as the copybook's levels, at most 50.
 */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/lsyscache.h"

#include "pg/write/column.h"
#include "pg/write/row.h"

typedef struct ColumnParts
{
	int index;
	const DataItem *item;
	Converter *converter;
	RowParts *members; /* in place of `converter` */

	Oid element_type;
	int16 element_length;
	bool element_by_value;
	char element_alignment;
} ColumnParts;

struct RowParts
{
	TupleDesc descriptor;
	int count;
	ColumnParts columns[FLEXIBLE_ARRAY_MEMBER];
};

RowParts *
row_parts_compile(const Options *options, const RowBinding *binding, bool dense, ItemRole *roles)
{
	RowParts *parts = palloc0(sizeof(RowParts) + binding->count * sizeof(ColumnParts));

	parts->descriptor = binding->descriptor;
	for (int i = 0; i < binding->count; i++)
	{
		const ColumnBinding *bound = &binding->columns[i];

		if (bound->source != SOURCE_ITEM)
			continue;

		ColumnParts *column = &parts->columns[parts->count++];
		ItemRole *role = &roles[bound->item->index];

		column->index = dense ? i : bound->attnum - 1;
		column->item = bound->item;
		column->element_type = bound->value_type;
		get_typlenbyvalalign(bound->value_type, &column->element_length, &column->element_by_value,
		                     &column->element_alignment);
		*role = *role != ROLE_NONE ? ROLE_VALUES : bound->members ? ROLE_PARTS : ROLE_VALUE;
		if (bound->members != NULL)
			column->members = row_parts_compile(options, bound->members, false, roles);
		else
			column->converter = converter_create(options, bound);
	}
	return parts;
}

static bool add_row(const RowParts *parts, RowCursor *cursor, const Occurrence *at,
                    const Datum *values, const bool *nulls);

static bool
add_members(const RowParts *members, RowCursor *cursor, const Occurrence *at, Datum composite)
{
	HeapTupleHeader header = DatumGetHeapTupleHeader(composite);
	HeapTupleData tuple = {.t_len = HeapTupleHeaderGetDatumLength(header), .t_data = header};
	int count = members->descriptor->natts;
	Datum *values = palloc(count * (sizeof(Datum) + sizeof(bool)));
	bool *nulls = (bool *) (values + count);

	heap_deform_tuple(&tuple, members->descriptor, values, nulls);
	return add_row(members, cursor, at, values, nulls);
}

static inline bool
add_value(const ColumnParts *column, RowCursor *cursor, const Occurrence *at, Datum datum,
          bool is_null)
{
	FieldValue *value = encode_add(cursor->encoder, column->item, at);

	cursor->item = column->item;
	cursor->at = at;
	if (column->members == NULL)
		return converter_run(column->converter, datum, is_null, value, &cursor->fault->fault) ||
		       encode_blame(cursor->encoder, column->item, at, cursor->fault);
	value->kind = is_null ? VALUE_NULL_GROUP : VALUE_GROUP;
	return is_null || add_members(column->members, cursor, at, datum);
}

/*
 * Gives an array to the encoder: first the table with its count, then each element. False, with the
 * cursor's fault, for a bad array or element.
 */
static bool
add_array(const ColumnParts *column, RowCursor *cursor, const Occurrence *outer, Datum datum,
          bool is_null)
{
	const DataItem *table = column->item;
	FieldValue *value = encode_add(cursor->encoder, table, outer);

	value->kind = is_null ? VALUE_NULL_TABLE : VALUE_TABLE;
	if (is_null)
		return true;

	ArrayType *array = DatumGetArrayTypeP(datum);

	if (ARR_NDIM(array) > 1)
	{
		fault_set(&cursor->fault->fault, FAULT_ARRAY_LENGTH, 0,
		          "the array has %d dimensions, but a table has one", ARR_NDIM(array));
		return encode_blame(cursor->encoder, table, outer, cursor->fault);
	}
	value->count = ARR_NDIM(array) == 0 ? 0 : ARR_DIMS(array)[0];

	/* The encoder refuses an array that is too long. */
	if (value->count > table->occurs)
		return true;

	Occurrence *occurrences = palloc(value->count * sizeof(Occurrence));
	Datum *elements;
	bool *nulls;
	int count;

	deconstruct_array(array, column->element_type, column->element_length, column->element_by_value,
	                  column->element_alignment, &elements, &nulls, &count);
	for (int i = 0; i < count; i++)
	{
		CHECK_FOR_INTERRUPTS();
		occurrences[i] = occurrence_of(table, i, outer);
		if (!add_value(column, cursor, &occurrences[i], elements[i], nulls[i]))
			return false;
	}
	return true;
}

static bool
add_row(const RowParts *parts, RowCursor *cursor, const Occurrence *at, const Datum *values,
        const bool *nulls)
{
	for (const ColumnParts *column = parts->columns; column < parts->columns + parts->count;
	     column++)
	{
		Datum datum = values[column->index];
		bool is_null = nulls[column->index];

		if (!(column->item->occurs ? add_array(column, cursor, at, datum, is_null)
		                           : add_value(column, cursor, at, datum, is_null)))
			return false;
	}
	return true;
}

bool
row_parts_add(const RowParts *parts, RowCursor *cursor, const Datum *values, const bool *nulls)
{
	bool added = add_row(parts, cursor, NULL, values, nulls);

	cursor->item = NULL;
	return added;
}
