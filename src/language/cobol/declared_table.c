/* Reads each column's name, Db2 type and NOT NULL, and finds the PostgreSQL type for it. */
#include "language/cobol/declared_table.h"

#include <string.h>

#define MOST_IN_PARENTHESES 10000000
#define DEFAULT_DIGITS 5   /* of DECIMAL */
#define DEFAULT_FRACTION 6 /* of TIMESTAMP, and all that PostgreSQL keeps */
#define MOST_REAL_BITS 21  /* FLOAT(21) is REAL, and FLOAT(22) is DOUBLE */
#define FRACTION ".FFFFFFFFFFFF"

/* What the numbers in parentheses mean. */
typedef enum Modifiers
{
	TAKES_NOTHING,
	TAKES_LENGTH,
	TAKES_DIGITS,
	TAKES_BITS,
	TAKES_FRACTION
} Modifiers;

typedef struct TypeRow
{
	const char *spellings[4];
	const char *type;
	HostForm form;
	Modifiers modifiers;
	const char *date_format;
} TypeRow;

static const TypeRow type_rows[] = {
    {{"SMALLINT"}, "smallint", HOST_NUMBER, TAKES_NOTHING, NULL},
    {{"INTEGER", "INT"}, "integer", HOST_NUMBER, TAKES_NOTHING, NULL},
    {{"BIGINT"}, "bigint", HOST_NUMBER, TAKES_NOTHING, NULL},
    {{"DECIMAL", "DEC", "NUMERIC"}, "numeric", HOST_NUMBER, TAKES_DIGITS, NULL},
    {{"REAL"}, "real", HOST_NUMBER, TAKES_NOTHING, NULL},
    {{"FLOAT", "DOUBLE"}, "double precision", HOST_NUMBER, TAKES_BITS, NULL},
    {{"CHAR", "CHARACTER", "GRAPHIC"}, "character", HOST_TEXT, TAKES_LENGTH, NULL},
    {{"VARCHAR", "VARGRAPHIC"}, "varchar", HOST_TEXT, TAKES_LENGTH, NULL},
    {{"LONG"}, "text", HOST_TEXT, TAKES_NOTHING, NULL},
    {{"BINARY", "VARBINARY", "ROWID"}, "bytea", HOST_TEXT, TAKES_NOTHING, NULL},
    {{"DATE"}, "date", HOST_TEXT, TAKES_NOTHING, "YYYY-MM-DD"},
    {{"TIME"}, "time", HOST_TEXT, TAKES_NOTHING, "HH.MI.SS"},
    {{"TIMESTAMP"}, "timestamp", HOST_TEXT, TAKES_FRACTION, "YYYY-MM-DD-HH.MI.SS"},
};

/* What follows a column's name. */
typedef struct Definition
{
	const TypeRow *row; /* NULL for an unknown type */
	int numbers[2];     /* -1 where none is given */
	bool is_varying;
	bool is_bits;
	bool has_zone;
	bool not_null;
} Definition;

static int
read_number(Word word)
{
	int number = 0;

	for (size_t i = 0; i < word.length && number < MOST_IN_PARENTHESES; i++)
		number = number * 10 + (word.text[i] - '0');
	return number;
}

/* Reads up to the comma or parenthesis that ends the column. Other phrases change no type. */
static bool
parse_definition(Tokenizer *tokens, Definition *definition)
{
	int depth = 0;
	int count = 0;

	*definition = (Definition){.numbers = {-1, -1}};
	for (size_t i = 0; i < sizeof type_rows / sizeof type_rows[0]; i++)
		if (word_in(token_peek(tokens, 0)->word, type_rows[i].spellings))
			definition->row = &type_rows[i];
	while (depth > 0 ||
	       !(token_is(token_peek(tokens, 0), ",") || token_is(token_peek(tokens, 0), ")")))
	{
		if (token_peek(tokens, 0)->kind == TOKEN_END || token_is(token_peek(tokens, 0), "END-EXEC"))
			return FAIL_EXPECTED(tokens, "a comma or a closing parenthesis");

		Token token = token_take(tokens);

		depth += token_is(&token, "(") - token_is(&token, ")");
		if (token_is(&token, ")"))
			count = 2;
		if (depth > 0 && count < 2 && token.kind == TOKEN_WORD && word_is_digits(token.word))
			definition->numbers[count++] = read_number(token.word);
		definition->is_varying |= token_is(&token, "VARYING");
		definition->is_bits |= token_is(&token, "BIT");
		definition->has_zone |= token_is(&token, "WITH") && token_accept(tokens, "TIME");
		definition->not_null |=
		    depth == 0 && token_is(&token, "NOT") && token_accept(tokens, "NULL");
	}
	return true;
}

static int
number_or(int number, int otherwise)
{
	return number < 0 ? otherwise : number;
}

static void
describe_timestamp(const Definition *definition, const Arena *arena, DeclaredColumn *column)
{
	int digits = number_or(definition->numbers[0], DEFAULT_FRACTION);

	column->date_format =
	    arena_printf(arena, "%s%.*s", column->date_format, digits + (digits > 0), FRACTION);
	if (digits < DEFAULT_FRACTION)
		column->type = arena_printf(arena, "timestamp(%d)", digits);

	/* PostgreSQL would lose the zone or the last digits, so such a column stays text. */
	if (definition->has_zone || digits > DEFAULT_FRACTION)
		column->type = column->date_format = NULL;
}

static void
describe_column(const Definition *definition, const Arena *arena, DeclaredColumn *column)
{
	const TypeRow *row = definition->row;
	int first = definition->numbers[0];

	column->is_nullable = !definition->not_null;
	if (!row)
		return;
	column->form = row->form;
	column->type = row->type;
	column->date_format = row->date_format;
	if (definition->is_bits)
		column->type = "bytea";
	else if (row->modifiers == TAKES_LENGTH)
		column->type = arena_printf(arena, "%s(%d)", definition->is_varying ? "varchar" : row->type,
		                            number_or(first, 1));
	else if (row->modifiers == TAKES_DIGITS)
	{
		column->scale = number_or(definition->numbers[1], 0);
		column->type =
		    arena_printf(arena, "numeric(%d,%d)", number_or(first, DEFAULT_DIGITS), column->scale);
	}
	else if (row->modifiers == TAKES_BITS && first > 0 && first <= MOST_REAL_BITS)
		column->type = "real";
	else if (row->modifiers == TAKES_FRACTION)
		describe_timestamp(definition, arena, column);
}

bool
declared_table_parse(Tokenizer *tokens, DeclaredColumn **columns, int *count)
{
	Scratch list = {0};

	if (!token_accept(tokens, "("))
		return FAIL_EXPECTED(tokens, "\"(\"");
	*count = 0;
	do
	{
		DeclaredColumn column = {.name = token_peek(tokens, 0)};
		Definition definition;

		if (++*count > DECLARED_MAX_COLUMNS)
			return FAIL_AT(tokens, column.name, FAULT_LIMIT, "the table has more than %d columns",
			               DECLARED_MAX_COLUMNS);
		if (token_is(column.name, ",") || token_is(column.name, ")"))
			return FAIL_EXPECTED(tokens, "the name of a column");
		token_take(tokens);
		if (!parse_definition(tokens, &definition))
			return false;
		describe_column(&definition, tokens->arena, &column);
		scratch_append(&list, (const uint8_t *) &column, sizeof column, tokens->arena);
	} while (token_accept(tokens, ","));
	*columns = (DeclaredColumn *) list.bytes;
	return true;
}
