/* What the decoders and encoders have in common. */
#include "field/codec.h"

#include "decimal/text.h"

unsigned
field_emptiness(const uint8_t *bytes, size_t size, uint8_t blank)
{
	for (size_t i = 1; i < size; i++)
		if (bytes[i] != bytes[0])
			return 0;
	if (bytes[0] == blank)
		return FIELD_NOTE_BLANKS;
	if (bytes[0] == 0x00)
		return FIELD_NOTE_LOW_VALUES;
	return bytes[0] == 0xFF ? FIELD_NOTE_HIGH_VALUES : 0;
}

unsigned
field_sign_code(const Field *field, const Decimal *stored)
{
	const Dialect *dialect = field->dialect;
	unsigned kept = (uint8_t) stored->code;

	if (stored->code != DECIMAL_NO_CODE && dialect_reads_code(dialect, kept) &&
	    dialect_is_minus(dialect, kept) == stored->negative)
		return kept;
	if (!field->is_signed)
		return dialect->unsigned_code;
	return stored->negative ? dialect->minus_code : dialect->plus_code;
}

bool
field_fail_minus(size_t offset, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_BYTES, offset, "minus sign in an unsigned field");
	return FAIL_WITH_HINT(fault, "If the field is signed, its picture must begin with S.");
}

bool
field_fail_digit(const Field *field, unsigned nibble, size_t offset, Fault *fault)
{
	if (!field->dialect->nibble_addressed)
		return FAIL(fault, FAULT_INVALID_BYTES, offset, "invalid digit nibble %X in packed decimal",
		            nibble);
	fault_set(fault, FAULT_INVALID_BYTES, offset, "invalid arithmetic data: undigit %X", nibble);
	return FAIL_WITH_HINT(fault, "On a Burroughs, A to F in a digit position is the Invalid "
	                             "Arithmetic Data fault.");
}

bool
field_fail_pad(unsigned nibble, size_t offset, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_BYTES, offset, "pad nibble is %X, not zero", nibble);
	return FAIL_WITH_HINT(fault, "The field may have one digit more than its picture says.");
}

/* The largest stored integer of that sign. */
static Uint128
largest_stored(const Field *field, bool negative)
{
	if (field->kind != FIELD_BINARY)
		return decimal_powers[field->digits] - 1;

	Uint128 top_bit = (Uint128) 1 << (8 * field->size - 1);

	return field->is_signed ? top_bit - !negative : top_bit - 1 + top_bit;
}

static bool
fail_to_fit(const Decimal *value, const char *reason, Fault *fault)
{
	char text[DECIMAL_TEXT_SIZE];
	Decimal number = decimal_preferred(value);

	decimal_format(&number, text);
	return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "value %s %s", text, reason);
}

bool
field_fit(const Field *field, const Decimal *value, Decimal *stored, Fault *fault)
{
	Uint128 integer = value->coefficient;
	int shift = field->scale - value->scale;
	bool negative = value->negative && field->is_signed;
	Uint128 largest = largest_stored(field, negative);

	if (value->negative && !negative && integer != 0)
		return fail_to_fit(value, "is negative, but the field is unsigned", fault);
	if (shift < 0 && integer != 0)
	{
		if (-shift > DECIMAL_MAX_DIGITS || integer % decimal_powers[-shift] != 0)
		{
			fail_to_fit(value, "has low-order digits that the field cannot hold", fault);
			return FAIL_WITH_HINT(fault,
			                      "Round it first, as with decimal_round(value, %d, "
			                      "'truncation').",
			                      field->scale);
		}
		integer /= decimal_powers[-shift];
	}
	if (integer > (shift > 0 ? largest / decimal_powers[shift] : largest))
		return fail_to_fit(value, "is too large for the field", fault);
	*stored = decimal_make(shift > 0 ? integer * decimal_powers[shift] : integer, 0, negative);
	stored->code = value->code;
	return true;
}
