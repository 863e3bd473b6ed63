/* Writes CSV. Numbers and plain text, which are nearly all values, take a short path. */
#include <string.h>

#include "cli/format/format.h"
#include "cli/format/room.h"
#include "table/row/digits.h"
#include "table/row/spell.h"

#define FIELD_OVERHEAD 4 /* two quotes, an apostrophe and a comma */

static const bool calls_for_quotes[256] = {
    [','] = true, ['"'] = true, ['\r'] = true, ['\n'] = true};

/* Whether a spreadsheet would take the text for a formula. */
static bool
looks_like_formula(const char *text, size_t length)
{
	while (length > 1 && *text == ' ')
	{
		text++;
		length--;
	}
	return length > 0 && *text != '\0' && strchr("=+-@\t\r\n", *text) != NULL;
}

static char *
put_quoted(char *at, const char *text, size_t length, bool with_apostrophe)
{
	*at++ = '"';
	if (with_apostrophe)
		*at++ = '\'';
	for (size_t i = 0; i < length; i++)
	{
		if (text[i] == '"')
			*at++ = '"';
		*at++ = text[i];
	}
	*at++ = '"';
	return at;
}

/* Writes the text and a comma. */
static inline __attribute__((always_inline)) void
put_text(Scratch *line, const char *text, size_t length, bool escape_formulas)
{
	char *at = room_for(line, 2 * length + FIELD_OVERHEAD);
	bool escaped = escape_formulas && looks_like_formula(text, length);

	/* An empty string is quoted to tell it from NULL, and \. since that would end COPY's data. */
	bool quoted = escaped || length == 0 || (length == 2 && text[0] == '\\' && text[1] == '.');

#pragma GCC unroll 4
	for (size_t i = 0; i < length; i++)
	{
		at[i] = text[i];
		quoted |= calls_for_quotes[(uint8_t) text[i]];
	}
	at = quoted ? put_quoted(at, text, length, escaped) : at + length;
	*at = ',';
	room_used(line, at + 1);
}

static inline __attribute__((always_inline)) void
put_number(Scratch *line, const Decimal *number)
{
	char *at = put_decimal(room_for(line, DIGITS_ROOM), number);

	*at = ',';
	room_used(line, at + 1);
}

static __attribute__((noinline)) void
put_other(Formatter *formatter, const Cell *cell)
{
	formatter->spelled.length = 0;
	cell_spell(cell, &formatter->spelled, lasting);
	put_text(&formatter->text, (const char *) formatter->spelled.bytes, formatter->spelled.length,
	         false);
}

/* Puts a line end in place of the last comma. */
static inline void
end_line(Formatter *formatter)
{
	formatter->text.length -= formatter->row->count > 0;

	char *at = room_for(&formatter->text, 2);

	at[0] = '\r';
	at[1] = '\n';
	formatter->text.length += 2;
}

void
csv_put_header(Formatter *formatter)
{
	for (size_t i = 0; i < formatter->row->count; i++)
	{
		const char *name = formatter->row->columns[i].attribute->name;

		put_text(&formatter->text, name, strlen(name), formatter->escape_formulas);
	}
	end_line(formatter);
}

void
csv_put_row(Formatter *formatter, const Cell *cells)
{
	Scratch *line = &formatter->text;

	for (const Cell *cell = cells, *end = cells + formatter->row->count; cell < end; cell++)
	{
		if (cell->kind == CELL_NUMBER && cell->zeros == 0)
			put_number(line, &cell->number);
		else if (cell->kind == CELL_TEXT)
			put_text(line, cell->data, cell->length, formatter->escape_formulas);
		else if (cell->kind == CELL_INTEGER)
		{
			Decimal number = decimal_from_int64(cell->integer);

			put_number(line, &number);
		}
		else if (cell->kind == CELL_NULL)
			put_character(line, ',');
		else
			put_other(formatter, cell);
	}
	end_line(formatter);
}
