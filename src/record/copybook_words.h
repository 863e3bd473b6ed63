/* Kinds of COBOL words. Nothing here depends on the locale. */
#ifndef RECORD_COPYBOOK_WORDS_H
#define RECORD_COPYBOOK_WORDS_H

#include "decimal/arena.h"
#include "field/clause.h"

static inline bool
is_digit(char character)
{
	return character >= '0' && character <= '9';
}

static inline bool
is_letter(char character)
{
	return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

ClauseWord word_of(const char *text);

/* `keywords` ends with NULL. */
bool word_in(ClauseWord word, const char *const *keywords);

bool word_is_digits(ClauseWord word);

/* The level number that the word is, or 0. */
int word_level(ClauseWord word);

/* Whether it can name an item. Only words that start a clause are reserved, and not here. */
bool word_is_name(ClauseWord word);

bool word_starts_clause(ClauseWord word);

/* Whether it looks like `**,**9.99` and not like a comment. */
bool word_is_check_picture(ClauseWord word);

/* Writes the word in upper case, and a terminator. */
void word_fold(ClauseWord word, char *text);

/* Terminated copies. */
char *word_copy(ClauseWord word, const Arena *arena);
char *word_upper(ClauseWord word, const Arena *arena);

#endif
