/* ASCII characters, and words made of them. Nothing here depends on the locale. */
#ifndef BASE_ASCII_H
#define BASE_ASCII_H

#include <stdbool.h>

#include "base/arena.h"

/* Takes a char, a byte or a code point. */
static inline bool
is_digit(int character)
{
	return character >= '0' && character <= '9';
}

static inline bool
is_letter(int character)
{
	return (character | 0x20) >= 'a' && (character | 0x20) <= 'z';
}

static inline char
ascii_upper(char character)
{
	return (char) (character >= 'a' && character <= 'z' ? character - 'a' + 'A' : character);
}

/* A run of characters in some longer text. It has no terminator. */
typedef struct Word
{
	const char *text;
	size_t length;
} Word;

/* The arguments for quoting a word of any length with "%.*s". */
#define WORD_QUOTE(word) (int) ((word).length < 60 ? (word).length : 60), (word).text

Word word_of(const char *text);

/* Whether the word is `keyword`, both in any letter case. */
bool word_is(Word word, const char *keyword);

/* Whether the word is one of `keywords`, which ends with NULL. */
bool word_in(Word word, const char *const *keywords);

/* Whether the word has digits and nothing else. */
bool word_is_digits(Word word);

/* Writes the word in upper case, and a terminator. */
void word_fold(Word word, char *text);

/* Terminated copies in the arena: as it is, and in upper case. */
char *word_copy(Word word, const Arena *arena);
char *word_upper(Word word, const Arena *arena);

#endif
