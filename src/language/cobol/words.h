/* Kinds of COBOL words. Nothing here depends on the locale. */
#ifndef LANGUAGE_COBOL_WORDS_H
#define LANGUAGE_COBOL_WORDS_H

#include "base/arena.h"
#include "field/clause.h"

/* The level number that the word is, or 0. */
int word_level(Word word);

/* Whether it can name an item. Only words that start a clause are reserved, and not here. */
bool word_is_name(Word word);

bool word_starts_clause(Word word);

/* Whether it looks like `**,**9.99` and not like a comment. */
bool word_is_check_picture(Word word);

#endif
