/* Open addressing with linear probing. The table doubles when it is half full. */
#include "base/name_index.h"

#include <stdint.h>
#include <string.h>

#define FIRST_CAPACITY 32

typedef struct Bucket
{
	const char *name;
	uint64_t hash;
	NameSlot slot;
} Bucket;

struct NameIndex
{
	size_t count;
	size_t capacity; /* a power of two, at least twice the count */
	Bucket buckets[];
};

/* FNV-1a. */
static uint64_t
hash_name(const char *name)
{
	uint64_t hash = UINT64_C(0xCBF29CE484222325);

	while (*name)
		hash = (hash ^ (uint8_t) *name++) * UINT64_C(0x100000001B3);
	return hash ^ hash >> 32;
}

/* The name's bucket, or the empty one that it would take. */
static size_t
probe(const NameIndex *index, const char *name, uint64_t hash)
{
	size_t at = hash & (index->capacity - 1);

	while (index->buckets[at].name &&
	       (index->buckets[at].hash != hash || strcmp(index->buckets[at].name, name) != 0))
		at = (at + 1) & (index->capacity - 1);
	return at;
}

/* A table of twice the size with the same names, or a first small one. */
static NameIndex *
enlarge(const NameIndex *old, const Arena *arena)
{
	size_t capacity = old ? old->capacity * 2 : FIRST_CAPACITY;
	NameIndex *index = arena_allocate(arena, sizeof(NameIndex) + capacity * sizeof(Bucket));

	index->capacity = capacity;
	for (size_t i = 0; old && i < old->capacity; i++)
	{
		const Bucket *bucket = &old->buckets[i];

		if (bucket->name)
		{
			index->buckets[probe(index, bucket->name, bucket->hash)] = *bucket;
			index->count++;
		}
	}
	return index;
}

const NameSlot *
index_find(const NameIndex *index, const char *name)
{
	const Bucket *bucket = index ? &index->buckets[probe(index, name, hash_name(name))] : NULL;

	return bucket && bucket->name ? &bucket->slot : NULL;
}

NameSlot *
index_enter(NameIndex **index, const char *name, const Arena *arena)
{
	uint64_t hash = hash_name(name);
	Bucket *bucket;

	if (!*index || (*index)->count * 2 >= (*index)->capacity)
		*index = enlarge(*index, arena);
	bucket = &(*index)->buckets[probe(*index, name, hash)];
	if (!bucket->name)
	{
		*bucket = (Bucket){.name = name, .hash = hash};
		(*index)->count++;
	}
	return &bucket->slot;
}
