/*
 * Carries out COPY, EXEC SQL INCLUDE, ++INCLUDE, -INC and REPLACE.
 *
 * A member is expanded whole, its own members included, before the REPLACING of the statement that
 * names it applies. REPLACE statements come next, and the option `replacing` last. A member that is
 * not given leaves a TOKEN_MISSING, which is an error only if the chosen record needs it.
 */
#include "language/cobol/copy.h"

#include <string.h>

#include "language/cobol/pseudo_text.h"
#include "language/cobol/replacing.h"
#include "language/cobol/scan.h"
#include "language/cobol/words.h"
#include "language/members.h"
#include "language/source.h"

typedef struct Expansion
{
	Tokenizer *tokens;
	const char *open[MEMBERS_MAX_DEPTH]; /* the texts of the members that are being read */
	int depth;
	int uses;
	size_t bytes;  /* of all texts so far */
	size_t copied; /* tokens that REPLACING has been through */
	size_t steps;  /* see pseudo_text_apply */
} Expansion;

/* A statement that brings in a member. */
typedef struct Inclusion
{
	Token name;
	const Replacement *rules;
} Inclusion;

static bool expand_source(Expansion *expansion, SourceText *source, TokenList *list);

/* Whether the token can name a member. In `05 COPY PIC X` the word COPY is itself a name. */
static bool
names_member(const Token *token)
{
	return token->kind == TOKEN_TEXT ||
	       (token->kind == TOKEN_WORD && !word_starts_clause(token->word));
}

/* COPY name [OF library] [SUPPRESS] [REPLACING ...]. */
static bool
parse_copy(Tokenizer *tokens, Inclusion *inclusion)
{
	token_take(tokens);
	inclusion->name = token_take(tokens);
	if (token_accept(tokens, "OF") || token_accept(tokens, "IN"))
		token_take(tokens);
	if (token_accept(tokens, "SUPPRESS"))
		token_accept(tokens, "PRINTING");
	return token_accept(tokens, "REPLACING") ? pseudo_text_parse(tokens, &inclusion->rules)
	                                         : token_expect_period(tokens);
}

/* EXEC SQL INCLUDE name END-EXEC. The name may have a suffix. */
static bool
parse_sql_include(Tokenizer *tokens, Inclusion *inclusion)
{
	while (!token_accept(tokens, "INCLUDE"))
		token_take(tokens);
	if (!names_member(token_peek(tokens, 0)))
		return FAIL_EXPECTED(tokens, "the name of a member");
	inclusion->name = token_take(tokens);
	if (token_accept(tokens, "."))
		token_take(tokens);
	return token_accept(tokens, "END-EXEC") || FAIL_EXPECTED(tokens, "END-EXEC");
}

/* Reads the statement at the cursor, if it brings in a member. If not, the name stays TOKEN_END. */
static bool
parse_inclusion(Tokenizer *tokens, Inclusion *inclusion)
{
	const Token *first = token_peek(tokens, 0);
	const Token *second = token_peek(tokens, 1);

	*inclusion = (Inclusion){0};
	if (token_is(first, "COPY") && names_member(second))
		return parse_copy(tokens, inclusion);
	if (token_is(first, "EXEC") && token_is(second, "SQL") &&
	    token_is(token_peek(tokens, 2), "INCLUDE"))
		return parse_sql_include(tokens, inclusion);
	if (first->kind == TOKEN_WORD && word_is_librarian(first->word) && names_member(second))
	{
		token_take(tokens);
		inclusion->name = token_take(tokens);
	}
	return true;
}

/* Leaves a mark for a member that is not given. Db2's own two are part of no file's record. */
static bool
mark_missing(Tokenizer *tokens, Token name, TokenList *list)
{
	tokens->layout->missing_member = NULL;
	name.kind = TOKEN_MISSING;
	return word_is(name.word, "SQLCA") || word_is(name.word, "SQLDA") ||
	       token_append(tokens, list, &name);
}

/* Fails for a member that includes itself, lies too deep, or makes the text too long. */
static bool
check_limits(Expansion *expansion, const Token *name, const char *text)
{
	Tokenizer *tokens = expansion->tokens;

	for (int i = 0; i < expansion->depth; i++)
		if (strcmp(expansion->open[i], text) == 0)
			return FAIL_AT(tokens, name, FAULT_SYNTAX, "member \"%.*s\" includes itself",
			               WORD_QUOTE(name->word));
	if (expansion->depth == MEMBERS_MAX_DEPTH)
		return FAIL_AT(tokens, name, FAULT_LIMIT, "members are nested more than %d deep",
		               MEMBERS_MAX_DEPTH);
	expansion->bytes += strlen(text);
	return expansion->bytes <= LAYOUT_MAX_COPYBOOK ||
	       FAIL_AT(tokens, name, FAULT_LIMIT, "members make the copybook longer than %d bytes",
	               LAYOUT_MAX_COPYBOOK);
}

/* Adds a member to the sources that faults can point into. */
static SourceText *
open_member(Tokenizer *tokens, const Token *name, const char *text)
{
	SourceText *source = arena_allocate(tokens->arena, sizeof(SourceText));

	source->member = word_copy(name->word, tokens->arena);
	source->offset = token_offset(tokens, name);
	source->next = tokens->sources->next;
	tokens->sources->next = source;
	lines_open(&source->lines, text, tokens->options->copybook_format,
	           tokens->options->source_encoding);
	return source;
}

/* Appends a member's tokens to the list, after its REPLACING. */
static bool
include_member(Expansion *expansion, const Inclusion *inclusion, TokenList *list)
{
	Tokenizer *tokens = expansion->tokens;
	const Token *name = &inclusion->name;
	TokenList own = {0};
	const char *text;
	Fault cause;

	if (++expansion->uses > MEMBERS_MAX_USES)
		return FAIL_AT(tokens, name, FAULT_LIMIT, "members are included more than %d times",
		               MEMBERS_MAX_USES);
	if (!member_find(tokens->options, name->word, tokens->layout, tokens->arena, &text, &cause))
		return tokens->layout->missing_member ? mark_missing(tokens, *name, list)
		                                      : FAIL_FROM(tokens, name, &cause);
	if (!check_limits(expansion, name, text))
		return false;
	expansion->open[expansion->depth++] = text;
	if (!expand_source(expansion, open_member(tokens, name, text), inclusion->rules ? &own : list))
		return false;
	expansion->depth--;
	expansion->copied += token_count(&own);
	if (expansion->copied > TOKEN_MAX_COUNT)
		return FAIL_AT(tokens, name, FAULT_LIMIT, "REPLACING applies to more than %d words",
		               TOKEN_MAX_COUNT);
	return pseudo_text_apply(tokens, inclusion->rules, token_run(&own, 0), list, &expansion->steps);
}

/* Appends the tokens of a text to the list, with members in the place of their statements. */
static bool
expand_source(Expansion *expansion, SourceText *source, TokenList *list)
{
	Tokenizer *tokens = expansion->tokens;
	TokenRun outer_rest = tokens->rest;
	Token outer_end = tokens->end;
	TokenList scanned = {0};

	if (!scan_source(tokens, source, &scanned))
		return false;
	tokens->rest = token_run(&scanned, 0);
	tokens->end = (Token){TOKEN_END, source->lines.number, word_of(""), source->lines.text.end};
	while (token_peek(tokens, 0)->kind != TOKEN_END)
	{
		Inclusion inclusion;

		if (!parse_inclusion(tokens, &inclusion))
			return false;
		if (inclusion.name.kind != TOKEN_END ? !include_member(expansion, &inclusion, list)
		                                     : !token_append(tokens, list, tokens->rest.first++))
			return false;
	}
	tokens->rest = outer_rest;
	if (source->member)
		tokens->end = outer_end;
	return true;
}

static bool
next_is_replace(const Tokenizer *tokens)
{
	const Token *second = token_peek(tokens, 1);

	return token_is(token_peek(tokens, 0), "REPLACE") &&
	       (second->kind == TOKEN_PSEUDO || token_is(second, "OFF") ||
	        ((token_is(second, "LEADING") || token_is(second, "TRAILING")) &&
	         token_peek(tokens, 2)->kind == TOKEN_PSEUDO));
}

/* Applies each REPLACE statement to the text up to the next one. */
static bool
apply_replace_statements(Expansion *expansion)
{
	Tokenizer *tokens = expansion->tokens;
	const Replacement *rules = NULL;
	TokenList list = {0};

	while (token_peek(tokens, 0)->kind != TOKEN_END)
	{
		TokenRun run = tokens->rest;

		while (token_peek(tokens, 0)->kind != TOKEN_END && !next_is_replace(tokens))
			token_take(tokens);
		run.end = tokens->rest.first;
		if (!pseudo_text_apply(tokens, rules, run, &list, &expansion->steps))
			return false;
		rules = NULL;
		if (token_accept(tokens, "REPLACE") &&
		    !(token_accept(tokens, "OFF") ? token_expect_period(tokens)
		                                  : pseudo_text_parse(tokens, &rules)))
			return false;
	}
	tokens->rest = token_run(&list, 0);
	return true;
}

bool
tokens_read_copybook(Tokenizer *tokens, CopybookFormat format)
{
	const Options *options = tokens->options;
	Expansion expansion = {.tokens = tokens,
	                       .bytes = strnlen(options->copybook, LAYOUT_MAX_COPYBOOK + 1)};
	TokenList list = {0};

	if (expansion.bytes > LAYOUT_MAX_COPYBOOK)
		return FAIL(tokens->fault, FAULT_LIMIT, 0, "copybook is longer than %d bytes",
		            LAYOUT_MAX_COPYBOOK);
	tokens->sources = arena_allocate(tokens->arena, sizeof(SourceText));
	lines_open(&tokens->sources->lines,
	           source_split_records(options->copybook, options->source_encoding, tokens->arena),
	           format, options->source_encoding);
	if (!replacing_check(options->replacing, tokens->fault) ||
	    !expand_source(&expansion, tokens->sources, &list))
		return false;
	tokens->rest = token_run(&list, 0);
	return apply_replace_statements(&expansion) && replacing_apply_to_tokens(tokens);
}
