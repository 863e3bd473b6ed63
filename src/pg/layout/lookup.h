/*
 * From a relation and a statement's options to a compiled FileLayout. Everything here allocates in
 * the current memory context and raises an ERROR on a bad option or copybook.
 */
#ifndef PG_LAYOUT_LOOKUP_H
#define PG_LAYOUT_LOOKUP_H

#include "nodes/parsenodes.h"
#include "utils/jsonb.h"

#include "file/file_layout.h"

/* A foreign table's options. A table that they name without a schema is given its schema. */
List *foreign_table_options(Oid relation);

/*
 * `options` is a List of DefElem, all of them ours: the caller takes out `format` and whatever else
 * it handles itself. They override, one by one, those of the table named by `layout`, or else those
 * stored with `relation` (in a constraint, or as a foreign table's options).
 * `relation` may be InvalidOid, and must be locked. The caller checks privileges on it; those on
 * the table named by `layout` are checked here, for the current user.
 */
FileLayout *find_file_layout(Oid relation, List *options, int places);

/*
 * Merges the options as find_file_layout does, but resolves and compiles nothing. `copybook` may be
 * NULL in the result.
 */
Options *find_options(Oid relation, List *options, int places);

/* For functions that take a copybook and its options as arguments. */
FileLayout *compile_copybook(const text *copybook, List *options, int places);

/* Splits `name` or `schema.name`, with SQL's rules for case and quotes. */
RangeVar *parse_table_name(const char *name);

/* The name with its schema, which is `schema` if it names none. */
char *qualify_table_name(const char *name, Oid schema);

/* The OIDs of the tables that the option `layout` leads through, in a List. */
List *find_layout_tables(List *options);

#endif
