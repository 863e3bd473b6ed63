/* The checks that PostgreSQL makes before a COPY, with the same SQLSTATEs. */
#include "pg/compat.h"

#include "access/sysattr.h"
#include "access/table.h"
#include "access/xact.h"
#include "catalog/pg_authid.h"
#include "commands/copy.h"
#include "commands/defrem.h"
#include "executor/executor.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "optimizer/optimizer.h"
#include "parser/parse_coerce.h"
#include "parser/parse_collate.h"
#include "parser/parse_expr.h"
#include "parser/parse_relation.h"
#include "utils/acl.h"
#include "utils/rel.h"
#include "utils/rls.h"

#include "pg/copy/command.h"

static void
require_role(Oid role, const char *action)
{
	if (!has_privs_of_role(GetUserId(), role))
		ereport(ERROR, errcode(ERRCODE_INSUFFICIENT_PRIVILEGE),
		        errmsg("permission denied to COPY %s", action),
		        errdetail("That takes the privileges of the \"%s\" role.",
		                  GetUserNameFromId(role, false)),
		        errhint("psql's \\copy uses the client's files and needs no such role."));
}

/* Checks the role that a server's file or a program needs. */
static void
check_server_access(const CopyStmt *statement)
{
	if (statement->filename == NULL)
		return;
	if (statement->is_program)
		require_role(ROLE_PG_EXECUTE_SERVER_PROGRAM, "to or from an external program");
	else if (statement->is_from)
		require_role(ROLE_PG_READ_SERVER_FILES, "from a file");
	else
		require_role(ROLE_PG_WRITE_SERVER_FILES, "to a file");
}

/* Refuses system and generated columns, which have no value yet when the condition is tested. */
static void
check_where_columns(Node *condition, TupleDesc columns)
{
	Bitmapset *used = NULL;
	int member = -1;

	pull_varattnos(condition, 1, &used);
	while ((member = bms_next_member(used, member)) >= 0)
	{
		int number = member + FirstLowInvalidHeapAttributeNumber;

		if (number < 0)
			ereport(ERROR, errcode(ERRCODE_INVALID_COLUMN_REFERENCE),
			        errmsg("system columns are not supported in COPY FROM WHERE conditions"));
		for (int i = 0; i < columns->natts; i++)
		{
			const FormData_pg_attribute *column = TupleDescAttr(columns, i);

			if (column->attgenerated && (number == column->attnum || number == 0))
				ereport(
				    ERROR, errcode(ERRCODE_INVALID_COLUMN_REFERENCE),
				    errmsg("generated columns are not supported in COPY FROM WHERE conditions"),
				    errdetail("Column \"%s\" is a generated column.", NameStr(column->attname)));
		}
	}
}

static Node *
transform_where(const CopyCommand *command, ParseNamespaceItem *table)
{
	ParseState *state = command->parse_state;

	addNSItemToQuery(state, table, false, true, true);

	Node *condition = transformExpr(state, command->statement->whereClause, EXPR_KIND_COPY_WHERE);

	condition = coerce_to_boolean(state, condition, "WHERE");
	assign_expr_collations(state, condition);
	check_where_columns(condition, RelationGetDescr(command->relation));
	condition = eval_const_expressions(NULL, condition);
	return (Node *) make_ands_implicit(canonicalize_qual((Expr *) condition, false));
}

/* Adds to the privileges that the WHERE condition needs, and checks them all. */
static void
check_privileges(CopyCommand *command, ParseNamespaceItem *table)
{
	bool loads = command->statement->is_from;
	Bitmapset **columns = loads ? &NAMESPACE_PERMISSIONS(table)->insertedCols
	                            : &NAMESPACE_PERMISSIONS(table)->selectedCols;
	ListCell *cell;

	foreach (cell, command->columns)
		*columns = bms_add_member(*columns, lfirst_int(cell) - FirstLowInvalidHeapAttributeNumber);
	if (command->bypasses_hooks)
		command->stand_in = stand_in_start(command->planned, command->parse_state);
	else
		CHECK_PERMISSIONS(command->parse_state);
}

/* Opens and locks the statement's table, resolves its columns and WHERE, and checks privileges. */
static void
open_table(CopyCommand *command)
{
	const CopyStmt *statement = command->statement;
	LOCKMODE lock = statement->is_from ? RowExclusiveLock : AccessShareLock;
	Relation relation = table_openrv(statement->relation, lock);
	ParseNamespaceItem *table =
	    addRangeTableEntryForRelation(command->parse_state, relation, lock, NULL, false, false);

	command->relation = relation;
	NAMESPACE_PERMISSIONS(table)->requiredPerms = statement->is_from ? ACL_INSERT : ACL_SELECT;
	if (statement->is_from && !relation->rd_islocaltemp)
		PreventCommandIfReadOnly("COPY FROM");
	if (statement->whereClause != NULL)
		command->where = transform_where(command, table);
	command->columns = CopyGetAttnums(RelationGetDescr(relation), relation, statement->attlist);
	check_privileges(command, table);

	command->row_security =
	    check_enable_rls(RelationGetRelid(relation), InvalidOid, false) == RLS_ENABLED;
	if (statement->is_from && command->row_security)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
		        errmsg("COPY FROM not supported with row-level security"),
		        errhint("Use INSERT with mainframe_read() instead."));
}

/* Refuses the options of PostgreSQL's own formats. We have a `header` too, but only for writing. */
static void
refuse_foreign_option(const CopyCommand *command, const DefElem *option)
{
	static const char *const names[] = {"convert_selectively",
	                                    "default",
	                                    "delimiter",
	                                    "encoding",
	                                    "escape",
	                                    "force_not_null",
	                                    "force_null",
	                                    "force_quote",
	                                    "log_verbosity",
	                                    "null",
	                                    "quote"};
	const char *name = option->defname;
	bool header = command->statement->is_from && strcmp(name, "header") == 0;
	bool foreign = header;

	for (size_t i = 0; i < lengthof(names); i++)
		foreign |= strcmp(name, names[i]) == 0;
	if (foreign)
		ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED),
		        errmsg("COPY option \"%s\" cannot be used with FORMAT mainframe", name),
		        header                          ? errhint("Use option skip_header_bytes.")
		        : strcmp(name, "encoding") == 0 ? errhint("Use option codepage.")
		                                        : 0,
		        parser_errposition(command->parse_state, option->location));
}

/* Takes FORMAT and FREEZE out of the options, and leaves the rest in command->options. */
static void
sort_options(CopyCommand *command)
{
	int formats = 0;
	int freezes = 0;
	ListCell *cell;

	foreach (cell, command->statement->options)
	{
		DefElem *option = lfirst_node(DefElem, cell);

		if (strcmp(option->defname, "format") == 0)
			formats++;
		else if (strcmp(option->defname, "freeze") == 0)
		{
			freezes++;
			command->freeze = defGetBoolean(option);
		}
		else
		{
			refuse_foreign_option(command, option);
			command->options = lappend(command->options, option);
		}
		if (formats > 1 || freezes > 1)
			errorConflictingDefElem(option, command->parse_state);
	}
	if (command->freeze && !command->statement->is_from)
		ereport(ERROR, errcode(ERRCODE_INVALID_PARAMETER_VALUE),
		        errmsg("COPY FREEZE cannot be used with COPY TO"));
}

void
copy_command_check(CopyCommand *command)
{
	if (command->statement->is_from)
	{
		PreventCommandIfParallelMode("COPY");
		PreventCommandDuringRecovery("COPY");
	}
	check_server_access(command->statement);
	if (command->statement->relation != NULL)
		open_table(command);
	sort_options(command);
}
