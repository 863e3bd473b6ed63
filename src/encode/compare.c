/* Whether a field already holds a value: that is, whether reading it would give the value. */
#include "encode/compare.h"

#include <math.h>
#include <string.h>

#include "encode/state.h"
#include "field/float.h"
#include "record/decode_date.h"

bool
original_has(const Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	const Walker *walker = encoder->before.walker;

	if (!encoder->has_original || !walk_applies(walker, item, at) ||
	    occurrence_place(item, at) >= 2 * walker->present)
		return false;
	for (at = occurrence_around(item, at); at != NULL; at = at->outer)
	{
		RecordFault ignored;
		uint32_t count;

		if (!walk_count(walker, at->table, at->outer, &count, &ignored) || at->index >= count)
			return false;
	}
	return true;
}

/* Turns the result of reading a field into a verdict. `same` matters only if a value was read. */
static Likeness
likeness_after_reading(Decoded read, bool same)
{
	if (read == DECODED_BAD)
		return LIKENESS_UNREADABLE;
	return read == DECODED_VALUE && same ? LIKENESS_SAME : LIKENESS_OTHER;
}

/* Whether the value rounds to the float that the field holds. */
static bool
rounds_to_field(const Decoder *decoder, const FieldValue *value)
{
	const Field *field = &value->item->scalar.field;
	const uint8_t *bytes = decoder->walker->expanded + occurrence_place(value->item, value->at) / 2;
	uint8_t rounded[sizeof(double)];
	Fault ignored;

	return (value->kind == VALUE_FLOAT
	            ? float_encode(field, value->real, rounded, &ignored)
	            : float_encode_decimal(field, &value->number, rounded, &ignored)) &&
	       memcmp(rounded, bytes, field->size) == 0;
}

static Likeness
compare_float(Decoder *decoder, const FieldValue *value)
{
	double real = 0;
	Decoded read = decode_float(decoder, value->item, value->at, &real);

	if (read == DECODED_VALUE && value->kind == VALUE_FLOAT &&
	    (isnan(real) ? isnan(value->real)
	                 : real == value->real && !signbit(real) == !signbit(value->real)))
		return LIKENESS_SAME;
	return likeness_after_reading(read, read == DECODED_VALUE && rounds_to_field(decoder, value));
}

static Likeness
compare_number(Decoder *decoder, const FieldValue *value)
{
	bool keep_sign = decoder->walker->file->options.signs == SIGNS_KEEP;
	Decimal number;
	Decoded read = decode_number(decoder, value->item, value->at, keep_sign, &number);

	if (read != DECODED_VALUE)
		return likeness_after_reading(read, false);
	return likeness_after_reading(read,
	                              (keep_sign ? decimal_compare_strict(&number, &value->number)
	                                         : decimal_compare(&number, &value->number)) == 0);
}

/* Whether every byte is `byte`. */
static bool
all_are(const char *bytes, size_t length, char byte)
{
	while (length > 0 && bytes[length - 1] == byte)
		length--;
	return length == 0;
}

/* Whether `padded` is the value, or the value with `blank` after it. */
static bool
is_padded_value(const char *padded, size_t length, const FieldValue *value, char blank)
{
	size_t common = length < value->length ? length : value->length;

	return memcmp(padded, value->data, common) == 0 &&
	       all_are(padded + common, length - common, blank) &&
	       all_are(value->data + common, value->length - common, blank);
}

/* Compares without trailing blanks, and in a JUSTIFIED field without its leading padding. */
static Likeness
compare_text(Encoder *encoder, Decoder *decoder, const FieldValue *value)
{
	DecodedText decoded;
	Decoded read = decode_text(decoder, value->item, value->at, encoder->text, &decoded);
	size_t start = 0;

	if (read != DECODED_VALUE)
		return likeness_after_reading(read, false);
	if (value->item->scalar.field.justified)
	{
		size_t length = value->length;

		while (length > 0 && value->data[length - 1] == ' ')
			length--;
		while (decoded.length - start > length && encoder->text[start] == ' ')
			start++;
	}
	return likeness_after_reading(
	    read, is_padded_value(encoder->text + start, decoded.length - start, value, ' '));
}

static Likeness
compare_bytes(const Encoder *encoder, Decoder *decoder, const FieldValue *value)
{
	const uint8_t *bytes;
	size_t length;
	Decoded read = decode_bytes(decoder, value->item, value->at, &bytes, &length);
	const Options *options = &encoder->file.options;
	bool exact =
	    field_is_number(&value->item->scalar.field) || item_is_varchar_text(value->item, options);

	if (read != DECODED_VALUE || (exact && length != value->length))
		return likeness_after_reading(read, false);
	return likeness_after_reading(
	    read, is_padded_value((const char *) bytes, length, value,
	                          (char) item_codepage(value->item, options)->blank));
}

static Likeness
compare_date(Encoder *encoder, Decoder *decoder, const FieldValue *value)
{
	int64_t moment = 0;
	Decoded read = decode_moment(decoder, value->item, value->at, encoder->text, &moment);

	return likeness_after_reading(read, moment == value->moment);
}

/* Compares the count of a table with the length of its array. */
static Likeness
compare_table(Decoder *decoder, const FieldValue *value)
{
	uint32_t count = 0;
	Decoded read = decode_count(decoder, value->item, value->at, &count);

	if (value->kind == VALUE_NULL_TABLE)
		return read != DECODED_VALUE || count == 0 ? LIKENESS_SAME : LIKENESS_OTHER;
	return read == DECODED_VALUE && count == value->count ? LIKENESS_SAME : LIKENESS_OTHER;
}

/*
 * Reads a field by its own kind, to compare it with a NULL. Bad data matches a NULL, since
 * on_error 'null' made one of it.
 */
static Decoded
read_anything(Encoder *encoder, Decoder *decoder, const FieldValue *value)
{
	const DataItem *item = value->item;
	DecodedText decoded;
	Decimal number;
	double real;
	int64_t moment;

	if (value->kind == VALUE_NULL_GROUP)
		return decode_presence(decoder, item, value->at);

	/* Without a ReadsAs, the column of a date field is taken to be of a date type. */
	if (item->date != NULL && encoder->reads_as == NULL)
		return decode_moment(decoder, item, value->at, encoder->text, &moment);
	if (item->scalar.field.kind == FIELD_FLOAT)
		return decode_float(decoder, item, value->at, &real);
	if (field_is_number(&item->scalar.field))
		return decode_number(decoder, item, value->at, false, &number);
	return decode_text(decoder, item, value->at, encoder->text, &decoded);
}

/* Compares by the kind of value alone, without asking the caller's ReadsAs. */
static Likeness
compare_plainly(Encoder *encoder, Decoder *decoder, const FieldValue *value)
{
	switch (value->kind)
	{
		case VALUE_NUMBER:
			if (value->item->scalar.field.kind != FIELD_FLOAT)
				return compare_number(decoder, value);
			return compare_float(decoder, value);
		case VALUE_FLOAT:
			return compare_float(decoder, value);
		case VALUE_DATE:
			return compare_date(encoder, decoder, value);
		case VALUE_TEXT:
			return compare_text(encoder, decoder, value);
		case VALUE_BYTES:
			return compare_bytes(encoder, decoder, value);
		case VALUE_GROUP:
			return likeness_after_reading(decode_presence(decoder, value->item, value->at), true);
		case VALUE_TABLE:
		case VALUE_NULL_TABLE:
			return compare_table(decoder, value);
		default:
			return read_anything(encoder, decoder, value) == DECODED_VALUE ? LIKENESS_OTHER
			                                                               : LIKENESS_SAME;
	}
}

Likeness
compare_value(Encoder *encoder, Decoder *decoder, const FieldValue *value)
{
	Likeness result = compare_plainly(encoder, decoder, value);

	if (result != LIKENESS_SAME && value->kind < VALUE_TABLE && encoder->reads_as != NULL &&
	    encoder->reads_as(value, decoder))
		return LIKENESS_SAME;
	return result;
}
