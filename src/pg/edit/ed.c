/* ed, edmk and deedit. None is STRICT, because scale and digits default to NULL. */
#include "pg/compat.h"

#include "utils/builtins.h"
#include "utils/datum.h"

#include "pg/bridge.h"
#include "pg/datum.h"
#include "pg/edit/arguments.h"

static const EditSignature ed_signature = {10,
                                           {ARGUMENT_SUBJECT, ARGUMENT_PATTERN,
                                            ARGUMENT_BLANK_WHEN_ZERO, ARGUMENT_DECIMAL_COMMA,
                                            ARGUMENT_OVERFLOW, ARGUMENT_CURRENCY, ARGUMENT_SCALE,
                                            ARGUMENT_DIGITS, ARGUMENT_LANGUAGE, ARGUMENT_CODEPAGE}};

static const EditSignature edmk_signature = {
    8,
    {ARGUMENT_SUBJECT, ARGUMENT_PATTERN, ARGUMENT_SYMBOL, ARGUMENT_BLANK_WHEN_ZERO,
     ARGUMENT_DECIMAL_COMMA, ARGUMENT_OVERFLOW, ARGUMENT_SCALE, ARGUMENT_CODEPAGE}};

static const EditSignature deedit_signature = {
    9,
    {ARGUMENT_SUBJECT, ARGUMENT_PATTERN, ARGUMENT_BLANK_WHEN_ZERO, ARGUMENT_DECIMAL_COMMA,
     ARGUMENT_CURRENCY, ARGUMENT_SCALE, ARGUMENT_DIGITS, ARGUMENT_LANGUAGE, ARGUMENT_CODEPAGE}};

/* Raises the error for a value that the pattern cannot print. */
static __attribute__((cold, noreturn)) void
raise_unprintable(const EditorCache *cache, const Fault *fault)
{
	if (fault->status != FAULT_OUT_OF_RANGE)
		raise_fault(fault);
	ereport(ERROR, errcode(fault_sqlstate(fault)),
	        errmsg("%s \"%s\"", fault->message, text_excerpt(cache->pattern)),
	        errhint("Widen the pattern, or give overflow => 'stars' or 'truncate'."));
}

static text *
print_decimal(const EditorCache *cache, const Decimal *value)
{
	char printed[EDITOR_TEXT_SIZE];
	size_t length;
	Fault fault;

	if (!editor_print(cache->editor, value, printed, &length, &fault))
		raise_unprintable(cache, &fault);
	return cstring_to_text_with_len(printed, (int) length);
}

/*
 * Prints a numeric. One of more than 38 digits is cut to 38, which is right if the pattern drops
 * those decimals anyway. To make sure of that, it is printed again with another last digit.
 */
static text *
print_numeric(const EditorCache *cache, Datum numeric)
{
	Decimal value;
	Fault fault;

	if (numeric_read_exactly(numeric, &value))
		return print_decimal(cache, &value);

	Exact exact = exact_from_numeric(numeric);

	/* Only zeros are in excess, and the cast to packed drops those. */
	if (exact_fit(exact, exact.scale, &value))
	{
		value = decimal_from_numeric(numeric, KIND_PACKED, DECIMAL_UNCONSTRAINED);
		return print_decimal(cache, &value);
	}

	int integer_digits = Max(wide_digit_count(&exact.magnitude) - exact.scale, 0);

	if (!decimal_round_exact(exact, DECIMAL_MAX_DIGITS - integer_digits, ROUND_TRUNCATION, &value,
	                         &fault))
		raise_fault(&fault);

	/* A number too small for 38 decimals keeps its sign, as any other that is not zero. */
	value.coefficient = Max(value.coefficient, 2);
	value.negative = exact.negative;

	text *printed = print_decimal(cache, &value);

	value.coefficient ^= 1;
	if (!datumIsEqual(PointerGetDatum(printed), PointerGetDatum(print_decimal(cache, &value)),
	                  false, -1))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("pattern \"%s\" would show the last of more than %d digits",
		               text_excerpt(cache->pattern), DECIMAL_MAX_DIGITS),
		        errhint("Round the value first, with decimal_round."));
	return printed;
}

/* The type of the value that a function prints. */
typedef enum ValueType
{
	OF_PACKED,
	OF_NUMERIC
} ValueType;

static pg_noinline Datum
print_value(FunctionCallInfo fcinfo, const EditSignature *signature, bool binary_pattern,
            ValueType type)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();

	const EditorCache *cache = find_editor(fcinfo, signature, binary_pattern);

	if (!cache->editor)
		PG_RETURN_NULL();
	if (type == OF_NUMERIC)
		PG_RETURN_TEXT_P(print_numeric(cache, PG_GETARG_DATUM(0)));

	Decimal value = PG_GETARG_DECIMAL(0);

	PG_RETURN_TEXT_P(print_decimal(cache, &value));
}

/* The fast path of ed, for a value that stencils_fit accepts. */
static pg_attribute_always_inline Datum
print_by_stencil(const EditorCache *cache, SmallDecimal value)
{
	text *result = palloc(VARHDRSZ + STENCIL_SIZE);

	SET_VARSIZE(result, VARHDRSZ + cache->stencils.length);
	stencils_print(&cache->stencils, value, VARDATA(result));
	PG_RETURN_TEXT_P(result);
}

static Datum
read_value(FunctionCallInfo fcinfo, bool binary_pattern)
{
	if (PG_ARGISNULL(0))
		PG_RETURN_NULL();

	const EditorCache *cache = find_editor(fcinfo, &deedit_signature, binary_pattern);

	if (!cache->editor)
		PG_RETURN_NULL();

	const text *printed = PG_GETARG_TEXT_PP(0);
	Decimal value;
	Fault fault;

	if (!editor_read(cache->editor, VARDATA_ANY(printed), VARSIZE_ANY_EXHDR(printed), &value,
	                 &fault))
		ereport(ERROR, errcode(fault_sqlstate(&fault)),
		        errmsg("\"%s\" is not a figure printed by the pattern \"%s\"",
		               text_excerpt(printed), text_excerpt(cache->pattern)),
		        errhint("Give the pattern and the options that the figure was printed with."));
	return decimal_to_datum(&value);
}

/* Prints a value through a picture, a mask or an ED pattern in hex. */
SQL_FUNCTION(packed_ed)
{
	const EditorCache *cache = fcinfo->flinfo->fn_extra;
	SmallDecimal value;

	if (unlikely(!cache || PG_ARGISNULL(0) || !small_from_datum(PG_GETARG_DATUM(0), &value) ||
	             !stencils_fit(&cache->stencils, value)))
		return print_value(fcinfo, &ed_signature, false, OF_PACKED);
	return print_by_stencil(cache, value);
}

/* Prints a value through an ED pattern's bytes. */
SQL_FUNCTION(packed_ed_bytea)
{
	return print_value(fcinfo, &ed_signature, true, OF_PACKED);
}

/* Prints a value through an ED pattern in hex, with a floating symbol. */
SQL_FUNCTION(packed_edmk)
{
	return print_value(fcinfo, &edmk_signature, false, OF_PACKED);
}

/* Prints a value through an ED pattern's bytes, with a floating symbol. */
SQL_FUNCTION(packed_edmk_bytea)
{
	return print_value(fcinfo, &edmk_signature, true, OF_PACKED);
}

/* Like packed_ed, for a numeric. The next three are the numeric forms of the other three above. */
SQL_FUNCTION(packed_ed_numeric)
{
	const EditorCache *cache = fcinfo->flinfo->fn_extra;
	Decimal value;

	if (cache && !PG_ARGISNULL(0) && numeric_read_exactly(PG_GETARG_DATUM(0), &value) &&
	    value.coefficient <= INT64_MAX)
	{
		int64_t magnitude = (int64_t) value.coefficient;
		SmallDecimal small = {value.negative ? -magnitude : magnitude, value.scale};

		if (stencils_fit(&cache->stencils, small))
			return print_by_stencil(cache, small);
	}
	return print_value(fcinfo, &ed_signature, false, OF_NUMERIC);
}

SQL_FUNCTION(packed_ed_numeric_bytea)
{
	return print_value(fcinfo, &ed_signature, true, OF_NUMERIC);
}

SQL_FUNCTION(packed_edmk_numeric)
{
	return print_value(fcinfo, &edmk_signature, false, OF_NUMERIC);
}

SQL_FUNCTION(packed_edmk_numeric_bytea)
{
	return print_value(fcinfo, &edmk_signature, true, OF_NUMERIC);
}

/* Reads back what packed_ed printed. */
SQL_FUNCTION(packed_deedit)
{
	return read_value(fcinfo, false);
}

/* Reads back what packed_ed_bytea printed. */
SQL_FUNCTION(packed_deedit_bytea)
{
	return read_value(fcinfo, true);
}
