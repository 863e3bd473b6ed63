/* Options as names and texts, before the core reads them. They lie in lasting memory. */
#ifndef CLI_OPTION_LIST_H
#define CLI_OPTION_LIST_H

#include "options/options.h"

typedef struct OptionText
{
	const char *name;
	const char *value; /* NULL stands for true */
	struct OptionText *next;
} OptionText;

/* All zero is an empty list. No name is in it twice. */
typedef struct OptionList
{
	OptionText *first;
} OptionList;

/* Replaces any earlier value. Neither text is copied. */
void option_list_set(OptionList *list, const char *name, const char *value);
void option_list_add_all(OptionList *list, const OptionList *more);

/* Each adds the members of a JSON object. `origin` is for errors. */
void option_list_read_json(OptionList *list, const char *json, const char *origin);
void option_list_read_file(OptionList *list, const char *path);

/* The option of that name, or NULL. */
const OptionText *option_list_find(const OptionList *list, const char *name);

/* Reads the options, and fails if one is wrong or does not belong to the OptionPlaces. */
Options option_list_apply(const OptionList *list, int places);

/* The options that belong to the OptionPlaces, as a JSON object. */
const char *option_list_to_json(const OptionList *list, int places);

/* The options as flags, ready for a shell: `-o recfm=VB -o 'dates={"DAY": "YYDDD"}'`. */
const char *option_list_to_flags(const OptionList *list);

#endif
