/* Fits a value to the digits of a pattern, and compares printed text without its outer blanks. */
#include "edit/figure.h"

#include <string.h>

#include "decimal/text.h"

/* The general case of figure_align. High-order digits go first, so that nothing overflows. */
bool
figure_shift(const Decimal *value, int digits, int scale, Uint128 *units)
{
	int shift = scale - value->scale;
	Uint128 kept = value->coefficient;

	if (shift < 0)
	{
		kept = -shift > DECIMAL_MAX_DIGITS ? 0 : kept / decimal_powers[-shift];
		shift = 0;
	}

	Uint128 limit = decimal_powers[shift < digits ? digits - shift : 0];
	bool fits = kept < limit;

	if (!fits)
		kept = limit > 1 ? kept % limit : 0;
	*units = kept * decimal_powers[shift];
	return fits;
}

Decimal
figure_value(Uint128 units, int scale, bool negative)
{
	if (scale < 0)
		return decimal_make(units * decimal_powers[-scale], 0, negative);
	return decimal_make(units, scale, negative);
}

void
figure_overflow(const Decimal *value, Fault *fault)
{
	Decimal plain = decimal_preferred(value);
	char text[DECIMAL_TEXT_SIZE];

	decimal_format(&plain, text);
	fault_set(fault, FAULT_OUT_OF_RANGE, 0, "value %s has too many digits for the pattern", text);
}

Trimmed
figure_trim(const char *text, size_t length)
{
	while (length > 0 && text[length - 1] == ' ')
		length--;
	while (length > 0 && text[0] == ' ')
	{
		text++;
		length--;
	}
	return (Trimmed){text, length};
}

bool
figure_matches(Trimmed figure, const char *printed, size_t length)
{
	Trimmed other = figure_trim(printed, length);

	return figure.length == other.length && memcmp(figure.text, other.text, other.length) == 0;
}

void
figure_unreadable(size_t offset, Fault *fault)
{
	fault_set(fault, FAULT_INVALID_TEXT, offset, "the pattern could not have printed this text");
}
