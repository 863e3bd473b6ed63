/* A copybook as a list of words, literals and periods; a cursor over it; and faults at a token. */
#ifndef LANGUAGE_COBOL_TOKEN_H
#define LANGUAGE_COBOL_TOKEN_H

#include "base/scratch.h"
#include "language/cobol/lines.h"
#include "layout/layout.h"

#define TOKEN_MAX_LITERAL 8192
#define TOKEN_MAX_COUNT 1000000 /* in a copybook with its members */

typedef enum TokenKind
{
	TOKEN_END,
	TOKEN_WORD, /* between EXEC SQL and END-EXEC, also each of ( ) , . ; */
	TOKEN_TEXT, /* a quoted literal, without its quotes */
	TOKEN_HEX,  /* the same after X, NX or GX */
	TOKEN_PERIOD,
	TOKEN_PSEUDO, /* the == around pseudo-text */
	TOKEN_MISSING /* stands for a member that is not given, and has its name */
} TokenKind;

typedef struct Token
{
	TokenKind kind;
	int line;
	Word word;      /* lasts as long as the arena and the copybook */
	const char *at; /* in the copybook, or in a member */
} Token;

/* Tokens that follow one another in a list. */
typedef struct TokenRun
{
	const Token *first;
	const Token *end;
} TokenRun;

/* A list that grows, and may move as it does. All zeros is empty. */
typedef struct TokenList
{
	Scratch storage;
} TokenList;

/* The copybook, or one use of a member. */
typedef struct SourceText
{
	const char *member; /* its name, or NULL for the copybook */
	size_t offset;      /* in the copybook, of the statement that brought it in */
	LineReader lines;
	struct SourceText *next;
} SourceText;

typedef struct Tokenizer
{
	const Options *options;
	const Arena *arena;
	Layout *layout;
	Fault *fault;
	bool failed; /* after which every token is TOKEN_END, and the first fault is kept */

	SourceText *sources; /* the copybook comes first */
	TokenRun rest;       /* what has not been taken yet */
	Token end;           /* stands for all that lies beyond */
} Tokenizer;

static inline size_t
token_count(const TokenList *list)
{
	return list->storage.length / sizeof(Token);
}

/* The tokens from number `start` on. They are valid for as long as the arena is. */
TokenRun token_run(const TokenList *list, size_t start);

/* Both fail once the list has TOKEN_MAX_COUNT tokens. */
bool token_append(Tokenizer *tokens, TokenList *list, const Token *token);
bool token_append_run(Tokenizer *tokens, TokenList *list, TokenRun run);

/* The token that lies `distance` after the next one. */
const Token *token_peek(const Tokenizer *tokens, int distance);
Token token_take(Tokenizer *tokens);

bool token_is(const Token *token, const char *keyword);

/* Takes the next token if it is that keyword. */
bool token_accept(Tokenizer *tokens, const char *keyword);

/* Takes the period that must come next. */
bool token_expect_period(Tokenizer *tokens);

/* The place in the copybook of a token, or of the statement that brought its member in. */
size_t token_offset(const Tokenizer *tokens, const Token *token);

/* Sets the fault, with the member, line and column of `token` before the message. */
void token_fault(Tokenizer *tokens, const Token *token, FaultStatus status, const char *format, ...)
    __attribute__((cold, format(printf, 4, 5)));

/* Sets the fault to say that `expected` should stand where the next token does. */
void token_fault_expected(Tokenizer *tokens, const char *expected) __attribute__((cold));

/* Puts the token's place before a fault that other code has set in `cause`. */
void token_fault_from(Tokenizer *tokens, const Token *token, const Fault *cause)
    __attribute__((cold));

/* Sets the fault to ask for the member that a TOKEN_MISSING stands for. */
void token_fault_missing(Tokenizer *tokens, const Token *missing) __attribute__((cold));

#define FAIL_AT(...) (token_fault(__VA_ARGS__), false)
#define FAIL_EXPECTED(...) (token_fault_expected(__VA_ARGS__), false)
#define FAIL_FROM(...) (token_fault_from(__VA_ARGS__), false)
#define FAIL_MISSING(...) (token_fault_missing(__VA_ARGS__), false)

#endif
