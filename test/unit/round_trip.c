#include "edit/figure.h"
#include "edit/hex_pattern.h"
#include "round_trip.h"

static bool
translate(const void *page, uint8_t byte, Glyph *glyph, Fault *fault)
{
	(void) page;
	(void) fault;
	if (byte == 0x40)
		*glyph = (Glyph){1, {' '}};
	else
		*glyph = (Glyph){2, {(char) (0xC0 | byte >> 6), (char) (0x80 | (byte & 0x3F))}};
	return true;
}

const Translator round_trip_translator = {translate, NULL};

const char *
round_trip_picture(const EditPicture *picture, Uint128 units, bool negative)
{
	const EditShape *shape = edit_picture_shape(picture);
	Decimal value = figure_value(units % decimal_powers[shape->digits], shape->scale, negative);
	char text[EDIT_TEXT_SIZE];
	size_t length;
	Decimal read;
	Fault fault;

	if (!edit_picture_print(picture, &value, EDIT_OVERFLOW_ERROR, text, &length, &fault))
		return "a value that fits was refused";
	if (length != (size_t) shape->length)
		return "the text is not as long as the picture";
	value.negative = negative && shape->is_signed && value.coefficient != 0;
	if (!edit_picture_read(picture, text, length, &read, &fault))
		return "the printed text was refused";
	if (decimal_compare_strict(&value, &read) != 0 || read.scale != value.scale)
		return "the text was read as another value";

	Trimmed figure = figure_trim(text, length);

	/* Trimming can make a figure ambiguous, as under YYY, but must never make it another. */
	if (edit_picture_read(picture, figure.text, figure.length, &read, &fault) &&
	    decimal_compare_strict(&value, &read) != 0)
		return "the trimmed text was read as another value";
	return NULL;
}
