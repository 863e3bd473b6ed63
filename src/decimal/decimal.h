/*
 * The decimal value: (negative ? -1 : 1) * coefficient / 10^scale.
 *
 * Invariants:
 * - coefficient < 10^38 and scale <= 38.
 * - The sign is independent of the coefficient, so minus zero exists.
 * - `code` is DECIMAL_NO_CODE or a kept sign code, 0-15. It never decides the sign, since dialects
 *   disagree on what a code means.
 * - `image` is IMAGE_NONE except in an unplaced image, which only text input makes. Such a value
 *   has scale 0 and at most `width` digits, and all arithmetic takes it for an integer.
 */
#ifndef DECIMAL_DECIMAL_H
#define DECIMAL_DECIMAL_H

#include <stdint.h>

#include "base/fault.h"

#define DECIMAL_MAX_DIGITS 38
#define DECIMAL_NO_CODE (-1)
#define IMAGE_NONE 0

/* Aligned to 8 bytes, which is all that arenas and palloc promise. */
__extension__ typedef unsigned __int128 Uint128 __attribute__((aligned(8)));
__extension__ typedef __int128 Int128 __attribute__((aligned(8)));

typedef struct Decimal
{
	Uint128 coefficient;
	uint8_t scale;
	bool negative;
	int8_t code;
	uint8_t image; /* an ImageForm (field/image.h) */
	uint8_t width; /* digit positions of an unplaced image */
} Decimal;

/* The precision and scale of a column; a precision of 0 stands for none. */
typedef struct DecimalShape
{
	int precision;
	int scale;
} DecimalShape;

#define DECIMAL_UNCONSTRAINED ((DecimalShape){0, 0})

/* 10^0 to 10^38. */
extern const Uint128 decimal_powers[DECIMAL_MAX_DIGITS + 1];

static inline Decimal
decimal_make(Uint128 coefficient, int scale, bool negative)
{
	return (Decimal){coefficient, (uint8_t) scale, negative, DECIMAL_NO_CODE, IMAGE_NONE, 0};
}

static inline Decimal
decimal_from_int64(int64_t value)
{
	return decimal_make(value < 0 ? 0 - (uint64_t) value : (uint64_t) value, 0, value < 0);
}

/* Returns the number with no kept code, no image and no minus on a zero. */
static inline Decimal
decimal_preferred(const Decimal *value)
{
	return decimal_make(value->coefficient, value->scale,
	                    value->negative && value->coefficient != 0);
}

/* A double near the value, for estimates. It may be off in the last bits. */
static inline double
decimal_approximate(const Decimal *value)
{
	double magnitude = (double) value->coefficient / (double) decimal_powers[value->scale];

	return value->negative ? -magnitude : magnitude;
}

/* Digits in a coefficient; 0 for zero. */
static inline int
decimal_digit_count(Uint128 coefficient)
{
	uint64_t high = (uint64_t) (coefficient >> 64);
	int bits =
	    high ? 128 - __builtin_clzll(high) : 64 - __builtin_clzll((uint64_t) coefficient | 1);
	int fewest = bits * 1233 >> 12; /* 1233/4096 is just under log10(2) */

	return fewest + (coefficient >= decimal_powers[fewest]);
}

/* Writes the low `count` digits, most significant first, as values 0-9, with leading zeros. */
void decimal_to_digits(Uint128 coefficient, uint8_t *digits, int count);

/* Algebraic order: -1, 0 or 1. Minus zero equals zero, and codes are ignored. */
int decimal_compare(const Decimal *a, const Decimal *b);

/* By value, then minus below plus even at zero. Codes are ignored. */
int decimal_compare_signs(const Decimal *a, const Decimal *b);

/* As decimal_compare_signs, then by kept code: none first, then 0-F. */
int decimal_compare_strict(const Decimal *a, const Decimal *b);

#endif
