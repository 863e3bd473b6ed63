/* Takes the columns of a row apart, arrays and composite values too, into an encoder's values. */
#ifndef PG_WRITE_ROW_H
#define PG_WRITE_ROW_H

#include "encode/encode.h"
#include "pg/layout/binding.h"

typedef struct RowParts RowParts;

typedef struct RowCursor
{
	Encoder *encoder;
	RecordFault *fault;

	/* The field being converted, for errors that other code raises; NULL between rows. */
	const DataItem *item;
	const Occurrence *at;
} RowCursor;

/*
 * For the SOURCE_ITEM columns, whose roles it sets. With `dense`, rows will hold just the bound
 * columns, in the binding's order; else they are indexed by attribute number less one.
 */
RowParts *row_parts_compile(const Options *options, const RowBinding *binding, bool dense,
                            ItemRole *roles);

/*
 * Gives a row's values to the cursor's encoder. False, with the cursor's fault, for a value that
 * its field cannot take.
 */
bool row_parts_add(const RowParts *parts, RowCursor *cursor, const Datum *values,
                   const bool *nulls);

#endif
