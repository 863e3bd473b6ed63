/* Keeps lists of tokens, steps through them, and reports faults at their places. */
#include "language/cobol/token.h"

#include <stdarg.h>
#include <stdio.h>

#include "language/members.h"

TokenRun
token_run(const TokenList *list, size_t start)
{
	const Token *first = (const Token *) list->storage.bytes;

	return first ? (TokenRun){first + start, first + token_count(list)} : (TokenRun){NULL, NULL};
}

bool
token_append(Tokenizer *tokens, TokenList *list, const Token *token)
{
	if (token_count(list) >= TOKEN_MAX_COUNT)
		return FAIL_AT(tokens, token, FAULT_LIMIT, "copybook has more than %d words",
		               TOKEN_MAX_COUNT);
	scratch_append(&list->storage, (const uint8_t *) token, sizeof(Token), tokens->arena);
	return true;
}

bool
token_append_run(Tokenizer *tokens, TokenList *list, TokenRun run)
{
	for (const Token *token = run.first; token != run.end; token++)
		if (!token_append(tokens, list, token))
			return false;
	return true;
}

const Token *
token_peek(const Tokenizer *tokens, int distance)
{
	if (tokens->failed || !tokens->rest.first || tokens->rest.end - tokens->rest.first <= distance)
		return &tokens->end;
	return tokens->rest.first + distance;
}

Token
token_take(Tokenizer *tokens)
{
	const Token *token = token_peek(tokens, 0);

	if (token != &tokens->end)
		tokens->rest.first++;
	return *token;
}

bool
token_is(const Token *token, const char *keyword)
{
	return token->kind == TOKEN_WORD && word_is(token->word, keyword);
}

bool
token_accept(Tokenizer *tokens, const char *keyword)
{
	if (!token_is(token_peek(tokens, 0), keyword))
		return false;
	token_take(tokens);
	return true;
}

bool
token_expect_period(Tokenizer *tokens)
{
	if (token_peek(tokens, 0)->kind != TOKEN_PERIOD)
		return FAIL_EXPECTED(tokens, "a period");
	token_take(tokens);
	return true;
}

/* The text that a token lies in. */
static const SourceText *
source_of(const Tokenizer *tokens, const Token *token)
{
	uintptr_t at = (uintptr_t) token->at;

	for (const SourceText *source = tokens->sources; source; source = source->next)
		if (at >= (uintptr_t) source->lines.text.start && at <= (uintptr_t) source->lines.text.end)
			return source;
	return tokens->sources;
}

size_t
token_offset(const Tokenizer *tokens, const Token *token)
{
	const SourceText *source = source_of(tokens, token);

	return source->member ? source->offset : (size_t) (token->at - source->lines.text.start);
}

void
token_fault(Tokenizer *tokens, const Token *token, FaultStatus status, const char *format, ...)
{
	const SourceText *source = source_of(tokens, token);
	char message[FAULT_TEXT_SIZE];
	va_list arguments;
	int line;
	int column;

	if (tokens->failed)
		return;
	tokens->failed = true;
	va_start(arguments, format);
	(void) vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	lines_locate(&source->lines, token->at, &line, &column);
	fault_set(tokens->fault, status, token_offset(tokens, token), "%s%.60s line %d, column %d: %s",
	          source->member ? "member " : "", source->member ? source->member : "copybook", line,
	          column, message);
}

void
token_fault_expected(Tokenizer *tokens, const char *expected)
{
	const Token *found = token_peek(tokens, 0);

	if (found->kind == TOKEN_MISSING)
		token_fault_missing(tokens, found);
	else if (found->kind == TOKEN_END)
		token_fault(tokens, found, FAULT_SYNTAX, "expected %s, but the %s ends", expected,
		            source_of(tokens, found)->member ? "member" : "copybook");
	else
		token_fault(tokens, found, FAULT_SYNTAX, "expected %s, found \"%.*s\"", expected,
		            WORD_QUOTE(found->word));
}

void
token_fault_from(Tokenizer *tokens, const Token *token, const Fault *cause)
{
	if (tokens->failed)
		return;
	token_fault(tokens, token,
	            cause->status == FAULT_INVALID_PARAMETER ? FAULT_SYNTAX : cause->status, "%s",
	            cause->message);
	fault_set_hint(tokens->fault, "%s", cause->hint);
}

void
token_fault_missing(Tokenizer *tokens, const Token *missing)
{
	const char *text;
	Fault cause;

	if (!tokens->failed &&
	    !member_find(tokens->options, missing->word, tokens->layout, tokens->arena, &text, &cause))
		token_fault_from(tokens, missing, &cause);
}
