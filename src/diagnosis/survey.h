/* Reads a sample as a load would, and counts the evidence against the options. */
#ifndef DIAGNOSIS_SURVEY_H
#define DIAGNOSIS_SURVEY_H

#include "diagnosis/evidence.h"

/* When the work runs out, the rest is only cut into records, but for the last few of a file. */
void survey_sample(const FileLayout *file, FileSample sample, SurveyPlan plan, const Arena *arena,
                   Survey *survey);

#endif
