/*
 * The `replacing` option, which does the work of COPY ... REPLACING. A key that is delimited, like
 * :TAG: or (TAG), matches anywhere in a word; one that ends or starts with a hyphen matches a
 * word's start or end; any other matches a whole word.
 */
#ifndef LANGUAGE_COBOL_REPLACING_H
#define LANGUAGE_COBOL_REPLACING_H

#include "layout/layout.h"
#include "options/json.h"

#define REPLACING_MAX_RULES 32

/* `rules` may be NULL. */
bool replacing_check(const Json *rules, Fault *fault);

/* Whether any rule applies. *length passes LAYOUT_MAX_WORD when the result is cut. */
bool replacing_apply(const Json *rules, Word word, char text[LAYOUT_MAX_WORD + 1], size_t *length);

#endif
