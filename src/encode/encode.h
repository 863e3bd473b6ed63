/*
 * Builds a record from the values of a row. Given the record that the row was read from, it starts
 * from those bytes and rewrites only the fields that no longer read as their values.
 */
#ifndef ENCODE_ENCODE_H
#define ENCODE_ENCODE_H

#include "encode/value.h"

/* `roles` has one element for each DataItem.index. `reads_as` may be NULL. */
Encoder *encoder_create(const FileLayout *file, const ItemRole *roles, ReadsAs reads_as,
                        const Arena *arena);

/* Begins a row. */
void encode_begin(Encoder *encoder);

/*
 * Adds a NULL, which the caller may make another value before it adds the next. Each item with a
 * role is to be added, in every occurrence. What the value points to must last until encode_finish.
 */
FieldValue *encode_add(Encoder *encoder, const DataItem *item, const Occurrence *at);

/*
 * `original.bytes` is NULL for a new record. The result, padded if the format is fixed, lasts until
 * the next row begins.
 */
bool encode_finish(Encoder *encoder, Span original, Span *record, RecordFault *fault);

/* The RecordPosition bits that the record just finished was written for. */
unsigned encode_position(const Encoder *encoder);

/* After the last row. Fails if `segments` would read its record as another branch. */
bool encode_end(const Encoder *encoder, Fault *fault);

/* Fills in the field of a fault whose `fault` member is set. Returns false. */
bool encode_blame(const Encoder *encoder, const DataItem *item, const Occurrence *at,
                  RecordFault *fault) __attribute__((cold));

/*
 * Like encode_blame, for the value that was written at an offset of the record just finished. If
 * there is none, it blames the whole record.
 */
bool encode_blame_offset(const Encoder *encoder, size_t offset, RecordFault *fault);

/* ENCODE_TALLY_KINDS counts for each DataItem.index, over all rows. */
const uint64_t *encode_tallies(const Encoder *encoder);

#endif
