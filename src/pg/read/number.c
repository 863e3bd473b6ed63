/* Numbers into each of the numeric types, exactly or not at all. */
#include "pg/compat.h"

#include <float.h>

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "utils/builtins.h"
#include "utils/cash.h"
#include "utils/numeric.h"

#include "decimal/arithmetic.h"
#include "decimal/stored.h"
#include "pg/catalog.h"
#include "pg/datum.h"
#include "pg/read/number.h"
#include "table/fit.h"

StaticAssertDecl(sizeof(ShortNumeric) <= VARHDRSZ + DECIMAL_TEXT_SIZE,
                 "the least space that a plan has must hold a numeric");

/*
 * Checks that the fit is exact. If not, sets a fault that names the number and the column's type.
 */
static bool
check_fit(const ValuePlan *plan, Fit fit, const Decimal *number, Fault *fault)
{
	return fit == FIT_EXACT ||
	       fit_refuse_number(fit, number, format_type_with_typemod(plan->type, plan->typmod),
	                         fault);
}

static bool
check_shape(const ValuePlan *plan, const Decimal *number, DecimalShape shape, Fault *fault)
{
	return check_fit(plan, fit_shape(number, shape), number, fault);
}

/* Makes a packed or zoned datum in the plan's space. */
static inline Datum
decimal_datum(const ValuePlan *plan, const Decimal *number)
{
	uint8_t *datum = (uint8_t *) value_space(plan);

	if (number->code == DECIMAL_NO_CODE && number->coefficient >> 64 == 0)
		return put_u64_datum((uint64_t) number->coefficient, number->scale, number->negative,
		                     datum);
	SET_VARSIZE_SHORT(datum, VARHDRSZ_SHORT + stored_write(number, datum + VARHDRSZ_SHORT));
	return PointerGetDatum(datum);
}

static bool
store_decimal(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault)
{
	DecimalShape shape = plan->shape;

	if (shape.precision > 0 && !(check_shape(plan, number, shape, fault) &&
	                             decimal_constrain(number, shape.precision, shape.scale, fault)))
		return false;
	*value = decimal_datum(plan, number);
	return true;
}

static bool
store_numeric(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault)
{
	bool constrained = plan->shape.precision > 0;

	if (constrained && !check_shape(plan, number, plan->shape, fault))
		return false;
	*value = put_numeric(number, (ShortNumeric *) value_space(plan));
	if (constrained && number->scale != plan->shape.scale)
		*value = DirectFunctionCall2(numeric, *value, Int32GetDatum(plan->typmod));
	return true;
}

static bool
store_integer(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault)
{
	int64_t maximum = plan->type == INT8OID   ? INT64_MAX
	                  : plan->type == INT4OID ? INT32_MAX
	                                          : INT16_MAX;
	int64_t integer;

	if (!check_fit(plan, fit_integer(number, maximum, &integer), number, fault))
		return false;
	*value = plan->type == INT8OID ? Int64GetDatum(integer) : Int32GetDatum((int32) integer);
	return true;
}

/* Accepts a number only if the float prints as that number again. */
static bool
store_float(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault)
{
	char text[Max(DECIMAL_TEXT_SIZE, DOUBLE_SHORTEST_DECIMAL_LEN)];
	Decimal printed;

	decimal_format(number, text);
	if (plan->type == FLOAT8OID)
	{
		*value = Float8GetDatum(strtod(text, NULL));
		if (number->coefficient < decimal_powers[DBL_DIG])
			return true;
		double_to_shortest_decimal_buf(DatumGetFloat8(*value), text);
	}
	else
	{
		*value = Float4GetDatum(strtof(text, NULL));
		float_to_shortest_decimal_buf(DatumGetFloat4(*value), text);
	}
	return (decimal_parse(text, strlen(text), DECIMAL_UNCONSTRAINED, false, &printed, fault) &&
	        decimal_compare(&printed, number) == 0) ||
	       check_fit(plan, FIT_ROUNDED, number, fault);
}

/* The plan's shape has the decimals of the locale's currency. */
static bool
store_money(ValuePlan *plan, Decimal *number, Datum *value, Fault *fault)
{
	if (!check_shape(plan, number, plan->shape, fault))
		return false;
	*value = DirectFunctionCall1(numeric_cash, decimal_to_numeric(number));
	return true;
}

/* The digits that money always holds, and the decimals of the locale's currency. */
static DecimalShape
money_shape(void)
{
	Datum zero = DirectFunctionCall1(cash_numeric, CashGetDatum(0));

	return (DecimalShape){18, DatumGetInt32(DirectFunctionCall1(numeric_scale, zero))};
}

/* Unpacks a numeric's typmod. Less VARHDRSZ, it has the precision above a signed scale. */
static DecimalShape
numeric_shape(int32 typmod)
{
	if (typmod < VARHDRSZ)
		return DECIMAL_UNCONSTRAINED;

	int bits = typmod - VARHDRSZ;

	return (DecimalShape){bits >> 16, (bits & 0x3FF) - (bits & 0x400)};
}

StoreNumber
number_store_for(ValuePlan *plan)
{
	switch (plan->type)
	{
		case INT2OID:
		case INT4OID:
		case INT8OID:
			return store_integer;
		case FLOAT4OID:
		case FLOAT8OID:
			return store_float;
		case NUMERICOID:
			plan->shape = numeric_shape(plan->typmod);
			return store_numeric;
		case MONEYOID:
			plan->shape = money_shape();
			return store_money;
		default:
			break;
	}
	plan->reads_images = plan->type == extension_type_oid("zoned");
	if (!plan->reads_images && plan->type != extension_type_oid("packed"))
		return NULL;
	plan->shape = typmod_shape(plan->typmod);
	plan->keep_sign = true;
	return store_decimal;
}

static Decoded
read_number(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	Decimal number;
	Decoded result = decode_number(decoder, plan->item, at, plan->keep_sign, &number);

	if (result == DECODED_VALUE && !plan->store(plan, &number, value, &decoder->fault.fault))
		return decode_blame(decoder, plan->item, at);
	return result;
}

/* For a column that holds every value of its field as it is. */
static pg_noinline Decoded
read_decimal(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	Decimal number;
	Decoded result = decode_number(decoder, plan->item, at, plan->keep_sign, &number);

	if (result == DECODED_VALUE)
		*value = decimal_datum(plan, &number);
	return result;
}

/* As read_decimal, with a fast path for a packed field of up to 8 bytes. */
static Decoded
read_usual_packed(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	uint64_t coefficient;
	bool negative;

	if (unlikely(!decode_usual_packed(decoder, plan->item, &coefficient, &negative)))
		return read_decimal(plan, decoder, at, value);
	*value = put_u64_datum(coefficient, plan->item->scalar.field.scale, negative,
	                       (uint8_t *) value_space(plan));
	return DECODED_VALUE;
}

/* For a numeric column that holds every value of its field as it is. */
static pg_noinline Decoded
read_numeric(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	Decimal number;
	Decoded result = decode_number(decoder, plan->item, at, plan->keep_sign, &number);

	if (result == DECODED_VALUE)
		*value = put_numeric(&number, (ShortNumeric *) value_space(plan));
	return result;
}

/* As read_numeric, with a fast path for a packed field of up to 8 bytes. */
static Decoded
read_usual_packed_as_numeric(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	uint64_t coefficient;
	bool negative;

	if (unlikely(!decode_usual_packed(decoder, plan->item, &coefficient, &negative)))
		return read_numeric(plan, decoder, at, value);
	*value = put_u64_numeric(coefficient, plan->item->scalar.field.scale, negative,
	                         (ShortNumeric *) value_space(plan));
	return DECODED_VALUE;
}

/* A float field into a float column. A real takes it only if no bit is lost. */
static Decoded
read_float(ValuePlan *plan, Decoder *decoder, const Occurrence *at, Datum *value)
{
	double number;
	Decoded result = decode_float(decoder, plan->item, at, &number);

	if (result != DECODED_VALUE)
		return result;
	if (plan->type == FLOAT8OID)
		*value = Float8GetDatum(number);
	else if (fit_is_real(number))
		*value = Float4GetDatum((float) number);
	else
	{
		fit_refuse_digits(FIT_ROUNDED, double_to_shortest_decimal(number),
		                  format_type_with_typemod(plan->type, plan->typmod),
		                  &decoder->fault.fault);
		return decode_blame(decoder, plan->item, at);
	}
	return DECODED_VALUE;
}

ReadValue
number_reader_for(const ValuePlan *plan)
{
	const Field *field = &plan->item->scalar.field;
	DecimalShape shape = plan->shape;

	if (field->kind == FIELD_FLOAT)
		return plan->store == store_float ? read_float : read_number;

	/* The widest binary fields hold more than any precision, so they are checked each time. */
	bool always_fits = field->precision < DECIMAL_MAX_DIGITS &&
	                   (shape.precision == 0 || (shape.scale == field->column_scale &&
	                                             shape.precision >= field->precision));

	if (always_fits && plan->store == store_decimal)
		return item_is_usual_packed(plan->item) ? read_usual_packed : read_decimal;
	if (always_fits && plan->store == store_numeric)
		return item_is_usual_packed(plan->item) ? read_usual_packed_as_numeric : read_numeric;
	return read_number;
}
