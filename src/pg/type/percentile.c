/*
 * percentile_cont over decimal_float. The server's final functions are for float8 and interval
 * alone, and assert that. So we let its percentile_disc sort the values and fetch the two on either
 * side of each percentile, and interpolate between them here.
 */
#include "pg/compat.h"

#include <math.h>

#include "catalog/pg_type.h"
#include "utils/array.h"
#include "utils/fmgrprotos.h"

typedef struct PercentileState
{
	Datum sorter; /* the state of the server's ordered-set aggregates */
	int64 count;  /* of values that are not NULL */
} PercentileState;

/* Calls one of the server's aggregate functions in the place of ours. */
static Datum
call_with_sorter(PGFunction function, FunctionCallInfo ours, Datum sorter, NullableDatum argument)
{
	LOCAL_FCINFO(call, 2);

	InitFunctionCallInfoData(*call, ours->flinfo, 2, InvalidOid, ours->context, NULL);
	call->args[0] = (NullableDatum){sorter, DatumGetPointer(sorter) == NULL};
	call->args[1] = argument;
	return function(call);
}

SQL_FUNCTION(packed_percentile_step)
{
	MemoryContext context;

	if (!AggCheckCallContext(fcinfo, &context))
		elog(ERROR, "aggregate function called outside an aggregate");

	PercentileState *state = PG_ARGISNULL(0) ? MemoryContextAllocZero(context, sizeof *state)
	                                         : (PercentileState *) PG_GETARG_POINTER(0);

	state->sorter =
	    call_with_sorter(ordered_set_transition, fcinfo, state->sorter, fcinfo->args[1]);
	state->count += !PG_ARGISNULL(1);
	PG_RETURN_POINTER(state);
}

/* Where a percentile lies among the sorted values, counted from 0. */
static double
position_of(const PercentileState *state, Datum fraction)
{
	double value = DatumGetFloat8(fraction);

	if (!(value >= 0 && value <= 1))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("percentile value %g is not between 0 and 1", value));
	return value * (double) (state->count - 1);
}

/* Replaces each fraction that is not NULL by the value at that percentile. */
static void
interpolate(FunctionCallInfo fcinfo, Datum *fractions, const bool *nulls, int count)
{
	const PercentileState *state = (PercentileState *) PG_GETARG_POINTER(0);
	Datum *requests = palloc(2 * sizeof(Datum) * count);

	/* percentile_disc gives the value at position n for any fraction near (n + 0.5) / count. */
	for (int i = 0; i < count; i++)
	{
		double position = nulls[i] ? 0 : position_of(state, fractions[i]);

		requests[2 * i] = Float8GetDatum((floor(position) + 0.5) / (double) state->count);
		requests[2 * i + 1] = Float8GetDatum((ceil(position) + 0.5) / (double) state->count);
	}

	ArrayType *request = construct_array(requests, 2 * count, FLOAT8OID, sizeof(float8),
	                                     FLOAT8PASSBYVAL, TYPALIGN_DOUBLE);
	ArrayType *answer =
	    DatumGetArrayTypeP(call_with_sorter(percentile_disc_multi_final, fcinfo, state->sorter,
	                                        (NullableDatum){PointerGetDatum(request), false}));
	const float8 *pair = (const float8 *) ARR_DATA_PTR(answer);

	for (int i = 0; i < count; i++, pair += 2)
		if (!nulls[i])
		{
			double position = position_of(state, fractions[i]);

			fractions[i] =
			    Float8GetDatum(pair[0] + (position - floor(position)) * (pair[1] - pair[0]));
		}
}

static bool
result_is_null(FunctionCallInfo fcinfo)
{
	return PG_ARGISNULL(0) || PG_ARGISNULL(1) ||
	       ((PercentileState *) PG_GETARG_POINTER(0))->count == 0;
}

SQL_FUNCTION(packed_percentile_final)
{
	Datum fraction = PG_GETARG_DATUM(1);
	bool is_null = false;

	if (result_is_null(fcinfo))
		PG_RETURN_NULL();
	interpolate(fcinfo, &fraction, &is_null, 1);
	return fraction;
}

/* For an array of fractions. The result has its shape. */
SQL_FUNCTION(packed_percentiles_final)
{
	if (result_is_null(fcinfo))
		PG_RETURN_NULL();

	ArrayType *given = PG_GETARG_ARRAYTYPE_P(1);
	Datum *fractions;
	bool *nulls;
	int count;

	deconstruct_array(given, FLOAT8OID, sizeof(float8), FLOAT8PASSBYVAL, TYPALIGN_DOUBLE,
	                  &fractions, &nulls, &count);
	if (count > 0)
		interpolate(fcinfo, fractions, nulls, count);
	PG_RETURN_ARRAYTYPE_P(construct_md_array(fractions, nulls, ARR_NDIM(given), ARR_DIMS(given),
	                                         ARR_LBOUND(given), FLOAT8OID, sizeof(float8),
	                                         FLOAT8PASSBYVAL, TYPALIGN_DOUBLE));
}
