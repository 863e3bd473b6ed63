/* COPY ... TO (FORMAT mainframe): runs the query, and hands its rows to a writer. */
#include "pg/compat.h"

#include "commands/progress.h"
#include "executor/executor.h"
#include "tcop/tcopprot.h"
#include "utils/backend_progress.h"
#include "utils/guc.h"
#include "utils/rel.h"
#include "utils/snapmgr.h"

#include "pg/copy/copy_to_query.h"
#include "pg/layout/lookup.h"
#include "pg/write/sink.h"
#include "pg/write/writer.h"

typedef struct Unload
{
	DestReceiver receiver; /* first, as the executor knows only this */
	const CopyCommand *command;
	FileLayout *file;
	RowWriter *writer; /* NULL until the query's columns are known */
	uint64 rows;
} Unload;

static Sink *
open_sink(const CopyStmt *statement, int columns)
{
	pgstat_progress_update_param(PROGRESS_COPY_COMMAND, PROGRESS_COPY_COMMAND_TO);
	pgstat_progress_update_param(PROGRESS_COPY_TYPE,
	                             statement->filename == NULL ? PROGRESS_COPY_TYPE_PIPE
	                             : statement->is_program     ? PROGRESS_COPY_TYPE_PROGRAM
	                                                         : PROGRESS_COPY_TYPE_FILE);
	if (statement->filename == NULL)
		return sink_open_client(columns);
	return statement->is_program ? sink_open_program(statement->filename)
	                             : sink_open_file(statement->filename);
}

static bool
receive_row(TupleTableSlot *slot, DestReceiver *receiver)
{
	Unload *unload = (Unload *) receiver;

	slot_getallattrs(slot);
	pgstat_progress_update_param(
	    PROGRESS_COPY_TUPLES_PROCESSED,
	    (int64) row_writer_put(unload->writer, slot->tts_values, slot->tts_isnull));
	return true;
}

static void
ignore_start(DestReceiver *receiver pg_attribute_unused(), int operation pg_attribute_unused(),
             TupleDesc columns pg_attribute_unused())
{
}

static void
ignore_end(DestReceiver *receiver pg_attribute_unused())
{
}

/* Runs the plan and writes its rows. The file is opened last, so that a refusal leaves it as it
 * was. */
static void
run_query(Unload *unload, PlannedStmt *plan)
{
	const CopyCommand *command = unload->command;

	PushCopiedSnapshot(GetActiveSnapshot());
	UpdateActiveSnapshotCommandId();

	QueryDesc *query = CreateQueryDesc(plan, command->parse_state->p_sourcetext,
	                                   GetActiveSnapshot(), InvalidSnapshot, &unload->receiver,
	                                   NULL, command->parse_state->p_queryEnv, 0);

	ExecutorStart(query, 0);
	if (unload->writer == NULL)
		unload->writer = row_writer_create(
		    unload->file, bind_columns(unload->file, query->tupDesc, NIL, BIND_WRITING), false);
	pgstat_progress_start_command(PROGRESS_COMMAND_COPY, command->relation
	                                                         ? RelationGetRelid(command->relation)
	                                                         : InvalidOid);

	Sink *sink = open_sink(command->statement, query->tupDesc->natts);

	row_writer_start(unload->writer, sink_write, sink);
	EXECUTOR_RUN_TO_END(query);
	unload->rows = row_writer_finish(unload->writer);
	sink_close(sink);
	ExecutorFinish(query);
	ExecutorEnd(query);
	FreeQueryDesc(query);
	PopActiveSnapshot();
	pgstat_progress_end_command();
}

static void
unload_table(Unload *unload)
{
	const CopyCommand *command = unload->command;
	Relation table = command->relation;

	check_table_kind(table);
	unload->file = find_file_layout(RelationGetRelid(table), command->options, OPTIONS_WRITING);

	RowBinding *binding =
	    bind_columns(unload->file, RelationGetDescr(table),
	                 command->statement->attlist ? command->columns : NIL, BIND_WRITING);

	unload->writer = row_writer_create(unload->file, binding, true);

	/* A scan of a large table would start wherever the last one had got to. */
	int level = NewGUCNestLevel();

	(void) set_config_option("synchronize_seqscans", "off", PGC_USERSET, PGC_S_SESSION,
	                         GUC_ACTION_SAVE, true, 0, false);
	run_query(unload, plan_table_query(command, binding));
	AtEOXact_GUC(true, level);
	row_writer_report(unload->writer, false);
}

static void
unload_query(Unload *unload)
{
	UserQuery query = plan_user_query(unload->command);

	unload->file = find_file_layout(query.origin, unload->command->options, OPTIONS_WRITING);
	run_query(unload, query.plan);
	row_writer_report(unload->writer, query.sorted);
}

uint64
copy_to_mainframe(const CopyCommand *command)
{
	MemoryContext context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe COPY TO", ALLOCSET_DEFAULT_SIZES);
	MemoryContext previous = MemoryContextSwitchTo(context);
	Unload unload = {.receiver = {receive_row, ignore_start, ignore_end, ignore_end, DestCopyOut},
	                 .command = command};

	if (command->relation != NULL)
		unload_table(&unload);
	else
		unload_query(&unload);
	MemoryContextSwitchTo(previous);
	MemoryContextDelete(context);
	return unload.rows;
}
