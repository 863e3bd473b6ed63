/* A hash table from names to slots, which grows in an arena. */
#ifndef BASE_NAME_INDEX_H
#define BASE_NAME_INDEX_H

#include "base/arena.h"

typedef struct NameIndex NameIndex;

/* The caller chooses what the two members mean. A new slot is all zeros. */
typedef struct NameSlot
{
	const void *value;
	int count;
} NameSlot;

/* Both take a NULL index for an empty one. A slot is valid until the next name is entered. */
const NameSlot *index_find(const NameIndex *index, const char *name);

/* Finds or adds the name, which is not copied. */
NameSlot *index_enter(NameIndex **index, const char *name, const Arena *arena);

#endif
