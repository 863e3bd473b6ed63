/* The statements that create a layout's table. */
#ifndef CLI_SERVER_CREATE_H
#define CLI_SERVER_CREATE_H

#include "cli/layout_file.h"
#include "cli/server/catalog.h"

/*
 * `catalog` may be NULL. If it is not, types that exist are used again or stepped around. A table
 * with the extension's types keeps its layout in a constraint.
 */
const char *create_script(const Catalog *catalog, TableName table, const Description *description,
                          const FileLayout *file);

/* Where the extension is installed, it is left to make the table, which then keeps its layout. */
void create_table(const Catalog *catalog, TableName table, const Description *description,
                  const FileLayout *file);

#endif
