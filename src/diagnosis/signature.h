/* Names files that are not plain records: archives, and other kinds of data set. */
#ifndef DIAGNOSIS_SIGNATURE_H
#define DIAGNOSIS_SIGNATURE_H

#include "diagnosis/evidence.h"

typedef struct Signature
{
	const char *what;   /* follows "file" in a sentence: "is compressed with gzip" */
	const char *way_on; /* whole sentences */
} Signature;

/*
 * Looks in the sample for the marks of another kind of file. False if there are none, or if the
 * survey's options have dealt with them or skipped them.
 */
bool find_signature(const Survey *survey, Signature *signature);

#endif
