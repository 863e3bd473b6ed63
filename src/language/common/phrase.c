/* Searches a text for a few words in a row. A sign that is no part of a name is a word itself. */
#include "language/common/phrase.h"

#include <string.h>

#include "base/ascii.h"

#define COBOL_INDICATOR_COLUMN 7

static bool
is_name_character(char character)
{
	return is_letter(character) || is_digit(character) || character == '_' || character == '-';
}

/* Whether the line has an asterisk as its first sign, or in COBOL's indicator column. */
static bool
is_comment_line(const char *line)
{
	return line[strspn(line, " \t")] == '*' ||
	       (strcspn(line, "\n") >= COBOL_INDICATOR_COLUMN &&
	        line[COBOL_INDICATOR_COLUMN - 1] == '*' && line[COBOL_INDICATOR_COLUMN - 2] != '/');
}

/* The word at or after `at`, which is empty at the end of the text. */
static Word
next_word(const char *text, const char *at)
{
	size_t length = 0;

	for (; *at; at++)
	{
		if ((at == text || at[-1] == '\n') && is_comment_line(at))
			at += strcspn(at, "\n") - 1;
		else if ((unsigned char) *at > ' ')
			break;
	}
	while (is_name_character(at[length]))
		length++;
	return (Word){at, length > 0 ? length : *at != '\0'};
}

/* Whether the word fits one word of a phrase, which may be `#` or `?`. */
static bool
word_fits(Word word, Word pattern)
{
	if (word_is(pattern, "#"))
		return word.length > 0 && word_is_digits(word);
	if (word_is(pattern, "?"))
		return word.length > 0;
	for (size_t i = 0; i < pattern.length; i++)
		if (i == word.length || ascii_upper(word.text[i]) != pattern.text[i])
			return false;
	return word.length == pattern.length;
}

static bool
phrase_starts_at(const char *text, Word word, const char *phrase)
{
	for (;;)
	{
		Word pattern = {phrase, strcspn(phrase, " ")};

		if (!word_fits(word, pattern))
			return false;
		if (phrase[pattern.length] == '\0')
			return true;
		phrase += pattern.length + 1;
		word = next_word(text, word.text + word.length);
	}
}

bool
text_has_phrase(const char *text, const char *phrase)
{
	for (Word word = next_word(text, text); word.length > 0;
	     word = next_word(text, word.text + word.length))
		if (phrase_starts_at(text, word, phrase))
			return true;
	return false;
}
