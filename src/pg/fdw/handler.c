/* The handler of the foreign data wrapper mainframe_fdw. */
#include "pg/compat.h"

#include "pg/fdw/callbacks.h"

/* Tells the server how to plan, run and analyze a scan of mainframe files. */
SQL_FUNCTION(mainframe_fdw_handler)
{
	FdwRoutine *routine = makeNode(FdwRoutine);

	set_planner_callbacks(routine);
	set_executor_callbacks(routine);
	set_analyze_callbacks(routine);
	PG_RETURN_POINTER(routine);
}
