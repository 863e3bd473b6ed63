/* The reject table: one row for each bad record or field. */
#ifndef PG_READ_REJECTS_H
#define PG_READ_REJECTS_H

typedef struct RejectTable RejectTable;

typedef struct Reject
{
	uint64 record_no;
	uint64 byte_offset; /* in the file */
	const char *field;  /* NULL when the record as a whole is bad */
	const char *reason;
	const uint8_t *bytes; /* the field's, or the record's */
	size_t length;
	const uint8_t *record;
	size_t record_length;
	const char *file_name;
} Reject;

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
