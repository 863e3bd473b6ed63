/* What the files behind encode.h share. */
#ifndef RECORD_ENCODE_STATE_H
#define RECORD_ENCODE_STATE_H

#include "record/encode.h"
#include "record/framing_frame.h"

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
	Decoder after;  /* on `image`, and at last on `record` */
	bool has_original;
	bool overlaps; /* writing one value may change what another reads as */
	bool extended; /* a short original must grow to its full length */
	bool switched; /* the branches are not the original's */
	bool doubtful; /* the record is to be read back */
	bool cut;      /* lrecl is less than its fields take */
	uint8_t *image;
	Scratch record;
	RecordFault *fault;
};

#define FOR_EACH_VALUE(value, encoder)                                                             \
	for (FieldValue * (value) = (encoder)->values; (value) < (encoder)->values + (encoder)->count; \
	     (value)++)

static inline bool
blame_value(const Encoder *encoder, const FieldValue *value)
{
	return encode_blame(encoder, value->item, value->at, encoder->fault);
}

static inline void
encode_tally(Encoder *encoder, const Item *item, EncodeTally tally)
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

/* Of encode.c: a value that is not NULL must lie in a branch that applies. */
bool check_branch(const Encoder *encoder, const FieldValue *value);

/* Of encode_changes.c. */

bool walk_original(Encoder *encoder, EncodedRecord original);

/* Sets each value's `change`. Returns whether any differs from the original's. */
bool find_changes(Encoder *encoder);

bool needs_longer_record(const Encoder *encoder, const FieldValue *value);

/* Of encode_overlap.c. */

/* Writes again the values that a later write undid. */
bool restore_values(Encoder *encoder);

/* Checks that the finished record gives every value back. */
bool read_back(Encoder *encoder);

/* Of encode_roles.c: fills `traits` and `always_overlaps`. */
void encode_study_roles(Encoder *encoder, const ItemRole *roles);

/* Of encode_compare.c. */

/* Whether the original has the item: it is active, counted, and starts before the record ends. */
bool original_has(const Encoder *encoder, const Item *item, const Occurrence *at);

/* Whether the decoder's record gives the value. */
typedef enum Likeness
{
	LIKENESS_SAME,
	LIKENESS_OTHER,
	LIKENESS_UNREADABLE
} Likeness;

Likeness compare_value(Encoder *encoder, Decoder *decoder, const FieldValue *value);

/* Of encode_field.c. Each writes in `image`, and blames the field for a fault. */

void fill_nibbles(uint8_t *image, size_t place, size_t count, uint8_t byte);
bool put_value(Encoder *encoder, const FieldValue *value);
bool put_null(Encoder *encoder, const Item *item, const Occurrence *at);
bool put_indicator(Encoder *encoder, const Item *item, const Occurrence *at, bool is_null);

/* Of encode_tree.c, which goes through the items of the layout. */

/* Starts `image` as the original, with blanks for the occurrences that it leaves out. */
void copy_original(Encoder *encoder);

/* Blanks occurrences `first` up to `end`, counted from 0. */
void blank_occurrences(Encoder *encoder, const Item *table, const Occurrence *outer, size_t first,
                       size_t end);

/* Whether the item redefines bytes of which an earlier definition applies as well. */
bool is_second_view(const Encoder *encoder, const Item *item);

/* Blanks every area whose branch is not the original's. */
void clear_switched_areas(Encoder *encoder);

/* Writes NULL in all the named fields of a VALUE_NULL_GROUP or VALUE_NULL_TABLE. */
bool put_null_parts(Encoder *encoder, const FieldValue *value);

/* Writes NULL in the named fields that have neither a column nor original bytes. */
bool put_missing(Encoder *encoder);

/* Of encode_length.c: makes `record` of `image`. */
bool store_image(Encoder *encoder);

#endif
