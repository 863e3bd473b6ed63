/*
 * Arithmetic and rounding. Unless stated, a result has a preferred sign and is never minus zero,
 * and `result` may be one of the operands.
 */
#ifndef DECIMAL_ARITHMETIC_H
#define DECIMAL_ARITHMETIC_H

#include "decimal/exact.h"

/* COBOL's ROUNDED MODE. */
typedef enum Rounding
{
	ROUND_TRUNCATION,
	ROUND_AWAY_FROM_ZERO,
	ROUND_NEAREST_AWAY_FROM_ZERO,
	ROUND_NEAREST_EVEN,
	ROUND_NEAREST_TOWARD_ZERO,
	ROUND_TOWARD_GREATER,
	ROUND_TOWARD_LESSER,
	ROUND_PROHIBITED
} Rounding;

typedef enum DecimalOperation
{
	DECIMAL_ADD,
	DECIMAL_SUBTRACT,
	DECIMAL_MULTIPLY,
	DECIMAL_DIVIDE,
	DECIMAL_REMAINDER /* has the dividend's sign */
} DecimalOperation;

/* Finds a mode by its COBOL name, in any letter case. */
bool rounding_parse(const char *name, size_t length, Rounding *rounding, Fault *fault);

/*
 * What the SQL operators give: the exact result, or for division max(16, a's scale) decimals, cut.
 * To fit 38 digits it may lose trailing zero decimals and decimals past the 16th.
 */
bool decimal_operate(DecimalOperation operation, const Decimal *a, const Decimal *b,
                     Decimal *result, Fault *fault);

/*
 * COBOL's COMPUTE: the exact result, rounded once to `scale` decimals, -38 to 38. A negative scale
 * rounds to tens, hundreds and so on, and gives a result of scale 0.
 */
bool decimal_compute(DecimalOperation operation, const Decimal *a, const Decimal *b, int scale,
                     Rounding rounding, Decimal *result, Fault *fault);

/* The value itself, rounded or extended as by decimal_compute. */
bool decimal_rescale(const Decimal *value, int scale, Rounding rounding, Decimal *result,
                     Fault *fault);

/* Like decimal_rescale, for a number that may be longer than 38 digits. */
bool decimal_round_exact(Exact value, int scale, Rounding rounding, Decimal *result, Fault *fault);

/*
 * Gives a value a column's precision and scale, rounding half away from zero. It keeps its code and
 * an existing minus zero, but rounding makes none. Lost integer digits are a fault. An unplaced
 * image counts as an integer here: see image_place.
 */
bool decimal_constrain(Decimal *value, int precision, int scale, Fault *fault);

/* Sets the fault for a value with too many integer digits, and returns false. */
bool decimal_fail_overflow(int precision, int scale, Fault *fault);

/* Rounds half away from zero; false when the integer lies outside minimum..maximum. */
bool decimal_to_int64(const Decimal *value, int64_t minimum, int64_t maximum, int64_t *result);

/* The exact order of a against b + c: -1, 0 or 1. */
int decimal_compare_with_sum(const Decimal *a, const Decimal *b, const Decimal *c);

#endif
