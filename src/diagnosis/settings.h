/* A guess, as the options that a user would write. */
#ifndef DIAGNOSIS_SETTINGS_H
#define DIAGNOSIS_SETTINGS_H

#include "options/options.h"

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
