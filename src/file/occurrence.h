/* Subscripts: which occurrence of its tables an item is meant in, and where it then lies. */
#ifndef FILE_OCCURRENCE_H
#define FILE_OCCURRENCE_H

#include "layout/layout.h"

/* One occurrence of a table, within those of the tables around it. NULL stands for no table. */
typedef struct Occurrence
{
	const DataItem *table;
	uint32_t index;      /* from 0 */
	size_t displacement; /* nibbles past the place where every subscript is 1 */
	const struct Occurrence *outer;
} Occurrence;

static inline Occurrence
occurrence_of(const DataItem *table, uint32_t index, const Occurrence *outer)
{
	size_t displacement = (outer ? outer->displacement : 0) + (size_t) index * table->nibble_length;

	return (Occurrence){table, index, displacement, outer};
}

/* Leaves out the tables that the item is not in, as for the counter of an inner table. */
static inline const Occurrence *
occurrence_around(const DataItem *item, const Occurrence *at)
{
	while (at != NULL && at->table != item && at->table != item->table)
		at = at->outer;
	return at;
}

/* Where the item starts in the expanded record, in nibbles. */
static inline size_t
occurrence_place(const DataItem *item, const Occurrence *at)
{
	at = occurrence_around(item, at);
	return item->nibble_offset + (at ? at->displacement : 0);
}

#endif
