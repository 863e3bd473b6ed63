/*
 * Unsigned integers of 384 bits, for intermediate results. They hold any 115 digits, and the
 * longest that arithmetic makes has 114: a product of two coefficients, given 38 more decimals. No
 * routine checks for overflow.
 */
#ifndef DECIMAL_WIDE_H
#define DECIMAL_WIDE_H

#include "decimal/decimal.h"

#define WIDE_LIMBS 6
#define WIDE_MAX_DIGITS 116

typedef struct Wide
{
	uint64_t limbs[WIDE_LIMBS]; /* least significant first */
} Wide;

static inline Wide
wide_from(Uint128 value)
{
	return (Wide){{(uint64_t) value, (uint64_t) (value >> 64)}};
}

bool wide_is_zero(const Wide *value);

/* Narrows the value to a coefficient. False if it has more than 38 digits. */
bool wide_to_coefficient(const Wide *value, Uint128 *coefficient);

/* 0 for zero. */
int wide_digit_count(const Wide *value);

/* Returns -1, 0 or 1 as `a` is less than, equal to or greater than `b`. */
int wide_compare(const Wide *a, const Wide *b);

void wide_add(Wide *sum, const Wide *addend);

/* The subtrahend must not be the greater. */
void wide_subtract(Wide *difference, const Wide *subtrahend);

Wide wide_product(Uint128 a, Uint128 b);

/* Multiplies by 10^count. */
void wide_append_zeros(Wide *value, int count);

/* Divides by 10^count, and tells whether all the digits lost were zeros. */
bool wide_drop_digits(Wide *value, int count);

/* Divides in place by a divisor that is not zero, and returns the remainder. */
uint64_t wide_divide_short(Wide *value, uint64_t divisor);
Wide wide_divide(Wide *value, const Wide *divisor);

#endif
