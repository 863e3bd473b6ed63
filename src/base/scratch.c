/* Growing a buffer, and printing into one. */
#include "base/scratch.h"

#include <stdio.h>
#include <string.h>

#define LEAST_CAPACITY 64

uint8_t *
scratch_reserve(Scratch *scratch, size_t extra, const Arena *arena)
{
	if (!scratch->bytes || extra > scratch->capacity - scratch->length)
	{
		size_t capacity = 2 * scratch->capacity + LEAST_CAPACITY;

		if (capacity < scratch->length + extra)
			capacity = scratch->length + extra;

		uint8_t *bytes = arena_allocate(arena, capacity);

		if (scratch->bytes)
			memcpy(bytes, scratch->bytes, scratch->length);
		scratch->bytes = bytes;
		scratch->capacity = capacity;
	}
	return scratch->bytes + scratch->length;
}

void
scratch_append(Scratch *scratch, const uint8_t *bytes, size_t length, const Arena *arena)
{
	uint8_t *end = scratch_reserve(scratch, length, arena);

	if (length > 0)
		memcpy(end, bytes, length);
	scratch->length += length;
}

static __attribute__((format(printf, 3, 0))) void
append_formatted(Scratch *scratch, const Arena *arena, const char *format, va_list arguments)
{
	va_list again;

	va_copy(again, arguments);

	int needed = vsnprintf(NULL, 0, format, again);
	size_t length = needed > 0 ? (size_t) needed : 0;

	va_end(again);
	(void) vsnprintf((char *) scratch_reserve(scratch, length + 1, arena), length + 1, format,
	                 arguments);
	scratch->length += length;
}

void
scratch_printf(Scratch *scratch, const Arena *arena, const char *format, ...)
{
	va_list arguments;

	va_start(arguments, format);
	append_formatted(scratch, arena, format, arguments);
	va_end(arguments);
}

const char *
arena_printf(const Arena *arena, const char *format, ...)
{
	Scratch text = {0};
	va_list arguments;

	va_start(arguments, format);
	append_formatted(&text, arena, format, arguments);
	va_end(arguments);
	return scratch_text(&text);
}
