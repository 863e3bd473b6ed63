/* Plain numbers as text. Images (hex, overpunched, zero-padded) are in field/image.h. */
#ifndef DECIMAL_TEXT_H
#define DECIMAL_TEXT_H

#include "decimal/decimal.h"

/* Sign, "0.", 38 digits, "[F]" and the terminator. */
#define DECIMAL_TEXT_SIZE 45

/* Writes `-123.45` or `123.45[F]`, NUL-terminated, and returns its length. */
size_t decimal_format(const Decimal *value, char text[DECIMAL_TEXT_SIZE]);

/* The precision and scale of a column; a precision of 0 stands for none. */
typedef struct DecimalShape
{
	int precision;
	int scale;
} DecimalShape;

#define DECIMAL_UNCONSTRAINED ((DecimalShape){0, 0})

/*
 * Reads a number of any length: blanks around, a sign before or after (also CR and DB), a point, an
 * exponent, and a kept code. With a shape it is rounded once, as by decimal_constrain; without one
 * it must fit exactly. `underscores` allows `1_000`. Bad syntax is FAULT_INVALID_TEXT.
 */
bool decimal_parse(const char *text, size_t length, DecimalShape shape, bool underscores,
                   Decimal *result, Fault *fault);

#endif
