/*
 * The 64-bit fast path. Each routine gives what its general counterpart does, or returns false to
 * leave the work to it.
 */
#ifndef DECIMAL_SMALL_H
#define DECIMAL_SMALL_H

#include "decimal/arithmetic.h"

/* value / 10^scale, with no kept code, no image and no minus zero. */
typedef struct SmallDecimal
{
	int64_t value;
	int scale;
} SmallDecimal;

#define SMALL_MAX_DIGITS 18

static inline uint64_t
small_magnitude(SmallDecimal small)
{
	return small.value < 0 ? 0 - (uint64_t) small.value : (uint64_t) small.value;
}

/* Appends zero decimals up to `scale`. False if 64 bits do not hold the result. */
static inline bool
small_extend(SmallDecimal *small, int scale)
{
	int count = scale - small->scale;

	small->scale = scale;
	return count <= SMALL_MAX_DIGITS &&
	       !__builtin_mul_overflow(small->value, (int64_t) decimal_powers[count], &small->value);
}

/* Gives both the greater of their scales. */
static inline bool
small_align(SmallDecimal *a, SmallDecimal *b)
{
	if (a->scale == b->scale)
		return true;
	return a->scale < b->scale ? small_extend(a, b->scale) : small_extend(b, a->scale);
}

/* As decimal_operate. */
static inline bool
small_operate(DecimalOperation operation, SmallDecimal a, SmallDecimal b, SmallDecimal *result)
{
	if (operation == DECIMAL_MULTIPLY)
	{
		result->scale = a.scale + b.scale;
		return result->scale <= DECIMAL_MAX_DIGITS &&
		       !__builtin_mul_overflow(a.value, b.value, &result->value);
	}
	if (operation == DECIMAL_DIVIDE || !small_align(&a, &b))
		return false;
	result->scale = a.scale;
	if (operation == DECIMAL_ADD)
		return !__builtin_add_overflow(a.value, b.value, &result->value);
	if (operation == DECIMAL_SUBTRACT)
		return !__builtin_sub_overflow(a.value, b.value, &result->value);
	if (b.value <= 0)
		return false;
	result->value = a.value % b.value;
	return true;
}

#endif
