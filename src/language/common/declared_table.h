/* Reads the columns of EXEC SQL DECLARE ... TABLE. */
#ifndef LANGUAGE_COMMON_DECLARED_TABLE_H
#define LANGUAGE_COMMON_DECLARED_TABLE_H

#include "layout/layout.h"

#define DECLARED_MAX_COLUMNS 1600

/* A word, a sign or a quoted text of an SQL statement, in whatever language it is embedded. */
typedef struct SqlWord
{
	Word word; /* without quotes */
	bool is_quoted;
	const char *at; /* its place in the source, for draft_fault */
} SqlWord;

typedef struct DeclaredTable
{
	const SqlWord *name;
	const SqlWord *end;     /* what ends the statement: END-EXEC or a semicolon */
	const char *record_at;  /* the place of the record that comes next in the source, or NULL */
	const DataItem *record; /* set by dclgen_apply, if the record's items match the columns */
	struct DeclaredTable *next;
} DeclaredTable;

/* How DCLGEN stores a column in the record. */
typedef enum HostForm
{
	HOST_UNKNOWN, /* a type that is not listed, such as a distinct type */
	HOST_NUMBER,
	HOST_TEXT /* with a length in front, or without */
} HostForm;

typedef struct DeclaredColumn
{
	const SqlWord *name;
	HostForm form;
	int scale;
	const char *type;        /* in PostgreSQL's words; NULL if the item's own should stay */
	const char *date_format; /* for the option `dates`, or NULL */
	bool is_nullable;
} DeclaredColumn;

/*
 * If the statement declares a table, adds that at the front of the list. `words` start after
 * EXEC SQL, and include the word that ends the statement.
 */
void declared_table_add(DeclaredTable **tables, const SqlWord *words, size_t count,
                        const Arena *arena);

/* Makes the record at `at` that of the tables which have none yet. */
void declared_tables_precede(DeclaredTable *tables, const char *at);

/* Reads the table's columns. On failure, *culprit is the word that the fault is about. */
bool declared_table_parse(const DeclaredTable *table, const Arena *arena, DeclaredColumn **columns,
                          int *count, const SqlWord **culprit, Fault *fault);

#endif
