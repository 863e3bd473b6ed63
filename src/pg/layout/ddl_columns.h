/* The column list of a layout's table, and the composite types that it needs. */
#ifndef PG_LAYOUT_DDL_COLUMNS_H
#define PG_LAYOUT_DDL_COLUMNS_H

#include "lib/stringinfo.h"
#include "nodes/primnodes.h"

#include "record/file_layout.h"

/* Returns the definitions, one a line, and appends a CREATE TYPE to `script` for each new type. */
char *define_columns(const FileLayout *file, const RangeVar *table, StringInfo script);

#endif
