/* The powers of ten, the digits of a coefficient, and the three orders of decimals. */
#include "decimal/decimal.h"

#define E19 UINT64_C(10000000000000000000)
#define TIMES_E19(factor) ((Uint128) E19 * (factor))

const Uint128 decimal_powers[DECIMAL_MAX_DIGITS + 1] = {1,
                                                        10,
                                                        100,
                                                        1000,
                                                        10000,
                                                        100000,
                                                        1000000,
                                                        10000000,
                                                        100000000,
                                                        1000000000,
                                                        10000000000,
                                                        100000000000,
                                                        1000000000000,
                                                        10000000000000,
                                                        100000000000000,
                                                        1000000000000000,
                                                        10000000000000000,
                                                        100000000000000000,
                                                        1000000000000000000,
                                                        E19,
                                                        TIMES_E19(10),
                                                        TIMES_E19(100),
                                                        TIMES_E19(1000),
                                                        TIMES_E19(10000),
                                                        TIMES_E19(100000),
                                                        TIMES_E19(1000000),
                                                        TIMES_E19(10000000),
                                                        TIMES_E19(100000000),
                                                        TIMES_E19(1000000000),
                                                        TIMES_E19(10000000000),
                                                        TIMES_E19(100000000000),
                                                        TIMES_E19(1000000000000),
                                                        TIMES_E19(10000000000000),
                                                        TIMES_E19(100000000000000),
                                                        TIMES_E19(1000000000000000),
                                                        TIMES_E19(10000000000000000),
                                                        TIMES_E19(100000000000000000),
                                                        TIMES_E19(1000000000000000000),
                                                        TIMES_E19(E19)};

/* As decimal_to_digits, two digits per division. */
static void
u64_to_digits(uint64_t bits, uint8_t *digits, int count)
{
	for (; count >= 2; count -= 2, bits /= 100)
	{
		unsigned pair = (unsigned) (bits % 100);

		digits[count - 2] = (uint8_t) (pair / 10);
		digits[count - 1] = (uint8_t) (pair % 10);
	}
	if (count == 1)
		digits[0] = (uint8_t) (bits % 10);
}

void
decimal_to_digits(Uint128 coefficient, uint8_t *digits, int count)
{
	while (coefficient > UINT64_MAX && count > 0)
	{
		Uint128 high = coefficient / E19;
		int taken = count < 19 ? count : 19;

		count -= taken;
		u64_to_digits((uint64_t) (coefficient - high * E19), digits + count, taken);
		coefficient = high;
	}
	u64_to_digits((uint64_t) coefficient, digits, count);
}

static int
signum(const Decimal *value)
{
	if (value->coefficient == 0)
		return 0;
	return value->negative ? -1 : 1;
}

/* The order of a * 10^shift against b. */
static int
compare_shifted(Uint128 a, int shift, Uint128 b)
{
	if (a >= decimal_powers[DECIMAL_MAX_DIGITS - shift])
		return 1;
	a *= decimal_powers[shift];
	return (a > b) - (a < b);
}

int
decimal_compare(const Decimal *a, const Decimal *b)
{
	int sign = signum(a);

	if (sign != signum(b))
		return sign < signum(b) ? -1 : 1;
	if (a->scale <= b->scale)
		return sign * compare_shifted(a->coefficient, b->scale - a->scale, b->coefficient);
	return -sign * compare_shifted(b->coefficient, a->scale - b->scale, a->coefficient);
}

int
decimal_compare_signs(const Decimal *a, const Decimal *b)
{
	int order = decimal_compare(a, b);

	return order ? order : b->negative - a->negative;
}

int
decimal_compare_strict(const Decimal *a, const Decimal *b)
{
	int order = decimal_compare_signs(a, b);

	return order ? order : (a->code > b->code) - (a->code < b->code);
}
