/* Turns the records of files into rows, for COPY, mainframe_read and the foreign data wrapper. */
#ifndef PG_READ_READER_H
#define PG_READ_READER_H

#include "nodes/bitmapset.h"

#include "pg/layout/binding.h"
#include "table/scan.h"

typedef struct RowReader RowReader;

/*
 * Compiles how each bound column is filled; a type that cannot hold its field is an ERROR. Only the
 * columns whose attribute numbers are in `wanted` are decoded, or all with on_error 'skip', so that
 * the same records are skipped whatever is selected. The reader lives in the current memory
 * context and needs no closing. Until a file is started it changes nothing in the database.
 */
RowReader *row_reader_create(const FileLayout *file, const RowBinding *binding,
                             const Bitmapset *wanted);

/* For a foreign table: its owner writes the reject table, where that can be done. See rejects.h. */
void row_reader_write_rejects_as(RowReader *reader, Oid owner);

/* Says whether files that are started from now on give WARNINGs. Errors are raised either way. */
void row_reader_set_warns(RowReader *reader, bool warns);

/*
 * Whether the reader may run in a parallel worker: not if it may write a reject table or start a
 * subtransaction, or needs a total of rejects.
 */
bool row_reader_is_parallel_safe(const RowReader *reader);

/* The attribute numbers of all the bound columns. */
Bitmapset *row_binding_columns(const RowBinding *binding);

/*
 * Each begins a file, in place of any before it: reads its first part, and makes the sanity checks.
 * `name`, for messages and the column of file names, may be NULL.
 */
void row_reader_start(RowReader *reader, ReadBytes read, void *source, const char *name);
void row_reader_start_memory(RowReader *reader, const uint8_t *bytes, size_t length);

/*
 * Sets the wanted columns, by attribute number less one, and leaves the others alone. The values
 * last until the next call. False at the end of the file.
 */
bool row_reader_next(RowReader *reader, Datum *values, bool *nulls);

/* The core's scan behind the reader, with the current record and all that has been counted. */
RecordScan *row_reader_scan(const RowReader *reader);

/*
 * Sends the closing NOTICE, if anything was changed, left out or tolerated. `loaded` is the number
 * of rows that reached a table, or -1 if they went to none.
 */
void row_reader_report(const RowReader *reader, int64 loaded);

#endif
