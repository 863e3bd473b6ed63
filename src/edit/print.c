/* Prints a value through a compiled picture. */
#include <string.h>

#include "edit/figure.h"
#include "edit/picture.h"
#include "edit/symbols.h"
#include "edit/template.h"

/* Copying a constant size takes a few instructions, and most pictures are no longer than this. */
#define SHORT_PICTURE 32

const char edit_overpunches[2][11] = {"{ABCDEFGHI", "}JKLMNOPQR"};

/* Stores the significant digits, and returns the cell of the leftmost. */
static inline int
store_digits(const EditPicture *picture, Uint128 units, char *text)
{
	const uint8_t *cell = picture->digit_cells + picture->shape.digits;

	for (; units > UINT64_MAX; units /= 10)
		text[*--cell] = (char) ('0' + (int) (units % 10));
	for (uint64_t rest = (uint64_t) units; rest > 0; rest /= 10)
		text[*--cell] = (char) ('0' + rest % 10);
	return units == 0 ? picture->cells : *cell;
}

/* Applies PL/I's Y, B and overpunch to the printed digits. */
static void
finish_irregular(const EditPicture *picture, bool negative, char *text)
{
	for (int cell = 0; cell < picture->cells; cell++)
		if (picture->kinds[cell] == SYMBOL_BLANK ||
		    (picture->kinds[cell] == SYMBOL_BLANK_ZERO && text[cell] == '0'))
			text[cell] = ' ';
	if (picture->overpunch_cell != NO_CELL && picture->overpunch != (negative ? 'I' : 'R'))
	{
		char *digit = &text[picture->overpunch_cell];

		*digit = edit_overpunches[negative][*digit - '0'];
	}
}

/* Makes room for `length` bytes in place of one cell, and returns the text's new length. */
static size_t
widen_cell(const EditPicture *picture, int cell, int length, char *text)
{
	if (length > 1)
		memmove(text + cell + length, text + cell + 1, (size_t) (picture->cells - cell - 1));
	return (size_t) (picture->cells + length - 1);
}

/* Prints zero through a picture in which every digit position is suppressed. */
static size_t
print_suppressed(const EditPicture *picture, char *text)
{
	memset(text, picture->fill, (size_t) picture->cells);
	if (picture->fill == '*' && picture->point_cell != NO_CELL)
		text[picture->point_cell] = picture->templates[0][picture->point_cell];
	if (picture->irregular)
		finish_irregular(picture, false, text);
	if (picture->currency_cell != NO_CELL)
	{
		widen_cell(picture, picture->currency_cell, picture->currency_width, text);
		memset(text + picture->currency_cell, picture->fill, (size_t) picture->currency_width);
	}
	return (size_t) picture->shape.length;
}

size_t
template_print(const EditPicture *picture, Uint128 units, bool negative, char *text)
{
	if (units == 0 && picture->all_suppressed)
		return print_suppressed(picture, text);
	if (picture->cells <= SHORT_PICTURE)
		memcpy(text, picture->templates[negative], SHORT_PICTURE);
	else
		memcpy(text, picture->templates[negative], (size_t) picture->cells);

	int first = store_digits(picture, units, text);
	int currency_cell = picture->currency_cell;

	if (first > picture->suppress_limit)
		first = picture->suppress_limit;
	memset(text + picture->suppress_from, picture->fill, (size_t) (first - picture->suppress_from));
	if (picture->floats)
	{
		do
			first--;
		while (picture->kinds[first] == SYMBOL_BLANK);
		text[first] = picture->floating[negative];
		if (picture->currency_floats)
			currency_cell = first;
	}
	if (picture->irregular)
		finish_irregular(picture, negative, text);
	if (currency_cell == NO_CELL)
		return (size_t) picture->cells;

	size_t length = widen_cell(picture, currency_cell, picture->currency_length, text);

	memcpy(text + currency_cell, picture->currency, (size_t) picture->currency_length);
	return length;
}

bool
edit_picture_print(const EditPicture *picture, const Decimal *value, EditOverflow overflow,
                   char text[EDIT_TEXT_SIZE], size_t *length, Fault *fault)
{
	Uint128 units;
	bool lost = !figure_align(value, picture->shape.digits, picture->shape.scale, &units);
	bool stars = lost && overflow == EDIT_OVERFLOW_STARS;

	if (lost && overflow == EDIT_OVERFLOW_ERROR)
	{
		figure_overflow(value, fault);
		return false;
	}
	if (stars || (units == 0 && picture->blank_when_zero))
	{
		*length = (size_t) picture->shape.length;
		memset(text, stars ? '*' : ' ', *length);
	}
	else
		*length = template_print(picture, units, value->negative && units != 0, text);
	return true;
}
