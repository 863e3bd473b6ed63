#include "record/copybook_words.h"

#include <string.h>

#include "record/layout.h"

ClauseWord
word_of(const char *text)
{
	return (ClauseWord){text, strlen(text)};
}

bool
word_in(ClauseWord word, const char *const *keywords)
{
	while (*keywords && !clause_word_is(word, *keywords))
		keywords++;
	return *keywords != NULL;
}

bool
word_is_digits(ClauseWord word)
{
	for (size_t i = 0; i < word.length; i++)
		if (!is_digit(word.text[i]))
			return false;
	return word.length > 0;
}

int
word_level(ClauseWord word)
{
	int level;

	if (word.length > 2 || !word_is_digits(word))
		return 0;
	level = word.text[0] - '0';
	if (word.length == 2)
		level = level * 10 + word.text[1] - '0';
	return level <= LEVEL_DEEPEST || level == LEVEL_RENAMES || level == LEVEL_INDEPENDENT ||
	               level == LEVEL_CONSTANT || level == LEVEL_CONDITION
	           ? level
	           : 0;
}

bool
word_is_name(ClauseWord word)
{
	bool has_letter = false;
	bool has_hyphen = false;

	for (size_t i = 0; i < word.length; i++)
	{
		char character = word.text[i];

		if (is_letter(character) || character & 0x80)
			has_letter = true;
		else if (!is_digit(character) && !strchr("-_#@$:()", character))
			return false;
		has_hyphen |= character == '-' && i > 0;
	}
	return has_letter || (has_hyphen && is_digit(word.text[0]));
}

bool
word_starts_clause(ClauseWord word)
{
	static const char *const keywords[] = {
	    "PIC",          "PICTURE",      "OCCURS",      "REDEFINES",
	    "RENAMES",      "VALUE",        "VALUES",      "SYNC",
	    "SYNCHRONIZED", "SYNCHRONISED", "GROUP-USAGE", "INDEXED",
	    "ASCENDING",    "DESCENDING",   "DEPENDING",   NULL};

	return clause_starts_with(word) || word_in(word, keywords);
}

bool
word_is_check_picture(ClauseWord word)
{
	size_t stars = 0;

	for (size_t i = 0; i < word.length; i++)
	{
		if (!is_digit(word.text[i]) && !strchr("*,.()+-/BCDRVbcdrv", word.text[i]))
			return false;
		stars += word.text[i] == '*' || word.text[i] == '-';
	}
	return stars < word.length || word.text[word.length] == '.';
}

char *
word_copy(ClauseWord word, const Arena *arena)
{
	return memcpy(arena_allocate(arena, word.length + 1), word.text, word.length);
}

void
word_fold(ClauseWord word, char *text)
{
	for (size_t i = 0; i < word.length; i++)
		text[i] = (char) (is_letter(word.text[i]) ? word.text[i] & ~0x20 : word.text[i]);
	text[word.length] = '\0';
}

char *
word_upper(ClauseWord word, const Arena *arena)
{
	char *copy = arena_allocate(arena, word.length + 1);

	word_fold(word, copy);
	return copy;
}
