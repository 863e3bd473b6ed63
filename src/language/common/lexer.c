/* Splits a source into lexemes, reads them, and reports faults at their lines and columns. */
#include "language/common/lexer.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "language/common/margins.h"

/* A place in the text that is being split. */
typedef struct Cursor
{
	const char *at;
	int line;
	int column;
} Cursor;

void
lex_fault(Lexer *lexer, const Lexeme *at, FaultStatus status, const char *hint, const char *format,
          ...)
{
	char message[FAULT_TEXT_SIZE];
	va_list arguments;

	lexer->at = &lexer->end;
	if (lexer->failed)
		return;
	lexer->failed = true;
	va_start(arguments, format);
	(void) vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	fault_set(lexer->draft.fault, status, 0, "%s%s%.60s line %d, column %d: %s", lexer->language,
	          at->member ? " member " : "", at->member ? at->member : "", at->line, at->column,
	          message);
	if (hint)
		fault_set_hint(lexer->draft.fault, "%s", hint);
	else if (status == FAULT_SYNTAX && at->column > RIGHT_MARGIN)
		fault_set_hint(
		    lexer->draft.fault,
		    "If columns 73 to 80 are no part of the text, set copybook_format to 'fixed'.");
}

void
lex_fault_expected(Lexer *lexer, const char *expected)
{
	const Lexeme *found = lexer->at;

	if (found->kind == LEXEME_END)
		lex_fault(lexer, found, FAULT_SYNTAX, NULL, "expected %s, but the text ends", expected);
	else
		lex_fault(lexer, found, FAULT_SYNTAX, NULL, "expected %s, found \"%.*s\"", expected,
		          WORD_QUOTE(found->word));
}

static void
blame_lexeme(void *lexer, const char *at, FaultStatus status, const char *message)
{
	lex_fault(lexer, (const void *) at, status, NULL, "%s", message);
}

void
lex_open(Lexer *lexer, const char *language, CommentStyle comments, const Options *options,
         const Arena *arena, Layout *layout, Fault *fault)
{
	*lexer = (Lexer){.draft = {.options = options,
	                           .arena = arena,
	                           .fault = fault,
	                           .blame = blame_lexeme,
	                           .source = lexer,
	                           .layout = layout},
	                 .language = language,
	                 .comments = comments,
	                 .at = &lexer->end,
	                 .end = {.line = 1, .column = 1, .word = {"", 0}, .next = &lexer->end}};
}

static void
advance(const Lexer *lexer, Cursor *cursor, size_t length)
{
	for (const char *end = cursor->at + length; cursor->at < end;)
	{
		cursor->line += *cursor->at == '\n';
		cursor->column = *cursor->at == '\n' ? 1 : cursor->column + 1;
		cursor->at += source_character_size(lexer->draft.options->source_encoding, cursor->at);
	}
}

/* The length of the blank or the comment at the cursor. 0 if there is none, or it has no end. */
static size_t
measure_blank(const Lexer *lexer, const Cursor *cursor)
{
	const char *at = cursor->at;

	if (*at != '\0' && (unsigned char) *at <= ' ')
		return 1;
	if (lexer->comments == COMMENTS_UTILITY)
	{
		bool is_jcl = cursor->column == 1 && at[0] == '/' && (at[1] == '/' || at[1] == '*');

		return is_jcl || (at[0] == '-' && at[1] == '-') ? strcspn(at, "\n") : 0;
	}
	if (at[0] == '/' && at[1] == '/')
		return strcspn(at, "\n");
	if (at[0] != '/' || at[1] != '*')
		return 0;
	for (const char *end = at + 2; *end; end++)
		if (end[0] == '*' && end[1] == '/')
			return (size_t) (end + 2 - at);
	return 0;
}

static bool
is_name_character(char character)
{
	return is_letter(character) || is_digit(character) || character & 0x80 ||
	       (character != '\0' && strchr("_$#@", character));
}

/* The length of the string that starts at `at`, or 0 if it has no end. Quotes in it are doubled. */
static size_t
measure_string(const char *at)
{
	for (size_t length = 1; at[length]; length++)
		if (at[length] == *at && at[++length] != *at)
			return length;
	return 0;
}

/* Sets the kind and the length of the lexeme whose word starts at its first character. */
static void
measure_lexeme(Lexer *lexer, Lexeme *lexeme)
{
	const char *at = lexeme->word.text;
	size_t length = 0;

	if (*at == '\'' || *at == '"')
	{
		lexeme->kind = LEXEME_STRING;
		length = measure_string(at);
		if (length == 0)
			lex_fault(lexer, lexeme, FAULT_SYNTAX, NULL, "the string has no closing quote");
	}
	else if (is_name_character(*at))
	{
		lexeme->kind = is_digit(*at) ? LEXEME_NUMBER : LEXEME_NAME;
		while (lexeme->kind == LEXEME_NUMBER ? is_digit(at[length]) : is_name_character(at[length]))
			length++;
		if (length > LAYOUT_MAX_WORD)
			lex_fault(lexer, lexeme, FAULT_LIMIT, NULL, "a word is longer than %d bytes",
			          LAYOUT_MAX_WORD);
	}
	else if (lexer->comments == COMMENTS_PLI && at[0] == '/' && at[1] == '*')
		lex_fault(lexer, lexeme, FAULT_SYNTAX, NULL, "the comment has no end");
	else if (*at != '\0')
	{
		lexeme->kind = LEXEME_SIGN;
		length = 1;
	}
	lexeme->word.length = length;
}

Lexeme *
lex_split(Lexer *lexer, const char *source, const char *member)
{
	const Draft *draft = &lexer->draft;
	Lexeme *first = NULL;

	lexer->bytes += strlen(source);
	if (lexer->bytes > LAYOUT_MAX_COPYBOOK)
	{
		lex_fault(lexer, &lexer->end, FAULT_LIMIT, NULL,
		          "the text, with its members, is longer than %d bytes", LAYOUT_MAX_COPYBOOK);
		return &lexer->end;
	}

	Cursor cursor = {
	    margins_blank(source, lexer->comments == COMMENTS_PLI, draft->options, draft->arena), 1, 1};

	for (Lexeme **link = &first; !lexer->failed; link = &(*link)->next)
	{
		Lexeme *lexeme = *link = arena_allocate(draft->arena, sizeof(Lexeme));

		for (size_t blank; (blank = measure_blank(lexer, &cursor)) > 0;)
			advance(lexer, &cursor, blank);
		*lexeme = (Lexeme){LEXEME_END, cursor.line, cursor.column, {cursor.at, 0}, member, lexeme};
		measure_lexeme(lexer, lexeme);
		if (++lexer->count > LEXER_MAX_LEXEMES)
			lex_fault(lexer, lexeme, FAULT_LIMIT, NULL, "the text has more than %d words and signs",
			          LEXER_MAX_LEXEMES);
		if (lexeme->kind == LEXEME_END)
			break;
		advance(lexer, &cursor, lexeme->word.length);
	}
	return lexer->failed ? &lexer->end : first;
}

bool
lex_is(const Lexeme *lexeme, const char *word)
{
	return word_is(lexeme->word, word);
}

const Lexeme *
lex_next(Lexer *lexer)
{
	const Lexeme *lexeme = lexer->failed ? &lexer->end : lexer->at;

	lexer->at = lexeme->next;
	return lexeme;
}

bool
lex_accept(Lexer *lexer, const char *word)
{
	if (lexer->failed || !lex_is(lexer->at, word))
		return false;
	lex_next(lexer);
	return true;
}

void
lex_expect(Lexer *lexer, const char *word)
{
	char quoted[FAULT_TEXT_SIZE];

	if (lex_accept(lexer, word))
		return;
	(void) snprintf(quoted, sizeof quoted, "\"%s\"", word);
	lex_fault_expected(lexer, quoted);
}

int
lex_number(Lexer *lexer)
{
	int number = 0;

	if (lexer->at->kind != LEXEME_NUMBER)
		lex_fault_expected(lexer, "a number");

	const Lexeme *digits = lex_next(lexer);

	for (size_t i = 0; i < digits->word.length && number <= LAYOUT_MAX_RECORD; i++)
		number = number * 10 + (digits->word.text[i] - '0');
	if (number <= LAYOUT_MAX_RECORD)
		return number;
	lex_fault(lexer, digits, FAULT_LIMIT, NULL, "the number %.*s is above %d",
	          WORD_QUOTE(digits->word), LAYOUT_MAX_RECORD);
	return 0;
}

const Lexeme *
lex_skip_parentheses(Lexer *lexer)
{
	const Lexeme *opening = lexer->at;

	if (!lex_accept(lexer, "("))
		return NULL;
	for (int depth = 1; depth > 0 && !lexer->failed;)
	{
		const Lexeme *lexeme = lex_next(lexer);

		depth += lex_is(lexeme, "(") - lex_is(lexeme, ")");
		if (lexeme->kind == LEXEME_END || lex_is(lexeme, ";"))
			lex_fault(lexer, opening, FAULT_SYNTAX, NULL, "the parenthesis is not closed");
	}
	return opening;
}

char *
lex_string(const Lexer *lexer, const Lexeme *string)
{
	char *text = arena_allocate(lexer->draft.arena, string->word.length + 1);
	size_t length = 0;

	for (size_t i = 1; i + 1 < string->word.length; i++)
	{
		text[length++] = string->word.text[i];
		i += string->word.text[i] == string->word.text[0];
	}
	return text;
}
