/* The SQL type of a column, and its name. */
#ifndef LAYOUT_COLUMN_TYPE_H
#define LAYOUT_COLUMN_TYPE_H

#include "base/arena.h"
#include "base/fault.h"
#include "decimal/decimal.h"

typedef enum TypeKind
{
	TYPE_TEXT,
	TYPE_VARCHAR,
	TYPE_CHAR,
	TYPE_BYTEA,
	TYPE_BOOLEAN,
	TYPE_SMALLINT,
	TYPE_INTEGER,
	TYPE_BIGINT,
	TYPE_REAL,
	TYPE_DOUBLE,
	TYPE_NUMERIC,
	TYPE_PACKED,
	TYPE_ZONED,
	TYPE_DATE,
	TYPE_TIME,
	TYPE_TIMESTAMP,
	TYPE_TIMESTAMPTZ,
	TYPE_COMPOSITE,
	TYPE_NAMED /* any other that the database has, such as uuid or a domain */
} TypeKind;

/* The type of one value or element. */
typedef struct ColumnType
{
	TypeKind kind;

	/*
	 * The numbers in parentheses, if `modified`. The length of a string and the decimals of a time
	 * stand in `precision`.
	 */
	bool modified;
	DecimalShape shape;

	const char *schema; /* of a TYPE_NAMED, or NULL; this and the name are not quoted */
	const char *name;
} ColumnType;

static inline bool
type_is_decimal(TypeKind kind)
{
	return kind == TYPE_NUMERIC || kind == TYPE_PACKED || kind == TYPE_ZONED;
}

static inline bool
type_is_string(TypeKind kind)
{
	return kind == TYPE_TEXT || kind == TYPE_VARCHAR || kind == TYPE_CHAR;
}

/*
 * Reads a type as SQL spells it: `int`, `decimal(9, 2)`, `timestamp(6) with time zone`, `app.zip`.
 */
bool column_type_parse(const char *text, const Arena *arena, ColumnType *type, Fault *fault);

/* The type, ready for SQL: `packed(7,2)`. Ours have no schema, and a composite type is `record`. */
const char *column_type_name(ColumnType type, const Arena *arena);

#endif
