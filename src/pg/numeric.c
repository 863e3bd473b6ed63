/* Builds and reads numeric datums directly. numeric.h describes their layout. */
#include "pg/compat.h"

#include "pg/numeric.h"

#define NUMERIC_FORM 0xC000U
#define SHORT_NUMERIC_SCALE 0x3FU
#define SHORT_NUMERIC_WEIGHT_MINUS 0x40U

Datum
put_numeric(const Decimal *value, ShortNumeric *space)
{
	int weight;
	int count = groups_from_decimal(value, space->groups, &weight);

	return finish_numeric(space, count, weight, value->scale, value->negative);
}

Datum
decimal_to_numeric(const Decimal *value)
{
	return put_numeric(value, palloc(sizeof(ShortNumeric)));
}

/* The long form is declined: the server has used it only for long numbers since version 9.1. */
bool
numeric_read_exactly(Datum numeric, Decimal *value)
{
	const struct varlena *plain = PG_DETOAST_DATUM_PACKED(numeric);
	size_t size = VARSIZE_ANY_EXHDR(plain);
	uint16 words[1 + DECIMAL_MAX_GROUPS];

	if (size < sizeof(uint16) || size > sizeof words)
		return false;

	/* The words are copied because a value in a row may lie at an odd address. */
	memcpy(words, VARDATA_ANY(plain), size);

	unsigned head = words[0];
	int weight =
	    (int) (head & SHORT_NUMERIC_WEIGHT) - 2 * (int) (head & SHORT_NUMERIC_WEIGHT_MINUS);

	return (head & NUMERIC_FORM) == SHORT_NUMERIC &&
	       groups_to_decimal(words + 1, (int) (size / sizeof(uint16)) - 1, weight,
	                         (int) (head >> SHORT_NUMERIC_SCALE_SHIFT & SHORT_NUMERIC_SCALE),
	                         (head & SHORT_NUMERIC_MINUS) != 0, value);
}
