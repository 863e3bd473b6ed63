/* Named constants: `78 N VALUE 3` and `01 N CONSTANT AS 3`. */
#ifndef LANGUAGE_COBOL_CONSTANTS_H
#define LANGUAGE_COBOL_CONSTANTS_H

#include "language/cobol/parser.h"

/* The value of a constant, or NULL if there is none of that name or its value is not known. */
const Literal *constant_find(const Copybook *copybook, Word name);

/* Makes a constant known. A NULL value hides any earlier one of that name. */
void constant_define(Copybook *copybook, Word name, const Literal *value);

/* Reads a word that is digits, or names such a constant. A huge number gives UINT32_MAX. */
bool constant_count(const Copybook *copybook, Word word, uint32_t *count);

/* Sets the fault for a name that stands where a count must, but is no such constant. */
bool constant_refuse(Copybook *copybook, const char *at, Word name);

#endif
