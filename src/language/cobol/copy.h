/* The tokens of a copybook, with its members brought in and all replacing done. */
#ifndef LANGUAGE_COBOL_COPY_H
#define LANGUAGE_COBOL_COPY_H

#include "language/cobol/token.h"

/*
 * Reads options->copybook in the given format, and sets the cursor to its first token. The
 * tokenizer's options, arena, layout and fault must be set.
 */
bool tokens_read_copybook(Tokenizer *tokens, CopybookFormat format);

#endif
