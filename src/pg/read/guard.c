#include "pg/compat.h"

#include "access/xact.h"
#include "utils/resowner.h"

#include "pg/read/guard.h"

static bool
is_about_data(int sqlstate)
{
	return ERRCODE_TO_CATEGORY(sqlstate) == ERRCODE_DATA_EXCEPTION ||
	       ERRCODE_TO_CATEGORY(sqlstate) == ERRCODE_INTEGRITY_CONSTRAINT_VIOLATION;
}

bool
guard_call(bool guarded, void (*run)(void *argument), void *argument, Fault *fault)
{
	if (!guarded)
	{
		run(argument);
		return true;
	}

	MemoryContext context = CurrentMemoryContext;
	ResourceOwner owner = CurrentResourceOwner;
	ErrorData *volatile error = NULL;

	BeginInternalSubTransaction(NULL);
	MemoryContextSwitchTo(context);
	PG_TRY();
	{
		run(argument);
		ReleaseCurrentSubTransaction();
	}
	PG_CATCH();
	{
		MemoryContextSwitchTo(context);
		error = CopyErrorData();
		FlushErrorState();
		RollbackAndReleaseCurrentSubTransaction();
	}
	PG_END_TRY();
	MemoryContextSwitchTo(context);
	CurrentResourceOwner = owner;

	if (error != NULL && !is_about_data(error->sqlerrcode))
		ReThrowError(error);
	return error == NULL || FAIL(fault, FAULT_INVALID_TEXT, 0, "%s", error->message);
}
