/* Reads the literals of VALUE clauses. */
#ifndef LANGUAGE_COBOL_VALUES_H
#define LANGUAGE_COBOL_VALUES_H

#include "language/cobol/parser.h"

/* Reads the values and ranges of a level 88, from after its name up to its period. */
bool copybook_parse_values(Copybook *copybook, LiteralRange **values);

/* Reads the one literal of a VALUE clause. *value is NULL if & joins text with hex digits. */
bool copybook_parse_literal(Copybook *copybook, const Literal **value);

#endif
