/* IBM's structure mapping. */
#ifndef LANGUAGE_PLI_MAPPING_H
#define LANGUAGE_PLI_MAPPING_H

#include "language/pli/member.h"

/* Sets the offset and the length of a level 1 and of all its members, or sets a fault. */
void pli_map(Lexer *lexer, Member *major);

#endif
