/*
 * The encoding of the text that users write: layouts and options. It must keep ASCII bytes for
 * ASCII characters. Where a SourceEncoding is NULL, the text is UTF-8.
 */
#ifndef BASE_ENCODING_H
#define BASE_ENCODING_H

#include <stddef.h>
#include <stdint.h>

#define SOURCE_MAX_CHARACTER 17 /* bytes that one code point may take, and a terminator */

struct Codepage;

typedef struct SourceEncoding
{
	int (*character_size)(const char *text);

	/* Converts text that is on its way to `page`, and updates the length. */
	const char *(*to_utf8)(const struct Codepage *page, const char *text, size_t *length);

	/* Writes a character and returns its size, or does not return if the encoding lacks it. */
	size_t (*put_character)(int32_t code_point, char text[SOURCE_MAX_CHARACTER]);
} SourceEncoding;

/* The bytes of the character at `text`, which is NUL-terminated. */
int source_character_size(const SourceEncoding *encoding, const char *text);

#endif
