/* What a foreign table's options say: where its bytes lie and how they are read. */
#ifndef PG_FDW_TABLE_H
#define PG_FDW_TABLE_H

#include "utils/relcache.h"

#include "pg/layout/binding.h"
#include "table/column.h"

typedef struct FileTable
{
	const char *filename; /* a path or a pattern; NULL if there is a program */
	const char *program;
	const FileLayout *file;
	const RowBinding *binding;
	Oid owner;
	List *layout_tables; /* the OIDs of the tables that the option `layout` leads through */
	bool generates_columns;
} FileTable;

/* Compiles the layout of a locked foreign table, in the current memory context. */
FileTable *file_table_open(Relation relation);

/* The column that is filled from `source`, or InvalidAttrNumber. */
AttrNumber file_table_column(const FileTable *table, ColumnSource source);

#endif
