/* Reads the columns of EXEC SQL DECLARE ... TABLE. */
#ifndef LANGUAGE_COBOL_DECLARED_TABLE_H
#define LANGUAGE_COBOL_DECLARED_TABLE_H

#include "language/cobol/token.h"

#define DECLARED_MAX_COLUMNS 1600

/* How DCLGEN stores a column in the record. */
typedef enum HostForm
{
	HOST_UNKNOWN, /* a type that is not listed, such as a distinct type */
	HOST_NUMBER,
	HOST_TEXT /* with a length in front, or without */
} HostForm;

typedef struct DeclaredColumn
{
	const Token *name;
	HostForm form;
	int scale;
	const char *type;        /* in PostgreSQL's words; NULL if the item's own should stay */
	const char *date_format; /* for the option `dates`, or NULL */
	bool is_nullable;
} DeclaredColumn;

/* Reads from the cursor, which is at the opening parenthesis. */
bool declared_table_parse(Tokenizer *tokens, DeclaredColumn **columns, int *count);

#endif
