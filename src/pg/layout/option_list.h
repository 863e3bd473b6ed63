/* Options as the server holds them: a List of DefElem. A bad option is an ERROR. */
#ifndef PG_LAYOUT_OPTION_LIST_H
#define PG_LAYOUT_OPTION_LIST_H

#include "nodes/parsenodes.h"
#include "utils/jsonb.h"

#include "options/options.h"

DefElem *option_of(const char *name, const char *value);

/* The members of a JSON object, as a List of DefElem. */
List *options_from_jsonb(Jsonb *object);

/* The value of the last option of that name, or NULL. */
const char *find_option(List *options, const char *name);

/* Checks names and values alone, as a validator must. `places` is a mask of OptionPlace. */
void check_options(List *options, int places);

/* The defaults, for text in the database's encoding. */
Options *new_options(void);

/* Sets each option of the list, in place of any earlier setting. */
void apply_options(Options *options, List *list, int places);

/* The options of one list alone, none of which may be given twice. */
Options *read_options(List *list, int places);

#endif
