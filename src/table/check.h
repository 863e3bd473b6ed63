/* What to tell whoever creates a table from a layout. */
#ifndef TABLE_CHECK_H
#define TABLE_CHECK_H

#include "base/message.h"
#include "file/file_layout.h"

/* An error if the table cannot be made or loaded; otherwise warnings and notices, or NULL. */
Message *table_check(const FileLayout *file, const Arena *arena);

#endif
