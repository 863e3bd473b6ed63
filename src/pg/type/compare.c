/* The comparison operators of both families, and the functions on signs. */
#include "pg/compat.h"

#include "utils/builtins.h"

#include "base/hex.h"
#include "pg/type/type.h"

/* Compares an operator's two arguments in full, after refusing an unplaced image. */
static pg_noinline int
order_by(FunctionCallInfo fcinfo, int (*compare)(const Decimal *, const Decimal *))
{
	Decimal a;
	Decimal b;

	read_operands(fcinfo, &a, &b);
	return compare(&a, &b);
}

/* NOLINTBEGIN(bugprone-macro-parentheses): `relation` is an operator */
#define COMPARISON(name, relation)                                                                 \
	SQL_FUNCTION(packed_##name)                                                                    \
	{                                                                                              \
		SmallDecimal a;                                                                            \
		SmallDecimal b;                                                                            \
                                                                                                   \
		if (likely(aligned_pair(PG_GETARG_DATUM(0), PG_GETARG_DATUM(1), &a, &b)))                  \
			PG_RETURN_BOOL(a.value relation b.value);                                              \
		PG_RETURN_BOOL(order_by(fcinfo, decimal_compare) relation 0);                              \
	}                                                                                              \
	SQL_FUNCTION(packed_sign_##name)                                                               \
	{                                                                                              \
		PG_RETURN_BOOL(order_by(fcinfo, decimal_compare_strict) relation 0);                       \
	}                                                                                              \
	extern int no_such_variable
/* NOLINTEND(bugprone-macro-parentheses) */

COMPARISON(eq, ==);
COMPARISON(ne, !=);
COMPARISON(lt, <);
COMPARISON(le, <=);
COMPARISON(gt, >);
COMPARISON(ge, >=);

SQL_FUNCTION(packed_sign_compare)
{
	PG_RETURN_INT32(order_by(fcinfo, decimal_compare_signs));
}

SQL_FUNCTION(packed_sign_code)
{
	Decimal value = PG_GETARG_DECIMAL(0);
	int preferred = value.negative ? 0xD : 0xC;

	PG_RETURN_TEXT_P(cstring_to_text_with_len(
	    &HEX_DIGITS[value.code == DECIMAL_NO_CODE ? preferred : value.code], 1));
}

SQL_FUNCTION(packed_preferred_sign)
{
	Decimal value = PG_GETARG_DECIMAL(0);

	value = decimal_preferred(&value);
	return decimal_to_datum(&value);
}
