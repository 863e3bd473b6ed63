/* The forms in which rows of cells are written. */
#ifndef CLI_FORMAT_FORMAT_H
#define CLI_FORMAT_FORMAT_H

#include "base/scratch.h"
#include "table/row/bind.h"

/* Rows gather in `text`, in lasting memory, until its owner sends them on and empties it. */
typedef struct Formatter
{
	const BoundRow *row;
	Scratch text;
	bool escape_formulas; /* in CSV */
	Scratch spelled;      /* private */
} Formatter;

/* `cells` has one for each of the row's columns. */
typedef void (*PutRow)(Formatter *formatter, const Cell *cells);

/* RFC 4180, with values as COPY has them: NULL is nothing, and the empty string is "". */
void csv_put_header(Formatter *formatter);
void csv_put_row(Formatter *formatter, const Cell *cells);

/* One JSON object on a line, as to_json would make it. */
void jsonl_put_row(Formatter *formatter, const Cell *cells);

/* PostgreSQL's binary COPY, for a row that needs no input function. */
void binary_put_header(Formatter *formatter);
void binary_put_row(Formatter *formatter, const Cell *cells);
void binary_put_trailer(Formatter *formatter);

#endif
