/* The arithmetic operators, and the functions that round as COMPUTE does. */
#include "pg/compat.h"

#include "utils/array.h"

#include "pg/bridge.h"
#include "pg/type/type.h"

static pg_noinline Datum
operate_in_general(FunctionCallInfo fcinfo, DecimalOperation operation)
{
	Decimal a;
	Decimal b;
	Fault fault;

	read_operands(fcinfo, &a, &b);
	if (!decimal_operate(operation, &a, &b, &a, &fault))
		raise_fault(&fault);
	return decimal_to_datum(&a);
}

/* An operator: in 64 bits if possible, and otherwise by operate_in_general. */
static pg_attribute_always_inline Datum
operate(FunctionCallInfo fcinfo, DecimalOperation operation)
{
	SmallDecimal a;
	SmallDecimal b;
	SmallDecimal result;

	if (likely(small_from_datum(PG_GETARG_DATUM(0), &a) &&
	           small_from_datum(PG_GETARG_DATUM(1), &b) && small_operate(operation, a, b, &result)))
		return small_to_datum(result);
	return operate_in_general(fcinfo, operation);
}

static Rounding
rounding_argument(FunctionCallInfo fcinfo, int position)
{
	const text *name = PG_GETARG_TEXT_PP(position);
	Rounding rounding;
	Fault fault;

	if (!rounding_parse(VARDATA_ANY(name), VARSIZE_ANY_EXHDR(name), &rounding, &fault))
		raise_fault(&fault);
	return rounding;
}

/* decimal_add and its kin, whose arguments are (a, b, scale, rounding). */
static Datum
compute(FunctionCallInfo fcinfo, DecimalOperation operation)
{
	Decimal a;
	Decimal b;
	Fault fault;

	read_operands(fcinfo, &a, &b);
	if (!decimal_compute(operation, &a, &b, PG_GETARG_INT32(2), rounding_argument(fcinfo, 3), &a,
	                     &fault))
		raise_fault(&fault);
	return decimal_to_datum(&a);
}

#define OPERATOR_AND_FUNCTION(name, operation)                                                     \
	SQL_FUNCTION(packed_##name)                                                                    \
	{                                                                                              \
		return operate(fcinfo, operation);                                                         \
	}                                                                                              \
	SQL_FUNCTION(packed_##name##_rounded)                                                          \
	{                                                                                              \
		return compute(fcinfo, operation);                                                         \
	}                                                                                              \
	extern int no_such_variable

OPERATOR_AND_FUNCTION(add, DECIMAL_ADD);
OPERATOR_AND_FUNCTION(subtract, DECIMAL_SUBTRACT);
OPERATOR_AND_FUNCTION(multiply, DECIMAL_MULTIPLY);
OPERATOR_AND_FUNCTION(divide, DECIMAL_DIVIDE);

SQL_FUNCTION(packed_remainder)
{
	return operate(fcinfo, DECIMAL_REMAINDER);
}

SQL_FUNCTION(packed_negate)
{
	Decimal value = PG_GETARG_DECIMAL(0);

	value.negative = !value.negative;
	value = decimal_preferred(&value);
	return decimal_to_datum(&value);
}

SQL_FUNCTION(packed_round)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	Fault fault;

	if (!decimal_rescale(&value, PG_GETARG_INT32(1), rounding_argument(fcinfo, 2), &value, &fault))
		raise_fault(&fault);
	return decimal_to_datum(&value);
}

/* decimal_round of a numeric, which may have more decimals than packed holds. */
static Datum
round_numeric(Datum numeric, int scale, Rounding rounding)
{
	Decimal result;
	Fault fault;

	if (!decimal_round_exact(exact_from_numeric(numeric), scale, rounding, &result, &fault))
		raise_fault(&fault);
	return decimal_to_datum(&result);
}

SQL_FUNCTION(packed_round_numeric)
{
	return round_numeric(PG_GETARG_DATUM(0), PG_GETARG_INT32(1), rounding_argument(fcinfo, 2));
}

/* The form with two arguments. Its scale is variadic: the upgrade script says why. */
SQL_FUNCTION(packed_round_numeric_nearest)
{
	ArrayType *scales = PG_GETARG_ARRAYTYPE_P(1);

	if (ArrayGetNItems(ARR_NDIM(scales), ARR_DIMS(scales)) > 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("decimal_round takes one scale"),
		        errhint("Give the rounding mode by name, as in 'truncation'."));
	if (ARR_NDIM(scales) == 0 || array_contains_nulls(scales))
		PG_RETURN_NULL();
	return round_numeric(PG_GETARG_DATUM(0), *(const int32 *) ARR_DATA_PTR(scales),
	                     ROUND_NEAREST_AWAY_FROM_ZERO);
}
