/* Each file that the server calls into fills in its part of the wrapper's routine. */
#ifndef PG_FDW_CALLBACKS_H
#define PG_FDW_CALLBACKS_H

#include "foreign/fdwapi.h"

void set_planner_callbacks(FdwRoutine *routine);
void set_executor_callbacks(FdwRoutine *routine);
void set_analyze_callbacks(FdwRoutine *routine);

#endif
