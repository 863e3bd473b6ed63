/* Shortens values for showing. */
#include "diagnosis/example.h"

#include <string.h>

#include "base/hex.h"

#define SHOWN_BYTES 32

const char *
example_of_bytes(Span bytes, const Arena *arena)
{
	char hex[HEX_SIZE(SHOWN_BYTES)];

	return arena_printf(arena, "X'%s'%s", hex_format(bytes.bytes, bytes.length, hex, sizeof hex),
	                    bytes.length > SHOWN_BYTES ? "..." : "");
}

const char *
example_of_text(const char *text, size_t length, const Arena *arena)
{
	size_t shown = length < SHOWN_BYTES ? length : SHOWN_BYTES;

	while (shown < length && (text[shown] & 0xC0) == 0x80)
		shown--;
	return arena_printf(arena, "%.*s%s", (int) shown, text, shown < length ? "..." : "");
}

void
example_add(const char *list[TALLY_SAMPLES], const char *example)
{
	for (int i = 0; i < TALLY_SAMPLES; i++)
	{
		if (!list[i])
			list[i] = example;
		if (strcmp(list[i], example) == 0)
			return;
	}
}
