/* Turns rows into the records of a file. */
#ifndef PG_WRITE_WRITER_H
#define PG_WRITE_WRITER_H

#include "pg/layout/binding.h"

typedef struct RowWriter RowWriter;

/*
 * Compiles how each bound column is written; a type that suits no value of its field is an ERROR.
 * `dense` is as for row_parts_compile. The writer lives in the current memory context.
 */
RowWriter *row_writer_create(const FileLayout *file, const RowBinding *binding, bool dense);

void row_writer_start(RowWriter *writer, WriteBytes write, void *sink);

/* Returns the number of rows written so far. */
uint64 row_writer_put(RowWriter *writer, const Datum *values, const bool *nulls);

/* Ends the file, and returns its number of rows. */
uint64 row_writer_finish(RowWriter *writer);

/*
 * Sends the closing NOTICE, if anything was written otherwise than it was given. Unless the order
 * of the rows was `chosen`, that includes their leaving the order of `_record_no`.
 */
void row_writer_report(const RowWriter *writer, bool chosen);

#endif
