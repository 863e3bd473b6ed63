/* Where the fields of a LOAD statement lie. */
#ifndef LANGUAGE_DB2_POSITIONS_H
#define LANGUAGE_DB2_POSITIONS_H

#include "language/db2/statement.h"

/*
 * Sets each field's extent, adds a marker for the bytes that only a test covers, and sorts the
 * fields of each table by their places. Sets LoadStatement.shortened.
 */
void load_place(LoadStatement *load);

/* A hint that shows how `types` gives the field's column the type `example`. */
const char *load_hint_type(const Lexer *lexer, const LoadField *field, const char *example);

#endif
