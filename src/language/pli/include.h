/* PL/I's %INCLUDE. */
#ifndef LANGUAGE_PLI_INCLUDE_H
#define LANGUAGE_PLI_INCLUDE_H

#include "language/common/lexer.h"

/* Splits options->copybook with its members in place, and sets the lexer to its start. */
void pli_split_source(Lexer *lexer);

#endif
