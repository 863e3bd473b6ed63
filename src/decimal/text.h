/* Plain numbers as text. Images (hex, overpunched, zero-padded) are in field/image.h. */
#ifndef DECIMAL_TEXT_H
#define DECIMAL_TEXT_H

#include "decimal/decimal.h"

/* Sign, "0.", 38 digits, "[F]" and the terminator. */
#define DECIMAL_TEXT_SIZE 45

/* Writes `-123.45` or `123.45[F]`, NUL-terminated, and returns its length. */
size_t decimal_format(const Decimal *value, char text[DECIMAL_TEXT_SIZE]);

/* Narrows the text to what lies between its leading and trailing white space. */
void text_trim(const char **text, size_t *length);

/* Where a number's text has its sign. */
typedef enum SignSpelling
{
	SPELLING_PLAIN, /* none, or a leading minus */
	SPELLING_LEADING_PLUS,
	SPELLING_TRAILING,
	SPELLING_CR,
	SPELLING_DB
} SignSpelling;

/* Narrows trimmed text to what is left without its sign, if it has one. */
SignSpelling text_take_sign(const char **text, size_t *length, bool *negative);

/*
 * Reads a number of any length: blanks around, a sign before or after (also CR and DB), a point, an
 * exponent, and a kept code. With a shape it is rounded once, as by decimal_constrain; without one
 * it must fit exactly. `underscores` allows `1_000`. Bad syntax is FAULT_INVALID_TEXT.
 */
bool decimal_parse(const char *text, size_t length, DecimalShape shape, bool underscores,
                   Decimal *result, Fault *fault);

#endif
