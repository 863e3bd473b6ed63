/* UTF-8, a character at a time. */
#ifndef CODEPAGE_UTF8_H
#define CODEPAGE_UTF8_H

#include <stddef.h>
#include <stdint.h>

#define UTF8_INVALID (-1)
#define UTF8_MAX_BYTES 4

static inline size_t
utf8_put(int32_t code_point, char *text)
{
	if (code_point < 0x80)
	{
		text[0] = (char) code_point;
		return 1;
	}

	size_t length = 2 + (size_t) (code_point >= 0x800) + (size_t) (code_point >= 0x10000);

	for (size_t i = length - 1; i > 0; i--, code_point >>= 6)
		text[i] = (char) (0x80 | (code_point & 0x3F));
	text[0] = (char) ((0xFF00 >> length) | code_point);
	return length;
}

/* Reads the character at *position, which is below `length`, and steps past it if it is valid. */
static inline int32_t
utf8_next(const char *text, size_t length, size_t *position)
{
	static const int32_t least[] = {0, 0, 0x80, 0x800, 0x10000};
	const uint8_t *bytes = (const uint8_t *) text + *position;
	int32_t code_point = bytes[0];

	if (code_point < 0x80)
	{
		++*position;
		return code_point;
	}

	size_t count = 2 + (size_t) (code_point >= 0xE0) + (size_t) (code_point >= 0xF0);

	if (code_point < 0xC0 || code_point > 0xF4 || count > length - *position)
		return UTF8_INVALID;
	code_point &= 0x7F >> count;
	for (size_t i = 1; i < count; i++)
	{
		if ((bytes[i] & 0xC0) != 0x80)
			return UTF8_INVALID;
		code_point = code_point << 6 | (bytes[i] & 0x3F);
	}
	if (code_point < least[count] || code_point > 0x10FFFF || (code_point & ~0x7FF) == 0xD800)
		return UTF8_INVALID;
	*position += count;
	return code_point;
}

#endif
