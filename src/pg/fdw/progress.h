/*
 * What the processes of a scan have in common: the next slice to read, the work done, and what
 * their readers have gathered for the closing NOTICE. It holds no pointer, so it can be shared.
 */
#ifndef PG_FDW_PROGRESS_H
#define PG_FDW_PROGRESS_H

#include "pg/read/reader.h"

typedef struct Progress Progress;

/* Over all passes. */
typedef enum ScanWork
{
	WORK_FILES_READ,
	WORK_FILES_SKIPPED,
	WORK_BYTES_READ,
	WORK_RECORDS_BATCHED, /* dropped or added up without becoming rows */
	WORK_KINDS
} ScanWork;

/* For readers of the same layout as `reader`. The size is aligned. */
size_t progress_size(RowReader *reader);
Progress *progress_init(void *memory, RowReader *reader);
bool progress_suits(const Progress *progress, RowReader *reader);

/* The number of a slice that nobody has had in this pass. It may be past the last. */
uint64 progress_claim_slice(Progress *progress);

/* Adds to one kind of work, and returns the total that it had before. */
uint64 progress_add_work(Progress *progress, ScanWork kind, uint64 amount);
uint64 progress_work(Progress *progress, ScanWork kind);

/* Takes over all that the reader has gathered, the last of it in `slice`. */
void progress_collect(Progress *progress, RowReader *reader, uint64 slice);

/* Begins another pass. No other process may be running. */
void progress_end_pass(Progress *progress);

/* Ends the last pass of `shared`, adds it all to `own`, and leaves no slice to claim. */
void progress_withdraw(Progress *shared, Progress *own);

/* Sends the closing NOTICE through the reader, for the pass that went furthest. */
void progress_report(Progress *progress, RowReader *reader);

#endif
