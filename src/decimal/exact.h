/* Signed intermediate results, before they are rounded or fitted into 38 digits. */
#ifndef DECIMAL_EXACT_H
#define DECIMAL_EXACT_H

#include "decimal/wide.h"

/* (negative ? -1 : 1) * magnitude / 10^scale. The sign of a zero means nothing. */
typedef struct Exact
{
	Wide magnitude;
	int scale;
	bool negative;
} Exact;

static inline Exact
exact_from(const Decimal *value)
{
	return (Exact){wide_from(value->coefficient), value->scale, value->negative};
}

/*
 * Reads `-123.45`, with any number of decimals. Those past the 39th become one digit, 0 if all are
 * zeros and otherwise 1, which rounds as they would. False for other text, or for more than 38
 * integer digits.
 */
bool exact_parse(const char *text, Exact *value);

/* Appends decimals until the value has `scale` of them; one that has more is left alone. */
void exact_extend(Exact *value, int scale);

/* The sum gets the greater of the two scales. */
void exact_add(Exact *sum, Exact addend);

/*
 * Drops as few decimals as 38 digits demand. Of the first `firm_decimals` only trailing zeros may
 * go; false when that is not enough.
 */
bool exact_fit(Exact value, int firm_decimals, Decimal *result);

#endif
