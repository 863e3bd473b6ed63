/* Bytes to hex digits, and hex digits to their values. */
#ifndef BASE_HEX_H
#define BASE_HEX_H

#include <stddef.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>

#include "base/ascii.h"

/* Nibbles 0-15, as printed. */
#define HEX_DIGITS "0123456789ABCDEF"

/* The value of a hex digit in either case, or -1. */
static inline int
hex_digit_value(char digit)
{
	if (is_digit(digit))
		return digit - '0';
	return (digit | 0x20) >= 'a' && (digit | 0x20) <= 'f' ? (digit | 0x20) - 'a' + 10 : -1;
}

#define HEX_SIZE(length) (2 * (length) + 1)

/* Writes as many bytes as fit in `size` with a terminator, and returns `text`. */
static inline const char *
hex_format(const uint8_t *bytes, size_t length, char *text, size_t size)
{
	size_t count = HEX_SIZE(length) <= size ? length : (size - 1) / 2;

	for (size_t i = 0; i < count; i++)
	{
		text[2 * i] = HEX_DIGITS[bytes[i] >> 4];
		text[2 * i + 1] = HEX_DIGITS[bytes[i] & 0x0F];
	}
	text[2 * count] = '\0';
	return text;
}

#define HEX_LITERAL_SIZE(length) (HEX_SIZE(length) + sizeof "X'...'")

/* Writes X'..' around as many bytes as fit in a HEX_LITERAL_SIZE, with ... if that is not all. */
static inline const char *
hex_literal(const uint8_t *bytes, size_t length, char *text, size_t size)
{
	size_t room = size - sizeof "X'...'";
	size_t digits = strlen(hex_format(bytes, length, text + 2, room));

	text[0] = 'X';
	text[1] = '\'';
	(void) snprintf(text + 2 + digits, sizeof "...'", "%s'", digits < 2 * length ? "..." : "");
	return text;
}

#endif
