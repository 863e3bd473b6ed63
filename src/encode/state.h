/* What the files behind encode.h share. */
#ifndef ENCODE_STATE_H
#define ENCODE_STATE_H

#include "base/scratch.h"
#include "encode/value.h"
#include "options/options.h"

/* How a value stands to the original record. */
typedef enum Change
{
	CHANGE_NONE,
	CHANGE_WRITE,
	CHANGE_FILL /* a NULL for which the original has no field: written if the new record has one */
} Change;

/* Facts about an item, as bits. */
typedef enum Trait
{
	TRAIT_COLUMN = 1 << 0,  /* it has a role */
	TRAIT_COVERED = 1 << 1, /* it lies within another item's value */
	TRAIT_DERIVED = 1 << 2, /* a counter or null indicator, which follows from other values */
	TRAIT_MISSING = 1 << 3  /* it is, or holds, a named field that is given no value */
} Trait;

struct Encoder
{
	FileLayout file; /* a copy, in which a record that matches no segment can be walked */
	UnmatchedRule unmatched;
	ReadsAs reads_as;
	Arena arena;
	uint8_t *traits;
	bool always_overlaps;
	uint64_t *tallies;
	char *text; /* room for any field, decoded */

	/* The current row. */
	FieldValue *values;
	size_t count;
	size_t capacity;
	Decoder before; /* on the original */
	Decoder after;  /* on `expanded`, and at last on `record` */
	bool has_original;
	bool overlaps; /* writing one value may change what another reads as */
	bool extended; /* a short original must grow to its full length */
	bool switched; /* the branches are not the original's */
	bool doubtful; /* the record is to be read back */
	bool cut;      /* lrecl is less than its fields take */
	uint8_t *expanded;
	Scratch record;
	RecordFault *fault;
};

#define FOR_EACH_VALUE(value, encoder)                                                             \
	for (FieldValue * (value) = (encoder)->values; (value) < (encoder)->values + (encoder)->count; \
	     (value)++)

/* Names the field of the fault that has just been set. Returns false. */
static inline bool
blame_item(const Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	return walk_blame(encoder->after.walker, item, at, encoder->fault);
}

static inline bool
blame_value(const Encoder *encoder, const FieldValue *value)
{
	return blame_item(encoder, value->item, value->at);
}

static inline void
encode_tally(Encoder *encoder, const DataItem *item, EncodeTally tally)
{
	encoder->tallies[(size_t) item->index * ENCODE_TALLY_KINDS + tally]++;
}

static inline bool
value_is_null(const FieldValue *value)
{
	return value->kind == VALUE_NULL || value->kind >= VALUE_NULL_TABLE;
}

static inline bool
encode_is_shortened(const Encoder *encoder)
{
	return encoder->file.layout->varies && encoder->file.options.odo == ODO_SHORTENED;
}

static inline uint8_t
encode_blank(const Encoder *encoder)
{
	return encoder->file.options.framing.codepage->blank;
}

#endif
