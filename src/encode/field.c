/* Writes one field of the expanded record. */
#include "encode/field.h"

#include <string.h>

#include "encode/compare.h"
#include "encode/date.h"
#include "encode/text.h"
#include "field/float.h"

void
fill_nibbles(uint8_t *expanded, size_t place, size_t count, uint8_t byte)
{
	size_t end = place + count;

	if (count == 0)
		return;
	if (place % 2 != 0)
		merge_byte(&expanded[place++ / 2], LOW_NIBBLE, byte);
	if (end % 2 != 0)
		merge_byte(&expanded[--end / 2], HIGH_NIBBLE, byte);
	memset(expanded + place / 2, byte, (end - place) / 2);
}

/* Refuses a value such as 0045A, which does not say where its point is. */
static bool
fail_unplaced(Fault *fault)
{
	fault_set(fault, FAULT_INVALID_TEXT, 0,
	          "the value is an image without a point, and the field has decimals");
	return FAIL_WITH_HINT(fault, "Cast it to a type with a scale, such as zoned(5,2).");
}

/* Writes a minus zero or a kept sign code, and counts it if the field or the options drop it. */
static bool
put_odd_sign(Encoder *encoder, const FieldValue *value, size_t place, Fault *fault)
{
	const Scalar *scalar = &value->item->scalar;
	uint8_t *bytes = encoder->expanded + place / 2;
	bool keep = encoder->file.options.signs == SIGNS_KEEP;
	Decimal number = keep ? value->number : decimal_preferred(&value->number);
	unsigned notes;

	if (!scalar_encode(scalar, &number, bytes, place % 2, fault))
		return false;
	if (!keep || !scalar_decode(scalar, bytes, place % 2, &number, &notes, fault) ||
	    number.negative != value->number.negative || number.code != value->number.code)
		encode_tally(encoder, value->item, ENCODED_SIGN_CLEANED);
	return true;
}

static inline bool
put_number(Encoder *encoder, const FieldValue *value, size_t place, Fault *fault)
{
	const Scalar *scalar = &value->item->scalar;
	const Decimal *number = &value->number;

	if (number->image != IMAGE_NONE && number->coefficient != 0 && scalar->field.scale != 0)
		return fail_unplaced(fault);
	if (number->code != DECIMAL_NO_CODE || (number->negative && number->coefficient == 0))
		return put_odd_sign(encoder, value, place, fault);
	return scalar_encode(scalar, number, encoder->expanded + place / 2, place % 2, fault);
}

/* Whether anything in the group is stored shortened. */
static bool
holds_shortened(const Encoder *encoder, const DataItem *group)
{
	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
		if (encode_shortens(encoder, item))
			return true;
	return false;
}

/* Writes a value that is not NULL, but not its null indicator. */
static inline bool
put_field(Encoder *encoder, const FieldValue *value, Fault *fault)
{
	const DataItem *item = value->item;
	size_t place = occurrence_place(item, value->at);
	uint8_t *bytes = encoder->expanded + place / 2;

	if (value->kind == VALUE_NUMBER)
		return put_number(encoder, value, place, fault);
	if (value->kind == VALUE_FLOAT)
		return float_encode(&item->scalar.field, value->real, bytes, fault);
	if (value->kind == VALUE_DATE)
		return put_date(encoder, value, fault);

	/* The value of a group with shortened items in it can only be checked against its fields. */
	if (value->kind == VALUE_GROUP ||
	    (item->is_group && (!item->is_varchar || value->kind == VALUE_BYTES) &&
	     holds_shortened(encoder, item)))
		return true;
	if (value->kind == VALUE_BYTES)
		return put_bytes(encoder, value, fault);
	if (value->is_moment)
		return put_date_text(encoder, value, fault);
	return put_text(encoder, item, value->at, (Word){value->data, value->length}, fault);
}

bool
put_indicator(Encoder *encoder, const DataItem *item, const Occurrence *at, bool is_null)
{
	const NullIndicator *indicator = item->null_indicator;

	if (indicator == NULL || (indicator->flag == item && !is_null))
		return true;
	return null_indicator_write(indicator, is_null,
	                            encoder->expanded + occurrence_place(indicator->flag, at) / 2,
	                            &encoder->fault->fault) ||
	       blame_item(encoder, indicator->flag, at);
}

bool
put_value(Encoder *encoder, const FieldValue *value)
{
	if (!put_field(encoder, value, &encoder->fault->fault))
		return blame_item(encoder, value->item, value->at);

	const NullIndicator *indicator = value->item->null_indicator;

	if (indicator == NULL)
		return true;

	/* The blanks of a new indicator may pass for "not NULL", but are not its usual spelling. */
	if (indicator->flag != value->item && !original_has(encoder, indicator->flag, value->at) &&
	    !put_indicator(encoder, value->item, value->at, true))
		return false;
	return put_indicator(encoder, value->item, value->at, false);
}

/* Whether a numeric field reads as blank, which not all that are full of blanks do. */
static bool
reads_as_empty(const DataItem *item, const uint8_t *expanded, size_t place)
{
	Decimal number;
	unsigned notes = 0;
	Fault ignored;

	return scalar_decode(&item->scalar, expanded + place / 2, place % 2, &number, &notes,
	                     &ignored) &&
	       (notes & FIELD_NOTES_EMPTY);
}

/* Fills a field with the blanks, low-values or high-values that the rule asks for. */
static bool
put_filling(Encoder *encoder, const DataItem *item, const Occurrence *at, NullRule rule,
            Fault *fault)
{
	const Field *field = &item->scalar.field;
	const Options *options = &encoder->file.options;
	uint8_t byte = item->scalar.text || !field_is_number(field)
	                   ? item_codepage(item, options)->blank
	                   : field->dialect->blank;

	if (rule == NULL_AS_LOW_VALUES || rule == NULL_AS_HIGH_VALUES)
		byte = rule == NULL_AS_LOW_VALUES ? 0x00 : 0xFF;
	else if (field->national || item_text_form(item) != TEXT_ALPHANUMERIC)
		return put_text(encoder, item, at, word_of(""), fault);
	fill_nibbles(encoder->expanded, occurrence_place(item, at), item->nibble_length, byte);
	item = item_text_part(item, options);
	return !item_is_varchar_text(item, options) || put_text_length(encoder, item, at, 0, fault);
}

/* Writes NULL by the rule. Sets *visible if the bytes will read as a number all the same. */
static bool
put_null_bytes(Encoder *encoder, const DataItem *item, const Occurrence *at, NullRule rule,
               bool *visible)
{
	Fault *fault = &encoder->fault->fault;
	size_t place = occurrence_place(item, at);
	Decimal zero = decimal_from_int64(0);

	if (item->date && item_date(item)->piece_count > 0 && rule <= NULL_AS_ZERO)
	{
		*visible = item->date->kind == DATE_TIME;
		return put_date_digits(encoder, item, at, 0, fault);
	}
	if (!field_is_number(&item->scalar.field))
		return put_filling(encoder, item, at, rule, fault);

	/* A bit string has no blanks, and shares its bytes with others. */
	if (item->scalar.field.kind == FIELD_BITS)
		*visible = rule != NULL_AS_ZERO;
	else if (rule != NULL_AS_ZERO)
	{
		if (!put_filling(encoder, item, at, rule, fault))
			return false;
		*visible = !reads_as_empty(item, encoder->expanded, place);
		if (!*visible || rule != NULL_AS_BLANKS)
			return true;
	}
	return scalar_encode(&item->scalar, &zero, encoder->expanded + place / 2, place % 2, fault);
}

bool
put_null(Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	NullRule rule = encoder->file.options.null_as;
	size_t place = occurrence_place(item, at);
	bool visible = false;

	/* The bytes do not matter if they will be cut off, flagged NULL or filled by other values. */
	bool moot = (encoder->has_original && !encoder->extended &&
	             place >= 2 * encoder->before.walker->present) ||
	            item->null_indicator != NULL || (encoder->traits[item->index] & TRAIT_COVERED);

	if (rule == NULL_AS_ERROR && !moot)
	{
		fault_set(&encoder->fault->fault, FAULT_NULL, 0, "%s, and null_as is 'error'",
		          encoder->traits[item->index] & TRAIT_COLUMN ? "the value is NULL"
		                                                      : "the field has no column");
		return blame_item(encoder, item, at);
	}

	bool special = rule == NULL_AS_BLANKS && item->date && !item->null_indicator &&
	               put_null_date(encoder, item, at);
	bool zero_is_null = item->null_indicator || (item->date && item->date->kind != DATE_TIME);

	if (rule == NULL_AS_ERROR || (rule == NULL_AS_BLANKS && zero_is_null))
		rule = NULL_AS_ZERO;
	if (!special && !put_null_bytes(encoder, item, at, rule, &visible))
		return blame_item(encoder, item, at);
	if (!moot && !(encoder->traits[item->index] & TRAIT_COLUMN))
		encode_tally(encoder, item, ENCODED_NO_COLUMN);
	else if (!moot && visible)
		encode_tally(encoder, item, ENCODED_NULL_AS_NUMBER);
	encoder->doubtful |= segments_test(encoder->file.segments, item);
	return put_indicator(encoder, item, at, true);
}
