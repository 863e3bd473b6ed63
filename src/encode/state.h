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
	TRAIT_DERIVED =
	    1 << 2, /* it follows from other values, as a counter or a null indicator does */
	TRAIT_MISSING = 1 << 3, /* it is, or holds, a field that is given no value and needs one */
	TRAIT_LENGTH = 1 << 4,  /* the length of a VARCHAR whose text has a column, and so sets it */
	TRAIT_VALUE = 1 << 5,   /* it has no column, and is written as a VALUE clause says */
	TRAIT_BITS = 1 << 6     /* it is, or holds, a bit string */
} Trait;

typedef struct ValueList
{
	FieldValue *values;
	size_t count;
	size_t capacity;
} ValueList;

struct Encoder
{
	FileLayout file; /* a copy, in which a record that matches no segment can be walked */
	UnmatchedRule unmatched;
	ReadsAs reads_as;
	Arena arena;
	uint8_t *traits;
	bool always_overlaps;
	uint64_t *tallies;
	char *text;                   /* room for any field, decoded */
	const uint8_t **clause_bytes; /* by DataItem.index: the bytes of a VALUE, once they are made */
	uint64_t rows;                /* so far, with the current one */

	/* The current row. */
	ValueList row;
	ValueList lengths; /* the values of TRAIT_LENGTH items, which are only compared */
	Decoder before;    /* on the original */
	Decoder after;     /* on `expanded`, and at last on `record` */
	bool has_original;
	bool overlaps; /* writing one value may change what another reads as */
	bool extended; /* a short original must grow to its full length */
	bool switched; /* the branches are not the original's */
	bool doubtful; /* the record is to be read back */
	bool cut;      /* lrecl is less than its fields take */
	uint8_t *expanded;
	CharacterTail *tails; /* of `expanded`, if widths count characters; else NULL */
	Scratch record;
	Scratch widened; /* `record` with its tails put in */
	RecordFault *fault;
};

#define FOR_EACH_VALUE(value, encoder)                                                             \
	for (FieldValue * (value) = (encoder)->row.values;                                             \
	     (value) < (encoder)->row.values + (encoder)->row.count; (value)++)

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

/* Whether the item applies to the record that is being built. */
static inline bool
encode_applies(const Encoder *encoder, const DataItem *item, const Occurrence *at)
{
	return walk_applies(encoder->after.walker, item, at);
}

/* Whether the item is, or holds, one that is stored shortened. */
static inline bool
encode_shortens(const Encoder *encoder, const DataItem *item)
{
	return encoder->after.walker->storage[item->index] & STORAGE_SHORTENS;
}

#define HIGH_NIBBLE 0xF0U
#define LOW_NIBBLE 0x0FU

/* Sets the bits of *target that are in the mask to those of `byte`. */
static inline void
merge_byte(uint8_t *target, unsigned mask, uint8_t byte)
{
	*target = (uint8_t) ((*target & ~mask) | (byte & mask));
}

static inline uint8_t
encode_blank(const Encoder *encoder)
{
	return encoder->file.options.framing.codepage->blank;
}

#endif
