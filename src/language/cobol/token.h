/* A copybook as words, literals and periods, with continuation and `replacing` applied. */
#ifndef LANGUAGE_COBOL_TOKEN_H
#define LANGUAGE_COBOL_TOKEN_H

#include "language/cobol/lines.h"
#include "layout/layout.h"
#include "options/json.h"

#define TOKEN_MAX_LITERAL 8192
#define TOKEN_LOOKAHEAD CLAUSE_MAX_WORDS

typedef enum TokenKind
{
	TOKEN_END,
	TOKEN_WORD,
	TOKEN_TEXT, /* a quoted literal, without its quotes */
	TOKEN_HEX,  /* the same after X, NX or GX */
	TOKEN_PERIOD
} TokenKind;

typedef struct Token
{
	TokenKind kind;
	Word word;      /* lasts as long as the arena and the copybook */
	const char *at; /* in the copybook */
	int line;
} Token;

typedef struct Tokenizer
{
	const Arena *arena;
	Fault *fault;
	bool failed; /* after which every token is TOKEN_END, and the first fault is kept */

	LineReader lines;
	CodeLine line; /* what is left of it */
	CodeLine next_line;
	const struct Json *replacing;
	size_t growth;    /* that replacing may yet cause */
	Token unfinished; /* the rest of a word that replacing made into several */
	Token period;     /* one that ended the last word */

	Token ahead[TOKEN_LOOKAHEAD];
	int ahead_count;
} Tokenizer;

bool tokens_open(Tokenizer *tokens, const Options *options, const Arena *arena, Fault *fault);

/* `distance` is below TOKEN_LOOKAHEAD. The result is valid until the next token_take. */
const Token *token_peek(Tokenizer *tokens, int distance);
Token token_take(Tokenizer *tokens);

bool token_is(const Token *token, const char *keyword);

/* Takes the next token if it is that keyword. */
bool token_accept(Tokenizer *tokens, const char *keyword);

/* Sets the fault, with the line and column of `token` before the message. */
void token_fault(Tokenizer *tokens, const Token *token, FaultStatus status, const char *format, ...)
    __attribute__((cold, format(printf, 4, 5)));

/* Sets the fault to say that `expected` should stand where the next token does. */
void token_fault_expected(Tokenizer *tokens, const char *expected) __attribute__((cold));

/* Puts the token's place before a fault that other code has set in `cause`. */
void token_fault_from(Tokenizer *tokens, const Token *token, const Fault *cause)
    __attribute__((cold));

#define FAIL_AT(...) (token_fault(__VA_ARGS__), false)
#define FAIL_EXPECTED(...) (token_fault_expected(__VA_ARGS__), false)
#define FAIL_FROM(...) (token_fault_from(__VA_ARGS__), false)

#endif
