/* sum and avg, which share one state. */
#include "pg/compat.h"

#include "utils/builtins.h"
#include "utils/numeric.h"

#include "decimal/sum.h"
#include "pg/type/type.h"

#define STATE(n) (PG_ARGISNULL(n) ? NULL : (DecimalSum *) PG_GETARG_POINTER(n))

/* The state in the first argument, made if there is none yet. */
static DecimalSum *
find_or_create_state(FunctionCallInfo fcinfo)
{
	MemoryContext context;

	if (!PG_ARGISNULL(0))
		return STATE(0);
	if (!AggCheckCallContext(fcinfo, &context))
		elog(ERROR, "aggregate function called outside an aggregate");
	return MemoryContextAllocZero(context, sizeof(DecimalSum));
}

/* Adds what the fast path leaves: the first row, NULLs, long values and other scales. */
static pg_noinline Datum
step_in_general(FunctionCallInfo fcinfo)
{
	DecimalSum *sum = find_or_create_state(fcinfo);

	if (!PG_ARGISNULL(1))
	{
		Decimal value = PG_GETARG_DECIMAL(1);

		sum_add(sum, &value);
	}
	PG_RETURN_POINTER(sum);
}

SQL_FUNCTION(packed_sum_step)
{
	SmallDecimal small;

	if (likely(!PG_ARGISNULL(0) && !PG_ARGISNULL(1) &&
	           small_from_datum(PG_GETARG_DATUM(1), &small) && sum_add_small(STATE(0), small)))
		return PG_GETARG_DATUM(0);
	return step_in_general(fcinfo);
}

/*
 * Takes a value out of a moving window's total. If it was the last one with the greatest scale,
 * returns NULL: the server then adds up the window again, which finds the scale of the others.
 */
SQL_FUNCTION(packed_sum_step_back)
{
	DecimalSum *sum = find_or_create_state(fcinfo);

	if (!PG_ARGISNULL(1))
	{
		Decimal value = PG_GETARG_DECIMAL(1);

		if (!sum_remove(sum, &value))
			PG_RETURN_NULL();
	}
	PG_RETURN_POINTER(sum);
}

SQL_FUNCTION(packed_sum_combine)
{
	DecimalSum *sum = find_or_create_state(fcinfo);

	if (!PG_ARGISNULL(1))
		sum_combine(sum, STATE(1));
	PG_RETURN_POINTER(sum);
}

/* Copies the state's bytes as they are, since only a process of the same server reads them. */
SQL_FUNCTION(packed_sum_serialize)
{
	PG_RETURN_BYTEA_P(cstring_to_text_with_len(PG_GETARG_POINTER(0), sizeof(DecimalSum)));
}

SQL_FUNCTION(packed_sum_deserialize)
{
	const bytea *bytes = PG_GETARG_BYTEA_PP(0);

	if (VARSIZE_ANY_EXHDR(bytes) != sizeof(DecimalSum))
		elog(ERROR, "aggregate state has the wrong size");
	PG_RETURN_POINTER(memcpy(palloc(sizeof(DecimalSum)), VARDATA_ANY(bytes), sizeof(DecimalSum)));
}

/* The total. As for +, an unplaced image among values with decimals is an error. */
static Exact
checked_total(const DecimalSum *sum)
{
	if (sum->images > 0)
		refuse_unplaced(&sum->image, (DecimalShape){0, sum->scale});
	return sum_total(sum);
}

SQL_FUNCTION(packed_sum_final)
{
	const DecimalSum *sum = STATE(0);
	Decimal total;

	if (!sum || sum->count == 0)
		PG_RETURN_NULL();
	if (!exact_fit(checked_total(sum), DECIMAL_MAX_DIGITS, &total))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("sum needs more than %d digits", DECIMAL_MAX_DIGITS),
		        errhint("Cast the values with ::numeric to get a longer sum."));
	return decimal_to_datum(&total);
}

/* A total of more than 38 digits goes through text. */
static Datum
exact_to_numeric(Exact value)
{
	char digits[WIDE_MAX_DIGITS + 1];
	char *first = digits + WIDE_MAX_DIGITS;
	Uint128 coefficient;

	if (wide_to_coefficient(&value.magnitude, &coefficient))
	{
		Decimal decimal = decimal_make(coefficient, value.scale, value.negative);

		return decimal_to_numeric(&decimal);
	}
	*first = '\0';
	while (!wide_is_zero(&value.magnitude))
		*--first = (char) ('0' + wide_divide_short(&value.magnitude, 10));
	return DirectFunctionCall3(
	    numeric_in,
	    CStringGetDatum(psprintf("%s%se-%d", value.negative ? "-" : "", first, value.scale)),
	    ObjectIdGetDatum(InvalidOid), Int32GetDatum(-1));
}

/* Divides as numeric, so that the result has the digits of avg(numeric). */
SQL_FUNCTION(packed_avg_final)
{
	const DecimalSum *sum = STATE(0);

	if (!sum || sum->count == 0)
		PG_RETURN_NULL();
	return DirectFunctionCall2(numeric_div, exact_to_numeric(checked_total(sum)),
	                           NumericGetDatum(int64_to_numeric(sum->count)));
}
