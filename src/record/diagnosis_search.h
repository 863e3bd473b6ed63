/* Looks for the options under which a sample fits its copybook best. */
#ifndef RECORD_DIAGNOSIS_SEARCH_H
#define RECORD_DIAGNOSIS_SEARCH_H

#include "record/diagnosis_survey.h"

/* The best survey found, perhaps `start`. With `keep_given`, no option that was set changes. */
Survey search_options(const Survey *start, bool keep_given, const Arena *arena);

/* The same among record formats alone, which costs little unless one looks likely. */
Survey search_formats(const Survey *start, const Arena *arena);

#endif
