#include "language/cobol/token.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "language/cobol/replacing.h"
#include "language/cobol/words.h"

#define QUOTED_SIZE 60

void
token_fault(Tokenizer *tokens, const Token *token, FaultStatus status, const char *format, ...)
{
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
	lines_locate(&tokens->lines, token->at, &line, &column);
	fault_set(tokens->fault, status, (size_t) (token->at - tokens->lines.text.start),
	          "copybook line %d, column %d: %s", line, column, message);
}

static int
quoted_length(Word word)
{
	return word.length < QUOTED_SIZE ? (int) word.length : QUOTED_SIZE;
}

void
token_fault_expected(Tokenizer *tokens, const char *expected)
{
	const Token *found = token_peek(tokens, 0);

	if (tokens->failed)
		return;
	if (found->kind == TOKEN_END)
		token_fault(tokens, found, FAULT_SYNTAX, "expected %s, but the copybook ends", expected);
	else
		token_fault(tokens, found, FAULT_SYNTAX, "expected %s, found \"%.*s\"", expected,
		            quoted_length(found->word), found->word.text);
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

static void
advance_line(Tokenizer *tokens)
{
	tokens->line = tokens->next_line;
	tokens->next_line = lines_next(&tokens->lines);
}

static bool
is_quote(char character)
{
	return character == '\'' || character == '"';
}

static bool
is_continued(const Tokenizer *tokens)
{
	return tokens->line.code.start == tokens->line.code.end && tokens->next_line.continues;
}

/* Reads from the opening quote. */
static bool
scan_literal(Tokenizer *tokens, Token *token)
{
	char text[TOKEN_MAX_LITERAL + 1];
	size_t length = 0;
	TextRange *code = &tokens->line.code;
	char quote = *code->start++;

	while (length <= TOKEN_MAX_LITERAL)
	{
		if (code->start < code->end)
		{
			char character = *code->start++;

			if (character == quote && (code->start == code->end || *code->start != quote))
			{
				token->word.text = word_copy((Word){text, length}, tokens->arena);
				token->word.length = length;
				return true;
			}
			code->start += character == quote;
			text[length++] = character;
		}
		else if (!is_continued(tokens) || *tokens->next_line.code.start != quote)
			return FAIL_AT(tokens, token, FAULT_SYNTAX, "literal %c%.*s has no closing quote",
			               quote, quoted_length((Word){text, length}), text);
		else if (tokens->line.padding-- > 0)
			text[length++] = ' ';
		else
		{
			advance_line(tokens);
			code->start++;
		}
	}
	return FAIL_AT(tokens, token, FAULT_LIMIT, "literal is longer than %d bytes",
	               TOKEN_MAX_LITERAL);
}

static Word
scan_piece(Tokenizer *tokens)
{
	TextRange *code = &tokens->line.code;
	const char *start = code->start;

	while (code->start < code->end && !is_quote(*code->start) &&
	       !lines_blank_size(&tokens->lines, code->start, code->end))
		code->start++;
	return (Word){start, (size_t) (code->start - start)};
}

static bool
scan_word(Tokenizer *tokens, Token *token)
{
	char text[LAYOUT_MAX_WORD + 1]; /* a period may follow the longest word */
	Word piece = scan_piece(tokens);
	size_t length = 0;

	token->word = piece;
	while (length + piece.length <= sizeof text)
	{
		memcpy(text + length, piece.text, piece.length);
		length += piece.length;
		if (!is_continued(tokens))
		{
			if (length > token->word.length)
				token->word = word_of(word_copy((Word){text, length}, tokens->arena));
			return true;
		}
		advance_line(tokens);
		piece = scan_piece(tokens);
	}
	return FAIL_AT(tokens, token, FAULT_LIMIT, "word \"%.*s...\" is longer than %d bytes",
	               quoted_length(token->word), token->word.text, LAYOUT_MAX_WORD);
}

/* Moves to the next token's first byte; false at the end. */
static bool
skip_separators(Tokenizer *tokens)
{
	TextRange *code = &tokens->line.code;

	while (code->start)
	{
		int size = lines_blank_size(&tokens->lines, code->start, code->end);

		if (code->start == code->end)
			advance_line(tokens);
		else if (size > 0)
			code->start += size;
		else
			return true;
	}
	return false;
}

/* Takes the separators off the end of a word. False if nothing is left of it. */
static bool
strip_word(Tokenizer *tokens, Token *token)
{
	Word *word = &token->word;
	char last = word->text[word->length - 1];

	if (last == '.')
		tokens->period =
		    (Token){TOKEN_PERIOD, word_of("."), tokens->line.code.start - 1, token->line};
	word->length -= last == '.' || last == ',' || last == ';';
	return word->length > 0;
}

static bool
replace_word(Tokenizer *tokens, Token *token)
{
	char text[LAYOUT_MAX_WORD + 1];
	size_t length;

	if (!replacing_apply(tokens->replacing, token->word, text, &length))
		return false;
	if (length > LAYOUT_MAX_WORD || length > tokens->growth)
		token_fault(tokens, token, FAULT_LIMIT, "replacing makes the %s too long",
		            length > LAYOUT_MAX_WORD ? "word" : "copybook");
	else
	{
		tokens->growth -= length;
		tokens->unfinished = *token;
		tokens->unfinished.word = word_of(word_copy((Word){text, length}, tokens->arena));
	}
	return true;
}

/* The next word of a replacement, if any is left. */
static bool
split_unfinished(Tokenizer *tokens, Token *token)
{
	Word *rest = &tokens->unfinished.word;

	while (rest->length > 0 && *rest->text == ' ')
		*rest = (Word){rest->text + 1, rest->length - 1};
	if (rest->length == 0)
		return false;
	*token = tokens->unfinished;
	token->word.length = strcspn(rest->text, " ");
	*rest = (Word){rest->text + token->word.length, rest->length - token->word.length};
	return true;
}

/* Reads at the current byte. False if that gave no token. */
static bool
scan_here(Tokenizer *tokens, Token *token)
{
	static const char *const hex_prefixes[] = {"X", "NX", "GX", NULL};
	static const char *const text_prefixes[] = {"N", "G", "U", "Z", NULL};
	const TextRange *code = &tokens->line.code;

	*token = (Token){TOKEN_WORD, {code->start, 0}, code->start, tokens->line.number};
	if (!scan_word(tokens, token))
		return false;
	if (code->start < code->end && is_quote(*code->start))
	{
		/* A comma may stand between two literals without a blank. */
		size_t comma = token->word.length > 0 && *token->word.text == ',';
		Word prefix = {token->word.text + comma, token->word.length - comma};

		if (prefix.length == 0 || word_in(prefix, hex_prefixes) || word_in(prefix, text_prefixes))
		{
			token->kind = word_in(prefix, hex_prefixes) ? TOKEN_HEX : TOKEN_TEXT;
			return scan_literal(tokens, token);
		}
	}
	return strip_word(tokens, token) && !replace_word(tokens, token);
}

static Token
scan(Tokenizer *tokens)
{
	Token token;

	while (!tokens->failed)
	{
		if (split_unfinished(tokens, &token))
			return token;
		if (tokens->period.kind == TOKEN_PERIOD)
		{
			token = tokens->period;
			tokens->period.kind = TOKEN_END;
			return token;
		}
		if (!skip_separators(tokens))
			break;
		if (scan_here(tokens, &token))
			return token;
	}
	return (Token){TOKEN_END, word_of(""), tokens->lines.text.end, tokens->line.number};
}

const Token *
token_peek(Tokenizer *tokens, int distance)
{
	while (tokens->ahead_count <= distance)
		tokens->ahead[tokens->ahead_count++] = scan(tokens);
	return &tokens->ahead[distance];
}

Token
token_take(Tokenizer *tokens)
{
	Token token = *token_peek(tokens, 0);

	tokens->ahead_count--;
	memmove(tokens->ahead, tokens->ahead + 1, (size_t) tokens->ahead_count * sizeof(Token));
	return token;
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
tokens_open(Tokenizer *tokens, const Options *options, const Arena *arena, Fault *fault)
{
	size_t length = strnlen(options->copybook, LAYOUT_MAX_COPYBOOK + 1);

	if (length > LAYOUT_MAX_COPYBOOK)
		return FAIL(fault, FAULT_LIMIT, 0, "copybook is longer than %d bytes", LAYOUT_MAX_COPYBOOK);
	if (!replacing_check(options->replacing, fault))
		return false;
	*tokens = (Tokenizer){.arena = arena,
	                      .fault = fault,
	                      .replacing = options->replacing,
	                      .growth = LAYOUT_MAX_COPYBOOK};
	lines_open(&tokens->lines, options->copybook, length, options);
	tokens->next_line = lines_next(&tokens->lines);
	advance_line(tokens);
	return true;
}
