/* What a program says about its file beside the records: in its FD and its ENVIRONMENT DIVISION. */
#ifndef LANGUAGE_COBOL_FILE_FACTS_H
#define LANGUAGE_COBOL_FILE_FACTS_H

#include "language/cobol/parser.h"

/* Reads the compiler options and SPECIAL-NAMES. Call it before the entries are read. */
void file_facts_set_rules(Copybook *copybook);

/* Gives an item the usage that those rules imply, or refuses a picture that they would lengthen. */
bool file_facts_apply_to_picture(Copybook *copybook, Entry *entry);

/* Implies recfm and lrecl from the FD. `length` is that of the longest record in that file. */
void file_facts_imply_format(Copybook *copybook, size_t length);

#endif
