/* Which column of a row type holds which item of a layout. */
#ifndef PG_LAYOUT_BINDING_H
#define PG_LAYOUT_BINDING_H

#include "access/tupdesc.h"
#include "nodes/pg_list.h"

#include "record/file_layout.h"

typedef enum ColumnSource
{
	SOURCE_ITEM,
	SOURCE_RECORD_NO, /* _record_no, a bigint */
	SOURCE_RECORD,    /* _record, a bytea */
	SOURCE_FRAME,     /* _frame, a bytea */
	SOURCE_FILE_NAME  /* _file_name, a text */
} ColumnSource;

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
	const Item *item; /* SOURCE_ITEM only */

	Oid column_type; /* as declared: it may be a domain, also over an array */
	int32 column_typmod;
	Oid value_type; /* of the value or the element; it too may be a domain */
	int32 value_typmod;

	/* For a group held as a composite type. Its items lie within `item`, in no further table. */
	RowBinding *members;
} ColumnBinding;

struct RowBinding
{
	TupleDesc descriptor; /* a copy; attributes that have no binding are not ours to fill */
	int count;
	ColumnBinding *columns; /* in attribute order, or in that of the column list */
};

typedef enum BindPurpose
{
	BIND_READING, /* from the file: generated columns are left out */
	BIND_WRITING,
	BIND_QUIETLY /* as BIND_READING, with the same errors but no NOTICE; for planning and workers */
} BindPurpose;

/*
 * Matches columns to items by name, and by the `columns` option. `attnums` is an integer List, a
 * statement's column list, or NIL for all. A column that matches nothing is an ERROR when it is
 * listed or looks renamed, and is otherwise left out, with a NOTICE unless it has a default.
 * Whether a value's type suits its field is for the caller to check.
 */
RowBinding *bind_columns(const FileLayout *file, TupleDesc descriptor, List *attnums,
                         BindPurpose purpose);

#endif
