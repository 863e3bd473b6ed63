/* Looks for the options under which a sample fits its copybook best. */
#ifndef RECORD_DIAGNOSIS_SEARCH_H
#define RECORD_DIAGNOSIS_SEARCH_H

#include "record/diagnosis_survey.h"

/* The best survey found, which may be `start`. With `keep_given`, no option that was set changes.
 */
Survey search_options(const Survey *start, bool keep_given, const Arena *arena);

/* The same among record formats alone, which costs little unless one looks likely. */
Survey search_formats(const Survey *start, const Arena *arena);

typedef struct Setting
{
	const char *name;
	char value[CODEPAGE_NAME_SIZE];
	bool is_number;
} Setting;

#define MAX_SETTINGS 12

/* The options that differ from those of `before`; with `basics`, recfm and codepage in any case. */
int changed_settings(const Options *before, const Options *after, bool basics,
                     Setting settings[MAX_SETTINGS]);

#endif
