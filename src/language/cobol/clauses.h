/* Reads an entry's clauses, from after its name up to its period. */
#ifndef LANGUAGE_COBOL_CLAUSES_H
#define LANGUAGE_COBOL_CLAUSES_H

#include "language/cobol/parser.h"
#include "layout/draft.h"

bool copybook_parse_clauses(Copybook *copybook, Entry *entry);

/* For a level 66. */
bool copybook_parse_renames(Copybook *copybook, Entry *entry);

#endif
