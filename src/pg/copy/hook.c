/* Takes COPY ... (FORMAT mainframe) away from PostgreSQL, and passes every other statement on. */
#include "pg/compat.h"

#include "access/table.h"
#include "access/xact.h"
#include "commands/extension.h"
#include "miscadmin.h"
#include "tcop/utility.h"

#include "pg/copy/command.h"

static ProcessUtility_hook_type next_hook;

static bool
is_mainframe_copy(const Node *node)
{
	ListCell *cell;

	if (!IsA(node, CopyStmt))
		return false;
	foreach (cell, ((const CopyStmt *) node)->options)
	{
		const DefElem *option = lfirst_node(DefElem, cell);

		if (strcmp(option->defname, "format") == 0 && option->arg != NULL &&
		    IsA(option->arg, String) && strcmp(strVal(option->arg), "mainframe") == 0)
			return true;
	}
	return false;
}

/* The library may be preloaded for every database, also those without the extension. */
static bool
is_installed(void)
{
	return OidIsValid(get_extension_oid("mainframe_decimal", true));
}

/* Checks and runs a COPY with FORMAT mainframe, and returns the number of rows. */
static uint64
run_copy(const PlannedStmt *planned, const char *query_string, QueryEnvironment *environment)
{
	CopyCommand command = {
	    .statement = copyObjectImpl(planned->utilityStmt), /* a cached plan must not change */
	    .parse_state = make_parsestate(NULL),
	    .planned = planned,
	    .bypasses_hooks = next_hook != NULL,
	};

	command.parse_state->p_sourcetext = query_string;
	command.parse_state->p_queryEnv = environment;
	check_stack_depth();
	copy_command_check(&command);

	uint64 rows =
	    command.statement->is_from ? copy_from_mainframe(&command) : copy_to_mainframe(&command);

	if (command.stand_in != NULL)
		stand_in_finish(command.stand_in, rows);
	if (command.relation != NULL)
		table_close(command.relation, NoLock);
	free_parsestate(command.parse_state);
	CommandCounterIncrement();
	return rows;
}

static void
process_utility(PlannedStmt *planned, const char *query_string, bool read_only_tree,
                ProcessUtilityContext context, ParamListInfo parameters,
                QueryEnvironment *environment, DestReceiver *destination,
                QueryCompletion *completion)
{
	if (!is_mainframe_copy(planned->utilityStmt) || !is_installed())
	{
		(next_hook ? next_hook : standard_ProcessUtility)(planned, query_string, read_only_tree,
		                                                  context, parameters, environment,
		                                                  destination, completion);
		return;
	}

	uint64 rows = run_copy(planned, query_string, environment);

	if (completion != NULL)
		SetQueryCompletion(completion, CMDTAG_COPY, rows);
}

void
copy_hook_install(void)
{
	next_hook = ProcessUtility_hook;
	ProcessUtility_hook = process_utility;
}
