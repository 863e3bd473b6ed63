/* Each file that the server calls into fills in its part of the wrapper's routine. */
#ifndef PG_FDW_CALLBACKS_H
#define PG_FDW_CALLBACKS_H

#include "foreign/fdwapi.h"

/*
 * A plan's fdw_private is an integer List of the columns that the query uses. Its fdw_exprs are the
 * conditions that depend on nothing in a row but the name of its file.
 */
void set_planner_callbacks(FdwRoutine *routine);
void set_executor_callbacks(FdwRoutine *routine);
void set_analyze_callbacks(FdwRoutine *routine);

#endif
