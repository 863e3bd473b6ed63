/* What a LOAD statement leaves to the table: scales, and some lengths. */
#ifndef LANGUAGE_DB2_SHAPES_H
#define LANGUAGE_DB2_SHAPES_H

#include "language/db2/statement.h"

/* Sets each field's `column` from the option `types`, or else from the target table. */
void load_find_shapes(LoadStatement *load);

#endif
