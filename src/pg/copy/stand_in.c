/* The empty query that stands for a COPY in the executor's hooks. */
#include "pg/compat.h"

#include "executor/executor.h"
#include "executor/instrument.h"
#include "utils/snapmgr.h"

#include "pg/copy/stand_in.h"

QueryDesc *
stand_in_start(const PlannedStmt *copy, ParseState *state)
{
	PlannedStmt *plan = makeNode(PlannedStmt);

	plan->commandType = castNode(CopyStmt, copy->utilityStmt)->is_from ? CMD_INSERT : CMD_SELECT;
	plan->queryId = copy->queryId;
	plan->stmt_location = copy->stmt_location;
	plan->stmt_len = copy->stmt_len;
	plan->planTree = &makeNode(Result)->plan;
	plan->rtable = state->p_rtable;
#if PG_VERSION_NUM >= 160000
	plan->permInfos = state->p_rteperminfos;
#endif

	QueryDesc *query = CreateQueryDesc(plan, state->p_sourcetext, GetActiveSnapshot(),
	                                   InvalidSnapshot, None_Receiver, NULL, state->p_queryEnv, 0);

	ExecutorStart(query, EXEC_FLAG_SKIP_TRIGGERS);
	if (query->totaltime != NULL)
		InstrStartNode(query->totaltime);
	return query;
}

void
stand_in_finish(QueryDesc *query, uint64 rows)
{
	if (query->totaltime != NULL)
		InstrStopNode(query->totaltime, (double) rows);

	/* pgaudit's log_rows writes its entry only for a query that has run. */
	EXECUTOR_RUN_TO_END(query);
	query->estate->es_processed = rows;
#if PG_VERSION_NUM >= 160000
	query->estate->es_total_processed = rows;
#endif
	ExecutorFinish(query);
	ExecutorEnd(query);
	FreeQueryDesc(query);
}
