/* The columns of a layout: which items have one, and their names. */
#ifndef LAYOUT_COLUMNS_H
#define LAYOUT_COLUMNS_H

#include "layout/layout.h"
#include "options/options.h"

#define COLUMN_MAX_NAME 63

/* Columns that hold no field. No item is given one of these names. */
#define COLUMN_RECORD_NO "_record_no"
#define COLUMN_RECORD "_record"
#define COLUMN_FRAME "_frame"
#define COLUMN_FILE_NAME "_file_name"

/* Fills DataItem.column_name and DataItem.has_column. Only `strip_prefix` changes them. */
void columns_assign(Layout *layout, const Options *options, const Arena *arena);

/* The item with that column name, or NULL. */
const DataItem *columns_find(const Layout *layout, const char *name);

/* Whether items below this one have columns, so that a table of it needs a composite type. */
bool column_is_composite(const Layout *layout, const DataItem *item);

#endif
