/*
 * Takes from a scan, a batch at a time, the records that need not become rows: those that fail a
 * filter, and those that only add to totals.
 *
 * The caller calls sieve_advance before each scan_next. A record is taken only if all the fields
 * that the caller would have decoded are usual in it (see record/batch.h). Every other record is
 * left for scan_next, in its turn, so counts, rejects and errors are those of a scan without a
 * sieve.
 */
#ifndef TABLE_SIEVE_H
#define TABLE_SIEVE_H

#include "record/groups.h"
#include "table/scan.h"

typedef struct Sieve
{
	/* The caller sets these before the first sieve_advance. */
	FormulaSet formulas;
	const Formula *filter; /* one of them, or NULL to keep every record */
	Groups *groups;        /* to which kept records are added, or NULL to leave them to the scan */

	/* Records taken so far. The caller may set these to zero. */
	uint64_t dropped;
	uint64_t added;

	/* Private. */
	struct CheckedField *checked;
	Batch batch;
	uint64_t first_number;     /* of the batch's first record */
	uint16_t kept[BATCH_SIZE]; /* the indexes of the records that pass or are unusual */
	size_t kept_count;
	size_t next_kept;
	size_t taken; /* from this batch */
	size_t pause; /* calls to let go by before the next batch */
} Sieve;

/* Makes an empty sieve. NULL if the records of the file cannot be read in batches. */
Sieve *sieve_create(const FileLayout *file, const Arena *arena);

/* Adds a field that must be usual in a record that is taken. */
void sieve_check_field(Sieve *sieve, BatchField *field);

/* Takes records up to the next one that must go through scan_next. It reads no input. */
void sieve_advance(Sieve *sieve, RecordScan *scan);

/* Must be called when the scan starts a file, or restarts. */
void sieve_forget_batch(Sieve *sieve);

#endif
