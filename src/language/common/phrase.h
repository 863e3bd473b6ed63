/* Searches a text of unknown language for words that tell which it is. */
#ifndef LANGUAGE_COMMON_PHRASE_H
#define LANGUAGE_COMMON_PHRASE_H

#include <stdbool.h>

/*
 * Whether the words of `phrase` follow one another in the text, in any letter case. In the phrase,
 * `#` stands for a number and `?` for any word. Lines that are comments in COBOL are left out.
 */
bool text_has_phrase(const char *text, const char *phrase);

#endif
