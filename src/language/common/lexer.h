/*
 * Splits PL/I and Db2's utility statements into lexemes, and reads these one by one.
 *
 * The first fault sticks: it moves the lexer to the end, where every loop of a parser stops, and
 * later faults are dropped. So a parser need test `failed` only before it uses what it has read.
 */
#ifndef LANGUAGE_COMMON_LEXER_H
#define LANGUAGE_COMMON_LEXER_H

#include "layout/draft.h"

#define LEXER_MAX_LEXEMES 1000000

typedef enum LexemeKind
{
	LEXEME_END,
	LEXEME_NAME,
	LEXEME_NUMBER, /* digits only */
	LEXEME_STRING, /* in single or double quotes, which are part of the word */
	LEXEME_SIGN    /* any other character */
} LexemeKind;

typedef struct Lexeme
{
	LexemeKind kind;
	int line;
	int column;
	Word word;
	const char *member;  /* that it comes from, or NULL */
	struct Lexeme *next; /* the end is followed by itself */
} Lexeme;

typedef enum CommentStyle
{
	COMMENTS_PLI,    /* between slash-asterisk pairs, or after two slashes */
	COMMENTS_UTILITY /* after two hyphens, and lines of JCL */
} CommentStyle;

typedef struct Lexer
{
	Draft draft;          /* its places in the source are those that lex_place gives */
	const char *language; /* for messages */
	CommentStyle comments;
	const Lexeme *at; /* the next to be read; a parser may set it to read a part again */
	Lexeme end;       /* where `at` is after a fault */
	size_t bytes;     /* split so far, members included */
	int count;
	bool failed;
	struct HiddenItem *hidden; /* private to items.c */
} Lexer;

void lex_open(Lexer *lexer, const char *language, CommentStyle comments, const Options *options,
              const Arena *arena, Layout *layout, Fault *fault);

/* Splits a text, within its margins, into a list that ends with a LEXEME_END. */
Lexeme *lex_split(Lexer *lexer, const char *source, const char *member);

/* Whether the lexeme is that name or sign, in any letter case. */
bool lex_is(const Lexeme *lexeme, const char *word);

/* Returns the next lexeme, and moves past it. */
const Lexeme *lex_next(Lexer *lexer);

/* Moves past the next lexeme if it is `word`. If it is not, lex_expect sets a fault. */
bool lex_accept(Lexer *lexer, const char *word);
void lex_expect(Lexer *lexer, const char *word);

/* Reads a number of at most LAYOUT_MAX_RECORD. */
int lex_number(Lexer *lexer);

/* If a parenthesis opens here, moves past its partner and returns the first. Else returns NULL. */
const Lexeme *lex_skip_parentheses(Lexer *lexer);

/* The characters of a string, without its quotes. */
char *lex_string(const Lexer *lexer, const Lexeme *string);

/* Sets the fault, with the line and column of `at`. `hint` may be NULL. */
void lex_fault(Lexer *lexer, const Lexeme *at, FaultStatus status, const char *hint,
               const char *format, ...) __attribute__((cold, format(printf, 5, 6)));

/* Sets the fault that the next lexeme is not what was expected. */
void lex_fault_expected(Lexer *lexer, const char *expected) __attribute__((cold));

static inline bool
lex_at_end(const Lexer *lexer)
{
	return lexer->failed || lexer->at->kind == LEXEME_END;
}

/* A lexeme as the `at` of draft.h, which only hands it back. */
static inline const char *
lex_place(const Lexeme *lexeme)
{
	return (const char *) lexeme;
}

#endif
