/*
 * Finds the items of one record: which branches apply, and how many occurrences each table has.
 *
 * The walker presents every record as an expanded record of the layout's full length, in which each
 * item lies at its DataItem.nibble_offset: shortened items (file/storage.h) are spread out, and a
 * short record is padded with blanks. What unused occurrences hold is undefined. A writer fills an
 * expanded record and then shortens it.
 */
#ifndef RECORD_WALK_H
#define RECORD_WALK_H

#include "base/scratch.h"
#include "file/file_layout.h"
#include "record/characters.h"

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
	const uint8_t *storage; /* Storage bits, by DataItem.index */
	bool *active;           /* for item_is_active; walk_applies also knows about occurrences */
	unsigned position;      /* the caller sets it to FramedRecord.position before walk_record */

	/* The record last walked. Under widths 'characters' it has one byte for each character. */
	const uint8_t *record;
	size_t length;
	const CharacterTail *tails; /* of `record`; NULL if its characters are single bytes */
	const uint8_t *expanded;
	size_t present;  /* the expanded record's bytes before the padding; a line's padding counts as
	                    present */
	size_t expected; /* the length that its level 01 and its counters call for */
	bool unmatched;  /* `segments` found no branch, and the option `unmatched` allows that */

	/* Private to src/record. */
	uint8_t *buffer;
	struct Gap *gaps;
	size_t gap_count;
	size_t gap_capacity;
	bool plain;      /* a record of full length needs no walking */
	bool plain_text; /* every text simply fills its place in the expanded record */
	bool narrows;    /* widths count characters */
	Scratch narrow;
	Scratch narrow_tails;
	Scratch text; /* for text.c */
	Arena arena;
} Walker;

Walker *walker_create(const FileLayout *file, const Arena *arena);

/* Walks a record, which must stay unchanged while the walker is used. */
bool walk_record(Walker *walker, const uint8_t *record, size_t length, RecordFault *fault);

/* What segments_apply_at tests, for an occurrence of the record last walked. */
static inline TestedRecord
walk_tested(const Walker *walker, const Occurrence *at)
{
	return (TestedRecord){walker->expanded, walker->file->layout->length, walker->position, at};
}

/* Whether the branches that the item lies in apply: to the record, and to this occurrence. */
static inline bool
walk_applies(const Walker *walker, const DataItem *item, const Occurrence *at)
{
	return !item->branch ||
	       (walker->active[item->branch->index] &&
	        (!(walker->storage[0] & STORAGE_CHOOSES) ||
	         segments_apply_at(walker->file->segments, item, walk_tested(walker, at))));
}

/* The worst of the choices that are made for single occurrences. walk_record has checked them. */
SegmentChoice walk_check_occurrences(const Walker *walker, RecordFault *fault);

/* The bytes in use of a VARCHAR's text. A length that is negative or too great is a fault. */
bool walk_text_length(const Walker *walker, const DataItem *text, const Occurrence *at,
                      size_t *length, Fault *fault);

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

/* For writers: presents an expanded record of the layout's length, with walker->active as it is. */
void walk_expanded(Walker *walker, const uint8_t *expanded, const CharacterTail *tails);

/*
 * For writers. Takes an expanded record of the layout's length, under walker->active as it stands,
 * and writes the active level 01 as the options store it. `record` has the layout's length too, and
 * may be `expanded`. This ends the use of the record last walked.
 */
bool walk_shorten(Walker *walker, const uint8_t *expanded, uint8_t *record, size_t *length,
                  RecordFault *fault);

#endif
