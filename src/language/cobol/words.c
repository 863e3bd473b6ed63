/* Tells levels, names and keywords apart. */
#include "language/cobol/words.h"

#include <string.h>

#include "layout/layout.h"

int
word_level(Word word)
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
word_is_name(Word word)
{
	bool has_letter = false;
	bool has_hyphen = false;

	for (size_t i = 0; i < word.length; i++)
	{
		char character = word.text[i];

		if (is_letter(character) || character & 0x80)
			has_letter = true;
		else if (!is_digit(character) && !strchr("-_#@$:()'\"", character))
			return false;
		has_hyphen |= character == '-' && i > 0;
	}
	return has_letter || (has_hyphen && is_digit(word.text[0]));
}

bool
word_starts_clause(Word word)
{
	static const char *const keywords[] = {
	    "PIC",          "PICTURE",      "OCCURS",      "REDEFINES",
	    "RENAMES",      "VALUE",        "VALUES",      "SYNC",
	    "SYNCHRONIZED", "SYNCHRONISED", "GROUP-USAGE", "INDEXED",
	    "ASCENDING",    "DESCENDING",   "DEPENDING",   NULL};

	return clause_starts_with(word) || word_in(word, keywords);
}

bool
word_is_check_picture(Word word)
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

bool
word_names_section(Word word)
{
	static const char *const names[] = {
	    "FILE", "WORKING-STORAGE", "LOCAL-STORAGE", "LINKAGE", "REPORT", "SCREEN", NULL};

	return word_in(word, names);
}

bool
word_is_librarian(Word word)
{
	return word_is(word, "++INCLUDE") || word_is(word, "-INC");
}

size_t
word_tag_size(Word text)
{
	size_t size = 1;

	if (text.length == 0 || !is_quote(text.text[0]))
		return 0;
	while (size < text.length && size <= LAYOUT_MAX_WORD &&
	       (is_letter(text.text[size]) || is_digit(text.text[size]) ||
	        strchr("-_#@$", text.text[size])))
		size++;
	return size > 1 && size < text.length && text.text[size] == text.text[0] ? size + 1 : 0;
}

bool
words_equal(Word a, Word b)
{
	size_t same = 0;

	while (a.length == b.length && same < a.length &&
	       ascii_upper(a.text[same]) == ascii_upper(b.text[same]))
		same++;
	return a.length == b.length && same == a.length;
}
