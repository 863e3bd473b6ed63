/* Numbers as text, eight digits at a time. Printing them is most of the work of a CSV file. */
#ifndef TABLE_ROW_DIGITS_H
#define TABLE_ROW_DIGITS_H

#include <string.h>

#include "decimal/stored.h"
#include "decimal/text.h"
#include "field/u64.h"

/* What put_decimal may overwrite. */
#define DIGITS_ROOM 64

#define EIGHT_DIGITS UINT64_C(100000000)

/* The digits of each number below 10000, one in each byte, the first in the lowest. */
extern const uint32_t four_digits[10000];

/* Returns the digits of a number below 10^8, one in each byte, the first in the lowest. */
static inline uint64_t
spread_digits(uint32_t number)
{
	return four_digits[number / 10000] | (uint64_t) four_digits[number % 10000] << 32;
}

/* Writes spread digits as 8 characters. */
static inline void
put_spread(char *at, uint64_t digits)
{
	uint64_t characters = stored_byte_order(digits | EACH_BYTE('0'));

	memcpy(at, &characters, sizeof characters);
}

/* Writes the digits but their leading zeros, and at least `fewest`, 1 to 8. Returns their end. */
static inline char *
put_trimmed(char *at, uint64_t digits, int fewest)
{
	int zeros = __builtin_ctzll(digits | UINT64_C(1) << 8 * (8 - fewest)) / 8;

	put_spread(at, digits >> 8 * zeros);
	return at + 8 - zeros;
}

/* Writes what decimal_format does, without the terminator. Returns the end. */
static inline __attribute__((always_inline)) char *
put_decimal(char *at, const Decimal *number)
{
	int scale = number->scale;
	uint64_t low = (uint64_t) number->coefficient;

	if (number->coefficient >> 64 != 0 || low >= EIGHT_DIGITS * EIGHT_DIGITS || scale >= 8 ||
	    number->code != DECIMAL_NO_CODE)
		return at + decimal_format(number, at);

	uint64_t digits;

	*at = '-';
	at += number->negative;
	if (low < EIGHT_DIGITS)
	{
		digits = spread_digits((uint32_t) low);
		at = put_trimmed(at, digits, scale + 1);
	}
	else
	{
		digits = spread_digits((uint32_t) (low % EIGHT_DIGITS));
		at = put_trimmed(at, spread_digits((uint32_t) (low / EIGHT_DIGITS)), 1);
		put_spread(at, digits);
		at += 8;
	}
	if (scale == 0)
		return at;

	/* The decimals are written again, one place on. */
	at[-scale] = '.';
	put_spread(at - scale + 1, digits >> 8 * (8 - scale));
	return at + 1;
}

#endif
