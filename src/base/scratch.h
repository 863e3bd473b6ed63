/* Runs of bytes, and buffers of bytes or text that grow in an arena. */
#ifndef BASE_SCRATCH_H
#define BASE_SCRATCH_H

#include <stdarg.h>
#include <stdint.h>

#include "base/arena.h"

/* Bytes that belong to someone else. */
typedef struct Span
{
	const uint8_t *bytes; /* NULL if absent */
	size_t length;
} Span;

/* Memory that is used again and again, and grows by doubling. */
typedef struct Scratch
{
	uint8_t *bytes;
	size_t length;
	size_t capacity;
} Scratch;

/* Makes room for `extra` more bytes and returns where they go. */
uint8_t *scratch_reserve(Scratch *scratch, size_t extra, const Arena *arena);
void scratch_append(Scratch *scratch, const uint8_t *bytes, size_t length, const Arena *arena);

/* Appends text. A terminator follows it, but does not count in the length. */
void scratch_printf(Scratch *scratch, const Arena *arena, const char *format, ...)
    __attribute__((format(printf, 3, 4)));

/* What scratch_printf has built, which is "" before the first call. */
static inline const char *
scratch_text(const Scratch *scratch)
{
	return scratch->length > 0 ? (const char *) scratch->bytes : "";
}

/* Formats a text of any length into the arena. */
const char *arena_printf(const Arena *arena, const char *format, ...)
    __attribute__((format(printf, 2, 3)));

#endif
