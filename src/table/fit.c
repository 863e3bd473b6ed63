/* Tests numbers against types, and words the refusals of the extension and the client program. */
#include "table/fit.h"

#include <float.h>
#include <math.h>
#include <string.h>

#include "base/scratch.h"
#include "decimal/arithmetic.h"
#include "decimal/text.h"
#include "field/moment.h"

#define LONGEST_EXCERPT 80

Fit
fit_shape(const Decimal *number, DecimalShape shape)
{
	int excess = number->scale - shape.scale;

	if (number->coefficient == 0)
		return FIT_EXACT;
	if (excess > DECIMAL_MAX_DIGITS ||
	    (excess > 0 && number->coefficient % decimal_powers[excess] != 0))
		return FIT_ROUNDED;
	return decimal_digit_count(number->coefficient) - excess > shape.precision ? FIT_OUT_OF_RANGE
	                                                                           : FIT_EXACT;
}

Fit
fit_integer(const Decimal *number, int64_t maximum, int64_t *integer)
{
	if (number->scale == 0 && number->coefficient <= (uint64_t) maximum)
		*integer =
		    number->negative ? -(int64_t) number->coefficient : (int64_t) number->coefficient;
	else if (number->coefficient % decimal_powers[number->scale] != 0)
		return FIT_ROUNDED;
	else if (!decimal_to_int64(number, -maximum - 1, maximum, integer))
		return FIT_OUT_OF_RANGE;
	return FIT_EXACT;
}

bool
fit_is_whole_moment(int64_t moment, bool is_date, int decimals)
{
	int64_t step = is_date ? MOMENT_DAY : (int64_t) decimal_powers[MOMENT_DECIMALS - decimals];

	return !moment_is_finite(moment) || moment % step == 0;
}

bool
fit_is_real(double number)
{
	return !isfinite(number) || (fabs(number) <= FLT_MAX && (float) number == number);
}

bool
fit_refuse_digits(Fit fit, const char *digits, const char *type, Fault *fault)
{
	fault_set(fault, FAULT_OUT_OF_RANGE, 0, "%s %s type %s", digits,
	          fit == FIT_ROUNDED ? "would be rounded by" : "is out of range for", type);
	return FAIL_WITH_HINT(fault, "Give the column a type that holds all of the field's digits.");
}

bool
fit_refuse_number(Fit fit, const Decimal *number, const char *type, Fault *fault)
{
	char digits[DECIMAL_TEXT_SIZE];

	decimal_format(number, digits);
	return fit_refuse_digits(fit, digits, type, fault);
}

bool
fit_refuse_cut(const char *type, Fault *fault)
{
	fault_set(fault, FAULT_TOO_LONG, 0, "the value would be cut by type %s", type);
	return FAIL_WITH_HINT(fault, "Give the column a type that holds all of the field.");
}

bool
fit_refuse_as_number(const char *text, Fault *fault)
{
	return FAIL(fault, fault->status, 0, "value \"%.*s%s\" is %s", LONGEST_EXCERPT, text,
	            strlen(text) > LONGEST_EXCERPT ? "..." : "",
	            fault->status == FAULT_INVALID_TEXT ? "not a decimal number"
	                                                : "too long for any numeric field");
}

Message *
fit_needs_date_format(const char *column, const char *type, const DataItem *item,
                      const Arena *arena)
{
	Message *error = message_error(
	    arena, FAULT_TYPE_MISMATCH,
	    arena_printf(arena, "column \"%s\" of type %s needs the date format of field %s", column,
	                 type, item_name(item)));

	error->hint = arena_printf(arena, "Give it in the option dates, as in {\"%s\": \"YYYYMMDD\"}.",
	                           item_name(item));
	return error;
}

Message *
fit_cannot_hold(const char *column, const char *type, const DataItem *item, const Arena *arena)
{
	Message *error =
	    message_error(arena, FAULT_TYPE_MISMATCH,
	                  arena_printf(arena, "column \"%s\" of type %s cannot hold field %s", column,
	                               type, item_name(item)));

	error->hint = "copybook_fields() gives a type for each field.";
	return error;
}

Message *
fit_needs_type(const char *column, const char *wanted, const Arena *arena)
{
	return message_error(arena, FAULT_TYPE_MISMATCH,
	                     arena_printf(arena, "column \"%s\" must be of type %s", column, wanted));
}
