/* The columns that a layout's table gets: their names under the `columns` option, and their types.
 */
#ifndef PG_LAYOUT_COLUMN_PLAN_H
#define PG_LAYOUT_COLUMN_PLAN_H

#include "record/file_layout.h"

typedef struct ColumnType
{
	Oid type; /* of one occurrence */
	int32 typmod;
} ColumnType;

/* For an item that is not held as a composite type. */
ColumnType column_type(const Item *item);

/* By Item.index: the name of the item's column or attribute, or NULL if it gets none. */
const char **column_names(const FileLayout *file);

#endif
