/*
 * A compiled picture. Printing copies a template, stores the significant digits over it, and covers
 * what lies before them. Positions are cells of one byte; a longer currency is spliced in last.
 */
#ifndef EDIT_TEMPLATE_H
#define EDIT_TEMPLATE_H

#include "edit/shape.h"
#include "edit/symbols.h"

#define NO_CELL (-1)

struct EditPicture
{
	EditShape shape;
	int cells;

	/* Zero suppression covers from `suppress_from` up to the first digit, or `suppress_limit`. */
	int suppress_from;
	int suppress_limit;
	char fill;
	bool floats;
	char floating[2]; /* for a positive and a negative value */

	bool blank_when_zero;
	bool all_suppressed; /* zero prints as `fill` throughout, but for a point among asterisks */
	int point_cell;

	int currency_cell; /* where a floating currency starts */
	bool currency_floats;
	int currency_length;
	int currency_width;
	char currency[EDIT_MAX_CURRENCY];

	int overpunch_cell;
	char overpunch; /* T, I or R */

	bool irregular; /* has Y, an overpunch or PL/I's B, which need a second pass */
	uint8_t digit_cells[DECIMAL_MAX_DIGITS];
	uint8_t kinds[EDIT_MAX_POSITIONS];     /* each cell's SymbolKind */
	char templates[2][EDIT_MAX_POSITIONS]; /* plus and minus zero, not suppressed */
};

/* The overpunched digits 0-9 of a positive and of a negative value. */
extern const char edit_overpunches[2][11];

/* Prints digits that fit, with the given sign and without BLANK WHEN ZERO; returns the length. */
size_t template_print(const EditPicture *picture, Uint128 units, bool negative, char *text);

/* Lays out resolved symbols for printing. */
bool symbols_lay_out(const Symbols *symbols, bool blank_when_zero, const Arena *arena,
                     const EditPicture **picture, Fault *fault);

#endif
