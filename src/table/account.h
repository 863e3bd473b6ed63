/*
 * The closing messages of a load and of an unload. They account for every record, and for every
 * field that was not taken or written as it was. Each function gives NULL if there is nothing to
 * say.
 */
#ifndef TABLE_ACCOUNT_H
#define TABLE_ACCOUNT_H

#include "table/scan.h"
#include "table/store.h"

/* What became of a scan's rows, which only its caller knows. */
typedef struct RowFate
{
	const bool *wanted; /* by DataItem.index: whether a column that was asked for holds the item */
	int64_t loaded;     /* the rows that reached a table, or -1 if they went to none */
	const char *rejected; /* where bad data is listed, or NULL */
} RowFate;

Message *account_for_scan(const RecordScan *scan, const RowFate *fate, const Arena *arena);

/* Unless the user `chose` the order of the rows, it tells of their leaving that of `_record_no`. */
Message *account_for_store(const Store *store, bool chose, const Arena *arena);

#endif
