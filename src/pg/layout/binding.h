/* Which column of a row type holds which item of a layout. */
#ifndef PG_LAYOUT_BINDING_H
#define PG_LAYOUT_BINDING_H

#include "access/tupdesc.h"
#include "nodes/pg_list.h"

#include "file/file_layout.h"
#include "table/column.h"

typedef struct RowBinding RowBinding;

/*
 * A column holds one value, or an array of one dimension when `item` is a table. That value or
 * element is the item's scalar, unless there are `members`.
 */
typedef struct ColumnBinding
{
	AttrNumber attnum;
	const char *name;
	ColumnSource source;
	const DataItem *item; /* SOURCE_ITEM only */

	Oid column_type; /* as declared: it may be a domain, also over an array */
	int32 column_typmod;
	Oid value_type; /* of the value or the element; it too may be a domain */
	int32 value_typmod;

	/* For a group held as a composite type. Its items lie within `item`, in no further table. */
	RowBinding *members;
} ColumnBinding;

/* A column that no field fills. */
typedef struct UnboundColumn
{
	AttrNumber attnum;
	const char *name;
	Oid type;
	bool excused; /* the option `columns` leaves it out */
	bool is_null; /* it gets no default either; foreign tables decide that for themselves */
} UnboundColumn;

struct RowBinding
{
	TupleDesc descriptor; /* a copy; attributes that have no binding are not ours to fill */
	int count;
	ColumnBinding *columns; /* in attribute order, or in that of the column list */
	List *unbound;          /* UnboundColumns; generated columns are not among them */
};

typedef enum BindPurpose
{
	BIND_LOADING,  /* COPY FROM: columns without a field get their defaults */
	BIND_READING,  /* mainframe_read: they are NULL */
	BIND_SCANNING, /* a foreign table: its scan fills them or reports them, if they are used */
	BIND_WRITING   /* only here are generated columns bound */
} BindPurpose;

/*
 * Matches columns to items by name, and by the `columns` option. `attnums` is an integer List, a
 * statement's column list, or NIL for all. A column that matches nothing is an ERROR when it is
 * listed or looks renamed, and is otherwise left out, with a NOTICE unless it has a default.
 * Whether a value's type suits its field is for the caller to check.
 */
RowBinding *bind_columns(const FileLayout *file, TupleDesc descriptor, List *attnums,
                         BindPurpose purpose);

/* Sends the NOTICE for a column that matches no field, and so is NULL in every row. */
void notice_null_column(const char *name);

/* Raises an ERROR if the column's type is a domain that refuses NULL. */
void check_null_column(const UnboundColumn *column);

#endif
