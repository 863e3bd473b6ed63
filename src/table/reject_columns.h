/* The columns of a reject table, which are also those of the client program's file of rejects. */
#ifndef TABLE_REJECT_COLUMNS_H
#define TABLE_REJECT_COLUMNS_H

#include "table/column.h"

/* In the table's order. */
typedef enum RejectColumn
{
	REJECT_RECORD_NO,
	REJECT_BYTE_OFFSET,
	REJECT_FIELD,
	REJECT_REASON,
	REJECT_BYTES,
	REJECT_RECORD,
	REJECT_FILE_NAME,
	REJECT_COLUMNS
} RejectColumn;

extern const SpecialColumn reject_columns[REJECT_COLUMNS];

/* `record_no bigint, byte_offset bigint, ...` */
const char *reject_column_definitions(const Arena *arena);

/* The error for an existing table that lacks the one column that is required. */
Message *reject_table_lacks_reason(const char *table, const Arena *arena);

#endif
