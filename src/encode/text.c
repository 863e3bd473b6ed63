/* Writes text and raw bytes: padded to their field, with the length of a VARCHAR before them. */
#include "encode/text.h"

#include <string.h>

bool
put_text_length(Encoder *encoder, const DataItem *text, const Occurrence *at, size_t length,
                Fault *fault)
{
	const DataItem *counter = text->parent->first_child;
	Decimal number = decimal_from_int64((int64_t) (length / item_character_size(text)));
	size_t place = occurrence_place(counter, at);

	if ((encoder->traits[counter->index] & (TRAIT_COLUMN | TRAIT_LENGTH)) == TRAIT_COLUMN)
		return true;
	return scalar_encode(&counter->scalar, &number, encoder->expanded + place / 2, place % 2,
	                     fault);
}

static size_t
count_trailing_blanks(Word text)
{
	size_t count = 0;

	while (count < text.length && text.text[text.length - 1 - count] == ' ')
		count++;
	return count;
}

/*
 * Writes a VARCHAR's text and its length. The length counts the value's own trailing blanks, as
 * far as they fit, but not the padding.
 */
static bool
put_varchar(Encoder *encoder, const DataItem *item, const Occurrence *at, Word text, Fault *fault)
{
	const Codepage *page = item_codepage(item, &encoder->file.options);
	TextForm form = item_text_form(item);
	uint8_t *bytes = encoder->expanded + occurrence_place(item, at) / 2;
	size_t unit = item_character_size(item);
	size_t room = item_length(item);
	size_t length = room;
	uint8_t blank[2] = {page->blank, page->blank};

	if (!codepage_encode_field(page, form, text.text, text.length, false, bytes, room, fault) ||
	    (unit > 1 && !codepage_encode_field(page, form, "", 0, false, blank, unit, fault)))
		return false;
	while (length >= unit && memcmp(bytes + length - unit, blank, unit) == 0)
		length -= unit;
	length += unit * count_trailing_blanks(text);
	return put_text_length(encoder, item, at, length < room ? length : room, fault);
}

/* Under widths 'characters', writes one character at each position of the field. */
static bool
put_characters(Encoder *encoder, const DataItem *item, const Occurrence *at, Word text,
               bool justified, Fault *fault)
{
	const uint8_t *bytes = (const uint8_t *) text.text;
	size_t length = text.length - count_trailing_blanks(text);
	size_t count = characters_count(bytes, length);
	size_t width = item_length(item);
	size_t start = occurrence_place(item, at) / 2;

	if (count > width)
		return FAIL(fault, FAULT_TOO_LONG, 0,
		            "text of %zu characters is too long for a field of %zu", count, width);
	memset(encoder->expanded + start, ' ', width);
	start += justified ? width - count : 0;
	(void) characters_narrow(bytes, length, encoder->expanded + start, encoder->tails + start);
	return true;
}

bool
put_text(Encoder *encoder, const DataItem *item, const Occurrence *at, Word text, Fault *fault)
{
	const Options *options = &encoder->file.options;

	item = item_text_part(item, options);

	const Field *field = &item->scalar.field;

	if (item_is_varchar_text(item, options))
		return put_varchar(encoder, item, at, text, fault);
	if (encoder->tails != NULL)
		return put_characters(encoder, item, at, text, field->justified, fault);
	return codepage_encode_field(
	    item_codepage(item, options), field->national ? TEXT_NATIONAL : item_text_form(item),
	    text.text, text.length, field->justified,
	    encoder->expanded + occurrence_place(item, at) / 2, item_length(item), fault);
}

bool
put_bytes(Encoder *encoder, const FieldValue *value, Fault *fault)
{
	const DataItem *item = value->item;
	const Options *options = &encoder->file.options;
	bool is_number = field_is_number(&item->scalar.field);
	size_t place = occurrence_place(item, value->at);
	size_t end = place + item->nibble_length;
	size_t size = (end + 1) / 2 - place / 2;
	uint8_t *bytes = encoder->expanded + place / 2;
	uint8_t first = bytes[0];
	uint8_t last = bytes[size - 1];

	if (item->scalar.field.kind == FIELD_BITS)
		return FAIL(fault, FAULT_TYPE_MISMATCH, 0,
		            "a bit string is written from a number, not from bytes");
	if (encoder->tails != NULL && !is_number)
		return put_characters(encoder, item, value->at, (Word){value->data, value->length}, false,
		                      fault);
	if (value->length > size || (value->length < size && is_number))
		return FAIL(fault, value->length > size ? FAULT_TOO_LONG : FAULT_INVALID_BYTES, 0,
		            "the value has %zu bytes, but the field has %zu", value->length, size);
	memcpy(bytes, value->data, value->length);
	memset(bytes + value->length, item_codepage(item, options)->blank, size - value->length);
	if (place % 2 != 0)
		merge_byte(&bytes[0], HIGH_NIBBLE, first);
	if (end % 2 != 0)
		merge_byte(&bytes[size - 1], LOW_NIBBLE, last);
	if (!item_is_varchar_text(item, options))
		return true;
	if (value->length % item_character_size(item) != 0)
		return FAIL(fault, FAULT_INVALID_BYTES, 0, "the value ends inside a character");
	return put_text_length(encoder, item, value->at, value->length, fault);
}
