/* Schoolbook arithmetic on wide integers, with 64-bit limbs for digits. */
#include "decimal/wide.h"

#include <assert.h>

#define LIMB_DIGITS 19

static int
limbs_used(const Wide *value)
{
	int count = WIDE_LIMBS;

	while (count > 0 && value->limbs[count - 1] == 0)
		count--;
	return count;
}

static Uint128
join(uint64_t high, uint64_t low)
{
	return (Uint128) high << 64 | low;
}

/* The greatest power of ten, up to 10^count, that one limb holds. */
static uint64_t
limb_power(int count)
{
	return (uint64_t) decimal_powers[count < LIMB_DIGITS ? count : LIMB_DIGITS];
}

/* Adds `source` times `factor` to `target`, over `count` limbs, and returns the carry. */
static uint64_t
add_multiple(uint64_t *target, const uint64_t *source, int count, uint64_t factor)
{
	uint64_t carry = 0;

	for (int i = 0; i < count; i++)
	{
		Uint128 sum = (Uint128) source[i] * factor + target[i] + carry;

		target[i] = (uint64_t) sum;
		carry = (uint64_t) (sum >> 64);
	}
	return carry;
}

/* The reverse of add_multiple; returns the borrow. */
static uint64_t
subtract_multiple(uint64_t *target, const uint64_t *source, int count, uint64_t factor)
{
	uint64_t borrow = 0;

	for (int i = 0; i < count; i++)
	{
		Uint128 taken = (Uint128) source[i] * factor + borrow;

		borrow = (uint64_t) (taken >> 64) + (target[i] < (uint64_t) taken);
		target[i] -= (uint64_t) taken;
	}
	return borrow;
}

bool
wide_is_zero(const Wide *value)
{
	return limbs_used(value) == 0;
}

bool
wide_to_coefficient(const Wide *value, Uint128 *coefficient)
{
	*coefficient = join(value->limbs[1], value->limbs[0]);
	return limbs_used(value) <= 2 && *coefficient < decimal_powers[DECIMAL_MAX_DIGITS];
}

int
wide_digit_count(const Wide *value)
{
	Wide rest = *value;
	Uint128 leading;
	int dropped = 0;

	for (; !wide_to_coefficient(&rest, &leading); dropped += LIMB_DIGITS)
		wide_drop_digits(&rest, LIMB_DIGITS);
	return dropped + decimal_digit_count(leading);
}

int
wide_compare(const Wide *a, const Wide *b)
{
	for (int i = WIDE_LIMBS - 1; i >= 0; i--)
		if (a->limbs[i] != b->limbs[i])
			return a->limbs[i] < b->limbs[i] ? -1 : 1;
	return 0;
}

void
wide_add(Wide *sum, const Wide *addend)
{
	add_multiple(sum->limbs, addend->limbs, WIDE_LIMBS, 1);
}

void
wide_subtract(Wide *difference, const Wide *subtrahend)
{
	assert(wide_compare(difference, subtrahend) >= 0);
	subtract_multiple(difference->limbs, subtrahend->limbs, WIDE_LIMBS, 1);
}

Wide
wide_product(Uint128 a, Uint128 b)
{
	Wide factor = wide_from(a);
	Wide product = {{0}};

	product.limbs[2] = add_multiple(product.limbs, factor.limbs, 2, (uint64_t) b);
	product.limbs[3] = add_multiple(product.limbs + 1, factor.limbs, 2, (uint64_t) (b >> 64));
	return product;
}

void
wide_append_zeros(Wide *value, int count)
{
	for (; count > 0; count -= LIMB_DIGITS)
	{
		Wide product = {{0}};

		add_multiple(product.limbs, value->limbs, WIDE_LIMBS, limb_power(count));
		*value = product;
	}
}

bool
wide_drop_digits(Wide *value, int count)
{
	uint64_t lost = 0;

	for (; count > 0; count -= LIMB_DIGITS)
		lost |= wide_divide_short(value, limb_power(count));
	return lost == 0;
}

uint64_t
wide_divide_short(Wide *value, uint64_t divisor)
{
	uint64_t remainder = 0;

	assert(divisor != 0);
	for (int i = limbs_used(value) - 1; i >= 0; i--)
	{
		uint64_t quotient = (uint64_t) (join(remainder, value->limbs[i]) / divisor);

		remainder = value->limbs[i] - quotient * divisor;
		value->limbs[i] = quotient;
	}
	return remainder;
}

/*
 * One step of long division: takes the greatest multiple of the `count`-limb divisor out of the
 * `count` + 1 limbs of `window`. With the divisor's top bit set, a guess from the leading limbs is
 * at most 2 too high (Knuth, The Art of Computer Programming, 4.3.1).
 */
static uint64_t
divide_step(uint64_t *window, const uint64_t *divisor, int count)
{
	uint64_t top = divisor[count - 1];
	uint64_t guess = window[count] >= top
	                     ? UINT64_MAX
	                     : (uint64_t) (join(window[count], window[count - 1]) / top);

	window[count] -= subtract_multiple(window, divisor, count, guess);
	for (; window[count] != 0; guess--)
		window[count] += add_multiple(window, divisor, count, 1);
	return guess;
}

Wide
wide_divide(Wide *value, const Wide *divisor)
{
	int count = limbs_used(divisor);

	if (count <= 1)
		return wide_from(wide_divide_short(value, divisor->limbs[0]));

	int shift = __builtin_clzll(divisor->limbs[count - 1]);
	int steps = limbs_used(value) - count + 1;
	uint64_t rest[WIDE_LIMBS + 1] = {0};
	Wide shifted = {{0}};
	Wide remainder = {{0}};

	add_multiple(shifted.limbs, divisor->limbs, count, UINT64_C(1) << shift);
	rest[WIDE_LIMBS] = add_multiple(rest, value->limbs, WIDE_LIMBS, UINT64_C(1) << shift);
	*value = wide_from(0);
	for (int i = steps - 1; i >= 0; i--)
		value->limbs[i] = divide_step(rest + i, shifted.limbs, count);
	for (int i = 0; i < count; i++)
		remainder.limbs[i] = (uint64_t) (join(rest[i + 1], rest[i]) >> shift);
	return remainder;
}
