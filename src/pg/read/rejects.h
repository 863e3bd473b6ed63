/* The reject table: one row for each bad record or field. */
#ifndef PG_READ_REJECTS_H
#define PG_READ_REJECTS_H

#include "table/scan.h"

typedef struct RejectTable RejectTable;

/*
 * Creates the table if there is none, and checks now that rows can be inserted. `owner` is
 * InvalidOid to write as the current user. Otherwise it is the owner of a foreign table, who then
 * does the writing, since a reject holds a whole record and a reader may be allowed only some
 * columns. A query should not fail for its rejects, so the result is then NULL where they cannot
 * be written: in a read-only transaction, or to a table that is somebody else's.
 */
RejectTable *reject_table_open(const char *name, Oid owner);

void reject_table_add(const RejectTable *table, const Reject *reject);

/* Quoted and qualified. */
const char *reject_table_name(const RejectTable *table);

#endif
