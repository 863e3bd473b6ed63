/*
 * Follows what a program says beside its records: compiler options, SPECIAL-NAMES, SELECT and the
 * clauses of an FD. Most of it becomes options, which the user's own overrule.
 */
#include "language/cobol/file_facts.h"

#include <string.h>

#include "language/cobol/constants.h"
#include "language/cobol/words.h"

/* The characters that can stand for a currency sign, since they mean nothing else in a picture. */
#define CURRENCY_SYMBOLS "#%&@!?^_~FHIJKLMOQTUWYfhijklmoqtuwy"

/* What RECORDING MODE and RECORD say. */
typedef struct FileFormat
{
	char mode;   /* F, V, S or U; 0 if it is not stated */
	bool varies; /* RECORD VARYING, or RECORD CONTAINS with two different numbers */
	size_t length;
} FileFormat;

static void
imply(Copybook *copybook, const char *name, const char *value)
{
	layout_imply(copybook->draft.layout, name, value, copybook->draft.arena);
}

/* Reads what follows CURRENCY: [SIGN] [IS] literal [[WITH] PICTURE SYMBOL literal]. */
static void
read_currency(Copybook *copybook, Tokenizer *cursor)
{
	Token sign;
	Token symbol;
	size_t size;

	token_accept(cursor, "SIGN");
	token_accept(cursor, "IS");
	symbol = sign = token_take(cursor);
	token_accept(cursor, "WITH");
	if (token_accept(cursor, "PICTURE") && token_accept(cursor, "SYMBOL"))
		symbol = token_take(cursor);
	if (symbol.kind != TOKEN_TEXT || symbol.word.length != 1 || sign.word.length == 0)
		return;
	size = sign.kind == TOKEN_HEX
	           ? strlen("9F")
	           : (size_t) source_character_size(cursor->options->source_encoding, sign.word.text);
	if (sign.word.length > size)
		scratch_printf(&copybook->long_currencies, cursor->arena, "%c", *symbol.word.text);
	else if (sign.at == symbol.at && strchr(CURRENCY_SYMBOLS, *symbol.word.text) &&
	         !options_given(cursor->options, "currency"))
	{
		copybook->rules.style.currency = *symbol.word.text;
		imply(copybook, "currency", symbol.word.text);
	}
}

/* Reads what follows NUMERIC SIGN: [IS] LEADING or TRAILING [SEPARATE]. */
static void
read_numeric_sign(Copybook *copybook, Tokenizer *cursor)
{
	token_accept(cursor, "IS");
	copybook->default_clauses.sign = token_accept(cursor, "LEADING") ? SIGN_LEADING : SIGN_TRAILING;
	token_accept(cursor, "TRAILING");
	copybook->default_clauses.sign_separate = token_accept(cursor, "SEPARATE");
}

/* Looks for NSYMBOL among the options of CBL and PROCESS lines, which commas may join. */
static void
read_compiler_options(Copybook *copybook)
{
	TokenRun run = copybook->outline.directives;

	for (const Token *token = run.first; token != run.end; token++)
	{
		const char *options = word_upper(token->word, copybook->draft.arena);

		copybook->n_is_dbcs |= strstr(options, "NSYMBOL(DBCS)") || strstr(options, "NS(DBCS)");
	}
}

void
file_facts_set_rules(Copybook *copybook)
{
	Tokenizer cursor = copybook->tokens;

	read_compiler_options(copybook);
	for (cursor.rest = copybook->outline.environment; token_peek(&cursor, 0)->kind != TOKEN_END;)
	{
		Token token = token_take(&cursor);

		if (token_is(&token, "CURRENCY"))
			read_currency(copybook, &cursor);
		else if (token_is(&token, "NUMERIC") && token_accept(&cursor, "SIGN"))
			read_numeric_sign(copybook, &cursor);
		else if (token_is(&token, "DECIMAL-POINT") &&
		         !options_given(copybook->draft.options, "decimal_comma"))
		{
			copybook->rules.style.decimal_comma = true;
			imply(copybook, "decimal_comma", "true");
		}
	}
}

bool
file_facts_apply_to_picture(Copybook *copybook, Entry *entry)
{
	const char *picture = entry->item.picture;

	if (!picture)
		return true;
	if (copybook->n_is_dbcs && entry->clauses.usage == USAGE_NONE && strpbrk(picture, "Nn"))
		entry->clauses.usage = USAGE_DISPLAY_1;
	if (!strpbrk(picture, scratch_text(&copybook->long_currencies)))
		return true;
	draft_fault(&copybook->draft, entry->picture_at, FAULT_UNSUPPORTED,
	            "%s has a currency sign of several characters, which is not read",
	            item_name(&entry->item));
	return FAIL_WITH_HINT(
	    copybook->draft.fault,
	    "Describe the sign as FILLER and the rest as a number, or the whole field as PIC X.");
}

/* Whether the file's SELECT says LINE SEQUENTIAL. */
static bool
is_line_sequential(const Copybook *copybook)
{
	Tokenizer cursor = copybook->tokens;
	bool in_select = false;

	for (cursor.rest = copybook->outline.environment; token_peek(&cursor, 0)->kind != TOKEN_END;)
	{
		Token token = token_take(&cursor);

		if (token_is(&token, "SELECT"))
		{
			token_accept(&cursor, "OPTIONAL");
			in_select = words_equal(token_take(&cursor).word, copybook->outline.file->name->word);
		}
		else if (in_select && token_is(&token, "LINE") && token_accept(&cursor, "SEQUENTIAL"))
			return true;
	}
	return false;
}

/* Reads from after RECORD. In LABEL RECORD IS ... and DATA RECORD IS ... it finds no number. */
static void
read_record_clause(const Copybook *copybook, Tokenizer *cursor, FileFormat *format)
{
	uint32_t least;
	uint32_t most;

	token_accept(cursor, "IS");
	token_accept(cursor, "CONTAINS");
	if (token_accept(cursor, "VARYING"))
		format->varies = true;
	else if (constant_count(copybook, token_peek(cursor, 0)->word, &least))
	{
		token_take(cursor);
		most = least;
		if (token_accept(cursor, "TO") && !constant_count(copybook, token_take(cursor).word, &most))
			most = 0;
		format->varies = most != least;
		format->length = most <= LAYOUT_MAX_RECORD ? most : 0;
	}
}

static FileFormat
read_format(const Copybook *copybook)
{
	Tokenizer cursor = copybook->tokens;
	FileFormat format = {0};

	for (cursor.rest = copybook->outline.file->clauses; token_peek(&cursor, 0)->kind != TOKEN_END;)
	{
		Token token = token_take(&cursor);

		if (token_is(&token, "RECORDING"))
		{
			token_accept(&cursor, "MODE");
			token_accept(&cursor, "IS");
			format.mode = ascii_upper(*token_take(&cursor).word.text);
		}
		else if (token_is(&token, "RECORD"))
			read_record_clause(copybook, &cursor, &format);
	}
	return format;
}

/* The recfm that the program asks for, or NULL if its records are fixed or it does not say. */
static const char *
varying_recfm(const Copybook *copybook, FileFormat format)
{
	if (is_line_sequential(copybook))
		return "LINE";
	if (format.mode == 'S')
		return "VBS";
	return format.mode == 'V' || (format.varies && format.mode == 0) ? "V" : NULL;
}

void
file_facts_imply_format(Copybook *copybook, size_t length)
{
	const Options *options = copybook->draft.options;
	FileFormat format = read_format(copybook);
	const char *recfm = varying_recfm(copybook, format);

	/* A user who says how records end may hold a converted copy, of which the FD knows nothing. */
	if (options_given(options, "lrecl") || options->length_field ||
	    !framing_is_fixed(&options->framing))
		return;
	if (recfm)
	{
		/* Version 1.0 reads and writes such a copybook's file as fixed, and that must go on
		 * working. */
		if (!options_given(options, "recfm") && !copybook->outline.is_whole_copybook)
			imply(copybook, "recfm", recfm);
		return;
	}

	/* As for IBM's compiler, a record that is longer than RECORD CONTAINS overrules it. */
	if (format.length > length && !format.varies)
		length = format.length;
	if (length != item_length(copybook->draft.layout->root))
		imply(copybook, "lrecl", arena_printf(copybook->draft.arena, "%zu", length));
}
