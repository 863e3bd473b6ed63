/*
 * The loop that writes a file, for COPY TO and the client program.
 *
 * For each row the caller calls store_begin_row, gives each value to store->encoder with
 * encode_add, and calls store_end_row. Where a function returns a Message, that is an error, and
 * NULL is success.
 */
#ifndef TABLE_STORE_H
#define TABLE_STORE_H

#include "base/message.h"
#include "encode/encode.h"
#include "framing/write.h"
#include "record/stated_length.h"
#include "table/controls.h"

typedef struct Store
{
	const FileLayout *file;
	Encoder *encoder;
	RecordWriter *records;
	RecordFault fault;
	Arena arena;
	Message *error; /* if the options do not suit the layout: look after store_create */

	StatedLength *stated_length; /* NULL unless records hold their own length */
	Controls *controls;          /* NULL without the option */
	Scratch held; /* the latest record, which `controls` sees once it is known not to be the last */

	uint64_t rows;
	bool numbered;     /* the current row has a _record_no */
	int64_t record_no; /* the latest */
	uint64_t repeated_numbers;
	uint64_t falling_numbers;
} Store;

/* What a row holds besides its fields. Spans are absent where it has no such column, or NULL. */
typedef struct RowOrigin
{
	bool numbered;
	int64_t record_no;
	bool has_file_name;
	Span record;
	Span frame;
} RowOrigin;

/* `roles` and `reads_as` are as for encoder_create. The store lives in the arena. */
Store *store_create(const FileLayout *file, const ItemRole *roles, ReadsAs reads_as,
                    const Arena *arena);

void store_start(Store *store, WriteBytes write, void *sink);
void store_begin_row(Store *store, const RowOrigin *origin);

/* Encodes the row's values, over its original record if it has one, and writes the result. */
Message *store_end_row(Store *store, const RowOrigin *origin);

/* The error for the current row, when the caller has put a fault of its own in Store.fault. */
Message *store_row_error(const Store *store);

/* Ends the file, and checks the control totals if the option controls is given. */
Message *store_finish(Store *store);

#endif
