/* Binary integers of 1 to 16 bytes, in two's complement if signed. */
#include "field/codec.h"
#include "field/u64.h"

static bool
decode_long(const Field *field, const uint8_t *bytes, Decimal *value, Fault *fault)
{
	size_t last = field->size - 1;
	bool negative = field->is_signed && bytes[field->little_endian ? last : 0] >= 0x80;
	Uint128 number = negative ? ~(Uint128) 0 : 0;

	for (size_t i = 0; i <= last; i++)
		number = number << 8 | bytes[field->little_endian ? last - i : i];
	if (negative)
		number = 0 - number;
	if (number >= decimal_powers[DECIMAL_MAX_DIGITS + field->scale - field->column_scale])
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "binary value has more than %d digits",
		            DECIMAL_MAX_DIGITS);
	*value = field_value(field, number, negative);
	return true;
}

bool
binary_field_decode(const Field *field, const uint8_t *bytes, Decimal *value, Fault *fault)
{
	if (field->size > U64_SIZE || field->scale < 0)
		return decode_long(field, bytes, value, fault);

	unsigned unused_bits = 8 * (U64_SIZE - field->size);
	uint64_t word = u64_load(bytes, field->size);

	/* With the field's first bit on top, to test and negate it there. */
	word = field->little_endian ? __builtin_bswap64(word) : word << unused_bits;

	bool negative = field->is_signed && word >> 63 != 0;

	*value = decimal_make((negative ? 0 - word : word) >> unused_bits, field->scale, negative);
	return true;
}

void
binary_field_encode(const Field *field, const Decimal *stored, uint8_t *bytes)
{
	Uint128 number = stored->negative ? 0 - stored->coefficient : stored->coefficient;

	for (size_t i = 0; i < field->size; i++, number >>= 8)
		bytes[field->little_endian ? i : field->size - 1 - i] = (uint8_t) number;
}
