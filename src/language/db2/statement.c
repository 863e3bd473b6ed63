/*
 * Reads a LOAD statement. Of its many options, those that tell about the file are kept, those that
 * describe a file of another form are refused, and the rest, which tell Db2 how to work, are passed
 * over. Within a field list every word must be understood.
 */
#include "language/db2/statement.h"

#include <string.h>

#include "base/name_index.h"
#include "base/scratch.h"

static const LoadType types[] = {
    {"CHAR", LOAD_TEXT, 0, TYPE_CHAR, false},
    {"CHARACTER", LOAD_TEXT, 0, TYPE_CHAR, false},
    {"CHAR BIT", LOAD_TEXT, 0, TYPE_BYTEA, false},
    {"BINARY", LOAD_TEXT, 0, TYPE_BYTEA, false},
    {"GRAPHIC", LOAD_TEXT, 0, TYPE_CHAR, true},
    {"GRAPHIC EXTERNAL", LOAD_TEXT, 0, TYPE_TEXT, false}, /* with its shift codes */
    {"VARCHAR", LOAD_VARYING, 0, TYPE_VARCHAR, false},
    {"VARCHAR BIT", LOAD_VARYING, 0, TYPE_BYTEA, false},
    {"VARBINARY", LOAD_VARYING, 0, TYPE_BYTEA, false},
    {"BINARY VARYING", LOAD_VARYING, 0, TYPE_BYTEA, false},
    {"ROWID", LOAD_VARYING, 0, TYPE_BYTEA, false},
    {"VARGRAPHIC", LOAD_VARYING, 0, TYPE_VARCHAR, true},
    {"SMALLINT", LOAD_INTEGER, 2, TYPE_SMALLINT, false},
    {"INTEGER", LOAD_INTEGER, 4, TYPE_INTEGER, false},
    {"BIGINT", LOAD_INTEGER, 8, TYPE_BIGINT, false},
    {"INTEGER EXTERNAL", LOAD_EXTERNAL_INTEGER, 0, TYPE_BIGINT, false},
    {"DECIMAL", LOAD_PACKED, 0, TYPE_NUMERIC, false},
    {"DECIMAL PACKED", LOAD_PACKED, 0, TYPE_NUMERIC, false},
    {"DECIMAL ZONED", LOAD_ZONED, 0, TYPE_NUMERIC, false},
    {"DECIMAL EXTERNAL", LOAD_EXTERNAL, 0, TYPE_NUMERIC, false},
    {"FLOAT", LOAD_FLOAT, 8, TYPE_DOUBLE, false},
    {"DOUBLE", LOAD_FLOAT, 8, TYPE_DOUBLE, false},
    {"REAL", LOAD_FLOAT, 4, TYPE_DOUBLE, false},
    {"FLOAT EXTERNAL", LOAD_TEXT, 0, TYPE_DOUBLE, false},
    {"DECFLOAT EXTERNAL", LOAD_TEXT, 0, TYPE_NUMERIC, false},
    {"DATE EXTERNAL", LOAD_MOMENT, 10, TYPE_DATE, false},
    {"TIME EXTERNAL", LOAD_MOMENT, 8, TYPE_TIME, false},
    {"TIMESTAMP EXTERNAL", LOAD_MOMENT, 26, TYPE_TIMESTAMP, false},
    {"TIMESTAMP WITH TIME ZONE EXTERNAL", LOAD_TEXT, 0, TYPE_TEXT, false},
    {"TIMESTAMP WITH TIMEZONE EXTERNAL", LOAD_TEXT, 0, TYPE_TEXT, false},
};

/* Reads a name, which may be in quotes. Signs that options would misread become underscores. */
static const char *
read_name(Lexer *lexer, const char *expected)
{
	if (lexer->at->kind != LEXEME_NAME && lexer->at->word.text[0] != '"')
		lex_fault_expected(lexer, expected);

	const Lexeme *at = lex_next(lexer);
	Word word = at->kind == LEXEME_STRING ? word_of(lex_string(lexer, at)) : at->word;

	while (word.length > 0 && word.text[word.length - 1] == ' ')
		word.length--;
	if (word.length == 0)
		lex_fault(lexer, at, FAULT_SYNTAX, NULL, "a name is empty");

	char *name = word_upper(word, lexer->draft.arena);

	for (char *each = name; *each; each++)
		if ((unsigned char) *each <= ' ' || strchr(".:()-\"\\", *each))
			*each = '_';
	return name;
}

/* Reads `12` or `12:15`. Leaves *end at 0 if there is none. */
static void
read_range(Lexer *lexer, int *start, int *end)
{
	const Lexeme *at = lexer->at;

	*start = lex_number(lexer);

	bool has_end = lex_accept(lexer, ":");

	*end = has_end ? lex_number(lexer) : 0;
	if (*start < 1 || (has_end && *end < *start))
		lex_fault(lexer, at, FAULT_SYNTAX, NULL,
		          "a position counts from 1, and cannot end before it starts");
}

/* Reads 'text' or X'hex', and returns its length in the file. */
static uint32_t
read_value(Lexer *lexer, Literal *value)
{
	bool hex = lex_accept(lexer, "X");
	uint32_t length = 0;

	if (lexer->at->word.text[0] != '\'')
		lex_fault_expected(lexer, "a value in quotes");

	const Lexeme *at = lex_next(lexer);
	const char *text = lex_string(lexer, at);

	*value = (Literal){.kind = hex ? LITERAL_HEX : LITERAL_TEXT, .text = text};
	for (; *text; length++)
		text += source_character_size(lexer->draft.options->source_encoding, text);
	if (length == 0 ||
	    (hex && (length % 2 != 0 || value->text[strspn(value->text, "0123456789ABCDEFabcdef")])))
		lex_fault(lexer, at, FAULT_SYNTAX, NULL, "the value %.*s is not one or more whole bytes",
		          WORD_QUOTE(at->word));
	return hex ? length / 2 : length;
}

/* Reads `(1:2) = X'0003'` or `NAME = 'A'`. Parentheses may enclose the name, or all of it. */
static void
read_test(Lexer *lexer, LoadTest *test)
{
	int open = 0;
	int start = 0;
	int end = 0;

	test->at = lexer->at;
	while (lex_accept(lexer, "("))
		open++;
	if (lexer->at->kind == LEXEME_NUMBER)
		read_range(lexer, &start, &end);
	else
		test->field_name = read_name(lexer, "a position or the name of a field");
	while (open > 0 && lex_accept(lexer, ")"))
		open--;
	lex_expect(lexer, "=");

	uint32_t length = read_value(lexer, &test->value);

	if (start > 0)
		test->extent =
		    (Extent){(uint32_t) start - 1, end > 0 ? (uint32_t) (end - start + 1) : length};
	for (; open > 0; open--)
		lex_expect(lexer, ")");
}

static void
read_position(Lexer *lexer, LoadField *field)
{
	lex_expect(lexer, "(");
	if (!lex_accept(lexer, "*"))
		read_range(lexer, &field->start, &field->end);
	else if (lex_accept(lexer, "+"))
		field->gap = lex_number(lexer);
	lex_expect(lexer, ")");
}

/* Reads the words of a type, with the usual abbreviations spelled out. */
static const char *
read_type_name(Lexer *lexer)
{
	static const char *const later_words[] = {"EXTERNAL", "PACKED", "ZONED", "BIT",      "VARYING",
	                                          "WITH",     "TIME",   "ZONE",  "TIMEZONE", NULL};
	const Arena *arena = lexer->draft.arena;
	Scratch name = {0};

	if (lex_accept(lexer, "INT"))
		scratch_printf(&name, arena, "INTEGER");
	else if (lex_accept(lexer, "DEC") || lex_accept(lexer, "NUMERIC"))
		scratch_printf(&name, arena, "DECIMAL");
	else
		scratch_printf(&name, arena, "%s", word_upper(lex_next(lexer)->word, arena));
	while (lex_accept(lexer, "MIXED") || word_in(lexer->at->word, later_words))
		if (word_in(lexer->at->word, later_words))
			scratch_printf(&name, arena, " %s", word_upper(lex_next(lexer)->word, arena));
	return scratch_text(&name);
}

/* Reads a field's type, with the length or the precision and scale that may follow it. */
static void
read_type(Lexer *lexer, LoadField *field)
{
	const Arena *arena = lexer->draft.arena;
	const Lexeme *at = lexer->at;
	const char *name = field->description = read_type_name(lexer);

	for (size_t i = 0; i < sizeof types / sizeof types[0]; i++)
		if (strcmp(types[i].name, name) == 0)
			field->type = &types[i];
	if (!field->type)
	{
		lex_fault(lexer, at, FAULT_UNSUPPORTED,
		          "Unload the column as text, or describe its bytes as BINARY.",
		          "%s has the type %.60s, which is not read", field->name, name);
		return;
	}
	if (!lex_accept(lexer, "("))
		return;
	field->stated.precision = lex_number(lexer);
	if (field->stated.precision == 0)
		lex_fault(lexer, at, FAULT_SYNTAX, NULL, "%s has a length of 0", field->name);
	if (field->type->column == TYPE_NUMERIC && lex_accept(lexer, ","))
		field->stated.scale = lex_number(lexer);
	lex_expect(lexer, ")");
	field->description =
	    field->stated.scale == NOT_STATED
	        ? arena_printf(arena, "%s(%d)", name, field->stated.precision)
	        : arena_printf(arena, "%s(%d,%d)", name, field->stated.precision, field->stated.scale);
}

/* Reads what follows a field's type. */
static void
read_field_options(Lexer *lexer, LoadField *field)
{
	while (lexer->at->kind == LEXEME_NAME)
	{
		if (!field->null_test.at && lex_accept(lexer, "NULLIF"))
			read_test(lexer, &field->null_test);
		else if (lex_accept(lexer, "CCSID"))
			field->ccsid = lex_number(lexer);
		else if (!lex_accept(lexer, "MIXED") && !lex_accept(lexer, "TRUNCATE"))
			lex_fault(lexer, lexer->at, FAULT_UNSUPPORTED,
			          "If a comma is not missing before it, remove it and make its change in SQL.",
			          "%s has the clause %.*s, which is not read", field->name,
			          WORD_QUOTE(lexer->at->word));
	}
}

static LoadField *
read_field(Lexer *lexer)
{
	LoadField *field = arena_allocate(lexer->draft.arena, sizeof(LoadField));

	field->at = lexer->at;
	field->name = read_name(lexer, "the name of a field");
	field->stated = field->column = (DecimalShape){NOT_STATED, NOT_STATED};
	field->is_marker = strncmp(field->name, "DSN_NULL_IND_", strlen("DSN_NULL_IND_")) == 0;
	if (lex_accept(lexer, "POSITION"))
		read_position(lexer, field);
	if (lexer->at->kind != LEXEME_NAME || lex_is(lexer->at, "NULLIF"))
		lex_fault(lexer, field->at, FAULT_SYNTAX,
		          "Db2 would take it from its table. Write it after the position.",
		          "%s has no type", field->name);
	read_type(lexer, field);
	read_field_options(lexer, field);
	return field;
}

static void
read_fields(Lexer *lexer, LoadTable *table)
{
	LoadField **link = &table->fields;
	NameIndex *names = NULL;

	table->field_list = lex_next(lexer);
	do
	{
		LoadField *field = read_field(lexer);

		if (index_enter(&names, field->name, lexer->draft.arena)->count++ > 0)
			lex_fault(lexer, field->at, FAULT_SYNTAX, NULL, "%s is named twice", field->name);
		if (++table->field_count > LOAD_MAX_FIELDS)
			lex_fault(lexer, field->at, FAULT_LIMIT, NULL, "%s has more than %d fields",
			          table->name, LOAD_MAX_FIELDS);
		*link = field;
		link = &field->next;
	} while (lex_accept(lexer, ","));
	if (!lex_accept(lexer, ")"))
		lex_fault_expected(lexer, "\",\" or \")\"");
}

/* Whether a field list starts here, and not the operands of an option such as COPYDDN(A). */
static bool
at_field_list(const Lexer *lexer, const Lexeme *previous)
{
	static const char *const options[] = {"COPYDDN", "RECOVERYDDN", "INDDN", "DISCARDDN",
	                                      "PART",    "NUMRECS",     NULL};

	return lex_is(lexer->at, "(") && !word_in(previous->word, options);
}

/* Oracle's control files look much like Db2's statement, but their types have other bytes. */
static void
refuse_sql_loader(Lexer *lexer, const Lexeme *at)
{
	static const char *const words[] = {"INFILE", "FIELDS", "TRAILING", "CHARACTERSET", NULL};

	if (word_in(at->word, words))
		lex_fault(lexer, at, FAULT_UNSUPPORTED, "Describe the record with a COBOL copybook.",
		          "%.*s belongs to Oracle's SQL*Loader, whose control files are not read",
		          WORD_QUOTE(at->word));
}

/* Reads what follows INTO TABLE. */
static LoadTable *
read_table(Lexer *lexer, const LoadInput *input)
{
	LoadTable *table = arena_allocate(lexer->draft.arena, sizeof(LoadTable));
	const Lexeme *previous = &lexer->end;

	table->at = lexer->at;
	table->input = input;
	table->name = read_name(lexer, "the name of a table");
	while (lex_accept(lexer, "."))
	{
		table->schema = table->name;
		table->name = read_name(lexer, "the name of a table");
	}
	while (!lex_at_end(lexer) && !at_field_list(lexer, previous) && !lex_is(lexer->at, "INTO"))
	{
		previous = lexer->at;
		refuse_sql_loader(lexer, lexer->at);
		if (lex_accept(lexer, "WHEN"))
		{
			read_test(lexer, &table->when);
			if (lex_is(lexer->at, "AND") || lex_is(lexer->at, "OR") || lex_is(lexer->at, "WHEN"))
				lex_fault(lexer, lexer->at, FAULT_UNSUPPORTED,
				          "Remove the WHEN, and give its tests in option \"segments\".",
				          "a WHEN of several tests is not read");
		}
		else if (!lex_skip_parentheses(lexer))
			lex_next(lexer);
	}
	if (lex_is(lexer->at, "("))
		read_fields(lexer, table);
	else
		lex_fault(lexer, table->at, FAULT_UNSUPPORTED,
		          "Use the statement that UNLOAD or DSNTIAUL punched, or the table's DCLGEN.",
		          "%s has no list of fields", table->name);
	return table;
}

bool
load_encodings_agree(const LoadInput *one, const LoadInput *another)
{
	return strcmp(one->scheme, another->scheme) == 0 && one->ieee == another->ieee &&
	       memcmp(one->ccsids, another->ccsids, sizeof one->ccsids) == 0;
}

/* Whether two clauses say the same, as those for the partitions of one table do. */
static bool
is_repeated(const LoadTable *one, const LoadTable *another)
{
	const Lexeme *left = one->field_list;
	const Lexeme *right = another->field_list;
	int depth = 0;

	if (strcmp(one->name, another->name) != 0 ||
	    !load_encodings_agree(one->input, another->input) || !one->when.at != !another->when.at ||
	    (one->when.at && (strcmp(one->when.value.text, another->when.value.text) != 0 ||
	                      one->when.extent.offset != another->when.extent.offset)))
		return false;
	do
	{
		if (left->word.length != right->word.length ||
		    memcmp(left->word.text, right->word.text, left->word.length) != 0)
			return false;
		depth += lex_is(left, "(") - lex_is(left, ")");
		left = left->next;
		right = right->next;
	} while (depth > 0);
	return true;
}

/* Reads `(37, 0, 0)`. Any of the three numbers may be left out. */
static void
read_ccsids(Lexer *lexer, LoadInput *input)
{
	int count = 0;

	lex_expect(lexer, "(");
	do
		input->ccsids[count++] = lexer->at->kind == LEXEME_NUMBER ? lex_number(lexer) : 0;
	while (count < 3 && lex_accept(lexer, ","));
	lex_expect(lexer, ")");
}

/* Reads one of the options that come before INTO TABLE. */
static void
read_option(Lexer *lexer, LoadInput *input)
{
	static const char *const schemes[] = {"EBCDIC", "ASCII", "UNICODE", NULL};
	const Lexeme *at = lex_next(lexer);

	refuse_sql_loader(lexer, at);
	if (word_in(at->word, schemes))
		input->scheme = word_upper(at->word, lexer->draft.arena);
	else if (lex_is(at, "CCSID"))
		read_ccsids(lexer, input);
	else if (lex_is(at, "FLOAT"))
		input->ieee = lex_is(lex_is(lexer->at, "(") ? lexer->at->next : lexer->at, "IEEE");
	else if (lex_is(at, "FORMAT") && !lex_is(lexer->at, "SPANNED"))
		lex_fault(lexer, at, FAULT_UNSUPPORTED,
		          lex_is(lexer->at, "DELIMITED")
		              ? "The file is CSV: convert it from its code page, and use COPY's FORMAT csv."
		              : "Unload the table without the FORMAT option.",
		          "FORMAT %.*s is not read", WORD_QUOTE(lexer->at->word));
	else if (lex_is(at, "CONTINUEIF"))
		lex_fault(lexer, at, FAULT_UNSUPPORTED,
		          "If every row fits in one record, remove the clause.", "CONTINUEIF is not read");
	else if (lex_is(at, "INCURSOR"))
		lex_fault(lexer, at, FAULT_UNSUPPORTED, NULL, "INCURSOR describes no file");
	else if (lex_is(at, "INDDN"))
	{
		lex_accept(lexer, "(");
		input->dd_name = word_upper(lex_next(lexer)->word, lexer->draft.arena);
	}
}

/* The input of a statement that has no options: Db2's defaults. */
static LoadInput *
new_input(const Lexer *lexer)
{
	LoadInput *input = arena_allocate(lexer->draft.arena, sizeof(LoadInput));

	*input = (LoadInput){.dd_name = "SYSREC", .scheme = "EBCDIC"};
	return input;
}

void
load_parse(LoadStatement *load)
{
	Lexer *lexer = &load->lexer;
	const Lexeme *start = lexer->at;
	LoadTable *last = NULL;
	LoadInput *input = new_input(lexer);
	bool in_options = false;
	int fields = 0;
	int count = 0;

	while (!lex_at_end(lexer))
	{
		if (lex_accept(lexer, "INTO"))
		{
			lex_expect(lexer, "TABLE");

			LoadTable *table = read_table(lexer, input);

			in_options = false;
			if (lexer->failed || (last && is_repeated(last, table)))
				continue;
			if (++count > LOAD_MAX_TABLES)
				lex_fault(lexer, table->at, FAULT_LIMIT, NULL, "more than %d tables are loaded",
				          LOAD_MAX_TABLES);
			fields += table->field_count;
			if (fields > LAYOUT_MAX_ITEMS)
				lex_fault(lexer, table->at, FAULT_LIMIT, NULL,
				          "the tables have more than %d fields", LAYOUT_MAX_ITEMS);
			*(last ? &last->next : &load->tables) = table;
			last = table;
		}
		else if (in_options)
			read_option(lexer, input);
		else if (lex_is(lex_next(lexer), "LOAD"))
		{
			in_options = true;
			input = new_input(lexer);
		}
	}
	if (!load->tables)
		lex_fault(lexer, start, FAULT_SYNTAX, NULL, "the text has no INTO TABLE");
}
