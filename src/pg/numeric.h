/*
 * Builds and reads numeric datums directly, because the server's own ways in and out, through text
 * or binary messages, cost more than most functions of numeric do. The server keeps the layout
 * private but cannot change it, since pg_upgrade carries rows over as they are.
 *
 * After the varlena header come 16-bit words in the machine's byte order: a head, then the groups
 * of decimal/groups.h. The top two bits of the head tell its form:
 *
 *   10   short: bit 13 is minus, bits 7-12 the scale, bits 0-6 the signed weight
 *   0x   long: bit 14 is minus, bits 0-13 the scale; the weight has a word of its own
 *   11   NaN or an infinity
 *
 * Every decimal fits the short form, which the server too would choose for it.
 */
#ifndef PG_NUMERIC_H
#define PG_NUMERIC_H

#include "decimal/groups.h"

#define SHORT_NUMERIC 0x8000U
#define SHORT_NUMERIC_MINUS 0x2000U
#define SHORT_NUMERIC_SCALE_SHIFT 7
#define SHORT_NUMERIC_WEIGHT 0x7FU

typedef struct ShortNumeric
{
	int32 varlena_header;
	uint16 head;
	uint16 groups[DECIMAL_MAX_GROUPS];
} ShortNumeric;

/* Sets the headers of a numeric whose groups are in place. A zero loses its minus. */
static pg_attribute_always_inline Datum
finish_numeric(ShortNumeric *numeric, int count, int weight, int scale, bool negative)
{
	SET_VARSIZE(numeric, offsetof(ShortNumeric, groups) + (size_t) count * sizeof(uint16));
	numeric->head = (uint16) (SHORT_NUMERIC | (negative && count > 0 ? SHORT_NUMERIC_MINUS : 0) |
	                          (unsigned) scale << SHORT_NUMERIC_SCALE_SHIFT |
	                          ((unsigned) weight & SHORT_NUMERIC_WEIGHT));
	return PointerGetDatum(numeric);
}

/* Makes a numeric in `space`. It loses a kept code and the minus of a zero. */
Datum put_numeric(const Decimal *value, ShortNumeric *space);

/* Like put_numeric, for a coefficient of 64 bits. */
static pg_attribute_always_inline Datum
put_u64_numeric(uint64_t coefficient, int scale, bool negative, ShortNumeric *space)
{
	if (unlikely(coefficient >= GROUPS_SMALL_LIMIT))
	{
		Decimal value = decimal_make(coefficient, scale, negative);

		return put_numeric(&value, space);
	}

	int weight;
	int count = groups_from_small(coefficient, scale, space->groups, &weight);

	return finish_numeric(space, count, weight, scale, negative);
}

/* As put_numeric, in the current memory context. */
Datum decimal_to_numeric(const Decimal *value);

/* Reads a numeric with its own scale. False if it is not finite, or needs more than 38 digits. */
bool numeric_read_exactly(Datum numeric, Decimal *value);

#endif
