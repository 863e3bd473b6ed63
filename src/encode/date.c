/* Writes dates and times: by their format, or as the special date that stands for them. */
#include "encode/date.h"

#include <string.h>

#include "encode/compare.h"
#include "encode/text.h"
#include "record/decode_date.h"

static bool
put_integer(const Encoder *encoder, const DataItem *item, const Occurrence *at, Uint128 integer,
            Fault *fault)
{
	Decimal number = decimal_make(integer, 0, false);
	size_t place = occurrence_place(item, at);

	return scalar_encode(&item->scalar, &number, encoder->expanded + place / 2, place % 2, fault);
}

bool
put_date_digits(Encoder *encoder, const DataItem *item, const Occurrence *at, Uint128 digits,
                Fault *fault)
{
	const ItemDate *date = item_date(item);
	char text[DATE_MAX_LENGTH];

	if (field_is_number(&item->scalar.field))
		return put_integer(encoder, item, at, digits, fault);
	if (digits >= decimal_powers[date->format.digits])
		return FAIL(fault, FAULT_BAD_DATE, 0, "the value has more digits than format %s",
		            date->format.name);
	if (date->piece_count == 0)
	{
		date_digits_to_text(&date->format, digits, text);
		return put_text(encoder, item, at, (Word){text, (size_t) date->format.length}, fault);
	}
	for (int i = date->piece_count - 1; i >= 0; i--)
	{
		Uint128 limit = decimal_powers[date->pieces[i].digits];

		if (!put_integer(encoder, date->pieces[i].item, at, digits % limit, fault))
			return false;
		digits /= limit;
	}
	return true;
}

/* Writes a special date as digits, or else as text. False if the field cannot hold it. */
static bool
put_special(Encoder *encoder, const DataItem *item, const Occurrence *at,
            const SpecialDate *special)
{
	const ItemDate *date = item->date ? item_date(item) : NULL;
	bool is_text = !field_is_number(&item->scalar.field) && (!date || date->piece_count == 0);
	Fault ignored;

	if (date && special_date_fits(special, item) &&
	    put_date_digits(encoder, item, at, special->digits, &ignored))
		return true;
	return is_text && (!date || special->digit_count == 0 || special_date_fits(special, item)) &&
	       put_text(encoder, item, at, word_of(special->spelling), &ignored);
}

/* By how many digits or characters a special date is wider or narrower than the item's values. */
static size_t
width_difference(const SpecialDate *special, const DataItem *item)
{
	size_t has = item->date ? (size_t) special->digit_count : strlen(special->spelling);
	size_t wants = item->date ? (size_t) item->date->digits : item_length(item);

	return special->item != NULL ? 0 : has > wants ? has - wants : wants - has;
}

/*
 * Writes the special date that stands for a moment, or for NULL if `moment` is NULL. Of several, it
 * prefers the first that is as wide as the field. False if there is none that the field holds.
 */
static bool
put_special_for(Encoder *encoder, const DataItem *item, const Occurrence *at, DateKind kind,
                const int64_t *moment)
{
	for (int any_width = 0; any_width <= (moment != NULL); any_width++)
		for (const SpecialDate *each = encoder->file.special_dates; each; each = each->next)
			if ((moment ? !each->is_null && each->moment == *moment : each->is_null) &&
			    (any_width || width_difference(each, item) == 0) &&
			    special_date_applies(each, item, kind) && put_special(encoder, item, at, each))
				return true;
	return false;
}

bool
put_null_date(Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	return put_special_for(encoder, item, at, item->date->kind, NULL);
}

static bool
refuse_special(const SpecialDate *special, Fault *fault)
{
	return FAIL(fault, FAULT_BAD_DATE, 0,
	            "the value would be written as %.60s, which special_dates reads as another",
	            special->spelling);
}

bool
put_date(Encoder *encoder, const FieldValue *value, Fault *fault)
{
	const DataItem *item = value->item;
	Decimal digits;

	if (date_encode(item->date, value->moment, &digits, fault))
	{
		const SpecialDate *special =
		    special_date_of_digits(encoder->file.special_dates, item, digits.coefficient);

		if (special == NULL || (!special->is_null && special->moment == value->moment))
			return put_date_digits(encoder, item, value->at, digits.coefficient, fault);
		(void) refuse_special(special, fault);
	}
	else if (!moment_is_finite(value->moment))
		fault_set_hint(fault, "Name the value that stands for it in the option special_dates.");
	return put_special_for(encoder, item, value->at, item->date->kind, &value->moment);
}

/* Finds the format of the original's text, if that is a time or a timestamp as Db2 writes it. */
static bool
find_db2_format(Encoder *encoder, const FieldValue *value, DateFormat *format)
{
	static const char longest[] = "YYYY-MM-DD-HH.MI.SS.FFFFFFFFFFFF";
	DecodedText decoded;
	Fault ignored;

	if (!original_has(encoder, value->item, value->at) ||
	    decode_trimmed_text(&encoder->before, value->item, value->at, encoder->text, &decoded) !=
	        DECODED_VALUE)
		return false;

	int hour = db2_hour_offset((Word){encoder->text, decoded.length});
	const char *name = hour == 0 ? strchr(longest, 'H') : longest;

	return hour >= 0 && (hour == 0) == (value->moment_kind == DATE_TIME) &&
	       decoded.length <= strlen(name) &&
	       date_format_parse(name, decoded.length, DATE_DEFAULT_CENTURY_START, format, &ignored);
}

bool
put_date_text(Encoder *encoder, const FieldValue *value, Fault *fault)
{
	const DataItem *item = value->item;
	DateKind kind = value->moment_kind;
	char respelled[DATE_MAX_LENGTH];
	Word text = {value->data, value->length};
	DateFormat format;
	Decimal digits;

	if (!moment_is_finite(value->text_moment) &&
	    put_special_for(encoder, item, value->at, kind, &value->text_moment))
		return true;
	if (find_db2_format(encoder, value, &format) &&
	    date_encode(&format, value->text_moment, &digits, fault))
	{
		date_digits_to_text(&format, digits.coefficient, respelled);
		text = (Word){respelled, (size_t) format.length};
	}

	const SpecialDate *special =
	    special_date_of_text(encoder->file.special_dates, item, kind, text);

	if (special != NULL && (special->is_null || special->moment != value->text_moment))
		return refuse_special(special, fault);
	return put_text(encoder, item, value->at, text, fault);
}
