/* Prepares a picture's stencils, by printing it once for each sign and each number of digits. */
#include "edit/stencil.h"

#include "edit/template.h"

void
stencils_cut(const EditPicture *picture, Stencils *stencils)
{
	int digits = picture->shape.digits;
	int usable = digits < STENCIL_MAX_DIGITS ? digits : STENCIL_MAX_DIGITS;

	if (picture->irregular || picture->currency_length > 1 || picture->cells > STENCIL_SIZE)
		return;
	stencils->limit = (uint64_t) decimal_powers[usable];
	stencils->scale = picture->shape.scale;
	stencils->pairs = (usable + 1) / 2;
	stencils->length = (size_t) picture->cells;
	if (picture->blank_when_zero)
		memset(stencils->texts[0][0], ' ', STENCIL_SIZE);
	else
		template_print(picture, 0, false, stencils->texts[0][0]);
	for (int count = 1; count <= usable; count++)
	{
		uint8_t cell = picture->digit_cells[digits - count];

		stencils->cells[count - 1] = cell;
		for (int sign = 0; sign < 2; sign++)
		{
			template_print(picture, decimal_powers[count - 1], sign == 1,
			               stencils->texts[count][sign]);
			stencils->texts[count][sign][cell] = '0';
		}
	}
}
