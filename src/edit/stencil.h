/*
 * The fast way to print the usual picture. All values of one sign and one number of digits print
 * alike but for those digits, so each such text is made once, with zeros, and digits are added to
 * it. A leading zero adds nothing, so no branch depends on the value.
 */
#ifndef EDIT_STENCIL_H
#define EDIT_STENCIL_H

#include <string.h>

#include "decimal/small.h"
#include "edit/shape.h"

#define STENCIL_SIZE 32
#define STENCIL_MAX_DIGITS 18

typedef struct Stencils
{
	uint64_t limit; /* the least magnitude that does not fit; 0 if the picture has no stencils */
	int scale;
	int pairs; /* of digits, rounded up */
	size_t length;
	uint8_t cells[STENCIL_MAX_DIGITS]; /* of each digit, from the right */
	char texts[STENCIL_MAX_DIGITS + 1][2][STENCIL_SIZE];
} Stencils;

/* Leaves zeroed stencils as they are if the picture is long or irregular. */
void stencils_cut(const EditPicture *picture, Stencils *stencils);

/* By a mask, because compilers branch on small_magnitude here, and signs cannot be predicted. */
static inline uint64_t
stencil_magnitude(SmallDecimal value)
{
	uint64_t minus = 0 - ((uint64_t) value.value >> 63);

	return ((uint64_t) value.value ^ minus) - minus;
}

static inline bool
stencils_fit(const Stencils *stencils, SmallDecimal value)
{
	return value.scale == stencils->scale && stencil_magnitude(value) < stencils->limit;
}

/* Prints a value that fits, as edit_picture_print would. */
static inline void
stencils_print(const Stencils *stencils, SmallDecimal value, char text[restrict STENCIL_SIZE])
{
	uint64_t rest = stencil_magnitude(value);
	const uint8_t *cell = stencils->cells;

	memcpy(text, stencils->texts[decimal_digit_count(rest)][value.value < 0], STENCIL_SIZE);
	for (int pairs = stencils->pairs; pairs > 0; pairs--, cell += 2)
	{
		unsigned pair = (unsigned) (rest % 100);
		unsigned tens = pair * 103 >> 10; /* pair / 10 */

		text[cell[0]] = (char) (text[cell[0]] + (int) (pair - 10 * tens));
		text[cell[1]] = (char) (text[cell[1]] + (int) tens);
		rest /= 100;
	}
}

#endif
