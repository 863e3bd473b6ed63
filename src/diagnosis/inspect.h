/* The report of mainframe_inspect. */
#ifndef DIAGNOSIS_INSPECT_H
#define DIAGNOSIS_INSPECT_H

#include "diagnosis/evidence.h"
#include "diagnosis/settings.h"

#define INSPECT_MAX_SAMPLE ((size_t) 4 * 1024 * 1024) /* the rest is not looked at */

typedef struct Finding
{
	const char *subject;     /* in lower case, unless it is a field's name */
	const char *text;        /* in the copybook's encoding */
	const ItemCounts *tally; /* or NULL */
	const char *branch; /* of a field: the name of the nearest group that is a branch, or NULL */
	struct Finding *next;
} Finding;

typedef struct Inspection
{
	Setting settings[MAX_SETTINGS]; /* to use, besides the options that were given */
	int setting_count;
	bool fits; /* a load with them raises no error and no WARNING, `controls` aside */
	const BadRecord *first_bad; /* under those settings, or NULL */
	Finding *findings;          /* the first is the verdict */
} Inspection;

/*
 * Finds the options that fit the sample, and reports on its records and fields. The caller knows
 * whether the sample is the whole file.
 */
void inspect_file(const FileLayout *file, FileSample sample, const Arena *arena,
                  Inspection *inspection);

/*
 * Like inspect_file, when it is not known whether the bytes are the whole file. A sample of a round
 * size that ends inside a record is taken to be cut.
 */
void inspect_sample(const FileLayout *file, const uint8_t *bytes, size_t length, const Arena *arena,
                    Inspection *inspection);

#endif
