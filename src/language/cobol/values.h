/* Reads the literals of VALUE clauses. */
#ifndef LANGUAGE_COBOL_VALUES_H
#define LANGUAGE_COBOL_VALUES_H

#include "language/cobol/parser.h"

/*
 * A value is not known if it names a constant that the copybook lacks, or LENGTH OF an item, or if
 * & joins text with hex digits.
 */

/* Reads the values and ranges of a level 88, from after its name up to its period. */
bool copybook_parse_values(Copybook *copybook, LiteralRange **values, bool *all_known);

/* Reads the one literal of a VALUE clause. *value is NULL if it is not known. */
bool copybook_parse_literal(Copybook *copybook, const Literal **value);

/* Like copybook_parse_literal, for the value of a constant, which may be arithmetic on counts. */
bool copybook_parse_expression(Copybook *copybook, const Literal **value);

#endif
