#include "language/cobol/replacing.h"

#include <string.h>

#include "language/cobol/words.h"

/* Without the == that COBOL puts around pseudo-text. */
static Word
bare(const char *text)
{
	Word word = word_of(text);

	if (word.length >= 4 && memcmp(text, "==", 2) == 0 && strcmp(text + word.length - 2, "==") == 0)
		return (Word){text + 2, word.length - 4};
	return word;
}

bool
replacing_check(const Json *rules, Fault *fault)
{
	int count = 0;

	for (const Json *rule = rules ? rules->first : NULL; rule; rule = rule->next)
	{
		if (++count > REPLACING_MAX_RULES)
			return FAIL(fault, FAULT_LIMIT, 0, "option \"replacing\" has more than %d members",
			            REPLACING_MAX_RULES);
		if ((rule->kind != JSON_STRING && rule->kind != JSON_NUMBER) || strchr(rule->key, ' ') ||
		    bare(rule->key).length == 0 || strlen(rule->key) > LAYOUT_MAX_WORD ||
		    strlen(rule->text) > LAYOUT_MAX_WORD)
		{
			fault_set(fault, FAULT_INVALID_PARAMETER, 0,
			          "option \"replacing\" cannot replace \"%.60s\"", rule->key);
			return FAIL_WITH_HINT(fault,
			                      "Give one word or tag and its text, as in {\":TAG:\": \"WS\"}.");
		}
	}
	return true;
}

static bool
same_letters(const char *a, const char *b, size_t length)
{
	for (size_t i = 0; i < length; i++)
		if (a[i] != b[i] && !(is_letter(a[i]) && (a[i] ^ b[i]) == 0x20))
			return false;
	return true;
}

static bool
matches(Word key, Word word, size_t at)
{
	char first = key.text[0];
	char last = key.text[key.length - 1];
	bool delimited = !is_letter(first) && !is_digit(first) && !(first & 0x80) && first != '-';

	if (key.length > word.length - at || !same_letters(key.text, word.text + at, key.length))
		return false;
	return delimited ||
	       ((at == 0 || first == '-') && (at + key.length == word.length || last == '-'));
}

bool
replacing_apply(const Json *rules, Word word, char text[LAYOUT_MAX_WORD + 1], size_t *length)
{
	bool changed = false;

	*length = 0;
	for (size_t at = 0; rules && at < word.length;)
	{
		Word piece = {word.text + at, 1};
		size_t taken = 0;

		/* JSON keeps no order, so the longest key wins. */
		for (const Json *rule = rules->first; rule; rule = rule->next)
		{
			Word key = bare(rule->key);

			if (key.length > taken && matches(key, word, at))
			{
				piece = bare(rule->text);
				taken = key.length;
			}
		}
		changed |= taken > 0;
		at += taken > 0 ? taken : 1;
		for (size_t i = 0; i < piece.length && *length <= LAYOUT_MAX_WORD; i++)
			text[(*length)++] = piece.text[i];
	}
	return changed;
}
