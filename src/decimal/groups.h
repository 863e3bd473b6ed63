/*
 * Decimals as groups of four digits, which is how PostgreSQL's numeric holds them, in a row and in
 * binary COPY. The point lies between two groups, and neither the first nor the last group is zero:
 * 12345.6 is {1, 2345, 6000} with weight 1. The weight is the power of 10000 that the first group
 * counts. Zero has no groups and weight 0.
 */
#ifndef DECIMAL_GROUPS_H
#define DECIMAL_GROUPS_H

#include "decimal/decimal.h"

#define GROUP_DIGITS 4
#define GROUP_BASE 10000

/* 38 digits, and up to 3 zeros that fill the last group. */
#define DECIMAL_MAX_GROUPS 11

/* Below this, a coefficient with those 3 zeros still fits 64 bits. */
#define GROUPS_SMALL_LIMIT (UINT64_C(1) << 54)

/* Writes the value's groups, most significant first, and returns their count. Ignores the sign. */
int groups_from_decimal(const Decimal *value, uint16_t groups[DECIMAL_MAX_GROUPS], int *weight);

/* Like groups_from_decimal, but faster, for a coefficient below GROUPS_SMALL_LIMIT. */
static inline __attribute__((always_inline)) int
groups_from_small(uint64_t coefficient, int scale, uint16_t *groups, int *weight)
{
	static const uint16_t fillers[GROUP_DIGITS] = {1, 1000, 100, 10};
	uint64_t rest = coefficient * fillers[(unsigned) scale % GROUP_DIGITS];
	int count = (rest > 0) + (rest >= 10000) + (rest >= 100000000) + (rest >= 1000000000000) +
	            (rest >= 10000000000000000);

	*weight = count == 0 ? 0 : count - 1 - (int) (((unsigned) scale + 3) / GROUP_DIGITS);
	for (int i = count - 1; i >= 0; i--, rest /= GROUP_BASE)
		groups[i] = (uint16_t) (rest % GROUP_BASE);
	while (count > 0 && groups[count - 1] == 0)
		count--;
	return count;
}

/*
 * The value of `count` groups, with `scale` decimals. Zero groups at the ends are allowed. False if
 * a group is above 9999, if a digit lies past the scale, or if 38 digits do not hold the value.
 */
bool groups_to_decimal(const uint16_t *groups, int count, int weight, int scale, bool negative,
                       Decimal *value);

#endif
