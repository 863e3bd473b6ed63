/* A LOAD statement as it was written, with room for what later steps find out about its fields. */
#ifndef LANGUAGE_DB2_STATEMENT_H
#define LANGUAGE_DB2_STATEMENT_H

#include "language/common/items.h"

#define LOAD_MAX_TABLES 1000
#define LOAD_MAX_FIELDS 2000 /* of one table */
#define NOT_STATED (-1)

typedef enum LoadKind
{
	LOAD_TEXT,
	LOAD_VARYING,
	LOAD_INTEGER,
	LOAD_PACKED,
	LOAD_ZONED,
	LOAD_EXTERNAL,         /* DECIMAL EXTERNAL */
	LOAD_EXTERNAL_INTEGER, /* INTEGER EXTERNAL */
	LOAD_FLOAT,
	LOAD_MOMENT /* a date, a time or a timestamp, as text */
} LoadKind;

/* A data type of the statement. */
typedef struct LoadType
{
	const char *name; /* its words, without MIXED */
	LoadKind kind;
	int size;        /* in bytes, if nothing else gives one; or 0 */
	TypeKind column; /* the nearest in PostgreSQL */
	bool graphic;    /* two bytes to a character */
} LoadType;

/* What WHEN or NULLIF tests: a field or a range of bytes, for one value. */
typedef struct LoadTest
{
	const Lexeme *at;       /* NULL if there is no test */
	const char *field_name; /* or NULL */
	Extent extent;
	Literal value;
	struct LoadField *field; /* once placed: the one that has the tested bytes */
} LoadTest;

typedef struct LoadField
{
	const Lexeme *at;
	const char *name;
	const LoadType *type;
	const char *description; /* the type with its numbers */
	int start;               /* counted from 1, or 0 if it follows the field before it */
	int end;                 /* or 0 */
	int gap;                 /* the n of POSITION(*+n) */
	DecimalShape stated;     /* the numbers after the type; each may be NOT_STATED */
	int ccsid;               /* or 0 */
	LoadTest null_test;
	bool is_marker; /* it is there only to be tested, and gets no column */

	const char *column_name;
	DecimalShape column; /* from `types` or the table; each part may be NOT_STATED */
	bool wants_text;     /* `types` gives it a string type */
	Extent extent;
	bool is_alias; /* a marker that lies within other fields */
	DataItem *item;
	struct LoadField *next;
} LoadField;

/* What one LOAD statement says about the file that it reads. */
typedef struct LoadInput
{
	const char *dd_name; /* after INDDN */
	const char *scheme;  /* EBCDIC, ASCII or UNICODE */
	int ccsids[3];       /* for single-byte, mixed and double-byte text; 0 if not given */
	bool ieee;
} LoadInput;

typedef struct LoadTable
{
	const Lexeme *at;
	const LoadInput *input;
	const char *schema; /* or NULL */
	const char *name;
	const Lexeme *field_list; /* its opening parenthesis */
	LoadTest when;
	LoadField *fields;
	int field_count; /* as written */
	struct LoadTable *next;
} LoadTable;

typedef struct LoadStatement
{
	Lexer lexer;
	LoadTable *tables; /* of all LOAD statements in the text; later only those of one file */
	bool shortened;    /* once placed: VARCHARs take only the bytes that they use */
} LoadStatement;

/* Reads every LOAD statement from lexer.at on, and passes over other utility statements. */
void load_parse(LoadStatement *load);

/* Whether two inputs hold text and floats in the same way. */
bool load_encodings_agree(const LoadInput *one, const LoadInput *another);

#endif
