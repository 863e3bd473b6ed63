/* Reads and writes numbers that are plain text: blanks, a sign, digits, a point, digits, blanks. */
#include "scalar/external.h"

#include <assert.h>
#include <string.h>

#include "decimal/text.h"
#include "field/codec.h"

#define NO_POINT (-1)

/* What the characters of a field spell. */
typedef struct Spelled
{
	Uint128 digits;
	int count;    /* of digits, leading zeros included */
	int decimals; /* or NO_POINT */
	bool negative;
} Spelled;

void
external_compile(ExternalNumber form, const FieldRules *rules, const Arena *arena, Scalar *scalar)
{
	ExternalNumber *own = arena_allocate(arena, sizeof(ExternalNumber));
	int digits = (int) form.length + form.scale;

	assert(form.length <= EXTERNAL_MAX_LENGTH && form.scale <= DECIMAL_MAX_DIGITS);
	digits = digits < DECIMAL_MAX_DIGITS ? digits : DECIMAL_MAX_DIGITS;
	*own = form;
	own->implied_point |= form.scale == 0;
	*scalar = (Scalar){.field = {.kind = FIELD_EDITED,
	                             .size = form.length,
	                             .nibbles = 2 * form.length,
	                             .digits = digits,
	                             .scale = form.scale,
	                             .precision = digits,
	                             .column_scale = form.scale,
	                             .is_signed = true,
	                             .dialect = rules->dialect},
	                   .external = own};
}

static bool
fail_size(Fault *fault)
{
	return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the number has more digits than its field can have");
}

/* Reads an optional sign, then digits with at most one point. Blanks around them are ignored. */
static bool
read_spelling(const ExternalNumber *form, const uint8_t *bytes, Spelled *spelled, Fault *fault)
{
	const Codepage *page = form->page;
	size_t at = 0;
	size_t end = form->length;

	*spelled = (Spelled){.decimals = NO_POINT};
	while (end > 1 && bytes[end - 1] == page->blank)
		end--;
	while (at + 1 < end && bytes[at] == page->blank)
		at++;
	spelled->negative = page->ascii[bytes[at]] == '-';
	at += spelled->negative || page->ascii[bytes[at]] == '+';
	for (; at < end; at++)
	{
		int character = page->ascii[bytes[at]];

		if (character == '.' && spelled->decimals == NO_POINT)
		{
			spelled->decimals = 0;
			continue;
		}
		if (!is_digit(character))
			return FAIL(fault, FAULT_INVALID_BYTES, at,
			            "invalid character X'%02X' in an external number", bytes[at]);
		if (spelled->digits >= decimal_powers[DECIMAL_MAX_DIGITS - 1])
			return fail_size(fault);
		spelled->digits = spelled->digits * 10 + (unsigned) (character - '0');
		spelled->decimals += spelled->decimals != NO_POINT;
		spelled->count++;
	}
	return spelled->count > 0 ||
	       FAIL(fault, FAULT_INVALID_BYTES, 0, "the external number has no digit");
}

bool
external_decode(const Scalar *scalar, const uint8_t *bytes, Decimal *value, unsigned *notes,
                Fault *fault)
{
	const ExternalNumber *form = scalar->external;
	Spelled spelled;

	*value = field_value(&scalar->field, 0, false);
	*notes = field_emptiness(bytes, form->length, form->page->blank);
	if (*notes != 0)
		return true;
	if (!read_spelling(form, bytes, &spelled, fault))
		return false;
	if (spelled.decimals == NO_POINT && !form->implied_point && spelled.digits != 0)
	{
		fault_set(fault, FAULT_INVALID_BYTES, 0, "the external number has no decimal point");
		return FAIL_WITH_HINT(fault, "If the point is implied, say where: DECIMAL EXTERNAL(%u,%d).",
		                      form->length, form->scale);
	}
	if (spelled.decimals == NO_POINT)
		spelled.decimals = form->scale;
	for (; spelled.decimals > form->scale; spelled.decimals--, spelled.digits /= 10)
		if (spelled.digits % 10 != 0)
			return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "the number has more than %d decimals",
			            form->scale);

	int missing = form->scale - spelled.decimals;

	if (spelled.digits >= decimal_powers[DECIMAL_MAX_DIGITS - missing])
		return fail_size(fault);
	*value =
	    field_value(&scalar->field, spelled.digits * decimal_powers[missing], spelled.negative);
	return true;
}

/* Spells the number in `text`, and shortens it if it has more characters than the field. */
static void
spell_to_fit(const ExternalNumber *form, const Decimal *stored, char text[DECIMAL_TEXT_SIZE])
{
	Decimal number = decimal_make(stored->coefficient, form->scale, stored->negative);
	char *digits = text + stored->negative;

	decimal_format(&number, text);
	if (strlen(text) <= form->length || form->scale == 0)
		return;
	if (form->implied_point)
	{
		number.scale = 0;
		decimal_format(&number, text);
		if (strlen(text) <= form->length)
			return;
		number.scale = form->scale;
		decimal_format(&number, text);
	}

	/* Zeros at either end can go. */
	char *end = text + strlen(text);

	while (end[-1] == '0')
		*--end = '\0';
	if (digits[0] == '0' && end[-1] != '.')
		memmove(digits, digits + 1, strlen(digits));
}

bool
external_encode(const Scalar *scalar, const Decimal *stored, uint8_t *bytes, Fault *fault)
{
	const ExternalNumber *form = scalar->external;
	char text[DECIMAL_TEXT_SIZE];

	spell_to_fit(form, stored, text);

	size_t length = strlen(text);

	if (length > form->length)
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "value %s is too long for the field", text);
	memset(bytes, form->page->blank, form->length - length);
	for (size_t i = 0; i < length; i++)
		bytes[form->length - length + i] = (uint8_t) codepage_byte(form->page, text[i]);
	return true;
}
