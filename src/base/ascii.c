/* Comparing and copying words. */
#include "base/ascii.h"

#include <string.h>

Word
word_of(const char *text)
{
	return (Word){text, strlen(text)};
}

bool
word_is(Word word, const char *keyword)
{
	for (size_t i = 0; i < word.length; i++)
		if (keyword[i] == '\0' || ascii_upper(word.text[i]) != ascii_upper(keyword[i]))
			return false;
	return keyword[word.length] == '\0';
}

bool
word_in(Word word, const char *const *keywords)
{
	while (*keywords && !word_is(word, *keywords))
		keywords++;
	return *keywords != NULL;
}

bool
word_is_digits(Word word)
{
	for (size_t i = 0; i < word.length; i++)
		if (!is_digit(word.text[i]))
			return false;
	return word.length > 0;
}

char *
word_copy(Word word, const Arena *arena)
{
	return memcpy(arena_allocate(arena, word.length + 1), word.text, word.length);
}

void
word_fold(Word word, char *text)
{
	for (size_t i = 0; i < word.length; i++)
		text[i] = (char) (is_letter(word.text[i]) ? word.text[i] & ~0x20 : word.text[i]);
	text[word.length] = '\0';
}

char *
word_upper(Word word, const Arena *arena)
{
	char *copy = arena_allocate(arena, word.length + 1);

	word_fold(word, copy);
	return copy;
}
