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

/* Whether it names a section of the DATA DIVISION. */
bool word_names_section(Word word);

/* Whether it is Panvalet's ++INCLUDE or Librarian's -INC. */
bool word_is_librarian(Word word);

/* The size of a tag in quotes, such as 'X', at the start of the text; otherwise 0. */
size_t word_tag_size(Word text);

/* Whether the two are the same, in any letter case. */
bool words_equal(Word a, Word b);

static inline bool
is_quote(char character)
{
	return character == '\'' || character == '"';
}

#endif
