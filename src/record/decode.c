/* Finds a field in the walked record, and reads it as a number, as bytes or as text. */
#include "record/decode.h"

#include <string.h>

#include "decimal/text.h"
#include "field/float.h"
#include "record/text.h"

Decoded
decode_blame(Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	walk_blame(decoder->walker, item, at, &decoder->fault);
	return DECODED_BAD;
}

/* Whether the record holds all of the item at `place`. */
static inline bool
is_whole(const Walker *walker, const DataItem *item, size_t place)
{
	return place + item->nibble_length <= 2 * walker->present;
}

/* Reads the item's null indicator. */
static Decoded
read_indicator(Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	const DataItem *flag = item->null_indicator->flag;
	size_t place = occurrence_place(flag, at);
	bool is_null;

	if (!is_whole(decoder->walker, flag, place))
	{
		fault_set(&decoder->fault.fault, FAULT_BAD_FILE, 0,
		          "the record ends before this null indicator of %s", item_name(item));
		return decode_blame(decoder, flag, at);
	}
	if (!null_indicator_read(item->null_indicator, decoder->walker->expanded + place / 2, &is_null,
	                         &decoder->fault.fault))
		return decode_blame(decoder, flag, at);
	return is_null ? DECODED_NULL : DECODED_VALUE;
}

/* Finds the item's place in nibbles, and whether it has a value there. */
static inline __attribute__((always_inline)) Decoded
locate(Decoder *decoder, const DataItem *item, const Occurrence *at, size_t *place)
{
	*place = occurrence_place(item, at);
	if (!walk_applies(decoder->walker, item, at))
		return DECODED_NULL;
	if (*place >= 2 * decoder->walker->present)
	{
		decode_tally(decoder, item, TALLY_MISSING);
		return DECODED_NULL;
	}
	return item->null_indicator ? read_indicator(decoder, item, at) : DECODED_VALUE;
}

/* As locate, but fails if the record ends inside the item: part of a number is another number. */
static inline __attribute__((always_inline)) Decoded
locate_whole(Decoder *decoder, const DataItem *item, const Occurrence *at, size_t *place)
{
	Decoded result = locate(decoder, item, at, place);

	if (result != DECODED_VALUE || is_whole(decoder->walker, item, *place))
		return result;
	fault_set(&decoder->fault.fault, FAULT_BAD_FILE, 0, "the record ends inside the field");
	return decode_blame(decoder, item, at);
}

Decoded
decode_presence(Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	size_t place;

	return locate(decoder, item, at, &place);
}

Decoded
decode_count(Decoder *decoder, const DataItem *table, const Occurrence *outer, uint32_t *count)
{
	const Walker *walker = decoder->walker;
	const DataItem *needed = table->depending_on ? table->depending_on : table;

	if (!walk_applies(walker, table, outer))
		return DECODED_NULL;
	if (occurrence_place(needed, outer) >= 2 * walker->present)
	{
		decode_tally(decoder, table, TALLY_MISSING);
		return DECODED_NULL;
	}
	return walk_count(walker, table, outer, count, &decoder->fault) ? DECODED_VALUE : DECODED_BAD;
}

/* Makes a blank field NULL, zero or bad, by the option `blank`. */
static Decoded
apply_blank_rule(Decoder *decoder, const DataItem *item, const Occurrence *at, unsigned notes)
{
	BlankRule rule = decoder->walker->file->options.blank;

	if (rule != BLANK_ERROR)
	{
		decode_tally(decoder, item, TALLY_BLANK);
		return rule == BLANK_ZERO ? DECODED_VALUE : DECODED_NULL;
	}
	fault_set(&decoder->fault.fault, FAULT_INVALID_BYTES, 0, "the field holds only %s",
	          notes & FIELD_NOTE_BLANKS       ? "blanks"
	          : notes & FIELD_NOTE_LOW_VALUES ? "low-values"
	                                          : "high-values");
	fault_set_hint(&decoder->fault.fault, "Set blank to 'null' or 'zero' to accept such fields.");
	return decode_blame(decoder, item, at);
}

/* Counts what was odd about a number, and applies the options for blanks and signs. */
static Decoded
apply_notes(Decoder *decoder, const DataItem *item, const Occurrence *at, unsigned notes,
            bool keep_sign, Decimal *value)
{
	if (notes & FIELD_NOTES_EMPTY)
	{
		*value = decimal_preferred(value);
		return apply_blank_rule(decoder, item, at, notes);
	}
	if (notes & (FIELD_NOTE_LEADING_BLANKS | FIELD_NOTE_TRAILING_BLANKS))
		decode_tally(decoder, item, TALLY_PADDED);
	if (keep_sign)
		return DECODED_VALUE;
	if ((notes & FIELD_NOTES_SIGN) || (value->negative && value->coefficient == 0))
		decode_tally(decoder, item, TALLY_SIGN);
	*value = decimal_preferred(value);
	return DECODED_VALUE;
}

Decoded
decode_number(Decoder *decoder, const DataItem *item, const Occurrence *at, bool keep_sign,
              Decimal *value)
{
	size_t place;
	unsigned notes = 0;
	Decoded result = locate_whole(decoder, item, at, &place);

	if (result != DECODED_VALUE)
		return result;
	if (!scalar_decode(&item->scalar, decoder->walker->expanded + place / 2, place % 2, value,
	                   &notes, &decoder->fault.fault))
		return decode_blame(decoder, item, at);
	if (notes == 0 && value->code == DECIMAL_NO_CODE && value->coefficient != 0)
		return DECODED_VALUE;
	return apply_notes(decoder, item, at, notes, keep_sign, value);
}

/* Whether the field is an unsigned DISPLAY integer, whose digits may be a code and no quantity. */
static bool
is_plain_digits(const Field *field)
{
	return field->kind == FIELD_ZONED && !field->is_signed && field->scale == 0;
}

Decoded
decode_number_text(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                   size_t *length)
{
	const Field *field = &item->scalar.field;
	size_t digits = (size_t) field->digits;
	Decimal number;
	Decoded result = decode_number(decoder, item, at, false, &number);

	if (result != DECODED_VALUE)
		return result;
	*length = decimal_format(&number, text);
	if (!is_plain_digits(field) || *length >= digits)
		return DECODED_VALUE;
	if (item->keeps_zeros)
	{
		memmove(text + digits - *length, text, *length);
		memset(text, '0', digits - *length);
		*length = digits;
	}
	else if (field->national ||
	         decoder->walker->expanded[occurrence_place(item, at) / 2] == field->dialect->zero)
		decode_tally(decoder, item, TALLY_DROPPED_ZEROS);
	return DECODED_VALUE;
}

Decoded
decode_float(Decoder *decoder, const DataItem *item, const Occurrence *at, double *value)
{
	size_t place;
	Decoded result = locate_whole(decoder, item, at, &place);

	if (result == DECODED_VALUE)
		*value = float_decode(&item->scalar.field, decoder->walker->expanded + place / 2);
	return result;
}

/* Finds the bytes of an item, as far as the record goes. `as_text` is as for text_find_bytes. */
static inline __attribute__((always_inline)) Decoded
locate_bytes(Decoder *decoder, const DataItem *item, const Occurrence *at, bool as_text,
             Span *found)
{
	const Walker *walker = decoder->walker;
	size_t place;
	Decoded result = locate(decoder, item, at, &place);
	size_t end = (place + item->nibble_length + 1) / 2;

	if (result != DECODED_VALUE)
		return result;
	if (walker->plain_text && !item->varies &&
	    (walker->expanded == walker->record ||
	     (!item->renames && item_text_form(item) == TEXT_ALPHANUMERIC)))
		*found = (Span){walker->expanded + place / 2,
		                (end < walker->present ? end : walker->present) - place / 2};
	else
		*found = text_find_bytes(decoder->walker, item, at, as_text,
		                         decoder->tallies + (size_t) item->index * TALLY_KINDS);
	return DECODED_VALUE;
}

Decoded
decode_bytes(Decoder *decoder, const DataItem *item, const Occurrence *at, const uint8_t **bytes,
             size_t *length)
{
	Span found = {0};
	Decoded result = locate_bytes(decoder, item, at, false, &found);

	*bytes = found.bytes;
	*length = found.length;
	return result;
}

Decoded
decode_text(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
            DecodedText *decoded)
{
	const Options *options = &decoder->walker->file->options;
	Span found;

	item = item_text_part(item, options);

	Decoded result = locate_bytes(decoder, item, at, true, &found);

	if (result != DECODED_VALUE)
		return result;
	if (!codepage_decode_field(item_codepage(item, options), item_text_form(item), found.bytes,
	                           found.length, text, decoded, &decoder->fault.fault))
		return decode_blame(decoder, item, at);
	if (decoded->nuls > 0)
		decode_tally(decoder, item, TALLY_NUL);
	return DECODED_VALUE;
}

Decoded
decode_trimmed_text(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                    DecodedText *decoded)
{
	size_t place;
	size_t blanks = 0;
	Decoded result = locate_whole(decoder, item, at, &place);

	if (result == DECODED_VALUE)
		result = decode_text(decoder, item, at, text, decoded);
	if (result != DECODED_VALUE)
		return result;
	if (decoded->length == 0)
		return decode_blank(decoder, item, at);
	while (blanks < decoded->length && text[blanks] == ' ')
		blanks++;
	decoded->length -= blanks;
	memmove(text, text + blanks, decoded->length);
	return DECODED_VALUE;
}

Decoded
decode_blank(Decoder *decoder, const DataItem *item, const Occurrence *at)
{
	return apply_blank_rule(decoder, item, at, FIELD_NOTE_BLANKS) == DECODED_BAD ? DECODED_BAD
	                                                                             : DECODED_NULL;
}
