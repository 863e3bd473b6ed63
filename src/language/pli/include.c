/*
 * Replaces %INCLUDE and EXEC SQL INCLUDE by the lexemes of their members, and drops the directives
 * that only shape a listing. Both may stand in the middle of a declaration.
 */
#include "language/pli/include.h"

#include "language/members.h"

/* The list that is being joined. */
typedef struct Joiner
{
	Lexer *lexer;
	Lexeme **link; /* where its next lexeme goes */
	int uses;
} Joiner;

static Lexeme *append_text(Joiner *joiner, const char *text, const char *member, int depth);

/* Reads `NAME`, `LIBRARY(NAME)` or a file's name in quotes, and appends that member. */
static void
append_member(Joiner *joiner, int depth)
{
	Lexer *lexer = joiner->lexer;
	const Draft *draft = &lexer->draft;
	bool in_library = lex_is(lexer->at->next, "(");
	const char *text;
	Fault cause;

	if (in_library)
		lexer->at = lexer->at->next->next;
	if (lexer->at->kind != LEXEME_NAME && lexer->at->kind != LEXEME_STRING)
		lex_fault_expected(lexer, "the name of a member");

	const Lexeme *at = lex_next(lexer);
	const char *name =
	    at->kind == LEXEME_STRING ? lex_string(lexer, at) : word_copy(at->word, draft->arena);

	if (in_library)
		lex_expect(lexer, ")");
	if (depth == MEMBERS_MAX_DEPTH)
		lex_fault(lexer, at, FAULT_LIMIT, "A member may include itself.",
		          "members are nested more than %d deep", MEMBERS_MAX_DEPTH);
	if (++joiner->uses > MEMBERS_MAX_USES)
		lex_fault(lexer, at, FAULT_LIMIT, NULL, "more than %d members are included",
		          MEMBERS_MAX_USES);
	if (lexer->failed)
		return;

	const Lexeme *after = lexer->at;

	if (member_find(draft->options, word_of(name), draft->layout, draft->arena, &text, &cause))
		append_text(joiner, text, name, depth + 1);
	else
		lex_fault(lexer, at, cause.status, cause.hint, "%s", cause.message);
	lexer->at = after;
}

/* Obeys the directive that starts here, and moves past it. False if none does. */
static bool
obey_directive(Joiner *joiner, int depth)
{
	static const char *const includes[] = {"INCLUDE", "XINCLUDE", NULL};
	static const char *const listing[] = {"PAGE", "SKIP", "PRINT", "NOPRINT", "PUSH", "POP", NULL};
	static const char *const supplied_by_db2[] = {"SQLCA", "SQLDA", NULL};
	Lexer *lexer = joiner->lexer;
	const Lexeme *second = lexer->at->next;
	bool percent = lex_is(lexer->at, "%");
	bool sql = lex_is(lexer->at, "EXEC") && lex_is(second, "SQL") &&
	           lex_is(second->next, "INCLUDE") &&
	           !word_in(second->next->next->word, supplied_by_db2);

	if (sql || (percent && word_in(second->word, includes)))
	{
		lexer->at = sql ? second->next->next : second->next;
		do
			append_member(joiner, depth);
		while (lex_accept(lexer, ","));
	}
	else if (percent && word_in(second->word, listing))
	{
		lexer->at = second->next;
		lex_skip_parentheses(lexer);
	}
	else
		return false;
	lex_expect(lexer, ";");
	return true;
}

/* Appends all lexemes of the text but its end, which it returns. */
static Lexeme *
append_text(Joiner *joiner, const char *text, const char *member, int depth)
{
	Lexer *lexer = joiner->lexer;
	Lexeme *lexeme = lex_split(lexer, text, member);

	while (lexeme->kind != LEXEME_END && !lexer->failed)
	{
		lexer->at = lexeme;
		if (obey_directive(joiner, depth))
		{
			while (lexeme != lexer->at && lexeme->kind != LEXEME_END)
				lexeme = lexeme->next;
			continue;
		}
		*joiner->link = lexeme;
		joiner->link = &lexeme->next;
		lexeme = lexeme->next;
	}
	return lexeme;
}

void
pli_split_source(Lexer *lexer)
{
	Lexeme *first = NULL;
	Joiner joiner = {lexer, &first, 0};
	Lexeme *end = append_text(&joiner, lexer->draft.options->copybook, NULL, 0);

	*joiner.link = end;
	lexer->at = lexer->failed ? &lexer->end : first;
}
