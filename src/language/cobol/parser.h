/* The state that the parts of the COBOL parser share. */
#ifndef LANGUAGE_COBOL_PARSER_H
#define LANGUAGE_COBOL_PARSER_H

#include "language/cobol/outline.h"
#include "language/cobol/token.h"
#include "layout/draft.h"

typedef struct Copybook
{
	Tokenizer tokens;
	Outline outline;
	Draft draft;
	bool with_storage;       /* see outline_read */
	FieldRules rules;        /* those of the options, with what SPECIAL-NAMES changes */
	Clauses default_clauses; /* that every record inherits: the sign of NUMERIC SIGN */
	bool n_is_dbcs;          /* the compiler option NSYMBOL(DBCS) */
	Scratch long_currencies; /* the picture symbols that stand for a sign of several characters */
	struct NameIndex *constants;
	int entry_count; /* level 88 included */
	int value_count;
} Copybook;

#endif
