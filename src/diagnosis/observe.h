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

/* Draws the evidence that takes all the records to see. */
void observer_finish(Observer *observer);

#endif
