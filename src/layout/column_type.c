/* Reads and writes the names of SQL types. */
#include "layout/column_type.h"

#include <string.h>

#include "base/ascii.h"
#include "base/scratch.h"

#define LONGEST_NAME 63
#define LONGEST_STRING 10485760 /* PostgreSQL's limits */
#define MOST_NUMERIC_DIGITS 1000
#define MOST_SECOND_DECIMALS 6

typedef struct Spelling
{
	const char *name;
	TypeKind kind;
	int most; /* in the first number in parentheses, or 0 if it takes none */
} Spelling;

/* The first spelling of each kind is the one that is written. */
static const Spelling spellings[] = {
    {"text", TYPE_TEXT, 0},
    {"varchar", TYPE_VARCHAR, LONGEST_STRING},
    {"character varying", TYPE_VARCHAR, LONGEST_STRING},
    {"character", TYPE_CHAR, LONGEST_STRING},
    {"char", TYPE_CHAR, LONGEST_STRING},
    {"bytea", TYPE_BYTEA, 0},
    {"boolean", TYPE_BOOLEAN, 0},
    {"bool", TYPE_BOOLEAN, 0},
    {"smallint", TYPE_SMALLINT, 0},
    {"int2", TYPE_SMALLINT, 0},
    {"integer", TYPE_INTEGER, 0},
    {"int", TYPE_INTEGER, 0},
    {"int4", TYPE_INTEGER, 0},
    {"bigint", TYPE_BIGINT, 0},
    {"int8", TYPE_BIGINT, 0},
    {"real", TYPE_REAL, 0},
    {"float4", TYPE_REAL, 0},
    {"double precision", TYPE_DOUBLE, 0},
    {"float8", TYPE_DOUBLE, 0},
    {"float", TYPE_DOUBLE, 0},
    {"numeric", TYPE_NUMERIC, MOST_NUMERIC_DIGITS},
    {"decimal", TYPE_NUMERIC, MOST_NUMERIC_DIGITS},
    {"dec", TYPE_NUMERIC, MOST_NUMERIC_DIGITS},
    {"packed", TYPE_PACKED, DECIMAL_MAX_DIGITS},
    {"zoned", TYPE_ZONED, DECIMAL_MAX_DIGITS},
    {"date", TYPE_DATE, 0},
    {"time", TYPE_TIME, MOST_SECOND_DECIMALS},
    {"time without time zone", TYPE_TIME, MOST_SECOND_DECIMALS},
    {"timestamp", TYPE_TIMESTAMP, MOST_SECOND_DECIMALS},
    {"timestamp without time zone", TYPE_TIMESTAMP, MOST_SECOND_DECIMALS},
    {"timestamptz", TYPE_TIMESTAMPTZ, MOST_SECOND_DECIMALS},
    {"timestamp with time zone", TYPE_TIMESTAMPTZ, MOST_SECOND_DECIMALS},
};

#define SPELLINGS_END (spellings + sizeof spellings / sizeof spellings[0])

static bool
read_number(const char **at, int *number)
{
	*at += strspn(*at, " ");

	const char *start = *at;

	for (*number = 0; is_digit(**at) && *number <= LONGEST_STRING; ++*at)
		*number = *number * 10 + (**at - '0');

	bool found = *at > start;

	*at += strspn(*at, " ");
	return found;
}

/* Reads `(9)` or `(9, 2)`, and returns how many numbers there were, or 0 if it is malformed. */
static int
read_modifiers(const char **at, DecimalShape *shape)
{
	int count = 1;

	++*at;
	if (!read_number(at, &shape->precision))
		return 0;
	if (**at == ',')
	{
		++*at;
		count = read_number(at, &shape->scale) ? 2 : 0;
	}
	if (**at != ')')
		return 0;
	++*at;
	return count;
}

/* Copies the words in lower case with single blanks, and reads the one pair of parentheses. */
static bool
split_type(const char *at, char *words, DecimalShape *shape, int *modifiers)
{
	size_t length = 0;

	while (*(at += strspn(at, " ")))
	{
		if (*at == '(')
		{
			if (*modifiers > 0 || (*modifiers = read_modifiers(&at, shape)) == 0)
				return false;
			continue;
		}
		if (length > 0)
			words[length++] = ' ';
		for (; *at && *at != ' ' && *at != '('; at++)
			words[length++] = (char) (is_letter(*at) ? *at | 0x20 : *at);
	}
	return length > 0;
}

static bool
modifiers_suit(const Spelling *spelling, int count, DecimalShape shape)
{
	int least = spelling->most == MOST_SECOND_DECIMALS ? 0 : 1;

	return count == 0 ||
	       (count <= 1 + type_is_decimal(spelling->kind) && shape.precision >= least &&
	        shape.precision <= spelling->most && shape.scale <= shape.precision);
}

static bool
is_plain_name(const char *name)
{
	size_t length = 0;

	while (is_letter(name[length]) || name[length] == '_' || (name[length] & 0x80) ||
	       (length > 0 && is_digit(name[length])))
		length++;
	return length > 0 && length <= LONGEST_NAME && name[length] == '\0';
}

/* Reads the name of a type that is not built in, with or without its schema. */
static bool
read_named(char *words, ColumnType *type)
{
	char *dot = strchr(words, '.');

	if (dot != NULL)
		*dot = '\0';
	*type = (ColumnType){
	    .kind = TYPE_NAMED, .schema = dot ? words : NULL, .name = dot ? dot + 1 : words};
	return is_plain_name(words) && is_plain_name(type->name);
}

bool
column_type_parse(const char *text, const Arena *arena, ColumnType *type, Fault *fault)
{
	char *words = arena_allocate(arena, strlen(text) + 1);
	const Spelling *spelling = spellings;
	int modifiers = 0;

	*type = (ColumnType){0};
	if (split_type(text, words, &type->shape, &modifiers))
	{
		while (spelling < SPELLINGS_END && strcmp(spelling->name, words) != 0)
			spelling++;
		if (spelling == SPELLINGS_END ? modifiers == 0 && read_named(words, type)
		                              : modifiers_suit(spelling, modifiers, type->shape))
		{
			type->kind = spelling == SPELLINGS_END ? TYPE_NAMED : spelling->kind;
			type->modified = modifiers > 0;
			return true;
		}
	}
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "\"%.60s\" is not the name of a type", text);
	return FAIL_WITH_HINT(fault,
	                      "Write a type such as text, integer or numeric(9,2), without quotes. "
	                      "For a table, give the type of one element.");
}

const char *
column_type_name(ColumnType type, const Arena *arena)
{
	const Spelling *spelling = spellings;

	if (type.kind == TYPE_COMPOSITE)
		return "record";

	/* The names are plain, so that no quote is among their characters. */
	if (type.kind == TYPE_NAMED)
		return type.schema ? arena_printf(arena, "\"%s\".\"%s\"", type.schema, type.name)
		                   : arena_printf(arena, "\"%s\"", type.name);
	while (spelling->kind != type.kind)
		spelling++;
	if (!type.modified)
		return spelling->name;
	if (!type_is_decimal(type.kind))
		return arena_printf(arena, "%s(%d)", spelling->name, type.shape.precision);
	return arena_printf(arena, "%s(%d,%d)", spelling->name, type.shape.precision, type.shape.scale);
}
