/*
 * Reads one field of many fixed-length records in a tight loop.
 *
 * Only usual values are read here: those that record/decode.h would give unchanged, with nothing to
 * count or report. A record with any other value (blank, bad, oddly signed, too large) is marked as
 * unusual, and the caller sends it through the decoder. So the policies live in one place, and it
 * is never wrong to mark a record.
 */
#ifndef RECORD_BATCH_H
#define RECORD_BATCH_H

#include "framing/run.h"
#include "record/decode.h"

/* Few enough that ordinary records stay in the processor's first cache from field to field. */
#define BATCH_SIZE 256

typedef struct Batch
{
	RecordRun run; /* of at most BATCH_SIZE records */
	bool unusual[BATCH_SIZE];
} Batch;

typedef struct BatchField BatchField;

/* Whether every record of the file has the same length, and the same items at the same places. */
bool batch_suits_file(const FileLayout *file, const Arena *arena);

/* Whether the item's value in such a file follows from the bytes at its place, and nothing else. */
bool batch_suits_item(const FileLayout *file, const DataItem *item, const Arena *arena);

/*
 * Each prepares an item that suits, or gives NULL if it is not of that kind.
 *
 * A number is read as its value times 10^column_scale, and is unusual if the magnitude of that is
 * above `limit`. A date is read as days from 2000-01-01. Text is only checked: it is usual if each
 * byte is one character, which must be ASCII unless `any_character`.
 */
BatchField *batch_number_field(const FileLayout *file, const DataItem *item, int64_t limit,
                               const Arena *arena);
BatchField *batch_date_field(const FileLayout *file, const DataItem *item, const Arena *arena);
BatchField *batch_text_field(const FileLayout *file, const DataItem *item, bool any_character,
                             const Arena *arena);

/*
 * Marks the records in which the field is unusual. With `values`, which is not for text, it also
 * sets BATCH_SIZE or fewer of them; those of marked records mean nothing.
 */
void batch_read(BatchField *field, Batch *batch, int64_t *values);

/*
 * The bytes that a usual text field holds if, and only if, it reads as this UTF-8 text. NULL if
 * there are no such bytes.
 */
const uint8_t *batch_text_bytes(const BatchField *field, const char *text, size_t length,
                                const Arena *arena);

#endif
