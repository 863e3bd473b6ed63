/* Literals, the lists of them in a level 88, and the expressions of constants. */
#include "language/cobol/values.h"

#include <inttypes.h>
#include <string.h>

#include "base/scratch.h"
#include "language/cobol/constants.h"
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

/* Reads the name of a constant, or LENGTH OF an item. An unknown value has no text. */
static bool
parse_named_value(Copybook *copybook, Literal *literal)
{
	Tokenizer *tokens = &copybook->tokens;
	const Token *token = token_peek(tokens, 0);
	const Literal *constant = constant_find(copybook, token->word);

	if (token->kind != TOKEN_WORD || !word_is_name(token->word) || word_starts_clause(token->word))
		return FAIL_EXPECTED(tokens, "a literal");
	token_take(tokens);
	while (token_accept(tokens, "OF") || token_accept(tokens, "IN"))
		token_take(tokens);
	*literal = constant ? *constant : (Literal){LITERAL_TEXT, false, NULL};
	return true;
}

/* The text of a number is left in *number, since it may be a list like 1,2,3. */
static bool
parse_literal(Copybook *copybook, Literal *literal, Word *number)
{
	Tokenizer *tokens = &copybook->tokens;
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
	if (!parse_named_value(copybook, literal))
		return false;
	literal->repeated |= repeated;
	return true;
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

	if (!parse_literal(copybook, literal, &number))
		return false;
	if (number.length > 0)
		literal->text = number_text(number, arena);
	*value = literal->text ? literal : NULL;
	while (token_accept(tokens, "&"))
	{
		Literal more;

		if (!parse_literal(copybook, &more, &number))
			return false;
		if (more.kind != literal->kind || !more.text || joined.length > TOKEN_MAX_LITERAL)
			*value = NULL;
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
	bool decimal_comma = copybook->rules.style.decimal_comma;
	Word first;

	if (++copybook->value_count > LAYOUT_MAX_VALUES)
		return FAIL_AT(&copybook->tokens, token_peek(&copybook->tokens, 0), FAULT_LIMIT,
		               "copybook has more than %d values", LAYOUT_MAX_VALUES);
	if (numbers->length == 0 && !parse_literal(copybook, literal, numbers))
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

/* Whether the next token is a name that means nothing in a list of values. */
static bool
next_is_unknown_name(const Copybook *copybook)
{
	static const char *const keywords[] = {"THRU", "THROUGH", "WHEN", "FALSE", "ALL", NULL};
	const Token *token = token_peek(&copybook->tokens, 0);

	for (size_t i = 0; i < sizeof figuratives / sizeof figuratives[0]; i++)
		if (word_in(token->word, figuratives[i].spellings))
			return false;
	return token->kind == TOKEN_WORD && !is_number(token->word) &&
	       !word_in(token->word, keywords) && !constant_find(copybook, token->word);
}

bool
copybook_parse_values(Copybook *copybook, LiteralRange **values, bool *all_known)
{
	Tokenizer *tokens = &copybook->tokens;
	Word numbers = word_of("");

	*all_known = true;
	if (!token_accept(tokens, "VALUE") && !token_accept(tokens, "VALUES"))
		return FAIL_EXPECTED(tokens, "VALUE");
	if (!token_accept(tokens, "IS"))
		token_accept(tokens, "ARE");
	do
	{
		LiteralRange *range = arena_allocate(copybook->draft.arena, sizeof(LiteralRange));
		bool after_level = numbers.length == 0 && word_level(token_peek(tokens, 0)->word) > 0;

		if (!next_value(copybook, &numbers, &range->low))
			return false;

		/* If the period is missing, the next entry must not pass for two more values. */
		if (after_level && next_is_unknown_name(copybook))
			return FAIL_EXPECTED(tokens, "a literal");
		range->high = range->low;
		if (numbers.length == 0 &&
		    (token_accept(tokens, "THRU") || token_accept(tokens, "THROUGH")) &&
		    !next_value(copybook, &numbers, &range->high))
			return false;
		*all_known &= range->low.text && range->high.text;
		*values = range;
		values = &range->next;
		if (token_is(token_peek(tokens, 0), "WHEN") || token_is(token_peek(tokens, 0), "FALSE"))
			return skip_false_phrase(copybook);
	} while (numbers.length > 0 || (token_peek(tokens, 0)->kind != TOKEN_PERIOD &&
	                                token_peek(tokens, 0)->kind != TOKEN_END));
	return true;
}

/* Reads an operand of a constant's expression. One in parentheses has no known value. */
static bool
parse_operand(Copybook *copybook, const Literal **value)
{
	Tokenizer *tokens = &copybook->tokens;
	bool is_enclosed = false;
	const Token *token;

	while (token_accept(tokens, "("))
		is_enclosed = true;
	token = token_peek(tokens, 0);
	if (token->kind == TOKEN_WORD &&
	    (token->word.text[0] == '(' || token->word.text[token->word.length - 1] == ')'))
	{
		is_enclosed = true;
		token_take(tokens);
	}
	else if (!copybook_parse_literal(copybook, value))
		return false;
	while (token_accept(tokens, ")"))
		is_enclosed = true;
	if (is_enclosed)
		*value = NULL;
	return true;
}

/* Adds, subtracts, multiplies or divides two counts. NULL if the result is none. */
static const Literal *
calculate(const Copybook *copybook, const Literal *left, char operation, const Literal *right)
{
	const Arena *arena = copybook->draft.arena;
	Literal *literal = arena_allocate(arena, sizeof(Literal));
	uint32_t a;
	uint32_t b;
	uint64_t result;

	if (!left || !right || left->kind != LITERAL_NUMBER || right->kind != LITERAL_NUMBER ||
	    !constant_count(copybook, word_of(left->text + (*left->text == '+')), &a) ||
	    !constant_count(copybook, word_of(right->text + (*right->text == '+')), &b) ||
	    a == UINT32_MAX || b == UINT32_MAX)
		return NULL;
	if (operation == '+' || (operation == '-' && a >= b))
		result = operation == '+' ? (uint64_t) a + b : a - b;
	else if (operation == '*' || (operation == '/' && b > 0 && a % b == 0))
		result = operation == '*' ? (uint64_t) a * b : a / b;
	else
		return NULL;
	*literal = (Literal){LITERAL_NUMBER, false, arena_printf(arena, "%" PRIu64, result)};
	return literal;
}

bool
copybook_parse_expression(Copybook *copybook, const Literal **value)
{
	static const char *const operations[] = {"+", "-", "*", "/", NULL};
	Tokenizer *tokens = &copybook->tokens;
	bool has_sum = false;

	if (!parse_operand(copybook, value))
		return false;
	while (token_peek(tokens, 0)->kind == TOKEN_WORD &&
	       word_in(token_peek(tokens, 0)->word, operations))
	{
		char operation = *token_take(tokens).word.text;
		bool adds = operation == '+' || operation == '-';
		const Literal *right;

		if (!parse_operand(copybook, &right))
			return false;

		/* Compilers differ on 1 + 2 * 3: some work from left to right. So it has no known value. */
		*value = has_sum && !adds ? NULL : calculate(copybook, *value, operation, right);
		has_sum |= adds;
	}
	return true;
}
