/* Reads and writes a run of bits. The first bit is the most significant. */
#include "scalar/bits.h"

#include <assert.h>
#include <inttypes.h>
#include <limits.h>

static uint64_t
largest_value(const Field *field)
{
	return ((uint64_t) 1 << field->bit_count) - 1;
}

/* The bits of the field's last byte that lie after it. */
static unsigned
bits_after(const Field *field)
{
	return field->size * CHAR_BIT - field->bit_offset - field->bit_count;
}

/* All the bytes that the field touches, as one number. */
static Uint128
load_bytes(const Field *field, const uint8_t *bytes)
{
	Uint128 all = 0;

	for (uint32_t i = 0; i < field->size; i++)
		all = all << CHAR_BIT | bytes[i];
	return all;
}

void
bits_compile(int offset, int count, const FieldRules *rules, Field *field)
{
	uint32_t size = (uint32_t) (offset + count + CHAR_BIT - 1) / CHAR_BIT;

	assert(offset >= 0 && offset < CHAR_BIT && count > 0 && count <= BITS_MAX_COUNT);
	*field = (Field){.kind = FIELD_BITS,
	                 .size = size,
	                 .nibbles = 2 * size,
	                 .bit_offset = (uint8_t) offset,
	                 .bit_count = (uint8_t) count,
	                 .usage = USAGE_COMP_X,
	                 .dialect = rules->dialect};
	field->digits = field->precision = decimal_digit_count(largest_value(field));
}

Decimal
bits_decode(const Field *field, const uint8_t *bytes)
{
	return decimal_make(load_bytes(field, bytes) >> bits_after(field) & largest_value(field), 0,
	                    false);
}

bool
bits_encode(const Field *field, const Decimal *stored, uint8_t *bytes, Fault *fault)
{
	Uint128 mask = (Uint128) largest_value(field) << bits_after(field);

	if (stored->coefficient > largest_value(field))
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "value %" PRIu64 " does not fit in %d bits",
		            (uint64_t) stored->coefficient, field->bit_count);

	Uint128 all = (load_bytes(field, bytes) & ~mask) | stored->coefficient << bits_after(field);

	for (uint32_t i = field->size; i > 0; i--, all >>= CHAR_BIT)
		bytes[i - 1] = (uint8_t) all;
	return true;
}
