/* Ties the DECLARE TABLE half of a DCLGEN to its COBOL or PL/I half. */
#ifndef LANGUAGE_COMMON_DCLGEN_H
#define LANGUAGE_COMMON_DCLGEN_H

#include "language/common/declared_table.h"
#include "layout/draft.h"

/*
 * Gives items their declared types, and adds the bytes that `null_bytes` asks for. Call it once
 * the fields are compiled. The added bytes have no place until layout_place runs.
 */
bool dclgen_apply(Draft *draft, DeclaredTable *tables);

#endif
