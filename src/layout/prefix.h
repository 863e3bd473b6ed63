/* The option `strip_prefix`: the start that is left off the names of columns. */
#ifndef LAYOUT_PREFIX_H
#define LAYOUT_PREFIX_H

#include "base/ascii.h"

/* All names are spelled as for SQL: in lower case, with `_` between words. */

/* The words that all names start with, and the `_` after them. Empty if there are none. */
Word prefix_in_common(const char *const *names, int count);

/* `given`, with a `_` added if some name has that. So `acct` is not cut from `acctant`. */
Word prefix_as_given(const char *given, const char *const *names, int count);

/* The name without the prefix, or all of it if the rest would be empty or start with a digit. */
const char *prefix_strip(Word prefix, const char *name);

#endif
