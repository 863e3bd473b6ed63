/* Finds a float's shortest digits by trial with the C library, whose conversions are exact. */
#include "table/row/float_text.h"

#include <float.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#define LEAST_PLAIN_EXPONENT (-4)

static bool
reads_back(const char *text, double value, bool single)
{
	return single ? strtof(text, NULL) == (float) value : strtod(text, NULL) == value;
}

/* Writes d.ddde+XX for a finite value, and returns how many digits there are before the zeros. */
static int
format_scientific(double value, bool single, char text[FLOAT_TEXT_SIZE])
{
	/* So many digits always survive a trip through the type, unless it lacks its full precision. */
	int digits = fabs(value) < (single ? FLT_MIN : DBL_MIN) ? 1 : single ? FLT_DIG : DBL_DIG;

	for (;; digits++)
	{
		(void) snprintf(text, FLOAT_TEXT_SIZE, "%.*e", digits - 1, value);
		if (digits >= DBL_DECIMAL_DIG || reads_back(text, value, single))
			break;
	}
	for (const char *last = strchr(text, 'e') - 1; digits > 1 && *last == '0'; last--)
		digits--;
	return digits;
}

size_t
float_format(double value, bool single, char text[FLOAT_TEXT_SIZE])
{
	if (!isfinite(value))
		return (size_t) snprintf(text, FLOAT_TEXT_SIZE, "%s",
		                         isnan(value) ? "NaN"
		                         : value < 0  ? "-Infinity"
		                                      : "Infinity");

	int digits = format_scientific(value, single, text);
	int exponent = (int) strtol(strchr(text, 'e') + 1, NULL, 10);
	int decimals = digits - 1 - exponent;

	if (exponent < LEAST_PLAIN_EXPONENT || exponent >= (single ? FLT_DIG : DBL_DIG))
		return (size_t) snprintf(text, FLOAT_TEXT_SIZE, "%.*e", digits - 1, value);
	return (size_t) snprintf(text, FLOAT_TEXT_SIZE, "%.*f", decimals > 0 ? decimals : 0, value);
}
