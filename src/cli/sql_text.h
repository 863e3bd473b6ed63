/* Names and strings, made ready for SQL without a server. The results lie in lasting memory. */
#ifndef CLI_SQL_TEXT_H
#define CLI_SQL_TEXT_H

#include "table/row/bind.h"

#define SQL_LONGEST_NAME 63

/* Quotes a name. It always adds double quotes, so that no list of a server's keywords is needed. */
const char *quote_identifier(const char *name);

/* Quotes a string so that it reads the same under any standard_conforming_strings. */
const char *quote_literal(const char *text);

/* `schema` may be NULL. */
const char *quote_qualified(const char *schema, const char *name);

typedef struct TableName
{
	const char *schema; /* or NULL; this and the next are not quoted */
	const char *name;
	const char *quoted; /* both, ready for SQL */
} TableName;

/* Reads `table` or `schema.table` as SQL would, with or without double quotes; or fails. */
TableName table_name_parse(const char *text);

/* The row's columns, separated by commas. Fails if the table has given it none. */
const char *quote_column_names(const BoundRow *row, TableName table);

#endif
