/* What a program says about its file beside the records: in its FD and its ENVIRONMENT DIVISION. */
#ifndef LANGUAGE_COBOL_FILE_FACTS_H
#define LANGUAGE_COBOL_FILE_FACTS_H

#include "language/cobol/parser.h"

/* Follows DECIMAL-POINT IS COMMA and CURRENCY SIGN. Call it before the entries are read. */
void file_facts_set_style(Copybook *copybook);

/* Implies recfm and lrecl from the FD. `length` is that of the longest record in that file. */
void file_facts_imply_format(Copybook *copybook, size_t length);

#endif
