/*
 * The text of the statements that create a layout's table and its composite types. What depends on
 * the database comes from the caller.
 */
#ifndef TABLE_DDL_H
#define TABLE_DDL_H

#include "table/column.h"

typedef struct DdlTarget
{
	void *context; /* for the three functions */
	const char *(*quote_identifier)(void *context, const char *name);

	/* The name of any type but a composite one, ready for SQL. */
	const char *(*name_type)(void *context, ColumnType type);

	/*
	 * The name of a column's composite type, ready for SQL. Its members' types have been named.
	 * Sets *exists if the database has that type already, so that it is not to be created.
	 */
	const char *(*name_composite)(void *context, const Column *column, bool *exists);
} DdlTarget;

/* Returns the columns' definitions, one per line, and adds a CREATE TYPE to `script` for each new
 * type. */
const char *ddl_define_columns(const Column *first, const DdlTarget *target, Scratch *script,
                               const Arena *arena);

/* Adds CREATE TABLE. `name` is ready for SQL, and `constraint` is NULL for none. */
void ddl_create_table(const char *name, const char *definitions, const char *constraint,
                      Scratch *script, const Arena *arena);

#endif
