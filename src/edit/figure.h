/* What every kind of pattern does with a value before printing it and after reading it. */
#ifndef EDIT_FIGURE_H
#define EDIT_FIGURE_H

#include "edit/shape.h"

bool figure_shift(const Decimal *value, int digits, int scale, Uint128 *units);

/*
 * The low `digits` digits of the value's magnitude, counted in units of 10^-scale, with excess
 * decimals cut. False if a high-order digit was lost.
 */
static inline bool
figure_align(const Decimal *value, int digits, int scale, Uint128 *units)
{
	*units = value->coefficient;
	return (value->scale == scale && *units < decimal_powers[digits]) ||
	       figure_shift(value, digits, scale, units);
}

/* The reverse: the value of so many units. It must fit 38 digits. */
Decimal figure_value(Uint128 units, int scale, bool negative);

/* Sets the fault for a value that figure_align could not fit. */
void figure_overflow(const Decimal *value, Fault *fault);

/* A stretch of text without the blanks at its ends. */
typedef struct Trimmed
{
	const char *text;
	size_t length;
} Trimmed;

Trimmed figure_trim(const char *text, size_t length);

/* Whether the printed text, once trimmed, is the figure. */
bool figure_matches(Trimmed figure, const char *printed, size_t length);

/* Sets the fault for text that a pattern could not have printed. */
void figure_unreadable(size_t offset, Fault *fault);

#endif
