/* The column list of a layout's table, and the composite types that it needs. */
#ifndef PG_LAYOUT_DDL_COLUMNS_H
#define PG_LAYOUT_DDL_COLUMNS_H

#include "nodes/primnodes.h"

#include "file/file_layout.h"

/* Returns the definitions, one per line, and adds a CREATE TYPE to `script` for each new type. */
const char *define_columns(const FileLayout *file, const RangeVar *table, Scratch *script,
                           const Arena *arena);

#endif
