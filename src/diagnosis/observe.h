/* Accounts for every byte of one record. */
#ifndef DIAGNOSIS_OBSERVE_H
#define DIAGNOSIS_OBSERVE_H

#include "diagnosis/evidence.h"

typedef struct Observer Observer;

typedef enum Resemblance
{
	LOOKS_LIKE_DATA,  /* all is valid, in a way that text could not be by chance */
	LOOKS_LIKE_LABEL, /* a header or a trailer */
	LOOKS_LIKE_EITHER
} Resemblance;

/* The observer adds to the counts of `survey`. */
Observer *observer_create(Survey *survey, SurveyPlan plan, const Arena *arena);

Resemblance observe_record(Observer *observer, const FramedRecord *record);

/* Whether the stored bytes from `start` to `end` hold more than blanks, low- and high-values. */
bool record_holds_data(const Walker *walker, size_t start, size_t end);

/* Whether the record's data starts with a word such as HDR or TRAILER. */
bool record_has_label_word(const Framing *framing, const FramedRecord *record);

/* Draws the evidence that takes all the records to see. */
void observer_finish(Observer *observer);

#endif
