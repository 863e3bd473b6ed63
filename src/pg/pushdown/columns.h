/* Which columns of a foreign table can be read in batches, and as what. */
#ifndef PG_PUSHDOWN_COLUMNS_H
#define PG_PUSHDOWN_COLUMNS_H

#include "nodes/bitmapset.h"

#include "pg/layout/binding.h"
#include "table/sieve.h"

/* The types whose values a formula can hold, or test. No domain is among them. */
typedef enum TypeClass
{
	CLASS_NONE,
	CLASS_INTEGER,
	CLASS_NUMERIC,
	CLASS_DECIMAL, /* packed and zoned */
	CLASS_DATE,
	CLASS_TEXT
} TypeClass;

typedef struct BatchColumn
{
	const DataItem *item; /* NULL unless the column is decoded from a field */
	BatchField *field;    /* NULL if no bytes are unusual for it */
	TypeClass class;
	int scale; /* of a number, as the column shows it */
} BatchColumn;

/* A sieve, and the columns whose fields it checks. */
typedef struct BatchColumns
{
	const FileLayout *file;
	Sieve *sieve;
	Oid packed_type;
	Oid zoned_type;
	int count;
	BatchColumn columns[FLEXIBLE_ARRAY_MEMBER]; /* by attribute number less one */
} BatchColumns;

/*
 * Makes a sieve that checks every field which a scan of the wanted columns decodes, in the current
 * memory context. NULL if the file, or one of those columns, cannot be read in batches.
 */
BatchColumns *batch_columns_create(const FileLayout *file, const RowBinding *binding,
                                   const Bitmapset *wanted);

TypeClass type_class(const BatchColumns *columns, Oid type);

/* The greatest value of an integer type. */
int64 integer_type_maximum(Oid type);

#endif
