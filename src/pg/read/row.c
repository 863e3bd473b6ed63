/* Reads a row's columns, with their arrays, composite types and domains, under on_error. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "utils/array.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"

#include "pg/read/guard.h"
#include "pg/read/row.h"
#include "pg/read/value.h"

typedef struct ColumnPlan
{
	int index; /* the attribute number less one */
	const DataItem *item;
	bool plain; /* no array, composite type or domain */
	ValuePlan value;
	RowPlan *members; /* in place of `value` */
	DomainCheck value_domain;

	DomainCheck array_domain;
	Oid element_type;
	int16 element_length;
	bool element_by_value;
	char element_alignment;
} ColumnPlan;

struct RowPlan
{
	TupleDesc descriptor;
	ErrorRule on_error;
	List *unchecked; /* the binding's unbound columns, until the first row has been read */
	int count;
	ColumnPlan columns[FLEXIBLE_ARRAY_MEMBER];
};

/* Compiling and reading recurse as deep as the copybook's levels, at most 50. */
static RowPlan *compile_row(const Options *options, const RowBinding *binding,
                            const Bitmapset *wanted, bool outermost);
static Decoded read_row(RowPlan *plan, RowWork *work, const Occurrence *at, Datum *values,
                        bool *nulls);

static void
compile_column(ColumnPlan *column, const Options *options, const ColumnBinding *binding)
{
	const DataItem *item = binding->item;

	column->index = binding->attnum - 1;
	column->item = item;
	column->value_domain = domain_check_for(binding->value_type);
	column->plain = !item->occurs && !binding->members && !OidIsValid(column->value_domain.type);
	if (binding->members != NULL)
		column->members = compile_row(options, binding->members, NULL, false);
	else /* A member is copied into its tuple at once, but an element waits for the others. */
		value_plan_compile(&column->value, options, item, binding->name, binding->value_type,
		                   binding->value_typmod, !item->occurs);
	if (item->occurs)
	{
		column->array_domain = domain_check_for(binding->column_type);
		column->element_type = binding->value_type;
		get_typlenbyvalalign(binding->value_type, &column->element_length,
		                     &column->element_by_value, &column->element_alignment);
	}
}

static RowPlan *
compile_row(const Options *options, const RowBinding *binding, const Bitmapset *wanted,
            bool outermost)
{
	RowPlan *plan = palloc0(sizeof(RowPlan) + binding->count * sizeof(ColumnPlan));

	plan->descriptor = binding->descriptor;
	plan->on_error = options->on_error;
	plan->unchecked = binding->unbound;
	for (int i = 0; i < binding->count; i++)
	{
		const ColumnBinding *column = &binding->columns[i];

		if (column->source == SOURCE_ITEM && (!outermost || bms_is_member(column->attnum, wanted)))
			compile_column(&plan->columns[plan->count++], options, column);
	}
	return plan;
}

RowPlan *
row_plan_compile(const Options *options, const RowBinding *binding, const Bitmapset *wanted)
{
	return compile_row(options, binding, wanted, true);
}

bool
row_plan_is_parallel_safe(const RowPlan *plan)
{
	for (const ColumnPlan *column = plan->columns; column < plan->columns + plan->count; column++)
	{
		if (column->value_domain.needs == GUARD_SUBTRANSACTION ||
		    column->array_domain.needs == GUARD_SUBTRANSACTION ||
		    (column->members
		         ? !row_plan_is_parallel_safe(column->members)
		         : column->value.calls_input && column->value.guard == GUARD_SUBTRANSACTION))
			return false;
	}
	return true;
}

/* What is being read, for errors that a type's own code raises. */
typedef struct Place
{
	RowWork *work;
	const DataItem *item;
	const Occurrence *at;
	ErrorRule on_error;
} Place;

/* Whether the column's domain, if it has one, accepts the value or the NULL. */
static bool
passes_domain(const Place *place, DomainCheck *check, Decoded result, Datum value, Fault *fault)
{
	if (!OidIsValid(check->type))
		return true;
	place->work->item = place->item;
	place->work->at = place->at;
	return domain_accepts(check, place->on_error != ERRORS_STOP, value, result != DECODED_VALUE,
	                      fault);
}

/* Applies a domain, and on_error 'null'. A bad field whose domain refuses NULL stays bad. */
static Decoded
apply_domain_and_on_error(const Place *place, DomainCheck *check, Decoded result, Datum value)
{
	Decoder *decoder = place->work->decoder;
	Fault refusal;

	if (result != DECODED_BAD)
	{
		if (passes_domain(place, check, result, value, &decoder->fault.fault))
			return result;
		decode_blame(decoder, place->item, place->at);
	}
	if (place->on_error != ERRORS_NULL ||
	    !passes_domain(place, check, DECODED_NULL, (Datum) 0, &refusal))
		return DECODED_BAD;
	place->work->nulled(place->work->context);
	return DECODED_NULL;
}

static Decoded
read_composite(RowPlan *members, const Place *place, Datum *value)
{
	int count = members->descriptor->natts;
	Decoded result = decode_presence(place->work->decoder, place->item, place->at);

	if (result != DECODED_VALUE)
		return result;

	Datum *values = palloc0(count * (sizeof(Datum) + sizeof(bool)));
	bool *nulls = memset(values + count, true, count * sizeof(bool));

	result = read_row(members, place->work, place->at, values, nulls);
	if (result == DECODED_VALUE)
		*value = HeapTupleGetDatum(heap_form_tuple(members->descriptor, values, nulls));
	pfree(values);
	return result;
}

static Decoded
read_value(ColumnPlan *column, const Place *place, Datum *value)
{
	Decoded result;

	*value = (Datum) 0;
	place->work->item = place->item;
	place->work->at = place->at;
	if (column->members != NULL)
		result = read_composite(column->members, place, value);
	else
		result = column->value.read(&column->value, place->work->decoder, place->at, value);
	return apply_domain_and_on_error(place, &column->value_domain, result, *value);
}

/* Makes an array of the first `count` occurrences of a table. */
static Decoded
read_elements(ColumnPlan *column, const Place *table, int count, Datum *value)
{
	Datum *elements = palloc(count * (sizeof(Datum) + sizeof(bool)));
	bool *nulls = (bool *) (elements + count);
	int lower_bound = 1;

	for (int i = 0; i < count; i++)
	{
		Occurrence at = occurrence_of(table->item, i, table->at);
		Place place = {table->work, table->item, &at, table->on_error};
		Decoded result = read_value(column, &place, &elements[i]);

		table->work->at = table->at;
		if (result == DECODED_BAD)
			return result;
		nulls[i] = result == DECODED_NULL;
		CHECK_FOR_INTERRUPTS();
	}
	*value = PointerGetDatum(construct_md_array(
	    elements, nulls, 1, &count, &lower_bound, column->element_type, column->element_length,
	    column->element_by_value, column->element_alignment));
	return DECODED_VALUE;
}

static Decoded
read_array(ColumnPlan *column, const Place *place, Datum *value)
{
	uint32_t count;
	Decoded result = decode_count(place->work->decoder, place->item, place->at, &count);

	*value = (Datum) 0;
	if (result == DECODED_VALUE)
		result = read_elements(column, place, (int) count, value);
	return apply_domain_and_on_error(place, &column->array_domain, result, *value);
}

/* Checks once that the domains of columns without a field accept NULL. */
static pg_noinline void
check_unbound_columns(RowPlan *plan)
{
	ListCell *cell;

	foreach (cell, plan->unchecked)
		if (((const UnboundColumn *) lfirst(cell))->is_null)
			check_null_column(lfirst(cell));
	plan->unchecked = NIL;
}

/* Reads the columns of a row, or the attributes of one composite value. */
static Decoded
read_row(RowPlan *plan, RowWork *work, const Occurrence *at, Datum *values, bool *nulls)
{
	if (unlikely(plan->unchecked != NIL))
		check_unbound_columns(plan);
	for (ColumnPlan *column = plan->columns; column < plan->columns + plan->count; column++)
	{
		Place place = {work, column->item, at, plan->on_error};
		Datum *value = &values[column->index];
		Decoded result;

		if (column->plain)
		{
			work->item = column->item;
			work->at = at;
			result = column->value.read(&column->value, work->decoder, at, value);
			if (unlikely(result == DECODED_BAD))
				result =
				    apply_domain_and_on_error(&place, &column->value_domain, result, (Datum) 0);
		}
		else if (column->item->occurs)
			result = read_array(column, &place, value);
		else
			result = read_value(column, &place, value);
		if (result == DECODED_BAD)
			return result;
		nulls[column->index] = result == DECODED_NULL;
	}
	return DECODED_VALUE;
}

bool
row_plan_read(RowPlan *plan, RowWork *work, Datum *values, bool *nulls)
{
	Decoded result = read_row(plan, work, NULL, values, nulls);

	work->item = NULL;
	return result != DECODED_BAD;
}
