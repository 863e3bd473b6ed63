/*
 * The arithmetic of decimals, and their rounding.
 *
 * Every operation is first done exactly, as a fraction: an Exact of up to 114 digits over an
 * integer divisor, which is 1 except in a division. One long division then cuts it at the wanted
 * scale. Its remainder tells how what was discarded compares with a half, and that is all that any
 * rounding mode needs to know, so nothing is ever rounded twice. The operators first try
 * operate_narrow, which gets the same result in 128 bits when no step needs more.
 */
#include "decimal/arithmetic.h"

#include <assert.h>
#include <string.h>

/* Division gives at least this many decimals, and no operator loses one of them but a zero. */
#define FIRM_DECIMALS 16

/* How what a rounding discards compares with half a unit of the last digit kept. */
typedef enum Discard
{
	DISCARD_NOTHING,
	DISCARD_UNDER_HALF,
	DISCARD_HALF,
	DISCARD_OVER_HALF
} Discard;

static const char *const rounding_names[] = {
    [ROUND_TRUNCATION] = "truncation",
    [ROUND_AWAY_FROM_ZERO] = "away-from-zero",
    [ROUND_NEAREST_AWAY_FROM_ZERO] = "nearest-away-from-zero",
    [ROUND_NEAREST_EVEN] = "nearest-even",
    [ROUND_NEAREST_TOWARD_ZERO] = "nearest-toward-zero",
    [ROUND_TOWARD_GREATER] = "toward-greater",
    [ROUND_TOWARD_LESSER] = "toward-lesser",
    [ROUND_PROHIBITED] = "prohibited",
};

/* Compares in any letter case, and takes an underscore for a hyphen. */
static bool
matches_mode_name(const char *text, size_t length, const char *name)
{
	if (length != strlen(name))
		return false;
	for (size_t i = 0; i < length; i++)
		if (name[i] == '-' ? text[i] != '-' && text[i] != '_' : (text[i] | 0x20) != name[i])
			return false;
	return true;
}

bool
rounding_parse(const char *name, size_t length, Rounding *rounding, Fault *fault)
{
	for (int mode = ROUND_TRUNCATION; mode <= ROUND_PROHIBITED; mode++)
		if (matches_mode_name(name, length, rounding_names[mode]))
		{
			*rounding = (Rounding) mode;
			return true;
		}
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "unknown rounding mode \"%.*s\"",
	          length < 60 ? (int) length : 60, name);
	return FAIL_WITH_HINT(fault, "The modes are truncation, away-from-zero, "
	                             "nearest-away-from-zero, nearest-even, nearest-toward-zero, "
	                             "toward-greater, toward-lesser and prohibited.");
}

/* Whether the magnitude goes up by one. `odd` is about the last digit that is kept. */
static bool
rounds_away(Rounding rounding, Discard discard, bool negative, bool odd)
{
	if (discard == DISCARD_NOTHING)
		return false;
	switch (rounding)
	{
		case ROUND_AWAY_FROM_ZERO:
			return true;
		case ROUND_NEAREST_AWAY_FROM_ZERO:
			return discard >= DISCARD_HALF;
		case ROUND_NEAREST_EVEN:
			return discard >= (odd ? DISCARD_HALF : DISCARD_OVER_HALF);
		case ROUND_NEAREST_TOWARD_ZERO:
			return discard == DISCARD_OVER_HALF;
		case ROUND_TOWARD_GREATER:
			return !negative;
		case ROUND_TOWARD_LESSER:
			return negative;
		default:
			return false;
	}
}

static Discard
compare_with_half(Wide remainder, const Wide *divisor)
{
	if (wide_is_zero(&remainder))
		return DISCARD_NOTHING;
	wide_add(&remainder, &remainder);
	return (Discard) (DISCARD_HALF + wide_compare(&remainder, divisor));
}

/* Divides by an integer, cutting the quotient at `scale` decimals. */
static Discard
divide_to_scale(Exact *value, Wide divisor, int scale)
{
	exact_extend(value, scale);
	wide_append_zeros(&divisor, value->scale - scale);
	value->scale = scale;
	return compare_with_half(wide_divide(&value->magnitude, &divisor), &divisor);
}

/* The exact result of an operation is this, divided by the integer left in `divisor`. */
static Exact
exact_result(DecimalOperation operation, const Decimal *a, const Decimal *b, Wide *divisor)
{
	Exact left = exact_from(a);
	Exact right = exact_from(b);

	*divisor = wide_from(1);
	switch (operation)
	{
		case DECIMAL_ADD:
		case DECIMAL_SUBTRACT:
			right.negative ^= operation == DECIMAL_SUBTRACT;
			exact_add(&left, right);
			break;
		case DECIMAL_MULTIPLY:
			left.magnitude = wide_product(a->coefficient, b->coefficient);
			left.scale += right.scale;
			left.negative ^= right.negative;
			break;
		case DECIMAL_DIVIDE:
			*divisor = right.magnitude;
			left.scale -= right.scale;
			left.negative ^= right.negative;
			break;
		case DECIMAL_REMAINDER:
			exact_extend(&left, right.scale);
			exact_extend(&right, left.scale);
			left.magnitude = wide_divide(&left.magnitude, &right.magnitude);
			break;
	}
	return left;
}

static bool
check_divisor(DecimalOperation operation, const Decimal *b, Fault *fault)
{
	if (b->coefficient == 0 && (operation == DECIMAL_DIVIDE || operation == DECIMAL_REMAINDER))
		return FAIL(fault, FAULT_DIVISION_BY_ZERO, 0, "division by zero");
	return true;
}

static bool
fail_too_long(Fault *fault)
{
	return FAIL(fault, FAULT_OUT_OF_RANGE, 0, "result needs more than %d digits",
	            DECIMAL_MAX_DIGITS);
}

static int
quotient_scale(const Decimal *dividend)
{
	return dividend->scale > FIRM_DECIMALS ? dividend->scale : FIRM_DECIMALS;
}

/* Multiplies by 10^count; false when 38 digits do not hold that. */
static bool
append_zeros(Uint128 *coefficient, int count)
{
	if (count > DECIMAL_MAX_DIGITS || *coefficient >= decimal_powers[DECIMAL_MAX_DIGITS - count])
		return false;
	*coefficient *= decimal_powers[count];
	return true;
}

/* decimal_operate, for when no step passes 38 digits; false, with `result` untouched, otherwise. */
static bool
operate_narrow(DecimalOperation operation, const Decimal *a, const Decimal *b, Decimal *result)
{
	Uint128 left = a->coefficient;
	Uint128 right = b->coefficient;
	int scale = a->scale > b->scale ? a->scale : b->scale;
	bool negative = a->negative;
	bool unlike = a->negative != b->negative;

	if (operation == DECIMAL_MULTIPLY)
	{
		scale = a->scale + b->scale;
		negative = unlike;
		if (__builtin_mul_overflow(a->coefficient, right, &left))
			return false;
	}
	else if (operation == DECIMAL_DIVIDE)
	{
		scale = quotient_scale(a);
		negative = unlike;
		if (!append_zeros(&left, scale - a->scale + b->scale))
			return false;
		left /= right;
	}
	else if (!append_zeros(&left, scale - a->scale) || !append_zeros(&right, scale - b->scale))
		return false;
	else if (operation == DECIMAL_REMAINDER)
		left %= right;
	else if (unlike == (operation == DECIMAL_SUBTRACT))
		left += right;
	else
	{
		negative ^= left < right;
		left = left < right ? right - left : left - right;
	}
	if (left >= decimal_powers[DECIMAL_MAX_DIGITS] || scale > DECIMAL_MAX_DIGITS)
		return false;
	*result = decimal_make(left, scale, negative && left != 0);
	return true;
}

bool
decimal_operate(DecimalOperation operation, const Decimal *a, const Decimal *b, Decimal *result,
                Fault *fault)
{
	if (!check_divisor(operation, b, fault))
		return false;
	if (operate_narrow(operation, a, b, result))
		return true;

	Wide divisor;
	Exact exact = exact_result(operation, a, b, &divisor);

	if (operation == DECIMAL_DIVIDE)
		divide_to_scale(&exact, divisor, quotient_scale(a));
	if (exact_fit(exact, FIRM_DECIMALS, result))
		return true;
	fail_too_long(fault);
	return FAIL_WITH_HINT(fault, "decimal_add, decimal_subtract, decimal_multiply and "
	                             "decimal_divide round to a scale of your choice; ::numeric holds "
	                             "longer results.");
}

/* Rounds value / divisor to `scale` decimals. */
static bool
round_quotient(Exact value, Wide divisor, int scale, Rounding rounding, Decimal *result,
               Fault *fault)
{
	if (scale < -DECIMAL_MAX_DIGITS || scale > DECIMAL_MAX_DIGITS)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "scale %d must be between -%d and %d", scale,
		            DECIMAL_MAX_DIGITS, DECIMAL_MAX_DIGITS);

	Discard discard = divide_to_scale(&value, divisor, scale);
	Wide one = wide_from(1);
	Uint128 coefficient;

	if (rounding == ROUND_PROHIBITED && discard != DISCARD_NOTHING)
		return FAIL(fault, FAULT_OUT_OF_RANGE, 0,
		            "result is not exact at scale %d, and rounding is prohibited", scale);
	if (rounds_away(rounding, discard, value.negative, value.magnitude.limbs[0] & 1))
		wide_add(&value.magnitude, &one);
	exact_extend(&value, 0);
	if (!wide_to_coefficient(&value.magnitude, &coefficient))
		return fail_too_long(fault);
	*result = decimal_make(coefficient, value.scale, value.negative && coefficient != 0);
	return true;
}

bool
decimal_compute(DecimalOperation operation, const Decimal *a, const Decimal *b, int scale,
                Rounding rounding, Decimal *result, Fault *fault)
{
	if (!check_divisor(operation, b, fault))
		return false;

	Wide divisor;
	Exact exact = exact_result(operation, a, b, &divisor);

	return round_quotient(exact, divisor, scale, rounding, result, fault);
}

bool
decimal_rescale(const Decimal *value, int scale, Rounding rounding, Decimal *result, Fault *fault)
{
	return decimal_round_exact(exact_from(value), scale, rounding, result, fault);
}

bool
decimal_round_exact(Exact value, int scale, Rounding rounding, Decimal *result, Fault *fault)
{
	return round_quotient(value, wide_from(1), scale, rounding, result, fault);
}

/* Drops `count` digits, 1 to 38, rounding half away from zero. */
static Uint128
round_off(Uint128 coefficient, int count)
{
	assert(count >= 1 && count <= DECIMAL_MAX_DIGITS);
	return (coefficient + decimal_powers[count] / 2) / decimal_powers[count];
}

bool
decimal_fail_overflow(int precision, int scale, Fault *fault)
{
	return FAIL(fault, FAULT_OUT_OF_RANGE, 0,
	            "precision %d and scale %d leave room for %d integer digit%s", precision, scale,
	            precision - scale, precision - scale == 1 ? "" : "s");
}

bool
decimal_constrain(Decimal *value, int precision, int scale, Fault *fault)
{
	Uint128 coefficient = value->coefficient;

	if (scale < value->scale)
		coefficient = round_off(coefficient, value->scale - scale);
	if ((scale > value->scale && !append_zeros(&coefficient, scale - value->scale)) ||
	    coefficient >= decimal_powers[precision])
		return decimal_fail_overflow(precision, scale, fault);

	Decimal constrained = decimal_make(coefficient, scale, false);
	bool loses_minus = value->negative && coefficient == 0 && value->coefficient != 0;

	if (!loses_minus)
	{
		constrained.negative = value->negative;
		constrained.code = value->code;
	}
	*value = constrained;
	return true;
}

bool
decimal_to_int64(const Decimal *value, int64_t minimum, int64_t maximum, int64_t *result)
{
	Int128 integer =
	    (Int128) (value->scale ? round_off(value->coefficient, value->scale) : value->coefficient);

	if (value->negative)
		integer = -integer;
	*result = (int64_t) integer;
	return integer >= minimum && integer <= maximum;
}

int
decimal_compare_with_sum(const Decimal *a, const Decimal *b, const Decimal *c)
{
	Exact excess = exact_from(a); /* of b + c over a */

	excess.negative = !excess.negative;
	exact_add(&excess, exact_from(b));
	exact_add(&excess, exact_from(c));
	if (wide_is_zero(&excess.magnitude))
		return 0;
	return excess.negative ? 1 : -1;
}
