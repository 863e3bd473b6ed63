/*
 * Digits that no sign follows. COMP-6 is padded to whole bytes in front. Burroughs SN (which begins
 * with a sign nibble) and UN are padded at the end, and in a record not at all.
 */
#include "field/codec.h"

static unsigned
get_nibble(const uint8_t *bytes, size_t index)
{
	return index % 2 == 0 ? bytes[index / 2] >> 4 : bytes[index / 2] & 0x0FU;
}

static void
put_nibble(uint8_t *bytes, size_t index, unsigned nibble)
{
	uint8_t *byte = &bytes[index / 2];

	*byte = (uint8_t) (index % 2 == 0 ? (*byte & 0x0FU) | nibble << 4 : (*byte & 0xF0U) | nibble);
}

/* Where the parts are, in nibbles from the start of the first byte. */
typedef struct Places
{
	size_t sign;
	size_t digits;
	bool padded;
	size_t pad;
} Places;

static Places
find_places(const Field *field, bool mid_byte)
{
	size_t used = (size_t) field->digits + field->is_signed;
	Places places = {.sign = mid_byte && field->nibble_aligned, .padded = field->nibbles > used};

	if (field->dialect->nibble_addressed)
	{
		places.digits = places.sign + field->is_signed;
		places.pad = used;
	}
	else
		places.digits = places.padded;
	return places;
}

bool
nibbles_field_decode(const Field *field, const uint8_t *bytes, bool mid_byte, Decimal *value,
                     unsigned *notes, Fault *fault)
{
	const Dialect *dialect = field->dialect;
	Places places = find_places(field, mid_byte);
	Uint128 number = 0;

	/* Blanks and low-values are good digits here, so only COMP-6 of high-values is empty. */
	*notes = dialect->nibble_addressed
	             ? 0
	             : field_emptiness(bytes, field->size, dialect->blank) & FIELD_NOTE_HIGH_VALUES;
	*value = field_value(field, 0, false);
	if (*notes != 0)
		return true;
	for (size_t i = places.digits; i < places.digits + (size_t) field->digits; i++)
	{
		unsigned digit = get_nibble(bytes, i);

		if (digit > 9)
			return field_fail_digit(field, digit, i / 2, fault);
		number = number * 10 + digit;
	}
	if (places.padded && get_nibble(bytes, places.pad) != 0)
		return field_fail_pad(get_nibble(bytes, places.pad), places.pad / 2, fault);

	unsigned code = field->is_signed ? get_nibble(bytes, places.sign) : dialect->plus_code;

	*value = field_value(field, number, dialect_is_minus(dialect, code));
	if (code != dialect->plus_code && code != dialect->minus_code)
	{
		value->code = (int8_t) code;
		*notes = FIELD_NOTE_ODD_SIGN;
	}
	return true;
}

void
nibbles_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes, bool mid_byte)
{
	Places places = find_places(field, mid_byte);
	uint8_t digits[DECIMAL_MAX_DIGITS];

	decimal_to_digits(stored->coefficient, digits, field->digits);
	for (size_t i = 0; i < (size_t) field->digits; i++)
		put_nibble(bytes, places.digits + i, digits[i]);
	if (field->is_signed)
		put_nibble(bytes, places.sign, field_sign_code(field, stored));
	if (places.padded)
		put_nibble(bytes, places.pad, 0);
}
