/* Hashes and sort keys. Both depend on the value alone, not on its scale or sign code. */
#include "decimal/keys.h"

#define KEY_DIGITS 17
#define KEYS_PER_DECADE INT64_C(90000000000000000)

/* The finaliser of SplitMix64. */
static inline uint64_t
mix(uint64_t bits)
{
	bits = (bits ^ bits >> 30) * UINT64_C(0xBF58476D1CE4E5B9);
	bits = (bits ^ bits >> 27) * UINT64_C(0x94D049BB133111EB);
	return bits ^ bits >> 31;
}

/* Hashes a value that has no trailing zero decimals and is not minus zero. */
static inline uint64_t
hash_reduced(Uint128 coefficient, int scale, bool negative, uint64_t seed)
{
	uint64_t high = (uint64_t) (coefficient >> 64);

	return mix(mix(seed ^ (uint64_t) coefficient) + high * UINT64_C(0x9E3779B97F4A7C15) +
	           (uint64_t) (2 * scale + negative + 1));
}

uint64_t
small_hash(SmallDecimal small, uint64_t seed)
{
	uint64_t coefficient = small_magnitude(small);

	for (; small.scale > 0 && coefficient % 10 == 0; small.scale--)
		coefficient /= 10;
	return hash_reduced(coefficient, small.scale, small.value < 0, seed);
}

uint64_t
decimal_hash(const Decimal *value, uint64_t seed)
{
	Decimal reduced = decimal_preferred(value);

	for (; reduced.scale > 0 && reduced.coefficient % 10 == 0; reduced.scale--)
		reduced.coefficient /= 10;
	return hash_reduced(reduced.coefficient, reduced.scale, reduced.negative, seed);
}

/*
 * Makes a key as a float is made: from the power of ten, then the first 17 digits. There are 76
 * powers from 10^-38 up, and 9 * 10^16 such runs of digits for each, which together fit 63 bits.
 */
static inline __attribute__((always_inline)) int64_t
sort_key(Uint128 coefficient, int scale, bool negative)
{
	int digits = decimal_digit_count(coefficient);

	if (digits == 0)
		return 0;

	int64_t leading = digits <= KEY_DIGITS
	                      ? (int64_t) coefficient * (int64_t) decimal_powers[KEY_DIGITS - digits]
	                      : (int64_t) (coefficient / decimal_powers[digits - KEY_DIGITS]);
	int64_t key = (digits - scale + DECIMAL_MAX_DIGITS - 1) * KEYS_PER_DECADE + leading;

	return negative ? -key : key;
}

int64_t
small_sort_key(SmallDecimal small)
{
	return sort_key(small_magnitude(small), small.scale, small.value < 0);
}

int64_t
decimal_sort_key(const Decimal *value)
{
	return sort_key(value->coefficient, value->scale, value->negative);
}
