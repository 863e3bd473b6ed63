/* Adds and reads exact intermediate results, and fits them into a Decimal. */
#include "decimal/exact.h"

#include <string.h>

void
exact_extend(Exact *value, int scale)
{
	if (scale <= value->scale)
		return;
	wide_append_zeros(&value->magnitude, scale - value->scale);
	value->scale = scale;
}

void
exact_add(Exact *sum, Exact addend)
{
	exact_extend(sum, addend.scale);
	exact_extend(&addend, sum->scale);
	if (sum->negative == addend.negative)
		wide_add(&sum->magnitude, &addend.magnitude);
	else if (wide_compare(&sum->magnitude, &addend.magnitude) >= 0)
		wide_subtract(&sum->magnitude, &addend.magnitude);
	else
	{
		wide_subtract(&addend.magnitude, &sum->magnitude);
		*sum = addend;
	}
}

bool
exact_fit(Exact value, int firm_decimals, Decimal *result)
{
	int digits = wide_digit_count(&value.magnitude);
	int excess = (digits > value.scale ? digits : value.scale) - DECIMAL_MAX_DIGITS;
	Uint128 coefficient;

	if (excess > value.scale)
		return false;
	if (excess > 0)
	{
		int loose = value.scale > firm_decimals ? value.scale - firm_decimals : 0;
		int cut = excess < loose ? excess : loose;

		wide_drop_digits(&value.magnitude, cut);
		if (!wide_drop_digits(&value.magnitude, excess - cut))
			return false;
		value.scale -= excess;
	}
	wide_to_coefficient(&value.magnitude, &coefficient);
	*result = decimal_make(coefficient, value.scale, value.negative && coefficient != 0);
	return true;
}

static void
append_digit(Exact *value, unsigned digit)
{
	Wide addend = wide_from(digit);

	wide_append_zeros(&value->magnitude, 1);
	wide_add(&value->magnitude, &addend);
}

bool
exact_parse(const char *text, Exact *value)
{
	static const char digits[] = "0123456789";

	*value = (Exact){.negative = *text == '-'};
	text += value->negative;

	size_t integer_digits = strspn(text, digits);

	if (integer_digits == 0 || integer_digits > DECIMAL_MAX_DIGITS)
		return false;
	for (size_t i = 0; i < integer_digits; i++)
		append_digit(value, (unsigned) (*text++ - '0'));
	if (*text != '.')
		return *text == '\0';
	text++;
	if (text[strspn(text, digits)] != '\0')
		return false;
	for (; *text != '\0' && value->scale <= DECIMAL_MAX_DIGITS; value->scale++)
		append_digit(value, (unsigned) (*text++ - '0'));
	append_digit(value, text[strspn(text, "0")] != '\0');
	value->scale++;
	return true;
}
