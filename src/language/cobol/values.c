/* Literals, and the lists of them in a level 88. */
#include "language/cobol/values.h"

#include <string.h>

#include "base/scratch.h"
#include "language/cobol/parser.h"
#include "language/cobol/words.h"

static const struct
{
	const char *spellings[4];
	Literal literal;
} figuratives[] = {
    {{"ZERO", "ZEROS", "ZEROES"}, {LITERAL_ZERO, true, "0"}},
    {{"SPACE", "SPACES"}, {LITERAL_TEXT, true, " "}},
    {{"QUOTE", "QUOTES"}, {LITERAL_TEXT, true, "\""}},
    {{"LOW-VALUE", "LOW-VALUES"}, {LITERAL_HEX, true, "00"}},
    {{"NULL", "NULLS"}, {LITERAL_HEX, true, "00"}},
    {{"HIGH-VALUE", "HIGH-VALUES"}, {LITERAL_HEX, true, "FF"}},
};

static bool
is_number(Word word)
{
	size_t digits = 0;

	for (size_t i = 0; i < word.length; i++)
	{
		if (is_digit(word.text[i]))
			digits++;
		else if (!strchr(digits > 0 ? "+-.,Ee" : "+-.,", word.text[i]))
			return false;
	}
	return digits > 0;
}

/* The text of a number is left in *number, since it may be a list like 1,2,3. */
static bool
parse_literal(Tokenizer *tokens, Literal *literal, Word *number)
{
	bool repeated = token_accept(tokens, "ALL");
	const Token *token = token_peek(tokens, 0);

	*number = word_of("");
	if (token->kind == TOKEN_TEXT || token->kind == TOKEN_HEX)
	{
		literal->kind = token->kind == TOKEN_HEX ? LITERAL_HEX : LITERAL_TEXT;
		literal->repeated = repeated;
		literal->text = token_take(tokens).word.text;
		return true;
	}
	if (token->kind == TOKEN_WORD && is_number(token->word))
	{
		*literal = (Literal){LITERAL_NUMBER, false, NULL};
		*number = token_take(tokens).word;
		return true;
	}
	for (size_t i = 0; i < sizeof figuratives / sizeof figuratives[0]; i++)
	{
		if (word_in(token->word, figuratives[i].spellings))
		{
			token_take(tokens);
			*literal = figuratives[i].literal;
			return true;
		}
	}
	return FAIL_EXPECTED(tokens, "a literal");
}

/* The text of a number, with a period for its decimal point. */
static const char *
number_text(Word number, const Arena *arena)
{
	char *text = word_copy(number, arena);
	char *comma = strchr(text, ',');

	if (comma)
		*comma = '.';
	return text;
}

bool
copybook_parse_literal(Copybook *copybook, const Literal **value)
{
	Tokenizer *tokens = &copybook->tokens;
	const Arena *arena = copybook->draft.arena;
	Literal *literal = arena_allocate(arena, sizeof(Literal));
	Scratch joined = {0};
	Word number;

	if (!parse_literal(tokens, literal, &number))
		return false;
	if (number.length > 0)
		literal->text = number_text(number, arena);
	*value = literal;
	while (token_is(token_peek(tokens, 0), "&"))
	{
		Token joint = token_take(tokens);
		Literal more;

		if (!parse_literal(tokens, &more, &number))
			return false;
		if (more.kind != literal->kind || number.length > 0)
			*value = NULL;
		if (!*value && copybook->draft.options->filler == FILLER_VALUE)
			return FAIL_AT(tokens, &joint, FAULT_UNSUPPORTED,
			               "a VALUE that joins literals of different kinds cannot be written");
		if (*value)
		{
			scratch_printf(&joined, arena, "%s%s", joined.length > 0 ? "" : literal->text,
			               more.text);
			*literal = (Literal){literal->kind, false, scratch_text(&joined)};
		}
	}
	return true;
}

/* The next literal of a list. *numbers holds what is left of a word like 1,2,3. */
static bool
next_value(Copybook *copybook, Word *numbers, Literal *literal)
{
	bool decimal_comma = copybook->draft.options->rules.style.decimal_comma;
	Word first;

	if (++copybook->value_count > LAYOUT_MAX_VALUES)
		return FAIL_AT(&copybook->tokens, token_peek(&copybook->tokens, 0), FAULT_LIMIT,
		               "copybook has more than %d values", LAYOUT_MAX_VALUES);
	if (numbers->length == 0 && !parse_literal(&copybook->tokens, literal, numbers))
		return false;
	if (numbers->length == 0)
		return true;
	first = (Word){numbers->text, 0};
	while (first.length < numbers->length && (decimal_comma || first.text[first.length] != ','))
		first.length++;
	numbers->text += first.length + (first.length < numbers->length);
	numbers->length -= (size_t) (numbers->text - first.text);
	*literal = (Literal){LITERAL_NUMBER, false, number_text(first, copybook->draft.arena)};
	return true;
}

/* WHEN SET TO FALSE IS literal, which is no value of the condition. */
static bool
skip_false_phrase(Copybook *copybook)
{
	Tokenizer *tokens = &copybook->tokens;
	const Literal *ignored;

	token_accept(tokens, "WHEN");
	token_accept(tokens, "SET");
	token_accept(tokens, "TO");
	if (!token_accept(tokens, "FALSE"))
		return FAIL_EXPECTED(tokens, "FALSE");
	token_accept(tokens, "IS");
	return copybook_parse_literal(copybook, &ignored);
}

bool
copybook_parse_values(Copybook *copybook, LiteralRange **values)
{
	Tokenizer *tokens = &copybook->tokens;
	Word numbers = word_of("");

	if (!token_accept(tokens, "VALUE") && !token_accept(tokens, "VALUES"))
		return FAIL_EXPECTED(tokens, "VALUE");
	if (!token_accept(tokens, "IS"))
		token_accept(tokens, "ARE");
	do
	{
		LiteralRange *range = arena_allocate(copybook->draft.arena, sizeof(LiteralRange));

		if (!next_value(copybook, &numbers, &range->low))
			return false;
		range->high = range->low;
		if (numbers.length == 0 &&
		    (token_accept(tokens, "THRU") || token_accept(tokens, "THROUGH")) &&
		    !next_value(copybook, &numbers, &range->high))
			return false;
		*values = range;
		values = &range->next;
		if (token_is(token_peek(tokens, 0), "WHEN") || token_is(token_peek(tokens, 0), "FALSE"))
			return skip_false_phrase(copybook);
	} while (numbers.length > 0 || (token_peek(tokens, 0)->kind != TOKEN_PERIOD &&
	                                token_peek(tokens, 0)->kind != TOKEN_END));
	return true;
}
