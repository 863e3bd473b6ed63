/* The layout and the options that the extension keeps with a table. */
#ifndef CLI_SERVER_STORED_LAYOUT_H
#define CLI_SERVER_STORED_LAYOUT_H

#include "cli/layout_file.h"
#include "cli/server/catalog.h"

/*
 * Describes the file of a load or an unload: what the table stores, or else the one that the option
 * `layout` names, with the request's own layout and options laid over it. `table` is an OID or
 * NULL.
 */
Description describe_for_table(const Catalog *catalog, const char *table, const Request *request);

#endif
