/* COMP-3: two digits a byte, then a sign nibble. An even number of digits has a zero in front. */
#ifndef FIELD_PACKED_H
#define FIELD_PACKED_H

#include "field/field.h"
#include "field/u64.h"

/* By a mask, because a branch on the sign of real data is often mispredicted. */
static inline bool
packed_code_is_preferred(const Field *field, unsigned code)
{
	const Dialect *dialect = field->dialect;
	unsigned preferred = field->is_signed ? 1U << dialect->plus_code | 1U << dialect->minus_code
	                                      : 1U << dialect->unsigned_code;

	return (preferred >> code & 1) != 0;
}

/*
 * The fast path of packed_field_decode, for a field of at most U64_SIZE bytes. It gives the stored
 * integer, and false for anything but valid digits and a preferred sign.
 */
static inline __attribute__((always_inline)) bool
packed_read_usual(const Field *field, const uint8_t *bytes, uint64_t *stored, bool *negative)
{
	uint64_t bits = u64_load(bytes, field->size);
	uint64_t digits = bits >> 4;
	unsigned code = bits & 0x0FU;

	*stored = u64_join_nibbles(digits);
	*negative = dialect_is_minus(field->dialect, code);
	return u64_nibbles_are_digits(digits) && digits >> (4 * field->digits) == 0 &&
	       packed_code_is_preferred(field, code);
}

#endif
