/* Reads a plain number from an edited field whose picture it does not follow. */
#include "field/loose.h"

#include "field/codec.h"

typedef struct Scan
{
	const char *at;
	const char *end;
	int signs;
	bool negative;
} Scan;

static void
skip_blanks_and_signs(Scan *scan)
{
	for (; scan->at < scan->end; scan->at++)
	{
		if (*scan->at == '+' || *scan->at == '-')
			scan->signs++;
		else if (*scan->at != ' ')
			return;
		scan->negative |= *scan->at == '-';
	}
}

/* Appends a run of digits to *number, and returns their count. It stops short of overflow. */
static int
read_digits(Scan *scan, Uint128 *number)
{
	int count = 0;

	for (; scan->at < scan->end && is_digit(*scan->at) &&
	       *number < decimal_powers[DECIMAL_MAX_DIGITS - 1];
	     count++)
		*number = *number * 10 + (unsigned) (*scan->at++ - '0');
	return count;
}

bool
loose_read(const Field *field, const char *characters, Decimal *value)
{
	Scan scan = {characters, characters + field->size, 0, false};
	Uint128 number = 0;
	int decimals = 0;

	skip_blanks_and_signs(&scan);

	int integers = read_digits(&scan, &number);

	if (field->picture.has_point)
	{
		if (scan.at == scan.end || *scan.at++ != (field->style.decimal_comma ? ',' : '.'))
			return false;
		decimals = read_digits(&scan, &number);
	}
	skip_blanks_and_signs(&scan);
	if (scan.at != scan.end || scan.signs > 1 || integers + decimals == 0 ||
	    decimals > DECIMAL_MAX_DIGITS)
		return false;
	if (field->picture.has_point)
	{
		Decimal written = decimal_make(number, decimals, scan.negative);
		Decimal stored;
		Fault fault;

		if (!field_fit(field, &written, &stored, &fault))
			return false;
		number = stored.coefficient;
	}
	if (number >= decimal_powers[field->digits] || (scan.negative && !field->is_signed))
		return false;
	*value = field_value(field, number, scan.negative);
	return true;
}
