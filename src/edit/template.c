/* Turns a picture's symbols into its template. */
#include "edit/template.h"

#include <string.h>

#include "edit/symbols.h"

/* Counts the digits and finds the scale. P stands for a digit that is not stored. */
static bool
measure(const Symbols *symbols, EditShape *shape, Fault *fault)
{
	bool fraction = false;
	int places = 0;

	for (const Symbol *symbol = symbols->items; symbol < symbols->items + symbols->count; symbol++)
	{
		bool scaling = symbol->kind == SYMBOL_SCALING;

		fraction |= symbol_is_point(symbol) || (scaling && shape->digits == 0);
		if (!scaling && !symbol_holds_digit(symbol))
			continue;
		if (++places > DECIMAL_MAX_DIGITS)
			return FAIL(fault, FAULT_PICTURE_LIMIT, symbol->offset,
			            "a picture has at most %d digit positions", DECIMAL_MAX_DIGITS);
		shape->digits += !scaling;
		shape->scale += fraction ? 1 : -(int) scaling;
	}
	shape->scale -= symbols->exponent;
	if (shape->scale > DECIMAL_MAX_DIGITS || shape->digits - shape->scale > DECIMAL_MAX_DIGITS)
		return MALFORMED(fault, symbols->items[symbols->count - 1].offset + 1,
		                 "the scaling factor takes the picture past %d digits", DECIMAL_MAX_DIGITS);
	return true;
}

/* Notes what is special about the symbol that takes the next cell. */
static void
describe_cell(EditPicture *picture, const Symbol *symbol)
{
	int cell = picture->cells;

	switch (symbol->kind)
	{
		case SYMBOL_FLOAT:
			picture->floats = true;
			picture->currency_floats = symbol->letter == '$';
			memcpy(picture->floating, symbol->shown, sizeof picture->floating);
			break;
		case SYMBOL_SUPPRESS:
			picture->fill = symbol->letter == '*' ? '*' : ' ';
			break;
		case SYMBOL_POINT:
			picture->point_cell = cell;
			break;
		case SYMBOL_OVERPUNCH:
			picture->overpunch_cell = cell;
			picture->overpunch = symbol->letter;
			picture->shape.is_signed = true;
			picture->irregular = true;
			break;
		case SYMBOL_BLANK:
		case SYMBOL_BLANK_ZERO:
			picture->irregular = true;
			break;
		default:
			break;
	}
	if (symbol->shown[0] == '$')
		picture->currency_cell = cell;
	if (symbol->shown[0] != symbol->shown[1])
		picture->shape.is_signed = true;
}

/*
 * Finds the cells where leading zeros are suppressed: from the first symbol that asks for it to a 9
 * or the point.
 */
static void
bound_suppression(EditPicture *picture, const Symbol *symbol, int digits_before)
{
	bool suppresses = symbol->kind == SYMBOL_SUPPRESS || symbol->kind == SYMBOL_FLOAT;
	bool fixed_digit = symbol_holds_digit(symbol) && !suppresses;

	if (fixed_digit)
		picture->all_suppressed = false;
	if (picture->suppress_limit != NO_CELL)
		return;
	if (suppresses && picture->suppress_from == NO_CELL)
		picture->suppress_from = picture->cells;
	if (fixed_digit || symbol_is_point(symbol) ||
	    (symbol->kind == SYMBOL_SCALING && digits_before == 0))
		picture->suppress_limit = picture->cells;
}

/* Gives each printed symbol a cell, in the templates for plus and for minus. */
static void
fill_cells(EditPicture *picture, const Symbols *symbols)
{
	int digits = 0;

	for (const Symbol *symbol = symbols->items; symbol < symbols->items + symbols->count; symbol++)
	{
		bound_suppression(picture, symbol, digits);
		if (symbol->kind == SYMBOL_ASSUMED_POINT || symbol->kind == SYMBOL_SCALING)
			continue;
		describe_cell(picture, symbol);
		if (symbol_holds_digit(symbol))
			picture->digit_cells[digits++] = (uint8_t) picture->cells;
		picture->kinds[picture->cells] = (uint8_t) symbol->kind;
		picture->templates[0][picture->cells] = symbol->shown[0];
		picture->templates[1][picture->cells++] = symbol->shown[1];
	}
	if (picture->suppress_limit == NO_CELL)
		picture->suppress_limit = picture->cells;
	if (picture->suppress_from == NO_CELL)
		picture->suppress_from = picture->suppress_limit;
}

bool
symbols_lay_out(const Symbols *symbols, bool blank_when_zero, const Arena *arena,
                const EditPicture **picture, Fault *fault)
{
	EditShape shape = {.language = symbols->language};

	if (!measure(symbols, &shape, fault))
		return false;
	for (int i = 0; blank_when_zero && i < symbols->count; i++)
		if (symbols->items[i].letter == '*')
			return MALFORMED(fault, symbols->items[i].offset,
			                 "check protection cannot be combined with BLANK WHEN ZERO");

	EditPicture *result = arena_allocate(arena, sizeof *result);

	result->shape = shape;
	result->suppress_from = result->suppress_limit = NO_CELL;
	result->point_cell = result->currency_cell = result->overpunch_cell = NO_CELL;
	result->fill = ' ';
	result->blank_when_zero = blank_when_zero;
	result->all_suppressed = true;
	result->currency_length = result->currency_width = 1;
	fill_cells(result, symbols);
	if (result->currency_cell != NO_CELL)
	{
		result->currency_length = (int) strlen(symbols->currency);
		result->currency_width = symbols->currency_width;
		memcpy(result->currency, symbols->currency, (size_t) result->currency_length);
	}
	result->shape.length = result->cells + result->currency_width - 1;
	*picture = result;
	return true;
}
