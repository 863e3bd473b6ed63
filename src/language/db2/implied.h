/* The options that follow from a LOAD statement. */
#ifndef LANGUAGE_DB2_IMPLIED_H
#define LANGUAGE_DB2_IMPLIED_H

#include "language/db2/statement.h"

/* Adds them to the finished layout. */
void load_imply_options(const LoadStatement *load);

#endif
