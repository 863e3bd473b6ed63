/* What a database says of its tables and types. The answers lie in lasting memory. */
#ifndef CLI_SERVER_CATALOG_H
#define CLI_SERVER_CATALOG_H

#include "cli/server/connection.h"
#include "cli/sql_text.h"
#include "table/row/cell.h"

typedef struct Catalog
{
	PGconn *server;
	const char *extension_schema; /* ready for SQL; NULL if the extension is not installed */
	struct KnownType *known;      /* private */
} Catalog;

Catalog catalog_open(PGconn *server);

/* The table's OID, as text; NULL if there is none. */
const char *catalog_find_table(const Catalog *catalog, TableName table);

/*
 * Locks a table, which must exist, and returns its OID as text. Its columns then cannot change
 * until the transaction ends.
 */
const char *catalog_lock_table(const Catalog *catalog, TableName table, bool to_insert);

/* Adds the schema in which CREATE TABLE would make it, since another table may hide it there. */
TableName catalog_place_new_table(const Catalog *catalog, TableName table);

/* The first column of the table with that OID, or NULL. */
const Attribute *catalog_table_attributes(Catalog *catalog, const char *table);

/* Describes the columns of a query's result, and returns the first, or NULL. */
const Attribute *catalog_result_attributes(Catalog *catalog, const PGresult *result);

/* Returns the attributes whose type fixes a scale. */
const TargetColumn *attributes_with_scales(const Attribute *first);

#endif
