/* Finds the evidence that lies in no single record. */
#ifndef DIAGNOSIS_PATTERN_H
#define DIAGNOSIS_PATTERN_H

#include "diagnosis/evidence.h"

/* Adds to a survey whose records have all been observed. */
void find_patterns(Survey *survey);

/* Descriptors of one form that lead from one to the next. */
typedef struct Chain
{
	size_t links;
	size_t end; /* where the last of them leads, which may be past the sample */
} Chain;

/* Follows at most `most` RDWs or BDWs from `start`. */
Chain follow_chain(FileSample sample, RdwForm form, size_t start, size_t most);

/* Whether the layout's first four bytes could be a description of an RDW. */
bool layout_may_start_with_rdw(const Layout *layout);

/* Whether each fixed record ends with a line end, as when the layout has a FILLER for that. */
bool records_hold_their_line_ends(const Survey *fixed);

#endif
