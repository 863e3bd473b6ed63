/* Reads and writes packed decimals, eight bytes at a time where the field is clean. */
#include "field/packed.h"

#include "field/codec.h"

#define PACKED_MAX_NIBBLES (DECIMAL_MAX_DIGITS + 2)

/* Handles a field that the fast path refused: reads it as blank, or names its bad nibble. */
static __attribute__((cold, noinline)) bool
decode_unusual(const Field *field, const uint8_t *bytes, Decimal *value, unsigned *notes,
               Fault *fault)
{
	size_t last = field->size - 1;
	unsigned code = bytes[last] & 0x0FU;

	*value = field_value(field, 0, false);
	*notes = field_emptiness(bytes, field->size, field->dialect->blank);
	if (*notes != 0)
		return true;
	for (size_t i = 0; i <= 2 * last; i++)
	{
		unsigned nibble = i % 2 == 0 ? bytes[i / 2] >> 4 : bytes[i / 2] & 0x0FU;

		if (nibble > 9)
			return field_fail_digit(field, nibble, i / 2, fault);
	}
	if (!dialect_reads_code(field->dialect, code))
		return FAIL(fault, FAULT_INVALID_BYTES, last, "invalid sign nibble %X in packed decimal",
		            code);
	if (!field->is_signed && dialect_is_minus(field->dialect, code))
		return field_fail_minus(last, fault);
	return field_fail_pad(bytes[0] >> 4, 0, fault);
}

/* Reads bytes that hold two digits each. */
static bool
read_digit_pairs(const uint8_t *bytes, unsigned count, Uint128 *number)
{
	*number = 0;
	while (count > 0)
	{
		unsigned step = (count - 1) % U64_SIZE + 1;
		uint64_t bits = u64_load(bytes, step);

		if (!u64_nibbles_are_digits(bits))
			return false;
		*number = *number * (uint64_t) decimal_powers[16] + u64_join_nibbles(bits);
		bytes += step;
		count -= step;
	}
	return true;
}

bool
packed_field_decode(const Field *field, const uint8_t *bytes, Decimal *value, unsigned *notes,
                    Fault *fault)
{
	const Dialect *dialect = field->dialect;
	unsigned head = field->size > U64_SIZE ? field->size - U64_SIZE : 0;
	uint64_t bits = u64_load(bytes + head, field->size - head);
	unsigned code = bits & 0x0FU;
	bool negative = dialect_is_minus(dialect, code);
	Uint128 number = u64_join_nibbles(bits >> 4);

	if (!u64_nibbles_are_digits(bits >> 4) || !dialect_reads_code(dialect, code) ||
	    (!field->is_signed && negative) || (field->digits % 2 == 0 && bytes[0] > 0x0F))
		return decode_unusual(field, bytes, value, notes, fault);
	if (head > 0)
	{
		Uint128 high;

		if (!read_digit_pairs(bytes, head, &high))
			return decode_unusual(field, bytes, value, notes, fault);
		number += high * (uint64_t) decimal_powers[15];
	}
	*value = field_value(field, number, negative);
	*notes = 0;
	if (!packed_code_is_preferred(field, code))
	{
		value->code = (int8_t) code;
		*notes = field->is_signed ? FIELD_NOTE_ODD_SIGN : FIELD_NOTE_SIGN_ON_UNSIGNED;
	}
	return true;
}

void
packed_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes)
{
	if (field->size <= U64_SIZE && field->nibbles == 2 * field->size &&
	    stored->coefficient < decimal_powers[field->digits])
	{
		uint64_t bits = u64_split_nibbles((uint64_t) stored->coefficient) << 4 |
		                (uint64_t) field_sign_code(field, stored);

		for (size_t i = field->size; i > 0; bits >>= 8)
			bytes[--i] = (uint8_t) bits;
		return;
	}

	uint8_t nibbles[PACKED_MAX_NIBBLES] = {0};
	int last = (int) field->nibbles - 1;

	decimal_to_digits(stored->coefficient, nibbles + last - field->digits, field->digits);
	nibbles[last] = (uint8_t) field_sign_code(field, stored);
	for (size_t i = 0; i < field->size; i++)
		bytes[i] = (uint8_t) (nibbles[2 * i] << 4 | nibbles[2 * i + 1]);
}
