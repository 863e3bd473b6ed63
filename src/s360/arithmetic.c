/* The decimal arithmetic instructions: their checks of lengths, overflow and condition codes. */
#include "s360/arithmetic.h"

#include "decimal/arithmetic.h"

#define FIRST "the first operand"
#define SECOND "the second operand"

#define MAX_LEFT_SHIFT 31
#define MAX_RIGHT_SHIFT 32

static bool
check_lengths(Operand a, Operand b, Fault *fault)
{
	return operand_check_length(a.length, FIRST, fault) &&
	       operand_check_length(b.length, SECOND, fault);
}

static bool
load_both(Operand a, Operand b, Decimal *x, Decimal *y, Fault *fault)
{
	return check_lengths(a, b, fault) && operand_load(a, FIRST, x, fault) &&
	       operand_load(b, SECOND, y, fault);
}

/* Loads the operands of MP or DP, which check the lengths before they look at the data. */
static bool
load_factors(Operand a, Operand b, Decimal *x, Decimal *y, Fault *fault)
{
	if (!check_lengths(a, b, fault))
		return false;
	if (b.length > S360_DOUBLEWORD || b.length >= a.length)
		return SPECIFICATION_EXCEPTION(
		    fault, SECOND " must be shorter than the first, and at most %d bytes long",
		    S360_DOUBLEWORD);
	return load_both(a, b, x, y, fault);
}

static bool
fits_in_bytes(const Decimal *value, size_t length)
{
	return value->coefficient < decimal_powers[operand_digits(length)];
}

/*
 * Stores the digits that were kept, and sets the condition code. A zero is positive, unless an
 * overflow left it: then it keeps the sign of the true result.
 */
static void
store_with_code(Uint128 kept, bool negative, bool overflow, S360Mode mode, size_t length,
                S360Result *result)
{
	if (overflow)
		result->cc = CC_OVERFLOW;
	else if (kept == 0)
		result->cc = CC_ZERO;
	else
		result->cc = negative ? CC_LOW : CC_HIGH;
	operand_store(kept, negative && result->cc != CC_ZERO, mode, result->bytes, length);
}

/* Stores a result, dropping the high-order digits that do not fit. */
static void
store_sum(const Decimal *sum, S360Mode mode, size_t length, S360Result *result)
{
	Uint128 kept = sum->coefficient % decimal_powers[operand_digits(length)];

	store_with_code(kept, sum->negative, kept != sum->coefficient, mode, length, result);
}

static bool
add_or_subtract(DecimalOperation operation, Operand a, Operand b, S360Mode mode, S360Result *result,
                Fault *fault)
{
	Decimal x;
	Decimal y;

	if (!load_both(a, b, &x, &y, fault) || !decimal_operate(operation, &x, &y, &x, fault))
		return false;
	store_sum(&x, mode, a.length, result);
	return true;
}

bool
s360_add(Operand a, Operand b, S360Mode mode, S360Result *result, Fault *fault)
{
	return add_or_subtract(DECIMAL_ADD, a, b, mode, result, fault);
}

bool
s360_subtract(Operand a, Operand b, S360Mode mode, S360Result *result, Fault *fault)
{
	return add_or_subtract(DECIMAL_SUBTRACT, a, b, mode, result, fault);
}

bool
s360_zero_and_add(Operand a, Operand b, S360Mode mode, S360Result *result, Fault *fault)
{
	Decimal y;

	if (!check_lengths(a, b, fault) || !operand_load(b, SECOND, &y, fault))
		return false;
	store_sum(&y, mode, a.length, result);
	return true;
}

/* The product's sign follows the rules of algebra even when it is zero. */
bool
s360_multiply(Operand a, Operand b, S360Mode mode, S360Result *result, Fault *fault)
{
	Decimal x;
	Decimal y;
	Decimal product;

	if (!load_factors(a, b, &x, &y, fault))
		return false;
	if (!fits_in_bytes(&x, a.length - b.length))
		return DATA_EXCEPTION(fault, 0,
		                      "the multiplicand must begin with as many zero bytes as the "
		                      "multiplier has bytes (%zu)",
		                      b.length);
	if (!decimal_operate(DECIMAL_MULTIPLY, &x, &y, &product, fault))
		return false;
	operand_store(product.coefficient, x.negative != y.negative, mode, result->bytes, a.length);
	return true;
}

/*
 * The quotient's sign follows the rules of algebra, and the remainder has the dividend's, even when
 * they are zero.
 */
bool
s360_divide(Operand a, Operand b, S360Mode mode, S360Result *result, Fault *fault)
{
	Decimal x;
	Decimal y;
	Decimal quotient;
	Decimal remainder;

	if (!load_factors(a, b, &x, &y, fault))
		return false;
	if (y.coefficient == 0)
		return FAIL(fault, FAULT_DIVISION_BY_ZERO, 0,
		            "decimal-divide exception: the divisor is zero");
	if (!decimal_compute(DECIMAL_DIVIDE, &x, &y, 0, ROUND_TRUNCATION, &quotient, fault) ||
	    !decimal_operate(DECIMAL_REMAINDER, &x, &y, &remainder, fault))
		return false;

	size_t room = a.length - b.length;

	if (!fits_in_bytes(&quotient, room))
		return FAIL(fault, FAULT_DIVISION_BY_ZERO, 0,
		            "decimal-divide exception: the quotient has %d digits, but its field holds %d",
		            decimal_digit_count(quotient.coefficient), operand_digits(room));
	operand_store(quotient.coefficient, x.negative != y.negative, mode, result->bytes, room);
	operand_store(remainder.coefficient, x.negative, mode, result->bytes + room, b.length);
	return true;
}

bool
s360_compare(Operand a, Operand b, ConditionCode *cc, Fault *fault)
{
	static const ConditionCode codes[] = {CC_LOW, CC_ZERO, CC_HIGH};
	Decimal x;
	Decimal y;

	if (!load_both(a, b, &x, &y, fault))
		return false;
	*cc = codes[decimal_compare(&x, &y) + 1];
	return true;
}

/* Adds the rounding digit under the leftmost digit that is shifted out, then cuts. */
static bool
shift_right(const Decimal *value, int places, int round, Decimal *shifted, Fault *fault)
{
	Decimal moved = decimal_make(value->coefficient, places, value->negative);
	Decimal addend = decimal_make((unsigned) round, 1, value->negative);

	return decimal_compute(DECIMAL_ADD, &moved, &addend, 0, ROUND_TRUNCATION, shifted, fault);
}

bool
s360_shift_and_round(Operand a, int shift, int round, S360Result *result, Fault *fault)
{
	Decimal x;

	if (shift < -MAX_RIGHT_SHIFT || shift > MAX_LEFT_SHIFT)
		return SPECIFICATION_EXCEPTION(fault, "the shift must be -%d to %d, not %d",
		                               MAX_RIGHT_SHIFT, MAX_LEFT_SHIFT, shift);
	if (round < 0 || round > 0x0F)
		return SPECIFICATION_EXCEPTION(fault, "the rounding digit must be 0 to 9, not %d", round);
	if (!operand_check_length(a.length, FIRST, fault) || !operand_load(a, FIRST, &x, fault))
		return false;
	if (round > 9)
		return DATA_EXCEPTION(fault, 0, "invalid rounding digit %X", (unsigned) round);
	if (shift < 0)
	{
		if (!shift_right(&x, -shift, round, &x, fault))
			return false;
		store_sum(&x, S360_EBCDIC, a.length, result);
		return true;
	}

	int staying = operand_digits(a.length) - shift;
	Uint128 kept = staying > 0 ? x.coefficient % decimal_powers[staying] : 0;

	store_with_code(kept * decimal_powers[shift], x.negative, kept != x.coefficient, S360_EBCDIC,
	                a.length, result);
	return true;
}

bool
s360_test(Operand a, int *cc, Fault *fault)
{
	if (!operand_check_length(a.length, "the operand", fault))
		return false;

	bool bad_sign = operand_nibble(a, 2 * a.length - 1) <= 9;

	*cc = (bad_sign ? 1 : 0) + (operand_find_bad_digit(a) >= 0 ? 2 : 0);
	return true;
}
