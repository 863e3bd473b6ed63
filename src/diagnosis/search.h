/* Looks for the options under which a sample fits its copybook best. */
#ifndef DIAGNOSIS_SEARCH_H
#define DIAGNOSIS_SEARCH_H

#include "diagnosis/survey.h"

/* The best survey found, perhaps `start`. With `keep_given`, no option that was set changes. */
Survey search_options(const Survey *start, bool keep_given, const Arena *arena);

/* The same among record formats alone, which costs little unless one looks likely. */
Survey search_formats(const Survey *start, const Arena *arena);

#endif
