/*
 * Whether a column's type holds a field's value exactly, and what is said if it does not. `type` is
 * always the type's name, as messages give it.
 */
#ifndef TABLE_FIT_H
#define TABLE_FIT_H

#include "base/message.h"
#include "layout/layout.h"

typedef enum Fit
{
	FIT_EXACT,
	FIT_ROUNDED,
	FIT_OUT_OF_RANGE
} Fit;

/* The scale may be negative or above the precision, as that of a numeric may. */
Fit fit_shape(const Decimal *number, DecimalShape shape);

/* For a type that holds -maximum - 1 to maximum. */
Fit fit_integer(const Decimal *number, int64_t maximum, int64_t *integer);

/* For a column of dates, or else of times or timestamps with so many decimals of a second. */
bool fit_is_whole_moment(int64_t moment, bool is_date, int decimals);

/* Whether a real holds the value of a float field. */
bool fit_is_real(double number);

/* Each sets the fault, and returns false. */
bool fit_refuse_digits(Fit fit, const char *digits, const char *type, Fault *fault);
bool fit_refuse_number(Fit fit, const Decimal *number, const char *type, Fault *fault);
bool fit_refuse_cut(const char *type, Fault *fault);

/* In writing: rewords the fault of decimal_parse for a value's text. Returns false. */
bool fit_refuse_as_number(const char *text, Fault *fault);

/* Errors for a column that can hold no value of its field. */
Message *fit_needs_date_format(const char *column, const char *type, const DataItem *item,
                               const Arena *arena);
Message *fit_cannot_hold(const char *column, const char *type, const DataItem *item,
                         const Arena *arena);

/* The error for a column such as _record_no that is not of the type `wanted`. */
Message *fit_needs_type(const char *column, const char *wanted, const Arena *arena);

#endif
