/*
 * Reads and applies the rules of REPLACING.
 *
 * COBOL compares text words, and for that a colon and a parenthesis are words of their own. That is
 * how ==:TAG:== matches in :TAG:-AMT, and ==N== in X(N). So tokens are first cut into such pieces.
 * At each piece the first rule that matches applies, and its result is not looked at again. Pieces
 * that had no blank between them are then joined.
 */
#include "language/cobol/pseudo_text.h"

#include <string.h>

#include "language/cobol/words.h"

#define SEPARATORS ":()"

typedef struct Piece
{
	Token token;
	bool attached; /* no blank lies before it */
} Piece;

typedef struct Pieces
{
	const Piece *first;
	size_t count;
} Pieces;

typedef enum MatchPart
{
	MATCH_WHOLE,
	MATCH_LEADING,
	MATCH_TRAILING
} MatchPart;

struct Replacement
{
	MatchPart part;
	Pieces from;
	TokenRun to;
	const Replacement *next;
};

/* The list that is being written, and the word that the next piece may still lengthen. */
typedef struct Joiner
{
	Tokenizer *tokens;
	TokenList *list;
	Token open;    /* TOKEN_END if there is none */
	bool detached; /* a blank was left where pieces were replaced by nothing */
} Joiner;

/* The size of the text word at the start of `rest`. A quoted tag is one. */
static size_t
piece_size(Word rest)
{
	size_t size = word_tag_size(rest);

	if (size > 0)
		return size;
	if (strchr(SEPARATORS, rest.text[0]))
		return 1;
	for (size = 1; size < rest.length; size++)
		if (strchr(SEPARATORS, rest.text[size]) || is_quote(rest.text[size]))
			break;
	return size;
}

static Pieces
cut_into_pieces(TokenRun run, const Arena *arena)
{
	Scratch pieces = {0};

	for (const Token *token = run.first; token != run.end; token++)
	{
		Piece piece = {*token, false};
		size_t done = 0;

		do
		{
			Word rest = {token->word.text + done, token->word.length - done};

			piece.token.word =
			    (Word){rest.text, token->kind == TOKEN_WORD ? piece_size(rest) : rest.length};
			scratch_append(&pieces, (const uint8_t *) &piece, sizeof piece, arena);
			piece.attached = true;
			done += piece.token.word.length;
		} while (done < token->word.length);
	}
	return (Pieces){(const Piece *) pieces.bytes, pieces.length / sizeof(Piece)};
}

/* Reads pseudo-text, a literal, or a name with its qualifiers. */
static bool
parse_operand(Tokenizer *tokens, TokenRun *operand)
{
	const Token *first = token_peek(tokens, 0);

	if (first->kind == TOKEN_END || first->kind == TOKEN_PERIOD)
		return FAIL_EXPECTED(tokens, "a word, a literal or ==text==");
	token_take(tokens);
	if (first->kind != TOKEN_PSEUDO)
	{
		while (token_accept(tokens, "OF") || token_accept(tokens, "IN"))
			token_take(tokens);
		*operand = (TokenRun){first, tokens->rest.first};
		return true;
	}
	while (token_peek(tokens, 0)->kind != TOKEN_PSEUDO)
		if (token_take(tokens).kind == TOKEN_END)
			return FAIL_AT(tokens, first, FAULT_SYNTAX, "pseudo-text has no closing \"==\"");
	*operand = (TokenRun){first + 1, tokens->rest.first};
	token_take(tokens);
	return true;
}

static bool
is_one_word(TokenRun run)
{
	return run.end - run.first == 1 && run.first->kind == TOKEN_WORD;
}

/* Reads one rule of REPLACING: `[LEADING | TRAILING] operand BY operand`. */
static bool
parse_rule(Tokenizer *tokens, Replacement *rule)
{
	const Token *start = token_peek(tokens, 0);
	TokenRun from;

	if (token_accept(tokens, "LEADING"))
		rule->part = MATCH_LEADING;
	else if (token_accept(tokens, "TRAILING"))
		rule->part = MATCH_TRAILING;
	if (!parse_operand(tokens, &from))
		return false;
	if (!token_accept(tokens, "BY"))
		return FAIL_EXPECTED(tokens, "BY");
	if (!parse_operand(tokens, &rule->to))
		return false;
	rule->from = cut_into_pieces(from, tokens->arena);
	if (rule->from.count == 0)
		return FAIL_AT(tokens, start, FAULT_SYNTAX, "the text to be replaced is empty");
	if (rule->part != MATCH_WHOLE &&
	    (!is_one_word(from) || (rule->to.first != rule->to.end && !is_one_word(rule->to))))
		return FAIL_AT(tokens, start, FAULT_SYNTAX, "%.*s replaces one word by at most one",
		               WORD_QUOTE(start->word));

	/* A tag such as :X: has several pieces, and is the start or end of a word without help. */
	if (rule->from.count > 1)
		rule->part = MATCH_WHOLE;
	return true;
}

bool
pseudo_text_parse(Tokenizer *tokens, const Replacement **rules)
{
	do
	{
		Replacement *rule = arena_allocate(tokens->arena, sizeof(Replacement));

		if (!parse_rule(tokens, rule))
			return false;
		*rules = rule;
		rules = &rule->next;
	} while (token_peek(tokens, 0)->kind != TOKEN_PERIOD &&
	         token_peek(tokens, 0)->kind != TOKEN_END);
	return token_expect_period(tokens);
}

static bool
tokens_match(const Token *pattern, const Token *token)
{
	Word word = token->word;

	/* The literal 'X' matches the tag in 'X'-NAME. */
	if (pattern->kind == TOKEN_TEXT && token->kind == TOKEN_WORD && word_tag_size(word) > 0)
		word = (Word){word.text + 1, word.length - 2};
	else if (pattern->kind != token->kind)
		return false;
	if (pattern->kind == TOKEN_TEXT)
		return word.length == pattern->word.length &&
		       memcmp(word.text, pattern->word.text, word.length) == 0;
	return words_equal(word, pattern->word);
}

/* Whether the rule applies at the first of the pieces. Adds the comparisons made to *steps. */
static bool
rule_matches(const Replacement *rule, Pieces rest, size_t *steps)
{
	Token part = rest.first->token;
	size_t length = rule->from.first->token.word.length;
	size_t same = 0;

	++*steps;
	if (rule->part != MATCH_WHOLE && part.word.length >= length)
	{
		part.word.text += rule->part == MATCH_TRAILING ? part.word.length - length : 0;
		part.word.length = length;
		return tokens_match(&rule->from.first->token, &part);
	}
	while (same < rule->from.count && same < rest.count &&
	       tokens_match(&rule->from.first[same].token, &rest.first[same].token))
		same++;
	*steps += same;
	return same == rule->from.count;
}

/* Appends the open word, if there is one, to the list. */
static bool
close_word(Joiner *joiner)
{
	return joiner->open.kind == TOKEN_END ||
	       token_append(joiner->tokens, joiner->list, &joiner->open);
}

/* Writes a piece: as the rest of the open word if it is attached to that, or else as a token. */
static bool
put_piece(Joiner *joiner, Token token, bool attached)
{
	Word *open = &joiner->open.word;
	bool joins = attached && !joiner->detached && token.kind == TOKEN_WORD &&
	             joiner->open.kind == TOKEN_WORD;

	if (token.kind == TOKEN_WORD && token.word.length == 0)
	{
		joiner->detached |= !attached;
		return true;
	}
	joiner->detached = false;
	if (!joins)
	{
		bool closed = close_word(joiner);

		joiner->open = token;
		return closed;
	}
	if (open->length + token.word.length > LAYOUT_MAX_WORD)
		return FAIL_AT(joiner->tokens, &joiner->open, FAULT_LIMIT,
		               "replacing makes the word too long");
	if (open->text + open->length != token.word.text)
	{
		char *text = arena_allocate(joiner->tokens->arena, open->length + token.word.length + 1);

		memcpy(text, open->text, open->length);
		memcpy(text + open->length, token.word.text, token.word.length);
		open->text = text;
	}
	open->length += token.word.length;
	return true;
}

/* Writes what a rule puts in the place of the pieces from `piece` on. */
static bool
put_replacement(Joiner *joiner, const Replacement *rule, const Piece *piece)
{
	Token kept = piece->token;
	size_t matched = rule->from.first->token.word.length;

	/* The part of the word before the match: none, but for TRAILING. */
	kept.kind = TOKEN_WORD;
	kept.word.length = rule->part == MATCH_TRAILING ? kept.word.length - matched : 0;
	if (!put_piece(joiner, kept, piece->attached))
		return false;
	for (const Token *each = rule->to.first; each != rule->to.end; each++)
		if (!put_piece(joiner, (Token){each->kind, kept.line, each->word, kept.at},
		               each == rule->to.first))
			return false;
	if (rule->part != MATCH_LEADING)
		return true;
	kept.word = (Word){kept.word.text + matched, piece->token.word.length - matched};
	return put_piece(joiner, kept, true);
}

bool
pseudo_text_apply(Tokenizer *tokens, const Replacement *rules, TokenRun run, TokenList *list,
                  size_t *steps)
{
	Joiner joiner = {.tokens = tokens, .list = list};

	if (!rules)
		return token_append_run(tokens, list, run);
	for (Pieces rest = cut_into_pieces(run, tokens->arena); rest.count > 0;)
	{
		const Replacement *rule = rules;
		size_t used;

		while (rule && !rule_matches(rule, rest, steps))
			rule = rule->next;
		*steps += rule ? (size_t) (rule->to.end - rule->to.first) : 0;
		if (*steps > PSEUDO_TEXT_MAX_STEPS)
			return FAIL_AT(tokens, &rest.first->token, FAULT_LIMIT,
			               "replacing takes more than %d steps", PSEUDO_TEXT_MAX_STEPS);
		if (rule ? !put_replacement(&joiner, rule, rest.first)
		         : !put_piece(&joiner, rest.first->token, rest.first->attached))
			return false;
		used = rule ? rule->from.count : 1;
		rest = (Pieces){rest.first + used, rest.count - used};
	}
	return close_word(&joiner);
}
