/* numin and numout. */
#include "pg/compat.h"

#include "field/card.h"
#include "pg/bridge.h"

/* The integer in a right-justified EBCDIC card field. */
SQL_FUNCTION(numin)
{
	bytea *field = PG_GETARG_BYTEA_PP(0);
	int32_t number;
	Fault fault;

	if (!card_read_number((const uint8_t *) VARDATA_ANY(field), VARSIZE_ANY_EXHDR(field), &number,
	                      &fault))
		raise_fault(&fault);
	PG_RETURN_INT32(number);
}

/* An integer as twelve EBCDIC characters. */
SQL_FUNCTION(numout)
{
	bytea *field = palloc(VARHDRSZ + CARD_NUMBER_SIZE);

	SET_VARSIZE(field, VARHDRSZ + CARD_NUMBER_SIZE);
	card_write_number(PG_GETARG_INT32(0), (uint8_t *) VARDATA(field));
	PG_RETURN_BYTEA_P(field);
}
