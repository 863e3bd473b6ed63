/*
 * Which decoder a field takes on its way into a column of some type. The extension, the client
 * program and the diagnosis all ask here, so that they read a field alike.
 */
#ifndef RECORD_READING_H
#define RECORD_READING_H

#include "layout/column_type.h"
#include "record/decode_date.h"

typedef enum Reading
{
	READ_BYTES,       /* decode_bytes */
	READ_NUMBER,      /* decode_number */
	READ_NUMBER_TEXT, /* decode_number_text */
	READ_FLOAT,       /* decode_float */
	READ_MOMENT,      /* decode_moment; a number without a date format cannot be read so */
	READ_DATE_TEXT,   /* decode_date_text */
	READ_TEXT,        /* decode_text */
	READ_LITERAL      /* decode_trimmed_text, for the type to parse */
} Reading;

Reading item_reading_as(const DataItem *item, TypeKind type);

/* For the column that a new table gives the item. */
Reading item_reading(const DataItem *item);

/* Whether a column of the type takes the moments of the item's format. */
bool item_date_suits(const DataItem *item, TypeKind type);

/*
 * Runs the decoder for the type, and gives text that PostgreSQL reads into that type under any
 * settings, unless it is READ_DATE_TEXT. Not for READ_BYTES or READ_FLOAT. `text` has
 * decode_text_size bytes.
 */
Decoded decode_for_type(Decoder *decoder, const DataItem *item, const Occurrence *at, TypeKind type,
                        char *text, DecodedText *decoded);

/* Runs the decoder of item_reading for its verdict and its counts, and drops the value. */
Decoded decode_by_default(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text);

#endif
