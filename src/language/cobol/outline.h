/* Finds the records of a copybook or a program, and picks those that describe the file. */
#ifndef LANGUAGE_COBOL_OUTLINE_H
#define LANGUAGE_COBOL_OUTLINE_H

#include "language/cobol/token.h"
#include "language/common/declared_table.h"

/* An FD or SD entry. */
typedef struct FileEntry
{
	const Token *name;
	TokenRun clauses;
	bool is_sort;
} FileEntry;

typedef struct Outline
{
	TokenRun entries;      /* of the records that were picked, and of all constants */
	TokenRun directives;   /* what comes before the first division, such as CBL lines */
	TokenRun environment;  /* the ENVIRONMENT DIVISION; empty if there is none */
	const FileEntry *file; /* of the first record that was picked, or NULL */
	int picked_in_file;    /* how many of that file's records were picked */
	int records_in_file;
	bool picks_others;      /* records outside that file were picked too */
	bool omits_storage;     /* a copybook has records after its FDs, which were not picked */
	bool is_whole_copybook; /* no program, and its records were all picked without `record` */
	const Token *missing;   /* the first member that is not given, or NULL */
	DeclaredTable *tables;  /* the latest first */
} Outline;

/*
 * Takes all tokens. `record` is the option of that name, or NULL. `with_storage` also picks the
 * records that a copybook has in the sections after its FDs.
 */
bool outline_read(Tokenizer *tokens, const char *record, bool with_storage, Outline *outline);

#endif
