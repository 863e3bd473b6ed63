/* The rules of COPY ... REPLACING and of REPLACE. */
#ifndef LANGUAGE_COBOL_PSEUDO_TEXT_H
#define LANGUAGE_COBOL_PSEUDO_TEXT_H

#include "language/cobol/token.h"

/* The comparisons that all rules of a copybook may take together. */
#define PSEUDO_TEXT_MAX_STEPS 20000000

typedef struct Replacement Replacement;

/* Reads one or more `[LEADING | TRAILING] operand BY operand`, and the period after them. */
bool pseudo_text_parse(Tokenizer *tokens, const Replacement **rules);

/* Appends `run` to the list, with the rules applied. Counts its work in *steps. */
bool pseudo_text_apply(Tokenizer *tokens, const Replacement *rules, TokenRun run, TokenList *list,
                       size_t *steps);

#endif
