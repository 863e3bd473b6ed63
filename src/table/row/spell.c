/* Writes each kind of cell as PostgreSQL's text. It recurses as deep as arrays and groups nest. */
#include "table/row/spell.h"

#include <assert.h>
#include <string.h>
#include <strings.h>

#include "field/moment.h"
#include "table/row/digits.h"
#include "table/row/float_text.h"

/* How the parts of an array, or of a composite value, are written. */
typedef struct ListSyntax
{
	char open;
	char close;
	const char *null;
	const char *special; /* characters that call for quotes */
	bool doubles;        /* a quote within quotes is doubled, and not given a backslash */
} ListSyntax;

static const ListSyntax array_syntax = {'{', '}', "NULL", "{},\"\\ \t\n\r\v\f", false};
static const ListSyntax group_syntax = {'(', ')', "", "(),\"\\ \t\n\r\v\f", true};

static void
append(Scratch *text, const char *characters, size_t length, const Arena *arena)
{
	scratch_append(text, (const uint8_t *) characters, length, arena);
}

/* Puts the part that starts at `start` and ends the text in quotes, if it needs them. */
static void
quote_part(const ListSyntax *syntax, Scratch *text, size_t start, const Arena *arena)
{
	size_t length = text->length - start;
	char *part = (char *) scratch_reserve(text, 1, arena) - length;
	size_t escapes = 0;

	part[length] = '\0';
	if (length > 0 && strpbrk(part, syntax->special) == NULL && strcasecmp(part, syntax->null) != 0)
		return;
	for (size_t i = 0; i < length; i++)
		escapes += part[i] == '"' || part[i] == '\\';
	part = (char *) scratch_reserve(text, escapes + 2, arena) - length;
	text->length += escapes + 2;

	char *to = part + length + escapes + 2;

	*--to = '"';
	while (length > 0)
	{
		char character = part[--length];

		*--to = character;
		if (character == '"' || character == '\\')
			*--to = (char) (syntax->doubles ? character : '\\');
	}
	*--to = '"';
}

static void
spell_list(const ListSyntax *syntax, const Cell *cell, Scratch *text, const Arena *arena)
{
	append(text, &syntax->open, 1, arena);
	for (size_t i = 0; i < cell->count; i++)
	{
		const Cell *part = &cell->parts[i];

		if (i > 0)
			append(text, ",", 1, arena);

		size_t start = text->length;

		if (part->kind == CELL_NULL)
			append(text, syntax->null, strlen(syntax->null), arena);
		else
			cell_spell(part, text, arena);
		if (part->kind != CELL_NULL && part->kind != CELL_NUMBER && part->kind != CELL_INTEGER)
			quote_part(syntax, text, start, arena);
	}
	append(text, &syntax->close, 1, arena);
}

static char *
put_number(char *at, const Cell *cell)
{
	at = put_decimal(at, &cell->number);
	if (cell->zeros > 0 && cell->number.scale == 0)
		*at++ = '.';
	memset(at, '0', (size_t) cell->zeros);
	return at + cell->zeros;
}

static char *
put_bytes(char *at, const Cell *cell)
{
	static const char digits[] = "0123456789abcdef";

	*at++ = '\\';
	*at++ = 'x';
	for (size_t i = 0; i < cell->length; i++)
	{
		*at++ = digits[(uint8_t) cell->data[i] >> 4];
		*at++ = digits[cell->data[i] & 0x0F];
	}
	return at;
}

/* Writes a date or a time, without zeros at the end of the second's decimals. */
static char *
put_moment(char *at, const Cell *cell)
{
	DateKind kind = cell->kind == CELL_DATE   ? DATE_DAY
	                : cell->kind == CELL_TIME ? DATE_TIME
	                                          : DATE_TIMESTAMP;
	char *end = at + moment_print(kind, cell->integer, at);

	while (end[-1] == '0' && strchr(at, '.') != NULL)
		end--;
	return end;
}

static char *
put_scalar(char *at, const Cell *cell)
{
	Decimal number;

	switch (cell->kind)
	{
		case CELL_NUMBER:
			return put_number(at, cell);
		case CELL_INTEGER:
			number = decimal_from_int64(cell->integer);
			return put_decimal(at, &number);
		case CELL_BOOLEAN:
			*at = cell->integer ? 't' : 'f';
			return at + 1;
		case CELL_REAL:
		case CELL_DOUBLE:
			return at + float_format(cell->real, cell->kind == CELL_REAL, at);
		case CELL_BYTES:
			return put_bytes(at, cell);
		default:
			return put_moment(at, cell);
	}
}

void
cell_spell(const Cell *cell, Scratch *text, const Arena *arena)
{
	_Static_assert(DIGITS_ROOM >= FLOAT_TEXT_SIZE && DIGITS_ROOM >= MOMENT_TEXT_SIZE, "room");
	assert(cell->kind != CELL_NULL);
	if (cell->kind == CELL_TEXT)
		append(text, cell->data, cell->length, arena);
	else if (cell->kind == CELL_ARRAY || cell->kind == CELL_GROUP)
		spell_list(cell->kind == CELL_ARRAY ? &array_syntax : &group_syntax, cell, text, arena);
	else
	{
		size_t more = cell->kind == CELL_BYTES    ? 2 * cell->length
		              : cell->kind == CELL_NUMBER ? (size_t) cell->zeros
		                                          : 0;
		char *start = (char *) scratch_reserve(text, DIGITS_ROOM + more, arena);

		text->length += (size_t) (put_scalar(start, cell) - start);
	}
}
