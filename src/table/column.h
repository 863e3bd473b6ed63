/*
 * The columns that a new table gets from a layout: their names, their types, and the attributes of
 * those that hold a table of groups.
 */
#ifndef TABLE_COLUMN_H
#define TABLE_COLUMN_H

#include "base/message.h"
#include "file/file_layout.h"
#include "layout/column_type.h"

typedef enum ColumnSource
{
	SOURCE_ITEM,
	SOURCE_RECORD_NO,
	SOURCE_PARENT_NO,
	SOURCE_RECORD,
	SOURCE_FRAME,
	SOURCE_FILE_NAME,
	SOURCE_KINDS
} ColumnSource;

/* A column that holds a fact about the record, and no field. */
typedef struct SpecialColumn
{
	const char *name;
	TypeKind type;
} SpecialColumn;

/* By ColumnSource, but for SOURCE_ITEM. */
extern const SpecialColumn special_columns[SOURCE_KINDS];

typedef struct Column
{
	const char *name;
	ColumnSource source;
	const DataItem *item; /* SOURCE_ITEM only; if it is a table, the column is an array */
	ColumnType type;
	struct Column *members; /* of a TYPE_COMPOSITE */
	struct Column *next;
} Column;

static inline bool
column_is_array(const Column *column)
{
	return column->item != NULL && column->item->occurs > 0;
}

ColumnType column_type(const FileLayout *file, const DataItem *item);

/* By DataItem.index: the name of the item's column or attribute, or NULL if it gets none. */
const char **column_names(const FileLayout *file, const Arena *arena);

/* The first of the table's columns, or NULL if it has none. */
Column *table_columns(const FileLayout *file, const Arena *arena);

#endif
