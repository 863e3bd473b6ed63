/*
 * Reads and writes numbers that are stored as characters. The editor (edit/picture.h) works in
 * ASCII, so an edited field is translated from its code page first, and its overpunched digit from
 * its dialect. A national field is narrowed from UTF-16 first. Writing takes the same steps
 * backwards.
 */
#include "scalar/text.h"

#include <string.h>

#include "field/codec.h"
#include "field/loose.h"

typedef struct ScalarText
{
	Field field; /* with a byte a character: a national field is narrowed to Latin-1 */

	/* For an edited field. */
	const EditPicture *picture;
	const Codepage *page; /* NULL for Latin-1 */
	bool blank_is_zero;
	bool reads_loosely; /* COBOL's, and without an inserted 0 that would pass for a digit */
	size_t digits_end;  /* just past the last digit */
	bool overpunched;   /* PL/I's T, I or R stands at field.sign_at */
	char currency[2];
} ScalarText;

/* The editor spells overpunches as this dialect does. */
#define EDITOR_DIALECT (&dialects[DIALECT_ASCII_OVERPUNCH])

/* Prints a stored integer through the field's picture. */
static bool
print_stored(const ScalarText *text, Uint128 stored, bool negative, char printed[EDIT_TEXT_SIZE],
             Fault *fault)
{
	Decimal value = field_value(&text->field, stored, negative);
	size_t length;

	return edit_picture_print(text->picture, &value, EDIT_OVERFLOW_ERROR, printed, &length, fault);
}

static bool
compile_picture(ScalarText *text, const Arena *arena, Fault *fault)
{
	const Field *field = &text->field;
	EditOptions options = {.language = EDIT_COBOL,
	                       .blank_when_zero = field->blank_when_zero,
	                       .decimal_comma = field->style.decimal_comma,
	                       .currency = field->style.currency != '\0' ? text->currency : NULL};

	text->currency[0] = field->style.currency;
	return edit_picture_compile(field->picture.text, field->picture.text_length, &options, arena,
	                            &text->picture, fault);
}

/* The offset just past the last digit, or 0 if there is none. */
static size_t
find_digits_end(const char *characters, size_t length)
{
	while (length > 0 && (characters[length - 1] < '0' || characters[length - 1] > '9'))
		length--;
	return length;
}

/* Learns from what the picture prints whether zero is blank, and where its digits and sign are. */
static bool
probe_picture(ScalarText *text, Fault *fault)
{
	Field *field = &text->field;
	Uint128 nines = decimal_powers[field->digits] - 1;
	char zero[EDIT_TEXT_SIZE];
	char plus[EDIT_TEXT_SIZE];
	char minus[EDIT_TEXT_SIZE];

	if (!print_stored(text, 0, false, zero, fault) ||
	    !print_stored(text, nines, false, plus, fault) ||
	    !print_stored(text, nines, true, minus, fault))
		return false;
	text->blank_is_zero =
	    field_emptiness((const uint8_t *) zero, field->size, ' ') == FIELD_NOTE_BLANKS;
	text->reads_loosely = edit_picture_shape(text->picture)->language == EDIT_COBOL &&
	                      memchr(plus, '0', field->size) == NULL;
	text->digits_end = find_digits_end(plus, field->size);
	for (size_t i = 0; i < field->size; i++)
	{
		if (plus[i] != 'I' && (plus[i] != '9' || minus[i] != 'R'))
			continue;
		text->overpunched = true;
		field->sign_at = (uint8_t) i;
		if (plus[i] == '9' || minus[i] == '9')
			field->overpunch = plus[i] == '9' ? OVERPUNCH_MINUS : OVERPUNCH_PLUS;
	}
	if (field->overpunch == OVERPUNCH_PLUS &&
	    field->dialect->plus_code == field->dialect->plain_code)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "picture symbol I needs a plus overpunch, which dialect %s does not have",
		            field->dialect->name);
	return true;
}

/* Compiles the picture if need be, checks it against the field, and opens the code page. */
static bool
compile_edited(ScalarText *text, const Arena *arena, Fault *fault)
{
	const Field *field = &text->field;

	if (text->picture == NULL && !compile_picture(text, arena, fault))
		return false;

	const EditShape *shape = edit_picture_shape(text->picture);

	if ((uint32_t) shape->length != field->size || shape->digits != field->digits ||
	    shape->scale != field->scale)
		return FAIL(fault, FAULT_UNSUPPORTED, 0, "this edited picture cannot describe a field");
	if (field->national)
		text->page = NULL;
	else if (text->page == NULL)
	{
		Codepage *page = arena_allocate(arena, sizeof(Codepage));

		if (!codepage_open(field->dialect->codepage, page, fault))
			return false;
		text->page = page;
	}
	return probe_picture(text, fault);
}

bool
scalar_text_compile(const Field *field, const EditPicture *picture, const Codepage *page,
                    const Arena *arena, Scalar *scalar, Fault *fault)
{
	ScalarText *text = arena_allocate(arena, sizeof(ScalarText));

	*text = (ScalarText){.field = *field, .picture = picture, .page = page};
	if (field->national)
	{
		text->field.size /= 2;
		text->field.dialect = EDITOR_DIALECT;
	}
	*scalar = (Scalar){.field = *field, .text = text};
	return field->kind != FIELD_EDITED || compile_edited(text, arena, fault);
}

const EditPicture *
scalar_text_picture(const ScalarText *text)
{
	return text->picture;
}

static bool
fail_character(uint8_t byte, size_t offset, Fault *fault)
{
	return FAIL(fault, FAULT_INVALID_BYTES, offset, "invalid character X'%02X' in an edited number",
	            byte);
}

/*
 * Reads the field once it is in ASCII. A number that was not printed by its picture is accepted
 * only if its point is beyond doubt.
 */
static bool
read_characters(const ScalarText *text, const char *characters, Decimal *value, unsigned *notes,
                Fault *fault)
{
	const Field *field = &text->field;

	if (!edit_picture_read(text->picture, characters, field->size, value, fault) &&
	    !(text->reads_loosely && loose_read(field, characters, value)))
		return FAIL(fault, FAULT_INVALID_BYTES, fault->offset,
		            "edited number does not match its picture");

	/* PL/I's Y and overpunches make a last digit that does not look like one. */
	if (edit_picture_shape(text->picture)->language != EDIT_COBOL || value->coefficient == 0)
		return true;

	size_t end = find_digits_end(characters, field->size);

	if (end != text->digits_end && field->scale != 0 && !field->picture.has_point)
		return FAIL(fault, FAULT_INVALID_BYTES, end - 1,
		            "edited number is not aligned on its implied decimal point");
	if (end < text->digits_end)
		*notes |= FIELD_NOTE_TRAILING_BLANKS;
	return true;
}

/*
 * Reads the number in an edited field: translates the bytes to the editor's characters, then reads
 * those by the picture. An empty field gives zero, and a note unless its blanks mean zero.
 */
static bool
decode_edited(const ScalarText *text, const uint8_t *bytes, Decimal *value, unsigned *notes,
              Fault *fault)
{
	const Field *field = &text->field;
	char characters[EDIT_TEXT_SIZE];
	ZonedSign sign = {.code = DECIMAL_NO_CODE};

	*value = field_value(field, 0, false);
	*notes = field_emptiness(bytes, field->size, text->page ? text->page->blank : ' ');
	if (*notes != 0)
	{
		if (*notes == FIELD_NOTE_BLANKS && text->blank_is_zero)
			*notes = 0;
		return true;
	}
	for (size_t i = 0; i < field->size; i++)
	{
		int32_t character = text->page ? text->page->characters[bytes[i]] : bytes[i];

		if (text->overpunched && i == field->sign_at)
		{
			Field spelling = {
			    .dialect = EDITOR_DIALECT, .is_signed = true, .overpunch = field->overpunch};

			if (!zoned_read_overpunch(field, bytes[i], &sign))
				return fail_character(bytes[i], i, fault);

			Decimal signed_zero = decimal_make(0, 0, sign.negative);

			character = zoned_write_overpunch(&spelling, sign.digit, &signed_zero);
		}
		if (character < ' ' || character > UINT8_MAX)
			return fail_character(bytes[i], i, fault);
		characters[i] = (char) character;
	}
	*notes = sign.notes;
	if (!read_characters(text, characters, value, notes, fault))
		return false;
	value->code = sign.code;
	return true;
}

/* Prints the number by the field's picture, and translates the result to its code page. */
static bool
encode_edited(const ScalarText *text, const Decimal *stored, uint8_t *bytes, Fault *fault)
{
	const Field *field = &text->field;
	char characters[EDIT_TEXT_SIZE];

	if (!print_stored(text, stored->coefficient, stored->negative, characters, fault))
		return false;
	for (size_t i = 0; i < field->size; i++)
	{
		uint8_t character = (uint8_t) characters[i];
		int byte = text->page ? codepage_byte(text->page, character) : character;
		unsigned digit;
		unsigned code;

		if (text->overpunched && i == field->sign_at &&
		    dialect_read_punch(EDITOR_DIALECT, character, &digit, &code))
			byte = zoned_write_overpunch(field, digit, stored);
		if (byte == CODEPAGE_NONE)
			return FAIL(fault, FAULT_UNTRANSLATABLE, i,
			            "the field's code page has no single byte for U+%04X", character);
		bytes[i] = (uint8_t) byte;
	}
	return true;
}

bool
scalar_text_decode(const ScalarText *text, const uint8_t *bytes, Decimal *value, unsigned *notes,
                   Fault *fault)
{
	const Field *field = &text->field;
	uint8_t narrow[EDIT_TEXT_SIZE];

	if (!field->national)
		return decode_edited(text, bytes, value, notes, fault);
	*value = field_value(field, 0, false);
	*notes = field_emptiness(bytes, 2 * (size_t) field->size, dialects[DIALECT_EBCDIC].blank);
	if (*notes != 0)
		return true;
	for (size_t i = 0; i < field->size; i++)
	{
		if (bytes[2 * i] != 0)
			return FAIL(fault, FAULT_INVALID_BYTES, 2 * i,
			            "invalid character U+%02X%02X in a national number", bytes[2 * i],
			            bytes[2 * i + 1]);
		narrow[i] = bytes[2 * i + 1];
	}
	if (field->kind == FIELD_EDITED ? decode_edited(text, narrow, value, notes, fault)
	                                : zoned_field_decode(field, narrow, value, notes, fault))
		return true;
	fault->offset *= 2;
	return false;
}

bool
scalar_text_encode(const ScalarText *text, const Decimal *stored, uint8_t *bytes, Fault *fault)
{
	const Field *field = &text->field;

	if (field->kind != FIELD_EDITED)
		zoned_field_encode(field, stored, bytes);
	else if (!encode_edited(text, stored, bytes, fault))
		return false;

	/* Widened from the end, so that no character is overwritten before it has moved. */
	for (size_t i = field->national ? field->size : 0; i > 0; i--)
	{
		bytes[2 * i - 1] = bytes[i - 1];
		bytes[2 * i - 2] = 0;
	}
	return true;
}
