/*
 * A row, for a program that has no server's Datums: the types of its columns, and its values.
 *
 * bind.h matches columns with a layout's items. read.h makes a row of cells from a record, and
 * spell.h writes a cell as PostgreSQL would. write.h goes the other way, from such text to a
 * record.
 */
#ifndef TABLE_ROW_CELL_H
#define TABLE_ROW_CELL_H

#include "layout/column_type.h"

/* What a database says of a type. All but `id` and `declared` look through domains. */
typedef struct ValueType
{
	ColumnType base;      /* TYPE_NAMED for an array, and for any type that TypeKind lacks */
	const char *name;     /* for messages */
	const char *declared; /* ready for SQL; NULL without a database */
	uint32_t id;          /* the OID, or 0 without a database */
	bool is_domain;
	bool is_money;       /* `base` is the numeric of its range */
	bool is_string;      /* of a TYPE_NAMED: it takes text as it is, blanks included */
	size_t most_bytes;   /* of such a string, or 0 for any number */
	bool holds_no_field; /* a pseudo-type, or one with a modifier that may round in silence */
	const struct ValueType *element; /* of an array */
	const struct Attribute *members; /* of a TYPE_COMPOSITE */
} ValueType;

/* A column of a table or a query, or an attribute of a composite type. */
typedef struct Attribute
{
	const char *name;
	const ValueType *type;
	bool fills_itself; /* it has a default, or is an identity */
	bool gets_default; /* of its own, or of its domain's */
	bool is_generated;
	const struct Attribute *next;
} Attribute;

typedef enum CellKind
{
	CELL_NULL,
	CELL_NUMBER, /* of a decimal type */
	CELL_INTEGER,
	CELL_BOOLEAN, /* in `integer` */
	CELL_REAL,
	CELL_DOUBLE,
	CELL_DATE, /* this and the next two have a moment in `integer`: see field/moment.h */
	CELL_TIME,
	CELL_TIMESTAMP,
	CELL_TEXT, /* UTF-8: a string, or the input of a type that only a server can read */
	CELL_BYTES,
	CELL_ARRAY,
	CELL_GROUP /* a value of a composite type */
} CellKind;

/* One value. It lasts until the next record is read. */
typedef struct Cell
{
	CellKind kind;
	int zeros; /* that follow a number's digits, since its column has more decimals than it has */
	union
	{
		Decimal number;
		int64_t integer;
		double real;
		struct
		{
			const char *data;
			size_t length;
		};
		struct
		{
			const struct Cell *parts; /* an array's elements, or one for each member of a group */
			size_t count;
		};
	};
} Cell;

#endif
