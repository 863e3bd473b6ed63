/* What the files behind reader.h share. */
#ifndef PG_READ_STATE_H
#define PG_READ_STATE_H

#include "pg/read/reader.h"
#include "pg/read/rejects.h"
#include "pg/read/row.h"

/* The first of a reader's counts; the decoder's tallies follow. */
typedef enum RecordCount
{
	COUNT_READ,
	COUNT_REJECTED,
	COUNT_NULLED_FIELDS,
	COUNT_UNMATCHED,
	COUNT_OVERLONG,
	COUNT_ODD_ENDINGS, /* files with a framing_notice */
	COUNT_KINDS
} RecordCount;

struct RowReader
{
	const FileLayout *file;
	const RowBinding *binding;
	RowPlan *plan;
	RowWork work;
	List *record_columns; /* the wanted ColumnBindings that hold no field */
	Bitmapset *wanted;
	Datum *spare_values; /* for a row with more columns decoded than wanted; else NULL */
	bool *spare_nulls;
	MemoryContext context;
	MemoryContext row_context;

	/* The current file. */
	MemoryContext file_context;
	Arena file_arena;
	const char *name;
	Datum name_value;
	RecordReader *records;
	FileSample sample;
	FramedRecord record;
	bool ended;

	uint64 *counts;
	size_t count_length;
	RejectTable *rejects;
	Oid rejects_owner;   /* InvalidOid for the current user */
	bool rejects_tried;  /* reject_table_open has been called */
	char *first_problem; /* the first bad record or field that on_error let pass */
	char *tolerated;     /* the latest of framing_notice */
};

/* Of problem.c. All but the first are about the decoder's fault, in the current record. */

/* A fault of the file's framing, or of the file as a whole. */
void raise_file_fault(const RowReader *reader, Fault *fault, bool located)
    __attribute__((noreturn));

/* Counts the record as rejected, unless on_error or reject_limit makes it an ERROR. */
void reject_record(RowReader *reader);

/* A RowWork.nulled. */
void reject_field(void *reader);

/* An error context callback for a reader, which names the field when a type's own code raises an
 * error. */
void describe_current_field(void *argument);

#endif
