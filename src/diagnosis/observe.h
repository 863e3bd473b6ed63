/* Accounts for every byte of one record. */
#ifndef DIAGNOSIS_OBSERVE_H
#define DIAGNOSIS_OBSERVE_H

#include "diagnosis/evidence.h"

typedef struct Observer Observer;

/* The observer adds to the counts of `survey`. */
Observer *observer_create(Survey *survey, SurveyPlan plan, const Arena *arena);

/*
 * Adds the record's evidence to the survey. Returns true if the record is surely data: all is
 * valid, in a way that text could not be by chance.
 */
bool observe_record(Observer *observer, const FramedRecord *record);

/* Whether the stored bytes from `start` to `end` hold more than blanks, low- and high-values. */
bool record_holds_data(const Walker *walker, size_t start, size_t end);

/* Whether the text of the last records marks them as a trailer, if the file ends with them. */
bool observer_saw_trailer(const Observer *observer);

/* Draws the evidence that takes all the records to see. */
void observer_finish(Observer *observer);

#endif
