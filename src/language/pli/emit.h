/* From the mapped members of a PL/I structure to the items of a layout. */
#ifndef LANGUAGE_PLI_EMIT_H
#define LANGUAGE_PLI_EMIT_H

#include "language/pli/member.h"

/* Adds a level 1 as a record under the root. */
void pli_emit(Lexer *lexer, Entry *root, const Member *major);

#endif
