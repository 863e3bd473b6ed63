/* Bytes as hex, for messages. */
#ifndef CODEPAGE_HEX_H
#define CODEPAGE_HEX_H

#include <stddef.h>
#include <stdint.h>

#include "decimal/text.h"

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

#endif
