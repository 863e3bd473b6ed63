/* Escapes what JSON requires, and also what some readers of lines take for a line end. */
#include "cli/format/json_string.h"

#include <stdio.h>

#include "codepage/utf8.h"

#define LONGEST_ESCAPE 6 /* \u001f */
#define NEXT_LINE 0x85   /* EBCDIC's NL becomes this */
#define LINE_SEPARATOR 0x2028
#define PARAGRAPH_SEPARATOR 0x2029

/* Writes the character at *position, which is no plain ASCII, and steps past it. */
static char *
put_unusual(char *at, const char *text, size_t length, size_t *position)
{
	int32_t character = utf8_next(text, length, position);

	if (character == UTF8_INVALID)
		*at++ = text[(*position)++];
	else if (character == '"' || character == '\\')
		at += sprintf(at, "\\%c", character);
	else if (character < ' ' || character == NEXT_LINE || character == LINE_SEPARATOR ||
	         character == PARAGRAPH_SEPARATOR)
		at += sprintf(at, "\\u%04x", (unsigned) character);
	else
		at += utf8_put(character, at);
	return at;
}

void
json_put_string(Scratch *json, const char *text, size_t length, const Arena *arena)
{
	char *start = (char *) scratch_reserve(json, LONGEST_ESCAPE * length + 2, arena);
	char *at = start;

	*at++ = '"';
	for (size_t i = 0; i < length;)
	{
		uint8_t byte = (uint8_t) text[i];

		if (byte >= ' ' && byte < 0x80 && byte != '"' && byte != '\\')
			*at++ = text[i++];
		else
			at = put_unusual(at, text, length, &i);
	}
	*at++ = '"';
	json->length += (size_t) (at - start);
}
