/* Writing at the end of a Scratch through a pointer, which is faster than appending to it. */
#ifndef CLI_FORMAT_ROOM_H
#define CLI_FORMAT_ROOM_H

#include "base/scratch.h"
#include "cli/pool.h"

/* Where the next `size` bytes may be written. */
static inline char *
room_for(Scratch *text, size_t size)
{
	if (__builtin_expect(size >= text->capacity - text->length, 0))
		return (char *) scratch_reserve(text, size, lasting);
	return (char *) text->bytes + text->length;
}

/* Takes in what has been written there, up to `end`. */
static inline void
room_used(Scratch *text, const char *end)
{
	text->length = (size_t) (end - (const char *) text->bytes);
}

static inline void
put_character(Scratch *text, char character)
{
	*room_for(text, 1) = character;
	text->length++;
}

#endif
