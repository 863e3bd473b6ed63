/* Included first by every file of src/pg. Hides what differs among PostgreSQL 15 to 18. */
#ifndef PG_COMPAT_H
#define PG_COMPAT_H

#include "postgres.h"

#include "fmgr.h"

#if PG_VERSION_NUM >= 160000
#include "nodes/miscnodes.h"
#include "varatt.h"
#else
/* Before 16 every error is hard, and no symbol is marked for export. */
#define errsave(context, ...)                                                                      \
	do                                                                                             \
	{                                                                                              \
		(void) (context);                                                                          \
		ereport(ERROR, __VA_ARGS__);                                                               \
	} while (0)
#define InputFunctionCallSafe(function, text, parameter, typmod, context, result)                  \
	((void) (context), *(result) = InputFunctionCall(function, text, parameter, typmod), true)
#undef PGDLLEXPORT
#define PGDLLEXPORT __attribute__((visibility("default")))
#endif

/* 16 moved privileges out of the range table, and indexes COPY's defaults by column. */
#if PG_VERSION_NUM >= 160000
#define NAMESPACE_PERMISSIONS(item) ((item)->p_perminfo)
#define CHECK_PERMISSIONS(state)                                                                   \
	ExecCheckPermissions((state)->p_rtable, (state)->p_rteperminfos, true)
#define COPY_DEFAULT_INDEX(copy, position) ((copy)->defmap[position])
#else
#define NAMESPACE_PERMISSIONS(item) ((item)->p_rte)
#define CHECK_PERMISSIONS(state) ExecCheckRTPerms((state)->p_rtable, true)
#define COPY_DEFAULT_INDEX(copy, position) (position)
#endif

#if PG_VERSION_NUM >= 160000
#define PARSE_TYPE_NAME(text, type, typmod) ((void) parseTypeString(text, type, typmod, NULL))
#else
#define PARSE_TYPE_NAME(text, type, typmod) parseTypeString(text, type, typmod, false)
#endif

/* 17 allows subtransactions in parallel mode. */
#define CAN_START_SUBTRANSACTION() (PG_VERSION_NUM >= 170000 || !IsInParallelMode())

#if PG_VERSION_NUM >= 180000
#define EXECUTOR_RUN_TO_END(query) ExecutorRun((query), ForwardScanDirection, 0)
#else
#define EXECUTOR_RUN_TO_END(query) ExecutorRun((query), ForwardScanDirection, 0, true)
#endif

/* Opens the definition of a function that SQL can call. */
#define SQL_FUNCTION(name)                                                                         \
	extern PGDLLEXPORT Datum name(PG_FUNCTION_ARGS);                                               \
	PG_FUNCTION_INFO_V1(name);                                                                     \
	Datum name(PG_FUNCTION_ARGS __attribute__((unused)))

#endif
