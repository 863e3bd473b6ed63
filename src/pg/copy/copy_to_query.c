/* Checks and plans the query behind COPY TO. */
#include "pg/compat.h"

#include "access/sysattr.h"
#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "nodes/makefuncs.h"
#include "tcop/tcopprot.h"
#include "utils/acl.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

#include "pg/copy/copy_to_query.h"

void
check_table_kind(Relation relation)
{
	const char *name = RelationGetRelationName(relation);
	char kind = relation->rd_rel->relkind;

	if (kind == RELKIND_RELATION || (kind == RELKIND_MATVIEW && PG_VERSION_NUM >= 180000))
		return;

	const char *noun = kind == RELKIND_VIEW                ? "view"
	                   : kind == RELKIND_MATVIEW           ? "materialized view"
	                   : kind == RELKIND_FOREIGN_TABLE     ? "foreign table"
	                   : kind == RELKIND_PARTITIONED_TABLE ? "partitioned table"
	                                                       : NULL;

	ereport(ERROR, errcode(ERRCODE_WRONG_OBJECT_TYPE),
	        errmsg("cannot copy from %s \"%s\"", noun ? noun : "non-table relation", name),
	        noun ? errhint("Use COPY (SELECT ... ORDER BY ...) TO.") : 0);
}

static void __attribute__((noreturn)) refuse_query(const char *reason)
{
	ereport(ERROR, errcode(ERRCODE_FEATURE_NOT_SUPPORTED), errmsg("COPY query %s", reason));
}

/* Analyzes and rewrites the statement, which must stay one query that returns rows. */
static Query *
analyze_query(const CopyCommand *command, Node *statement)
{
	RawStmt *raw = makeNode(RawStmt);

	raw->stmt = statement;
	raw->stmt_location = command->planned->stmt_location;
	raw->stmt_len = command->planned->stmt_len;

	List *queries = pg_analyze_and_rewrite_fixedparams(raw, command->parse_state->p_sourcetext,
	                                                   NULL, 0, command->parse_state->p_queryEnv);

	if (list_length(queries) != 1)
		refuse_query("must not be rewritten by rules into several statements or none");

	Query *query = linitial_node(Query, queries);

	if (query->utilityStmt != NULL)
		refuse_query("must not be SELECT INTO or a utility command");
	if (query->commandType != CMD_SELECT && query->returningList == NIL)
		refuse_query("must have a RETURNING clause");
	return query;
}

static Node *
column_reference(const char *name)
{
	ColumnRef *reference = makeNode(ColumnRef);

	reference->fields = list_make1(makeString(pstrdup(name)));
	reference->location = -1;
	return (Node *) reference;
}

/* Adds a sort key, if the table has such a column and the user may read it. */
static List *
order_by(List *keys, Oid table, const char *name, Oid type)
{
	AttrNumber number = get_attnum(table, name);

	if (number == InvalidAttrNumber || getBaseType(get_atttype(table, number)) != type ||
	    (pg_class_aclcheck(table, GetUserId(), ACL_SELECT) != ACLCHECK_OK &&
	     pg_attribute_aclcheck(table, number, GetUserId(), ACL_SELECT) != ACLCHECK_OK))
		return keys;

	SortBy *key = makeNode(SortBy);

	key->node = column_reference(name);
	key->location = -1;
	return lappend(keys, key);
}

/* The sort keys that give the order of the file. Inserted rows have no number, and come last. */
static List *
file_order(Oid table)
{
	List *number = order_by(NIL, table, "_record_no", INT8OID);

	if (number == NIL)
		return NIL;
	return order_by(list_concat(order_by(NIL, table, "_file_name", TEXTOID), number), table, "ctid",
	                TIDOID);
}

PlannedStmt *
plan_table_query(const CopyCommand *command, const RowBinding *binding)
{
	Relation table = command->relation;
	SelectStmt *select = makeNode(SelectStmt);
	RangeVar *from = makeRangeVar(get_namespace_name(RelationGetNamespace(table)),
	                              pstrdup(RelationGetRelationName(table)), -1);

	for (int i = 0; i < binding->count; i++)
	{
		ResTarget *target = makeNode(ResTarget);

		target->val = column_reference(binding->columns[i].name);
		target->location = -1;
		select->targetList = lappend(select->targetList, target);
	}
	from->inh = false;
	select->fromClause = list_make1(from);
	select->sortClause = file_order(RelationGetRelid(table));

	PlannedStmt *plan = pg_plan_query(analyze_query(command, (Node *) select),
	                                  command->parse_state->p_sourcetext, 0, NULL);

	/* The table is locked, but its schema can be renamed. */
	if (!list_member_oid(plan->relationOids, RelationGetRelid(table)))
		ereport(ERROR, errcode(ERRCODE_OBJECT_NOT_IN_PREREQUISITE_STATE),
		        errmsg("the schema of table \"%s\" was renamed during COPY", from->relname));
	return plan;
}

UserQuery
plan_user_query(const CopyCommand *command)
{
	Query *query = analyze_query(command, command->statement->query);
	UserQuery result = {.sorted = query->sortClause != NIL};
	int flags = CURSOR_OPT_PARALLEL_OK;
	bool mixed = false;
	ListCell *cell;

	foreach (cell, query->commandType == CMD_SELECT ? query->targetList : query->returningList)
	{
		const TargetEntry *column = lfirst_node(TargetEntry, cell);

		if (column->resjunk)
			continue;

		/* Reading an original record may take a subtransaction, which parallel mode forbids. */
		if (column->resname != NULL && strcmp(column->resname, "_record") == 0)
			flags = 0;
		if (OidIsValid(column->resorigtbl))
		{
			mixed |= OidIsValid(result.origin) && result.origin != column->resorigtbl;
			result.origin = column->resorigtbl;
		}
	}
	if (mixed)
		result.origin = InvalidOid;
	result.plan = pg_plan_query(query, command->parse_state->p_sourcetext, flags, NULL);
	return result;
}
