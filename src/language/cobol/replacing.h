/*
 * The `replacing` option, which does the work of COPY ... REPLACING. A key that is delimited, like
 * :TAG: or (TAG), matches anywhere in a word; one that ends or starts with a hyphen matches a
 * word's start or end; any other matches a whole word.
 */
#ifndef LANGUAGE_COBOL_REPLACING_H
#define LANGUAGE_COBOL_REPLACING_H

#include "language/cobol/token.h"
#include "options/json.h"

#define REPLACING_MAX_RULES 32

/* `rules` may be NULL. */
bool replacing_check(const Json *rules, Fault *fault);

/* Applies the option to the tokens that have not been taken yet. */
bool replacing_apply_to_tokens(Tokenizer *tokens);

#endif
