/*
 * Splits lines of code into words, literals and periods, and joins those that are continued.
 *
 * Three parts of a program follow other rules. The IDENTIFICATION DIVISION is prose, in which a
 * quote need not be closed, and gives no tokens. In EXEC SQL, punctuation is kept as words. The
 * PROCEDURE DIVISION describes no data, so scanning ends at its header.
 */
#include "language/cobol/scan.h"

#include <stdlib.h>
#include <string.h>

#include "language/cobol/words.h"

#define SQL_PUNCTUATION "(),.;"

typedef enum ScanMode
{
	SCAN_COBOL,
	SCAN_PROSE,
	SCAN_SQL,
	SCAN_FINISHED
} ScanMode;

typedef struct Scanner
{
	Tokenizer *tokens;
	LineReader *lines;
	TokenList *list;
	CodeLine line; /* what is left of it */
	CodeLine next_line;
	ScanMode mode;
	Token previous;
} Scanner;

static void
advance_line(Scanner *scanner)
{
	scanner->line = scanner->next_line;
	scanner->next_line = lines_next(scanner->lines);
}

static bool
is_continued(const Scanner *scanner)
{
	return scanner->line.code.start == scanner->line.code.end && scanner->next_line.continues;
}

/* Reads a literal from its opening quote, over as many lines as continue it. */
static bool
scan_literal(Scanner *scanner, Token *token)
{
	char text[TOKEN_MAX_LITERAL + 1];
	size_t length = 0;
	TextRange *code = &scanner->line.code;
	char quote = *code->start++;

	while (length <= TOKEN_MAX_LITERAL)
	{
		if (code->start < code->end)
		{
			char character = *code->start++;

			if (character == quote && (code->start == code->end || *code->start != quote))
			{
				token->word.text = word_copy((Word){text, length}, scanner->tokens->arena);
				token->word.length = length;
				return true;
			}
			code->start += character == quote;
			text[length++] = character;
		}
		else if (!is_continued(scanner) || *scanner->next_line.code.start != quote)
			return FAIL_AT(scanner->tokens, token, FAULT_SYNTAX,
			               "literal %c%.*s has no closing quote", quote,
			               WORD_QUOTE(((Word){text, length})));
		else if (scanner->line.padding-- > 0)
			text[length++] = ' ';
		else
		{
			advance_line(scanner);
			code->start++;
		}
	}
	return FAIL_AT(scanner->tokens, token, FAULT_LIMIT, "literal is longer than %d bytes",
	               TOKEN_MAX_LITERAL);
}

static bool
starts_with_pair(const TextRange *code, char character)
{
	return code->end - code->start >= 2 && code->start[0] == character &&
	       code->start[1] == character;
}

/* The size of a quoted tag that is part of a name, as in 'X'-NAME or WS-'X'; otherwise 0. */
static size_t
name_tag_size(const char *word, const TextRange *code)
{
	size_t size = word_tag_size((Word){code->start, (size_t) (code->end - code->start)});
	const char *after = code->start + size;

	if (size > 0 && code->start - word >= 2 && code->start[-1] == '-')
		return size;
	return code->end - after >= 2 && *after == '-' && (is_letter(after[1]) || is_digit(after[1]))
	           ? size
	           : 0;
}

/* Reads as much of a word as lies on this line. */
static Word
scan_piece(Scanner *scanner)
{
	TextRange *code = &scanner->line.code;
	const char *start = code->start;

	while (code->start < code->end && !lines_blank_size(scanner->lines, code->start, code->end))
	{
		size_t size = 1;

		if (scanner->mode != SCAN_PROSE && is_quote(*code->start))
			size = name_tag_size(start, code);
		else if (scanner->mode == SCAN_COBOL)
			size = !starts_with_pair(code, '=');
		else if (scanner->mode == SCAN_SQL)
			size = !strchr(SQL_PUNCTUATION, *code->start) && !starts_with_pair(code, '-');
		if (size == 0)
			break;
		code->start += size;
	}
	return (Word){start, (size_t) (code->start - start)};
}

/* Reads a word, over as many lines as continue it. */
static bool
scan_word(Scanner *scanner, Token *token)
{
	char text[LAYOUT_MAX_WORD + 1]; /* a period may follow the longest word */
	Word piece = scan_piece(scanner);
	size_t length = 0;

	token->word = piece;
	while (length + piece.length <= sizeof text)
	{
		memcpy(text + length, piece.text, piece.length);
		length += piece.length;
		if (!is_continued(scanner))
		{
			if (length > token->word.length)
				token->word = word_of(word_copy((Word){text, length}, scanner->tokens->arena));
			return true;
		}
		advance_line(scanner);
		piece = scan_piece(scanner);
	}
	return FAIL_AT(scanner->tokens, token, FAULT_LIMIT, "word \"%.*s...\" is longer than %d bytes",
	               WORD_QUOTE(token->word), LAYOUT_MAX_WORD);
}

/* Moves to the next token's first byte; false at the end. */
static bool
skip_separators(Scanner *scanner)
{
	TextRange *code = &scanner->line.code;

	while (code->start)
	{
		int size = lines_blank_size(scanner->lines, code->start, code->end);

		if (code->start == code->end)
			advance_line(scanner);
		else if (size > 0)
			code->start += size;
		else
			return true;
	}
	return false;
}

/* The mode in which the text after `token` is read. */
static ScanMode
mode_after(const Scanner *scanner, const Token *token)
{
	const Token *previous = &scanner->previous;
	bool is_division = token_is(token, "DIVISION");

	if (scanner->mode == SCAN_SQL)
		return token_is(token, "END-EXEC") ? SCAN_COBOL : SCAN_SQL;
	if (is_division && token_is(previous, "PROCEDURE"))
		return SCAN_FINISHED;
	if (scanner->mode == SCAN_PROSE)
		return (is_division && (token_is(previous, "ENVIRONMENT") || token_is(previous, "DATA"))) ||
		               (token_is(token, "SECTION") && word_names_section(previous->word))
		           ? SCAN_COBOL
		           : SCAN_PROSE;
	if ((is_division && (token_is(previous, "IDENTIFICATION") || token_is(previous, "ID"))) ||
	    (previous->kind == TOKEN_END && token_is(token, "PROGRAM-ID")))
		return SCAN_PROSE;
	return token_is(token, "SQL") && token_is(previous, "EXEC") ? SCAN_SQL : SCAN_COBOL;
}

/* Adds a token to the list. Of prose, only the header that ends it is added. */
static bool
emit(Scanner *scanner, Token token)
{
	Token previous = scanner->previous;
	bool in_prose = scanner->mode == SCAN_PROSE;

	scanner->mode = mode_after(scanner, &token);
	scanner->previous = token;
	if (in_prose && scanner->mode == SCAN_PROSE)
		return true;

	/* The comment after the name in ++INCLUDE NAME runs to the end of the line. */
	if (previous.kind == TOKEN_WORD && word_is_librarian(previous.word) &&
	    previous.line == token.line && !word_starts_clause(token.word))
		scanner->line.code.start = scanner->line.code.end;
	return (!in_prose || token_append(scanner->tokens, scanner->list, &previous)) &&
	       token_append(scanner->tokens, scanner->list, &token);
}

/* Adds a word without the comma or semicolon at its end. A period there is a token of its own. */
static bool
emit_word(Scanner *scanner, Token token)
{
	Token period = {TOKEN_PERIOD, token.line, word_of("."), scanner->line.code.start - 1};
	char last = token.word.text[token.word.length - 1];

	token.word.length -= last == '.' || last == ',' || last == ';';
	return (token.word.length == 0 || emit(scanner, token)) &&
	       (last != '.' || emit(scanner, period));
}

/* Turns the digits of H'80', which is a number, into the word 128. */
static bool
spell_hex_number(Scanner *scanner, Token *token)
{
	const char *digits = token->word.text;
	size_t length = token->word.length;

	if (length == 0 || length > 2 * sizeof(uint64_t) ||
	    strspn(digits, "0123456789ABCDEFabcdef") < length)
		return FAIL_AT(scanner->tokens, token, FAULT_SYNTAX,
		               "H'%.*s' is not a hexadecimal number of up to 16 digits",
		               WORD_QUOTE(token->word));
	token->word = word_of(arena_printf(scanner->tokens->arena, "%llu", strtoull(digits, NULL, 16)));
	return true;
}

/* Reads the word or the literal that starts at the current byte. */
static bool
scan_word_or_literal(Scanner *scanner, Token token)
{
	static const char *const hex_prefixes[] = {"X", "NX", "GX", NULL};
	static const char *const text_prefixes[] = {"N", "G", "U", "Z", NULL};
	const TextRange *code = &scanner->line.code;

	if (!scan_word(scanner, &token))
		return false;
	if (code->start < code->end && is_quote(*code->start))
	{
		/* A comma may stand between two literals without a blank. */
		size_t comma = token.word.length > 0 && *token.word.text == ',';
		Word prefix = {token.word.text + comma, token.word.length - comma};

		if (word_is(prefix, "H"))
			return scan_literal(scanner, &token) && spell_hex_number(scanner, &token) &&
			       emit(scanner, token);
		if (prefix.length == 0 || word_in(prefix, hex_prefixes) || word_in(prefix, text_prefixes))
		{
			token.kind = word_in(prefix, hex_prefixes) ? TOKEN_HEX : TOKEN_TEXT;
			return scan_literal(scanner, &token) && emit(scanner, token);
		}
	}
	return emit_word(scanner, token);
}

/* Reads what starts at the current byte, which is no blank. */
static bool
scan_here(Scanner *scanner)
{
	TextRange *code = &scanner->line.code;
	Token token = {TOKEN_WORD, scanner->line.number, {code->start, 0}, code->start};

	if (scanner->mode == SCAN_PROSE)
	{
		token.word = scan_piece(scanner);
		return emit_word(scanner, token);
	}
	if (scanner->mode == SCAN_SQL && starts_with_pair(code, '-'))
	{
		code->start = code->end;
		return true;
	}
	if (scanner->mode == SCAN_SQL && strchr(SQL_PUNCTUATION, *code->start))
		token.word.length = 1;
	else if (scanner->mode == SCAN_COBOL && starts_with_pair(code, '='))
	{
		token.kind = TOKEN_PSEUDO;
		token.word.length = 2;
	}
	else
		return scan_word_or_literal(scanner, token);
	code->start += token.word.length;
	return emit(scanner, token);
}

bool
scan_source(Tokenizer *tokens, SourceText *source, TokenList *list)
{
	Scanner scanner = {.tokens = tokens, .lines = &source->lines, .list = list};

	scanner.next_line = lines_next(scanner.lines);
	advance_line(&scanner);
	while (scanner.mode != SCAN_FINISHED && skip_separators(&scanner))
		if (!scan_here(&scanner))
			return false;
	return true;
}
