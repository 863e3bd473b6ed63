/*
 * Reads a printed figure back. Digits are taken from their positions, and the reading stands only
 * if printing it gives the same text, so the reader can never disagree with the printer.
 */
#include <string.h>

#include "base/ascii.h"
#include "edit/figure.h"
#include "edit/picture.h"
#include "edit/template.h"

typedef struct Reading
{
	Uint128 units;
	bool negative;
	size_t agreed; /* bytes of the field that agree with the closest printing */
} Reading;

/* Bytes printed for any value whose currency is not suppressed. */
static size_t
field_length(const EditPicture *picture)
{
	return (size_t) (picture->cells + picture->currency_length - 1);
}

/* The byte at which a cell is printed. A currency of several bytes moves the cells after it. */
static size_t
cell_offset(const EditPicture *picture, int cell)
{
	return (size_t) (cell > picture->currency_cell ? cell + picture->currency_length - 1 : cell);
}

/* The digit that a character shows; 0 if it shows none. */
static int
digit_value(char c, bool overpunched)
{
	if (is_digit(c))
		return c - '0';
	for (int sign = 0; overpunched && sign < 2; sign++)
	{
		const char *found = memchr(edit_overpunches[sign], c, 10);

		if (found)
			return (int) (found - edit_overpunches[sign]);
	}
	return 0;
}

/* Whether the reading prints as the field. Notes how many bytes agree, for the error. */
static bool
prints_as(const EditPicture *picture, const char *field, Reading *reading)
{
	char printed[EDIT_TEXT_SIZE];
	size_t length = template_print(picture, reading->units, reading->negative, printed);
	size_t agreed = 0;

	/* On input, T also takes a plain digit for plus. */
	if (picture->overpunch == 'T' && !reading->negative)
	{
		size_t at = cell_offset(picture, picture->overpunch_cell);

		if (is_digit(field[at]))
			printed[at] = field[at];
	}
	while (agreed < length && printed[agreed] == field[agreed])
		agreed++;
	if (agreed > reading->agreed)
		reading->agreed = agreed;
	return agreed == field_length(picture);
}

/* Reads text of exactly field_length bytes. */
static bool
read_field(const EditPicture *picture, const char *field, Reading *reading)
{
	*reading = (Reading){0, false, 0};
	for (int i = 0; i < picture->shape.digits; i++)
	{
		int cell = picture->digit_cells[i];
		int digit = digit_value(field[cell_offset(picture, cell)], cell == picture->overpunch_cell);

		reading->units = reading->units * 10 + (unsigned) digit;
	}
	if (prints_as(picture, field, reading))
		return true;
	reading->negative = true;
	return picture->shape.is_signed && prints_as(picture, field, reading);
}

/* Tries the figure at every place in the field. Exactly one place must make sense. */
static bool
read_trimmed(const EditPicture *picture, Trimmed figure, Reading *reading)
{
	size_t length = field_length(picture);
	char field[EDIT_TEXT_SIZE];
	int found = 0;

	for (size_t start = 0; start + figure.length <= length; start++)
	{
		Reading candidate;

		memset(field, ' ', sizeof field);
		memcpy(field + start, figure.text, figure.length);
		if (read_field(picture, field, &candidate))
		{
			*reading = candidate;
			found++;
		}
	}
	return found == 1;
}

/*
 * Whether the text is a zero that shows no digit. All blanks count as one for any picture without
 * an asterisk, since it may have been BLANK WHEN ZERO.
 */
static bool
is_suppressed_zero(const EditPicture *picture, Trimmed figure, size_t length)
{
	char printed[EDIT_TEXT_SIZE];

	if (figure.length == 0 && picture->fill == ' ' &&
	    (picture->blank_when_zero || length == (size_t) picture->shape.length))
		return true;
	return figure_matches(figure, printed, template_print(picture, 0, false, printed));
}

bool
edit_picture_read(const EditPicture *picture, const char *text, size_t length, Decimal *value,
                  Fault *fault)
{
	Trimmed figure = figure_trim(text, length);
	Reading reading = {0, false, 0};

	/* Blanks alone are never read as a field: PL/I's + would take them for minus zero. */
	if (figure.length == 0 || length != field_length(picture) ||
	    !read_field(picture, text, &reading))
	{
		size_t offset = reading.agreed;

		reading = (Reading){0, false, 0};
		if (!is_suppressed_zero(picture, figure, length) &&
		    (figure.length == 0 || !read_trimmed(picture, figure, &reading)))
		{
			figure_unreadable(offset, fault);
			return false;
		}
	}
	*value = figure_value(reading.units, picture->shape.scale, reading.negative);
	return true;
}
