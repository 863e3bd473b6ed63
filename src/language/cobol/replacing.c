/* Checks the option `replacing`, and applies it to each word. */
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

/* Whether a key applies at byte `at` of the word. */
static bool
matches(Word key, Word word, size_t at)
{
	char first = key.text[0];
	char last = key.text[key.length - 1];
	bool delimited = !is_letter(first) && !is_digit(first) && !(first & 0x80) && first != '-';

	if (key.length > word.length - at || !words_equal(key, (Word){word.text + at, key.length}))
		return false;
	return delimited ||
	       ((at == 0 || first == '-') && (at + key.length == word.length || last == '-'));
}

/* Whether any rule applies. *length passes LAYOUT_MAX_WORD when the result is cut. */
static bool
replace_in_word(const Json *rules, Word word, char text[LAYOUT_MAX_WORD + 1], size_t *length)
{
	bool changed = false;

	*length = 0;
	for (size_t at = 0; at < word.length;)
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

/* Appends each word of a replacement, in the place of `token`. */
static bool
append_words(Tokenizer *tokens, TokenList *list, Token token, const char *text)
{
	for (text += strspn(text, " "); *text; text += strspn(text, " "))
	{
		token.word = (Word){text, strcspn(text, " ")};
		text += token.word.length;
		if (!token_append(tokens, list, &token))
			return false;
	}
	return true;
}

bool
replacing_apply_to_tokens(Tokenizer *tokens)
{
	const Json *rules = tokens->options->replacing;
	size_t growth = 0;
	TokenList list = {0};

	if (!rules)
		return true;
	while (token_peek(tokens, 0)->kind != TOKEN_END)
	{
		Token token = token_take(tokens);
		char text[LAYOUT_MAX_WORD + 1];
		size_t length;

		if (token.kind != TOKEN_WORD || !replace_in_word(rules, token.word, text, &length))
		{
			token_append(tokens, &list, &token);
			continue;
		}
		growth += length;
		if (length > LAYOUT_MAX_WORD || growth > LAYOUT_MAX_COPYBOOK)
			return FAIL_AT(tokens, &token, FAULT_LIMIT, "replacing makes the %s too long",
			               length > LAYOUT_MAX_WORD ? "word" : "copybook");
		append_words(tokens, &list, token, word_copy((Word){text, length}, tokens->arena));
	}
	tokens->rest = token_run(&list, 0);
	return !tokens->failed;
}
