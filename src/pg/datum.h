/* Values of the types packed and zoned as Datums, and their typmods. */
#ifndef PG_DATUM_H
#define PG_DATUM_H

#include "decimal/stored.h"
#include "field/image.h"
#include "pg/numeric.h"

#define PG_GETARG_DECIMAL(n) decimal_from_datum(PG_GETARG_DATUM(n))

/* Reads a stored form of up to 8 bytes, as stored_read_u64 does. False for any other datum. */
static pg_attribute_always_inline bool
u64_from_datum(Datum datum, uint64_t *bits)
{
	const uint8_t *header = (const uint8_t *) DatumGetPointer(datum);

	/* A toast pointer shows a size of 0, which stored_read_u64 declines. */
	if (likely(VARATT_IS_1B(header)))
		return stored_read_u64(header + VARHDRSZ_SHORT, VARSIZE_1B(header) - VARHDRSZ_SHORT, bits);
	return VARATT_IS_4B_U(header) &&
	       stored_read_u64(header + VARHDRSZ, VARSIZE_4B(header) - VARHDRSZ, bits);
}

/* The fast path of reading, with minus zero as zero. False leaves it to decimal_from_datum. */
static pg_attribute_always_inline bool
small_from_datum(Datum datum, SmallDecimal *small)
{
	uint64_t bits;

	return u64_from_datum(datum, &bits) && stored_u64_value(bits, small);
}

Decimal decimal_from_datum(Datum datum);

#define U64_DATUM_SIZE (VARHDRSZ_SHORT + STORED_SMALL_SIZE)

/*
 * Makes a datum in `space`, with the short header that a row would give it. A usual one takes a
 * single store, from which the processor can pass it straight to the next operator's loads.
 */
static pg_attribute_always_inline Datum
put_u64_datum(uint64_t coefficient, int scale, bool negative, uint8_t space[U64_DATUM_SIZE])
{
	uint8_t header;

	if (likely(coefficient >> 48 == 0))
	{
		SET_VARSIZE_SHORT(&header, VARHDRSZ_SHORT + 1 + stored_u64_length(coefficient));
		stored_put_u64(coefficient << 16 | (uint64_t) stored_head(scale, negative) << 8 | header,
		               space);
	}
	else
		SET_VARSIZE_SHORT(space, VARHDRSZ_SHORT + stored_write_small(coefficient, scale, negative,
		                                                             space + VARHDRSZ_SHORT));
	return PointerGetDatum(space);
}

static pg_attribute_always_inline Datum
u64_to_datum(uint64_t coefficient, int scale, bool negative)
{
	return put_u64_datum(coefficient, scale, negative, palloc(U64_DATUM_SIZE));
}

static pg_attribute_always_inline Datum
small_to_datum(SmallDecimal small)
{
	return u64_to_datum(small_magnitude(small), small.scale, small.value < 0);
}

Datum decimal_to_datum(const Decimal *value);

/* Unpacks a typmod, which like numeric's is (precision << 16 | scale) + VARHDRSZ. */
static inline DecimalShape
typmod_shape(int32 typmod)
{
	if (typmod < VARHDRSZ)
		return DECIMAL_UNCONSTRAINED;

	DecimalShape shape = {(typmod - VARHDRSZ) >> 16, (typmod - VARHDRSZ) & 0xFFFF};

	/* SQL can call the casts' functions with any number. */
	if (unlikely(shape.precision < 1 || shape.precision > DECIMAL_MAX_DIGITS ||
	             shape.scale > shape.precision))
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("invalid type modifier %d", typmod));
	return shape;
}

static inline int32
shape_typmod(DecimalShape shape)
{
	return (shape.precision << 16 | shape.scale) + VARHDRSZ;
}

/* Rounded once to the shape, or exact without one; an error that names `kind` otherwise. */
Decimal decimal_from_numeric(Datum numeric, DecimalKind kind, DecimalShape shape);

/* A numeric with any number of decimals, as exact_parse reads it. An error if that declines it. */
Exact exact_from_numeric(Datum numeric);

/* Reports why `input` is no value of the type; softly, if `context` is an ErrorSaveContext. */
void report_bad_value(DecimalKind kind, DecimalShape shape, const char *input, size_t length,
                      const Fault *fault, struct Node *context) __attribute__((cold));

#endif
