/* Chooses, among the tables that a text loads, those whose rows are in the user's file. */
#ifndef LANGUAGE_DB2_CHOOSE_H
#define LANGUAGE_DB2_CHOOSE_H

#include "language/db2/statement.h"

/* Keeps the tables that the option `record` names, or all. Sets a fault if they have two inputs. */
void load_choose_tables(LoadStatement *load);

#endif
