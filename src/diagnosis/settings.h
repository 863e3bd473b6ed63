/* Changes to a user's options, written as the user would write them. */
#ifndef DIAGNOSIS_SETTINGS_H
#define DIAGNOSIS_SETTINGS_H

#include "options/options.h"

typedef struct Setting
{
	const char *name;
	const char *value; /* NULL if the option is to be left out; never so in an Inspection */
	bool is_number;    /* or true or false: it is written without quotes */
} Setting;

#define MAX_SETTINGS 28

/* In the order of the options in the manual, with each option at most once. */
typedef struct Settings
{
	Setting items[MAX_SETTINGS];
	int count;
} Settings;

/* Replaces any setting of that option. Neither text is copied. */
void settings_put(Settings *settings, const char *name, const char *value);
void settings_remove(Settings *settings, const char *name);
const Setting *settings_find(const Settings *settings, const char *name);
bool settings_equal(const Settings *a, const Settings *b);

/* The options that a search may change, one for each index from 0; NULL after the last. */
const char *searched_option(int index);

/* What the settings add to a trial's score, so that the plainest of equal readings wins. */
double settings_cost(const Settings *settings);

/* Whether the option moves or leaves out data with no mark in the file to support that. */
bool setting_is_speculative(const Setting *setting);

bool settings_apply(const Settings *settings, Options *options, const Arena *arena, Fault *fault);

/* `with recfm 'V', rdw 'none', and without lrecl` */
const char *settings_phrase(const Settings *settings, const Arena *arena);

/* `recfm 'V', rdw 'none'` */
const char *settings_describe(const Setting *settings, int count, const Arena *arena);

#endif
