/* Splits one text, the copybook or a member, into tokens. */
#ifndef LANGUAGE_COBOL_SCAN_H
#define LANGUAGE_COBOL_SCAN_H

#include "language/cobol/token.h"

/* Reads the source's lines to their end. The source must be among those of `tokens`. */
bool scan_source(Tokenizer *tokens, SourceText *source, TokenList *list);

#endif
