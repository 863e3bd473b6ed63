/* What EXPLAIN shows of a scan. */
#ifndef PG_FDW_EXPLAIN_H
#define PG_FDW_EXPLAIN_H

#include "commands/explain.h"

#include "pg/fdw/scan.h"

/* `scan` is NULL if the plan did not run. */
void explain_file_scan(ForeignScanState *node, const FileTable *table, const Bitmapset *wanted,
                       FileScan *scan, struct ExplainState *explain);

#endif
