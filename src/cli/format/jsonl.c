/* Writes JSON Lines. It recurses as deep as arrays and groups nest. */
#include <math.h>
#include <string.h>

#include "cli/format/format.h"
#include "cli/format/json_string.h"
#include "cli/format/room.h"
#include "table/row/spell.h"

static void put_object(Formatter *formatter, const BoundRow *row, const Cell *cells);

static void
put_word(Scratch *json, const char *word)
{
	scratch_append(json, (const uint8_t *) word, strlen(word), lasting);
}

/* Writes a value that JSON has no type for as a string. A timestamp gets the T of ISO 8601. */
static void
put_as_string(Formatter *formatter, const Cell *cell)
{
	Scratch *spelled = &formatter->spelled;

	spelled->length = 0;
	cell_spell(cell, spelled, lasting);

	uint8_t *blank = memchr(spelled->bytes, ' ', spelled->length);

	if (cell->kind == CELL_TIMESTAMP && blank != NULL)
		*blank = 'T';
	json_put_string(&formatter->text, (const char *) spelled->bytes, spelled->length, lasting);
}

/*
 * Writes a cell as JSON. What JSON has no form for, such as a NaN or a kept sign code, is a string.
 */
static void
put_value(Formatter *formatter, const BoundColumn *column, const Cell *cell)
{
	Scratch *json = &formatter->text;
	CellKind kind = cell->kind;

	if (kind == CELL_TEXT)
		json_put_string(json, cell->data, cell->length, lasting);
	else if (kind == CELL_INTEGER ||
	         (kind == CELL_NUMBER && cell->number.code == DECIMAL_NO_CODE) ||
	         ((kind == CELL_REAL || kind == CELL_DOUBLE) && isfinite(cell->real)))
		cell_spell(cell, json, lasting);
	else if (kind == CELL_NULL)
		put_word(json, "null");
	else if (kind == CELL_BOOLEAN)
		put_word(json, cell->integer ? "true" : "false");
	else if (kind == CELL_GROUP)
		put_object(formatter, column->members, cell->parts);
	else if (kind != CELL_ARRAY)
		put_as_string(formatter, cell);
	else
	{
		put_character(json, '[');
		for (size_t i = 0; i < cell->count; i++)
		{
			if (i > 0)
				put_character(json, ',');
			put_value(formatter, column, &cell->parts[i]);
		}
		put_character(json, ']');
	}
}

static void
put_object(Formatter *formatter, const BoundRow *row, const Cell *cells)
{
	Scratch *json = &formatter->text;

	put_character(json, '{');
	for (size_t i = 0; i < row->count; i++)
	{
		const char *name = row->columns[i].attribute->name;

		if (i > 0)
			put_character(json, ',');
		json_put_string(json, name, strlen(name), lasting);
		put_character(json, ':');
		put_value(formatter, &row->columns[i], &cells[i]);
	}
	put_character(json, '}');
}

void
jsonl_put_row(Formatter *formatter, const Cell *cells)
{
	put_object(formatter, formatter->row, cells);
	put_character(&formatter->text, '\n');
}
