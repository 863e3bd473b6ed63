/*
 * Finds the items of one record: which branches apply, and how many occurrences each table has.
 *
 * The walker presents every record as an expanded record of the layout's full length, in which each
 * item lies at its DataItem.nibble_offset: shortened tables are spread out, and a short record is
 * padded with blanks. What unused occurrences hold is undefined. A writer fills an expanded record
 * and then shortens it.
 */
#ifndef RECORD_WALK_H
#define RECORD_WALK_H

#include "file/file_layout.h"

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

/* A name of up to LAYOUT_MAX_WORD bytes, and its subscripts. */
#define RECORD_FIELD_NAME_SIZE (LAYOUT_MAX_WORD + 10 * LAYOUT_MAX_TABLE_DEPTH + 2)

/* What is wrong with a record, and where. */
typedef struct RecordFault
{
	Fault fault;
	const DataItem *item; /* NULL when no one field is to blame; the rest then spans the record */
	char field[RECORD_FIELD_NAME_SIZE]; /* `AMOUNT(2,1)` */
	size_t offset;                      /* in the record as stored */
	size_t length;
} RecordFault;

typedef struct Walker
{
	const FileLayout *file;
	bool *active;      /* for item_is_active */
	unsigned position; /* the caller sets it to FramedRecord.position before walk_record */

	/* The record last walked. */
	const uint8_t *record;
	size_t length;
	const uint8_t *expanded;
	size_t present;  /* the expanded record's bytes before the padding; a line's padding counts as
	                    present */
	size_t expected; /* the length that its level 01 and its counters call for */
	bool unmatched;  /* `segments` found no branch, and the option `unmatched` allows that */

	/* Private. */
	uint8_t *buffer;
	struct Gap *gaps;
	size_t gap_count;
	size_t gap_capacity;
	bool plain;
	Arena arena;
} Walker;

Walker *walker_create(const FileLayout *file, const Arena *arena);

/* The expanded record may be `record` itself, which must stay unchanged while the walker is used.
 */
bool walk_record(Walker *walker, const uint8_t *record, size_t length, RecordFault *fault);

/*
 * The occurrences in use, for any table; `outer` is the occurrence that the table lies in. A blank
 * counter gives 0 unless blanks are errors. A count past the maximum or the record's end is a
 * fault.
 */
bool walk_count(const Walker *walker, const DataItem *table, const Occurrence *outer,
                uint32_t *count, RecordFault *fault);

/* Where a byte of the expanded record lies in the record as stored; at most the record's length. */
size_t walk_stored_offset(const Walker *walker, size_t expanded_offset);

/* Fills in the field of a fault whose `fault` member is set. Returns false. */
bool walk_blame(const Walker *walker, const DataItem *item, const Occurrence *at,
                RecordFault *fault) __attribute__((cold));

/*
 * For writers. Takes an expanded record of the layout's length, under walker->active as it stands,
 * and writes the active level 01 as the options store it. `record` has the layout's length too, and
 * may be `expanded`. This ends the use of the record last walked.
 */
bool walk_shorten(Walker *walker, const uint8_t *expanded, uint8_t *record, size_t *length,
                  RecordFault *fault);

#endif
