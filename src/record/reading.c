/* Chooses a field's decoder by the type of its column, and runs it. */
#include "record/reading.h"

#include <assert.h>

#include "decimal/text.h"

static bool
is_date_or_time(TypeKind type)
{
	return type == TYPE_DATE || type == TYPE_TIME || type == TYPE_TIMESTAMP ||
	       type == TYPE_TIMESTAMPTZ;
}

static DateKind
date_kind_of(TypeKind type)
{
	return type == TYPE_DATE ? DATE_DAY : type == TYPE_TIME ? DATE_TIME : DATE_TIMESTAMP;
}

Reading
item_reading_as(const DataItem *item, TypeKind type)
{
	const Field *field = &item->scalar.field;

	if (type == TYPE_BYTEA)
		return READ_BYTES;

	/* PostgreSQL reads a number without a format as a time, if it has the six digits of one. */
	if (is_date_or_time(type) && (item->date || (field_is_number(field) && type != TYPE_TIME)))
		return READ_MOMENT;
	if (field->kind == FIELD_FLOAT)
		return READ_FLOAT;
	if (field_is_number(field))
		return type_is_string(type) ? READ_NUMBER_TEXT : READ_NUMBER;
	if (is_date_or_time(type))
		return READ_DATE_TEXT;
	return type_is_string(type) ? READ_TEXT : READ_LITERAL;
}

/* A type that is read as the item's column in a new table is. */
static TypeKind
default_type(const DataItem *item)
{
	if (item->type != NULL)
		return item->type->kind;
	if (item->date != NULL)
		return item->date->kind == DATE_DAY    ? TYPE_DATE
		       : item->date->kind == DATE_TIME ? TYPE_TIME
		                                       : TYPE_TIMESTAMP;
	return field_is_number(&item->scalar.field) ? TYPE_NUMERIC : TYPE_TEXT;
}

Reading
item_reading(const DataItem *item)
{
	return item_reading_as(item, default_type(item));
}

bool
item_date_suits(const DataItem *item, TypeKind type)
{
	return item->date != NULL && (item->date->kind == DATE_TIME) == (type == TYPE_TIME);
}

/*
 * Decodes a date or time field, and prints it as `type`. It is bad if the field's format does not
 * suit that type, or if a date would lose a time of day.
 */
static Decoded
decode_moment_as_text(Decoder *decoder, const DataItem *item, const Occurrence *at, TypeKind type,
                      char *text, size_t *length)
{
	Fault *fault = &decoder->fault.fault;
	int64_t moment;

	if (!item_date_suits(item, type))
	{
		fault_set(fault, FAULT_TYPE_MISMATCH, 0, "the option dates gives the field no %s format",
		          date_kind_name(date_kind_of(type)));
		return decode_blame(decoder, item, at);
	}

	Decoded result = decode_moment(decoder, item, at, text, &moment);

	if (result != DECODED_VALUE)
		return result;
	if (type == TYPE_DATE && moment_is_finite(moment) && moment % MOMENT_DAY != 0)
	{
		fault_set(fault, FAULT_TOO_LONG, 0, "the value would be cut by type date");
		fault_set_hint(fault, "Give the column a type that holds all of the field.");
		return decode_blame(decoder, item, at);
	}
	*length = moment_print(date_kind_of(type), moment, text);
	return DECODED_VALUE;
}

static Decoded
decode_plain_number(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                    size_t *length)
{
	Decimal number;
	Decoded result = decode_number(decoder, item, at, false, &number);

	if (result == DECODED_VALUE)
		*length = decimal_format(&number, text);
	return result;
}

Decoded
decode_for_type(Decoder *decoder, const DataItem *item, const Occurrence *at, TypeKind type,
                char *text, DecodedText *decoded)
{
	Reading reading = item_reading_as(item, type);

	*decoded = (DecodedText){.ascii = true};
	switch (reading)
	{
		case READ_NUMBER:
			return decode_plain_number(decoder, item, at, text, &decoded->length);
		case READ_NUMBER_TEXT:
			return decode_number_text(decoder, item, at, text, &decoded->length);
		case READ_MOMENT:
			return decode_moment_as_text(decoder, item, at, type, text, &decoded->length);
		case READ_DATE_TEXT:
			return decode_date_text(decoder, item, at, date_kind_of(type), type == TYPE_TIMESTAMPTZ,
			                        text, decoded);
		case READ_TEXT:
			return decode_text(decoder, item, at, text, decoded);
		default:
			assert(reading == READ_LITERAL);
			return decode_trimmed_text(decoder, item, at, text, decoded);
	}
}

Decoded
decode_by_default(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text)
{
	const uint8_t *bytes;
	DecodedText decoded;
	Decimal number;
	double real;

	switch (item_reading(item))
	{
		case READ_BYTES:
			return decode_bytes(decoder, item, at, &bytes, &decoded.length);
		case READ_FLOAT:
			return decode_float(decoder, item, at, &real);
		case READ_NUMBER:
			return decode_number(decoder, item, at, false, &number);
		default:
			return decode_for_type(decoder, item, at, default_type(item), text, &decoded);
	}
}
