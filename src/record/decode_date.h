/* Reads dates, times and timestamps. `text` is a buffer of decode_text_size bytes. */
#ifndef RECORD_DECODE_DATE_H
#define RECORD_DECODE_DATE_H

#include "record/decode.h"

/* For an item that has a date format. The moment is of the format's kind, or a special date's. */
Decoded decode_moment(Decoder *decoder, const DataItem *item, const Occurrence *at, char *text,
                      int64_t *moment);

/*
 * For text without a format, which PostgreSQL is to read as a `kind`, with or without a time zone.
 * Gives the trimmed text, with Db2's forms and special dates respelled as ISO, and counts what
 * PostgreSQL will guess, round or drop.
 */
Decoded decode_date_text(Decoder *decoder, const DataItem *item, const Occurrence *at,
                         DateKind kind, bool keeps_zone, char *text, DecodedText *decoded);

/* Where the hour starts in Db2's `2024-01-02-13.45.59` or `13.45.59`; -1 for any other text. */
int db2_hour_offset(Word text);

#endif
