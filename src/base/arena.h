/* The core's only source of memory. */
#ifndef BASE_ARENA_H
#define BASE_ARENA_H

#include <stddef.h>

/*
 * `allocate` returns zeroed memory aligned to 8 bytes, or does not return. Nothing is freed singly:
 * the owner releases all of it at once, so core code may be left by a longjmp at any allocation.
 */
typedef struct Arena
{
	void *(*allocate)(void *owner, size_t size);
	void *owner;
} Arena;

static inline void *
arena_allocate(const Arena *arena, size_t size)
{
	return arena->allocate(arena->owner, size);
}

#endif
