/* Which attribute of a row holds which item of a layout, through arrays and composite types. */
#ifndef TABLE_ROW_BIND_H
#define TABLE_ROW_BIND_H

#include "table/column.h"
#include "table/row/value.h"

typedef struct BoundRow BoundRow;

typedef struct BoundColumn
{
	const Attribute *attribute;
	size_t position; /* among all the attributes, from 0 */
	ColumnSource source;
	const DataItem *item; /* if it is a table, the column is an array; NULL if it holds no field */

	/* For the value, or for each element: one or the other. */
	CellPlan value;
	const BoundRow *members;
} BoundColumn;

/*
 * A table's row has only the columns that match something. A composite type has all its attributes,
 * and one that matches nothing is a SOURCE_ITEM without an item.
 */
struct BoundRow
{
	BoundColumn *columns;
	size_t count;
	bool needs_input; /* of any CellPlan in it */
};

typedef enum RowUse
{
	ROW_LOADING,
	ROW_WRITING /* only here are generated columns bound */
} RowUse;

/* Returns a chain of messages, or NULL. If one is an error, the row must not be used. */
Message *row_bind(const FileLayout *file, const Attribute *attributes, RowUse use,
                  const Arena *arena, BoundRow *row);

/* The row of a new table, whose columns need no matching. Gives an error or NULL. */
Message *row_bind_new(const FileLayout *file, const Arena *arena, BoundRow *row);

/* Sets `held`, by DataItem.index, for each item that a column or a member holds. */
void row_mark_items(const BoundRow *row, bool *held);

#endif
