/* Turns the value of a column into the number, date, text or bytes that its field takes. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "common/shortest_dec.h"
#include "utils/builtins.h"
#include "utils/date.h"
#include "utils/datum.h"
#include "utils/float.h"
#include "utils/lsyscache.h"
#include "utils/timestamp.h"

#include "pg/bridge.h"
#include "pg/catalog.h"
#include "pg/datum.h"
#include "pg/read/guard.h"
#include "pg/read/value.h"
#include "pg/text/encoding.h"
#include "pg/write/column.h"

typedef bool (*Convert)(Converter *converter, Datum datum, FieldValue *value, Fault *fault);

struct Converter
{
	Convert convert;
	ValuePlan reader; /* its `type` is the column's, without domains */
	FmgrInfo output;
	DomainCheck domain;
	int16 length;
	bool by_value;
};

static bool
convert_decimal(Converter *converter pg_attribute_unused(), Datum datum, FieldValue *value,
                Fault *fault pg_attribute_unused())
{
	SmallDecimal small;

	value->kind = VALUE_NUMBER;
	if (small_from_datum(datum, &small) && small.value != 0)
		value->number = decimal_make(small_magnitude(small), small.scale, small.value < 0);
	else
		value->number = decimal_from_datum(datum);
	return true;
}

static bool
convert_integer(Converter *converter, Datum datum, FieldValue *value,
                Fault *fault pg_attribute_unused())
{
	Oid type = converter->reader.type;

	value->kind = VALUE_NUMBER;
	value->number = decimal_from_int64(type == INT8OID   ? DatumGetInt64(datum)
	                                   : type == INT4OID ? DatumGetInt32(datum)
	                                   : type == INT2OID ? DatumGetInt16(datum)
	                                                     : DatumGetBool(datum));
	return true;
}

/* Spells a value. The session's settings play no part for a float or an amount of money. */
static const char *
value_as_text(Converter *converter, Datum datum)
{
	switch (converter->reader.type)
	{
		case FLOAT8OID:
			return double_to_shortest_decimal(DatumGetFloat8(datum));
		case FLOAT4OID:
			return float_to_shortest_decimal(DatumGetFloat4(datum));
		case MONEYOID:
			return DatumGetCString(
			    DirectFunctionCall1(numeric_out, DirectFunctionCall1(cash_numeric, datum)));
		default:
			return OutputFunctionCall(&converter->output, datum);
	}
}

/* Converts any type to a number, by way of its text. */
static bool
convert_spelled_number(Converter *converter, Datum datum, FieldValue *value, Fault *fault)
{
	const char *text = value_as_text(converter, datum);

	value->kind = VALUE_NUMBER;
	if (decimal_parse(text, strlen(text), DECIMAL_UNCONSTRAINED, false, &value->number, fault))
		return true;
	return FAIL(fault, fault->status, 0, "value \"%s\" is %s", message_excerpt(text, strlen(text)),
	            fault->status == FAULT_INVALID_TEXT ? "not a decimal number"
	                                                : "too long for any numeric field");
}

static bool
convert_numeric(Converter *converter, Datum datum, FieldValue *value, Fault *fault)
{
	value->kind = VALUE_NUMBER;
	return numeric_read_exactly(datum, &value->number) ||
	       convert_spelled_number(converter, datum, value, fault);
}

static bool
convert_float(Converter *converter, Datum datum, FieldValue *value,
              Fault *fault pg_attribute_unused())
{
	Oid type = converter->reader.type;

	if (type != FLOAT4OID && type != FLOAT8OID)
		datum = DirectFunctionCall1(float8in, CStringGetDatum(value_as_text(converter, datum)));
	value->kind = VALUE_FLOAT;
	value->real = type == FLOAT4OID ? DatumGetFloat4(datum) : DatumGetFloat8(datum);
	return true;
}

/* The moment of a date, time or timestamp; for a timestamptz, that of the session's time zone. */
static int64_t
datum_to_moment(Oid type, Datum datum)
{
	if (type == TIMESTAMPTZOID)
		datum = DirectFunctionCall1(timestamptz_timestamp, datum);
	return type == DATEOID ? moment_of_days(DatumGetDateADT(datum)) : DatumGetInt64(datum);
}

static bool
convert_date(Converter *converter, Datum datum, FieldValue *value,
             Fault *fault pg_attribute_unused())
{
	value->kind = VALUE_DATE;
	value->moment = datum_to_moment(converter->reader.type, datum);
	return true;
}

static bool
convert_bytes(Converter *converter pg_attribute_unused(), Datum datum, FieldValue *value,
              Fault *fault pg_attribute_unused())
{
	const bytea *bytes = DatumGetByteaPP(datum);

	value->kind = VALUE_BYTES;
	value->data = VARDATA_ANY(bytes);
	value->length = VARSIZE_ANY_EXHDR(bytes);
	return true;
}

static bool
convert_text(Converter *converter, Datum datum, FieldValue *value, Fault *fault)
{
	(void) convert_bytes(converter, datum, value, fault);
	value->kind = VALUE_TEXT;
	value->data = database_to_utf8(converter->reader.page, value->data, &value->length);
	return true;
}

/* Converts any type to the text that it prints as. */
static bool
convert_spelled_text(Converter *converter, Datum datum, FieldValue *value,
                     Fault *fault pg_attribute_unused())
{
	const char *text = value_as_text(converter, datum);

	value->kind = VALUE_TEXT;
	value->length = strlen(text);
	value->data = database_to_utf8(converter->reader.page, text, &value->length);
	return true;
}

/* The blanks that pad a char(n) are no part of its value, so a VARCHAR must not count them. */
static bool
convert_padded_text(Converter *converter, Datum datum, FieldValue *value, Fault *fault)
{
	(void) convert_text(converter, datum, value, fault);
	while (value->length > 0 && value->data[value->length - 1] == ' ')
		value->length--;
	return true;
}

/* A date or a time for a field without a format. */
static bool
convert_date_text(Converter *converter, Datum datum, FieldValue *value, Fault *fault)
{
	Oid type = converter->reader.type;

	value->is_moment = true;
	value->moment_kind = type == DATEOID ? DATE_DAY : type == TIMEOID ? DATE_TIME : DATE_TIMESTAMP;
	value->text_moment = datum_to_moment(type, datum);
	return convert_spelled_text(converter, datum, value, fault);
}

static Convert
choose_for_number(const DataItem *item, Oid type)
{
	if (type == extension_type_oid("packed") || type == extension_type_oid("zoned"))
		return convert_decimal;
	if (type == INT2OID || type == INT4OID || type == INT8OID || type == BOOLOID)
		return convert_integer;
	if (item->scalar.field.kind == FIELD_FLOAT)
		return convert_float;
	return type == NUMERICOID ? convert_numeric : convert_spelled_number;
}

static Convert
choose_conversion(const ValuePlan *reader)
{
	Reading reading = item_reading_as(reader->item, reader->kind);
	Oid type = reader->type;

	if (reading == READ_BYTES)
		return convert_bytes;
	if (reading == READ_MOMENT)
		return convert_date;
	if (reading == READ_DATE_TEXT)
		return convert_date_text;
	if (field_is_number(&reader->item->scalar.field))
		return choose_for_number(reader->item, type);
	if (type == BPCHAROID)
		return convert_padded_text;
	return type == TEXTOID || type == VARCHAROID ? convert_text : convert_spelled_text;
}

Converter *
converter_create(const Options *options, const ColumnBinding *column)
{
	Converter *converter = palloc0(sizeof(Converter));
	Oid output;
	bool varlena;

	value_plan_compile(&converter->reader, options, column->item, column->name, column->value_type,
	                   column->value_typmod, false);
	converter->reader.guard = guard_for_input(converter->reader.type);

	Oid type = converter->reader.type;

	converter->convert = choose_conversion(&converter->reader);
	converter->domain = domain_check_for(column->value_type);
	get_typlenbyval(type, &converter->length, &converter->by_value);
	getTypeOutputInfo(type, &output, &varlena);
	fmgr_info(output, &converter->output);
	return converter;
}

bool
converter_run(Converter *converter, Datum datum, bool is_null, FieldValue *value, Fault *fault)
{
	value->origin = converter;
	value->source = datum;
	return is_null || converter->convert(converter, datum, value, fault);
}

bool
converter_reads_as(const FieldValue *value, Decoder *decoder)
{
	Converter *converter = value->origin;
	Datum original;

	if (converter->reader.read(&converter->reader, decoder, value->at, &original) != DECODED_VALUE)
		return value->kind == VALUE_NULL;
	if (value->kind != VALUE_NULL)
		return datum_image_eq(original, value->source, converter->by_value, converter->length);
	return !domain_accepts(&converter->domain, true, original, false, &decoder->fault.fault);
}
