/* Ties the DECLARE TABLE half of a DCLGEN to its COBOL half. */
#ifndef LANGUAGE_COBOL_DCLGEN_H
#define LANGUAGE_COBOL_DCLGEN_H

#include "language/cobol/parser.h"

/*
 * Gives items their declared types, and adds the bytes that `null_bytes` asks for. Call it once
 * the fields are compiled, and before they are placed.
 */
bool dclgen_apply(Copybook *copybook);

#endif
