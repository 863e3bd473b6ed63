/* Reads the entries of a copybook. */
#ifndef LANGUAGE_COBOL_ENTRIES_H
#define LANGUAGE_COBOL_ENTRIES_H

#include "language/cobol/parser.h"

/* Reads the outline's entries into a tree, and fills the layout's items and names. */
bool copybook_parse(Copybook *copybook);

#endif
