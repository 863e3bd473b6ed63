/*
 * Reads the fields of a walked record under the options' policies for blanks, signs and null
 * indicators, and counts for each field whatever did not come through unchanged.
 */
#ifndef RECORD_DECODE_H
#define RECORD_DECODE_H

#include "decimal/text.h"
#include "field/packed.h"
#include "record/tally.h"
#include "record/walk.h"

typedef enum Decoded
{
	DECODED_VALUE,
	DECODED_NULL, /* also any field of an inactive branch */
	DECODED_BAD   /* Decoder.fault says why */
} Decoded;

typedef struct Decoder
{
	Walker *walker;
	uint64_t *tallies; /* TALLY_KINDS for each DataItem.index; the caller's */
	RecordFault fault;
} Decoder;

static inline void
decode_tally(Decoder *decoder, const DataItem *item, Tally tally)
{
	decoder->tallies[(size_t) item->index * TALLY_KINDS + tally]++;
}

/* The size of the buffer `text` that the decoders take, for a value of the item in any type. */
static inline size_t
decode_text_size(const DataItem *item)
{
	return CODEPAGE_DECODED_SIZE(item_length(item) + 1) + DECIMAL_TEXT_SIZE + MOMENT_TEXT_SIZE;
}

/* Blames the item for the fault that is in decoder->fault.fault. */
Decoded decode_blame(Decoder *decoder, const DataItem *item, const Occurrence *at)
    __attribute__((cold));

/* Whether the item has a value: it is active, starts within the record, and is not flagged NULL. */
Decoded decode_presence(Decoder *decoder, const DataItem *item, const Occurrence *at);

/* The occurrences of a table that are in use. */
Decoded decode_count(Decoder *decoder, const DataItem *table, const Occurrence *outer,
                     uint32_t *count);

/* For any numeric field. Without `keep_sign` the value has a preferred sign. */
Decoded decode_number(Decoder *decoder, const DataItem *item, const Occurrence *at, bool keep_sign,
                      Decimal *value);

/* A number for a text column, with all its digits if the item keeps its zeros. */
Decoded decode_number_text(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                           size_t *length);

/* Whether decode_usual_packed may be tried on the item. */
static inline bool
item_is_usual_packed(const DataItem *item)
{
	const Field *field = &item->scalar.field;

	return field->kind == FIELD_PACKED && field->size <= U64_SIZE && field->scale >= 0 &&
	       !item->occurs && !item->table && !item->null_indicator;
}

/* The fast path of decode_number, for a value with nothing to count. False leaves it to that. */
static inline __attribute__((always_inline)) bool
decode_usual_packed(const Decoder *decoder, const DataItem *item, uint64_t *coefficient,
                    bool *negative)
{
	const Walker *walker = decoder->walker;
	const Field *field = &item->scalar.field;

	return item_is_active(item, walker->active) &&
	       item_offset(item) + field->size <= walker->present &&
	       packed_read_usual(field, walker->expanded + item_offset(item), coefficient, negative) &&
	       *coefficient >= *negative; /* no minus zero */
}

/* For a FIELD_FLOAT. */
Decoded decode_float(Decoder *decoder, const DataItem *item, const Occurrence *at, double *value);

/* For any item. The bytes last until the next field is decoded. */
Decoded decode_bytes(Decoder *decoder, const DataItem *item, const Occurrence *at,
                     const uint8_t **bytes, size_t *length);

/*
 * For an item that is no number. `text` has the CODEPAGE_DECODED_SIZE of the item's length. A
 * VARCHAR, or its text, gives as much as its length says; a group leaves out unused occurrences.
 */
Decoded decode_text(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                    DecodedText *decoded);

/* As decode_text, for text that stands for another type: blanks around it go, and blank is NULL. */
Decoded decode_trimmed_text(Decoder *decoder, const DataItem *item, const Occurrence *at,
                            char *text, DecodedText *decoded);

/* Counts or refuses blank text that stands for another type, by the option `blank`. */
Decoded decode_blank(Decoder *decoder, const DataItem *item, const Occurrence *at);

#endif
