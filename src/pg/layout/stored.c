/*
 * Finds the layout that a table stores.
 *
 * A layout is kept as the arguments of a CHECK constraint, so only the table's owner can change it,
 * and the server itself carries it through renames, LIKE, inheritance and dumps.
 */
#include "pg/compat.h"

#include "access/genam.h"
#include "access/htup_details.h"
#include "access/table.h"
#include "catalog/pg_constraint.h"
#include "catalog/pg_type.h"
#include "nodes/makefuncs.h"
#include "utils/builtins.h"
#include "utils/fmgroids.h"
#include "utils/lsyscache.h"
#include "utils/rel.h"

#include "options/options.h"
#include "pg/catalog.h"
#include "pg/layout/option_list.h"
#include "pg/layout/stored.h"

/* mainframe_layout(copybook, options): true. It is folded once per statement, not run per row. */
SQL_FUNCTION(mainframe_layout)
{
	PG_RETURN_BOOL(true);
}

/* The constraint's call of mainframe_layout, or NULL if it is anything else. */
static FuncExpr *
layout_call(HeapTuple constraint, TupleDesc descriptor)
{
	bool is_null;
	Datum source = heap_getattr(constraint, Anum_pg_constraint_conbin, descriptor, &is_null);
	FuncExpr *call = is_null ? NULL : stringToNode(TextDatumGetCString(source));

	if (call && IsA(call, FuncExpr) && get_func_namespace(call->funcid) == extension_schema() &&
	    strcmp(get_func_name(call->funcid), LAYOUT_FUNCTION) == 0)
		return call;
	return NULL;
}

/* The call in the table's layout constraint, or NULL. A table's own hides one that it inherits. */
static FuncExpr *
find_layout_call(Oid relation)
{
	Relation catalog = table_open(ConstraintRelationId, AccessShareLock);
	List *calls[2] = {NIL, NIL};
	List *found;
	ScanKeyData key;
	SysScanDesc scan;
	HeapTuple tuple;

	ScanKeyInit(&key, Anum_pg_constraint_conrelid, BTEqualStrategyNumber, F_OIDEQ,
	            ObjectIdGetDatum(relation));
	scan = systable_beginscan(catalog, ConstraintRelidTypidNameIndexId, true, NULL, 1, &key);
	while (HeapTupleIsValid(tuple = systable_getnext(scan)))
	{
		FuncExpr *call = layout_call(tuple, RelationGetDescr(catalog));
		bool inherited = ((Form_pg_constraint) GETSTRUCT(tuple))->coninhcount > 0;

		if (call)
			calls[inherited] = list_append_unique(calls[inherited], call);
	}
	systable_endscan(scan);
	table_close(catalog, AccessShareLock);
	found = calls[false] ? calls[false] : calls[true];
	if (list_length(found) > 1)
		ereport(ERROR, errcode(ERRCODE_INVALID_TABLE_DEFINITION),
		        errmsg("table \"%s\" has more than one layout", get_rel_name(relation)),
		        errhint("Drop all but one of its constraints that call mainframe_layout."));
	return found ? linitial(found) : NULL;
}

/* The argument, which must be a literal: evaluating it would run the owner's code as the reader. */
static const Const *
literal_argument(Oid relation, Expr *argument)
{
	if (IsA(argument, NamedArgExpr))
		argument = ((NamedArgExpr *) argument)->arg;
	if (!IsA(argument, Const))
		ereport(
		    ERROR, errcode(ERRCODE_INVALID_TABLE_DEFINITION),
		    errmsg("the layout of table \"%s\" is not written as literals", get_rel_name(relation)),
		    errhint("Give mainframe_layout a quoted copybook and quoted options."));
	return (Const *) argument;
}

List *
stored_options(Oid relation)
{
	FuncExpr *call = find_layout_call(relation);
	List *options = NIL;
	List *copybook = NIL;
	ListCell *cell;

	foreach (cell, call ? call->args : NIL)
	{
		const Const *argument = literal_argument(relation, lfirst(cell));

		if (argument->constisnull)
			continue;
		if (argument->consttype == JSONBOID)
			options = options_from_jsonb(DatumGetJsonbP(argument->constvalue));
		else if (argument->consttype == TEXTOID)
			copybook = list_make1(option_of("copybook", TextDatumGetCString(argument->constvalue)));
	}
	check_options(options, OPTIONS_STORED);
	return list_concat(options, copybook);
}
