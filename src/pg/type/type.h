/* What the files of the two types share. */
#ifndef PG_TYPE_TYPE_H
#define PG_TYPE_TYPE_H

#include "pg/datum.h"

/* Defines packed_NAME and zoned_NAME, which call `Datum body(FunctionCallInfo, DecimalKind)`. */
#define SQL_FUNCTION_OF_EACH_TYPE(name, body)                                                      \
	SQL_FUNCTION(packed_##name)                                                                    \
	{                                                                                              \
		return body(fcinfo, KIND_PACKED);                                                          \
	}                                                                                              \
	SQL_FUNCTION(zoned_##name)                                                                     \
	{                                                                                              \
		return body(fcinfo, KIND_ZONED);                                                           \
	}                                                                                              \
	extern int no_such_variable

/* The fast path of comparing: both values, at one scale. */
static pg_attribute_always_inline bool
aligned_pair(Datum left, Datum right, SmallDecimal *a, SmallDecimal *b)
{
	uint64_t first;
	uint64_t second;

	return u64_from_datum(left, &first) && u64_from_datum(right, &second) &&
	       stored_u64_align(first, second, a, b);
}

/* What the input function makes of text. After a soft error the result is a null pointer. */
Datum datum_from_text(DecimalKind kind, const char *text, size_t length, int32 typmod,
                      struct Node *context);

/* As image_place, with an error that names the type. */
Datum datum_in_shape(DecimalKind kind, Decimal value, DecimalShape shape);

/*
 * An error if the value is an unplaced image other than zero, and `shape` has decimals. The shape
 * is that of what the value meets, and may lack a precision.
 */
void refuse_unplaced(const Decimal *value, DecimalShape shape);

/* Applies refuse_unplaced to each of two values that meet, with the other's scale as the shape. */
void refuse_unplaced_pair(const Decimal *a, const Decimal *b);

/* An operator's two arguments, after refuse_unplaced_pair. */
void read_operands(FunctionCallInfo fcinfo, Decimal *a, Decimal *b);

/* Warns, once per column, if COPY is what calls the input function that made this datum. */
void warn_of_unplaced_input(FmgrInfo *input, Datum datum);

#endif
