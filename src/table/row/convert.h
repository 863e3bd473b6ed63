/* Numbers and text into a cell of any type, exactly or not at all. */
#ifndef TABLE_ROW_CONVERT_H
#define TABLE_ROW_CONVERT_H

#include "table/row/cell.h"

static inline bool
type_is_integer(TypeKind kind)
{
	return kind == TYPE_SMALLINT || kind == TYPE_INTEGER || kind == TYPE_BIGINT;
}

static inline bool
type_is_float(TypeKind kind)
{
	return kind == TYPE_REAL || kind == TYPE_DOUBLE;
}

static inline bool
type_is_number(TypeKind kind)
{
	return type_is_decimal(kind) || type_is_integer(kind) || type_is_float(kind);
}

/* For a type_is_number. */
bool cell_from_number(const ValueType *type, Decimal number, Cell *cell, Fault *fault);

static inline bool
type_is_moment(TypeKind kind)
{
	return kind == TYPE_DATE || kind == TYPE_TIME || kind == TYPE_TIMESTAMP ||
	       kind == TYPE_TIMESTAMPTZ;
}

/* For a type_is_moment. A timestamptz gets the local time, which only a server can place. */
bool cell_from_moment(const ValueType *type, int64_t moment, Cell *cell, Fault *fault);

/* For any type but a number's. The cell may point to `text`, which is UTF-8, or into the arena. */
bool cell_from_text(const ValueType *type, const char *text, size_t length, const Arena *arena,
                    Cell *cell, Fault *fault);

/* The greatest value of an integer type. */
int64_t integer_maximum(TypeKind kind);

#endif
