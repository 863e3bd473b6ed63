/* How large a foreign table is, for the planner and ANALYZE. */
#ifndef PG_FDW_ESTIMATE_H
#define PG_FDW_ESTIMATE_H

#include "storage/block.h"

#include "pg/fdw/files.h"

/* In both, `files` is NULL if they could not be listed. */
BlockNumber estimate_pages(const FileList *files);

/* `analyzed_rows` and `analyzed_pages` are from the last ANALYZE; the rows are negative if none. */
double estimate_rows(const FileTable *table, const FileList *files, double analyzed_rows,
                     BlockNumber analyzed_pages);

#endif
