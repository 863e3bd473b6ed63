/* Casts. Those whose source may be an image, or may need rounding, take the target's typmod. */
#include "pg/compat.h"

#include "nodes/nodeFuncs.h"
#include "nodes/supportnodes.h"
#include "utils/builtins.h"
#include "utils/varbit.h"

#include "base/hex.h"
#include "pg/type/type.h"

/* A double holds a coefficient and a power of ten up to these, so dividing them rounds once. */
#define DOUBLE_EXACT_INTEGER (UINT64_C(1) << 53)
#define DOUBLE_EXACT_POWER 22

#define EXCERPT_BYTES 64

#define TARGET_SHAPE() typmod_shape(PG_GETARG_INT32(1))

static Datum
from_decimal(FunctionCallInfo fcinfo, DecimalKind kind)
{
	return datum_in_shape(kind, PG_GETARG_DECIMAL(0), TARGET_SHAPE());
}

SQL_FUNCTION_OF_EACH_TYPE(from_decimal, from_decimal);

SQL_FUNCTION(packed_from_int2)
{
	return small_to_datum((SmallDecimal){PG_GETARG_INT16(0), 0});
}

SQL_FUNCTION(packed_from_int4)
{
	return small_to_datum((SmallDecimal){PG_GETARG_INT32(0), 0});
}

SQL_FUNCTION(packed_from_int8)
{
	return small_to_datum((SmallDecimal){PG_GETARG_INT64(0), 0});
}

/* `conversion` makes a numeric of the first argument; without one, the argument is a numeric. */
static Datum
through_numeric(FunctionCallInfo fcinfo, DecimalKind kind, PGFunction conversion)
{
	Datum numeric = conversion ? conversion(fcinfo) : PG_GETARG_DATUM(0);

	/* From version 18 on, JSON's null converts to NULL. */
	if (fcinfo->isnull)
		PG_RETURN_NULL();

	Decimal value = decimal_from_numeric(numeric, kind, TARGET_SHAPE());

	return decimal_to_datum(&value);
}

#define FROM_NUMERIC(fcinfo, kind) through_numeric(fcinfo, kind, NULL)
#define FROM_FLOAT4(fcinfo, kind) through_numeric(fcinfo, kind, float4_numeric)
#define FROM_FLOAT8(fcinfo, kind) through_numeric(fcinfo, kind, float8_numeric)
#define FROM_MONEY(fcinfo, kind) through_numeric(fcinfo, kind, cash_numeric)
#define FROM_JSONB(fcinfo, kind) through_numeric(fcinfo, kind, jsonb_numeric)

SQL_FUNCTION_OF_EACH_TYPE(from_numeric, FROM_NUMERIC);
SQL_FUNCTION_OF_EACH_TYPE(from_float4, FROM_FLOAT4);
SQL_FUNCTION_OF_EACH_TYPE(from_float8, FROM_FLOAT8);
SQL_FUNCTION_OF_EACH_TYPE(from_money, FROM_MONEY);
SQL_FUNCTION_OF_EACH_TYPE(from_jsonb, FROM_JSONB);

static Datum
from_text(FunctionCallInfo fcinfo, DecimalKind kind)
{
	const text *source = PG_GETARG_TEXT_PP(0);

	return datum_from_text(kind, VARDATA_ANY(source), VARSIZE_ANY_EXHDR(source), PG_GETARG_INT32(1),
	                       NULL);
}

SQL_FUNCTION_OF_EACH_TYPE(from_text, from_text);

/* Reads the bytes of an EBCDIC field, and places its point by the shape. */
static Datum
from_field(DecimalKind kind, const uint8_t *bytes, size_t length, DecimalShape shape)
{
	Decimal value;
	Fault fault;

	if (!image_from_bytes(kind, bytes, length, &value, &fault) ||
	    !image_place(&value, shape, &fault))
	{
		char hex[HEX_LITERAL_SIZE(EXCERPT_BYTES)];

		hex_literal(bytes, length, hex, sizeof hex);
		report_bad_value(kind, shape, hex, strlen(hex), &fault, NULL);
	}
	return decimal_to_datum(&value);
}

static Datum
from_bytea(FunctionCallInfo fcinfo, DecimalKind kind)
{
	const bytea *source = PG_GETARG_BYTEA_PP(0);

	return from_field(kind, (const uint8_t *) VARDATA_ANY(source), VARSIZE_ANY_EXHDR(source),
	                  TARGET_SHAPE());
}

SQL_FUNCTION_OF_EACH_TYPE(from_bytea, from_bytea);

static Datum
from_bit(FunctionCallInfo fcinfo, DecimalKind kind)
{
	const VarBit *source = PG_GETARG_VARBIT_P(0);

	if (VARBITLEN(source) % BITS_PER_BYTE != 0)
		ereport(
		    ERROR, errcode(ERRCODE_INVALID_BINARY_REPRESENTATION),
		    errmsg("bit string of length %d is not a whole number of bytes", VARBITLEN(source)));
	return from_field(kind, VARBITS(source), VARBITBYTES(source), TARGET_SHAPE());
}

SQL_FUNCTION_OF_EACH_TYPE(from_bit, from_bit);

/* Rounds the first argument to an integer of the type with that maximum and name. */
static int64
to_integer(FunctionCallInfo fcinfo, int64 maximum, const char *type)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	int64_t integer;

	if (!decimal_to_int64(&value, -maximum - 1, maximum, &integer))
		ereport(ERROR, errcode(ERRCODE_NUMERIC_VALUE_OUT_OF_RANGE),
		        errmsg("%s out of range", type));
	return integer;
}

/*
 * The casts named packed_to_X, from here to packed_to_jsonb, serve both types: the SQL script binds
 * zoned_to_X to them too.
 */
SQL_FUNCTION(packed_to_int2)
{
	PG_RETURN_INT16((int16) to_integer(fcinfo, PG_INT16_MAX, "smallint"));
}

SQL_FUNCTION(packed_to_int4)
{
	PG_RETURN_INT32((int32) to_integer(fcinfo, PG_INT32_MAX, "integer"));
}

SQL_FUNCTION(packed_to_int8)
{
	PG_RETURN_INT64(to_integer(fcinfo, PG_INT64_MAX, "bigint"));
}

SQL_FUNCTION(packed_to_numeric)
{
	uint64_t bits;

	if (likely(u64_from_datum(PG_GETARG_DATUM(0), &bits) &&
	           (bits & (STORED_EXTENDED | STORED_SCALE)) <= DECIMAL_MAX_DIGITS))
		return put_u64_numeric(bits >> 8, (int) (bits & STORED_SCALE), (bits & STORED_MINUS) != 0,
		                       palloc(sizeof(ShortNumeric)));

	Decimal value = PG_GETARG_DECIMAL(0);

	return decimal_to_numeric(&value);
}

SQL_FUNCTION(packed_to_money)
{
	return DirectFunctionCall1(numeric_cash, packed_to_numeric(fcinfo));
}

/* The first argument as the text of a plain number: no kept code, image or minus zero. */
static char *
plain_text(FunctionCallInfo fcinfo)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	char *text = palloc(DECIMAL_TEXT_SIZE);

	value = decimal_preferred(&value);
	decimal_format(&value, text);
	return text;
}

SQL_FUNCTION(packed_to_float4)
{
	return DirectFunctionCall1(float4in, CStringGetDatum(plain_text(fcinfo)));
}

SQL_FUNCTION(packed_to_float8)
{
	SmallDecimal small;

	if (small_from_datum(PG_GETARG_DATUM(0), &small) &&
	    small_magnitude(small) <= DOUBLE_EXACT_INTEGER && small.scale <= DOUBLE_EXACT_POWER)
		PG_RETURN_FLOAT8((double) small.value / (double) decimal_powers[small.scale]);
	return DirectFunctionCall1(float8in, CStringGetDatum(plain_text(fcinfo)));
}

SQL_FUNCTION(packed_to_json)
{
	PG_RETURN_TEXT_P(cstring_to_text(plain_text(fcinfo)));
}

SQL_FUNCTION(packed_to_jsonb)
{
	return DirectFunctionCall1(jsonb_in, CStringGetDatum(plain_text(fcinfo)));
}

/* The shortest EBCDIC field that holds the value's digits. */
static Datum
to_bytea(FunctionCallInfo fcinfo, DecimalKind kind)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	uint8_t bytes[IMAGE_MAX_WIDTH];
	size_t length =
	    image_to_bytes(kind, &value, Max(decimal_digit_count(value.coefficient), 1), false, bytes);

	PG_RETURN_BYTEA_P(cstring_to_text_with_len((const char *) bytes, (int) length));
}

SQL_FUNCTION_OF_EACH_TYPE(to_bytea, to_bytea);

/* Planner support: drops a cast that only raises the precision, so ALTER TABLE rewrites nothing. */
SQL_FUNCTION(packed_typmod_support)
{
	Node *request = (Node *) PG_GETARG_POINTER(0);

	if (!IsA(request, SupportRequestSimplify))
		PG_RETURN_POINTER(NULL);

	List *arguments = ((SupportRequestSimplify *) request)->fcall->args;
	Const *typmod = lsecond(arguments);

	if (!IsA(typmod, Const) || typmod->constisnull)
		PG_RETURN_POINTER(NULL);

	DecimalShape from = typmod_shape(exprTypmod(linitial(arguments)));
	DecimalShape to = typmod_shape(DatumGetInt32(typmod->constvalue));

	if (from.precision == 0 || from.scale != to.scale || from.precision > to.precision)
		PG_RETURN_POINTER(NULL);
	PG_RETURN_POINTER(relabel_to_typmod(linitial(arguments), shape_typmod(to)));
}
