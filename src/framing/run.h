/* Shows the fixed-length records that a reader has buffered, so that many can be tested at once. */
#ifndef FRAMING_RUN_H
#define FRAMING_RUN_H

#include "framing/format.h"

/* This many bytes past the end of a run can be read, so a field may be loaded as whole words. */
#define RUN_SLACK 32

typedef struct RecordRun
{
	const uint8_t *bytes;
	size_t length; /* of each record; the next follows at once */
	size_t count;
} RecordRun;

/* Whether a reader with these options can give runs. */
static inline bool
framing_has_runs(const Framing *framing)
{
	return framing_is_fixed(framing) && framing_is_splittable(framing);
}

/*
 * Up to `most` of the records that framing_read would give next. There may be none: this reads
 * nothing from the source, and leaves the first and last records of a file to framing_read. The
 * bytes stay in place until a record past the run is read.
 */
RecordRun framing_peek_run(const RecordReader *reader, size_t most);

/* Consumes records of the run last shown. */
void framing_pass_over(RecordReader *reader, size_t count);

/* The number that the next record will have. */
uint64_t framing_next_number(const RecordReader *reader);

#endif
