/* Reads each column's name, Db2 type and NOT NULL, and finds the PostgreSQL type for it. */
#include "language/common/declared_table.h"

#include <string.h>

#include "base/scratch.h"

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

/* The words that are left of a statement. */
typedef struct SqlCursor
{
	const SqlWord *at;
	const SqlWord *end;
} SqlCursor;

static bool
sql_is(const SqlWord *word, const char *keyword)
{
	return !word->is_quoted && word_is(word->word, keyword);
}

/* Moves past the next word if it is `keyword`. */
static bool
sql_accept(SqlCursor *cursor, const char *keyword)
{
	if (cursor->at == cursor->end || !sql_is(cursor->at, keyword))
		return false;
	cursor->at++;
	return true;
}

void
declared_table_add(DeclaredTable **tables, const SqlWord *words, size_t count, const Arena *arena)
{
	if (!sql_is(words, "DECLARE"))
		return;
	for (size_t i = 1; i + 2 < count && !sql_is(&words[i], "CURSOR"); i++)
		if (sql_is(&words[i + 1], "TABLE"))
		{
			DeclaredTable *table = arena_allocate(arena, sizeof(DeclaredTable));

			*table = (DeclaredTable){.name = &words[i], .end = &words[count - 1], .next = *tables};
			*tables = table;
			return;
		}
}

void
declared_tables_precede(DeclaredTable *tables, const char *at)
{
	for (DeclaredTable *table = tables; table && !table->record_at; table = table->next)
		table->record_at = at;
}

static int
read_number(Word word)
{
	int number = 0;

	for (size_t i = 0; i < word.length && number < MOST_IN_PARENTHESES; i++)
		number = number * 10 + (word.text[i] - '0');
	return number;
}

/* Reads up to the comma or parenthesis that ends the column. False if there is none. */
static bool
parse_definition(SqlCursor *cursor, Definition *definition)
{
	int depth = 0;
	int count = 0;

	*definition = (Definition){.numbers = {-1, -1}};
	for (size_t i = 0; i < sizeof type_rows / sizeof type_rows[0]; i++)
		if (word_in(cursor->at->word, type_rows[i].spellings))
			definition->row = &type_rows[i];
	while (cursor->at != cursor->end &&
	       (depth > 0 || !(sql_is(cursor->at, ",") || sql_is(cursor->at, ")"))))
	{
		const SqlWord *word = cursor->at++;

		depth += sql_is(word, "(") - sql_is(word, ")");
		if (sql_is(word, ")"))
			count = 2;
		if (depth > 0 && count < 2 && !word->is_quoted && word_is_digits(word->word))
			definition->numbers[count++] = read_number(word->word);
		definition->is_varying |= sql_is(word, "VARYING");
		definition->is_bits |= sql_is(word, "BIT");
		definition->has_zone |= sql_is(word, "WITH") && sql_accept(cursor, "TIME");
		definition->not_null |= depth == 0 && sql_is(word, "NOT") && sql_accept(cursor, "NULL");
	}
	return cursor->at != cursor->end;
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

/* Fills in a column from its SQL definition. An unknown type sets only whether it may be NULL. */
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

static bool
refuse_word(const SqlCursor *cursor, const char *expected, const SqlWord **culprit, Fault *fault)
{
	*culprit = cursor->at;
	return FAIL(fault, FAULT_SYNTAX, 0, "expected %s, found \"%.*s\"", expected,
	            WORD_QUOTE(cursor->at->word));
}

bool
declared_table_parse(const DeclaredTable *table, const Arena *arena, DeclaredColumn **columns,
                     int *count, const SqlWord **culprit, Fault *fault)
{
	SqlCursor cursor = {table->name + 2, table->end};
	Scratch list = {0};

	if (!sql_accept(&cursor, "("))
		return refuse_word(&cursor, "\"(\"", culprit, fault);
	*count = 0;
	do
	{
		DeclaredColumn column = {.name = *culprit = cursor.at};
		Definition definition;

		if (++*count > DECLARED_MAX_COLUMNS)
			return FAIL(fault, FAULT_LIMIT, 0, "the table has more than %d columns",
			            DECLARED_MAX_COLUMNS);
		if (cursor.at == cursor.end || sql_is(column.name, ",") || sql_is(column.name, ")"))
			return refuse_word(&cursor, "the name of a column", culprit, fault);
		cursor.at++;
		if (!parse_definition(&cursor, &definition))
			return refuse_word(&cursor, "a comma or a closing parenthesis", culprit, fault);
		describe_column(&definition, arena, &column);
		scratch_append(&list, (const uint8_t *) &column, sizeof column, arena);
	} while (sql_accept(&cursor, ","));
	*columns = (DeclaredColumn *) list.bytes;
	return true;
}
