/* Evaluates generated columns and constant defaults for the rows of a foreign table. */
#include "pg/compat.h"

#include "access/sysattr.h"
#include "executor/executor.h"
#include "optimizer/optimizer.h"
#include "rewrite/rewriteHandler.h"
#include "utils/rel.h"

#include "pg/fdw/fill.h"

struct Filler
{
	Oid relation;
	List *attnums;
	List *expressions; /* an ExprState for each */
	ExprContext *evaluation;
};

static void
add_column(Filler *filler, AttrNumber attnum, Expr *expression)
{
	filler->attnums = lappend_int(filler->attnums, attnum);
	filler->expressions = lappend(filler->expressions, ExecInitExpr(expression, NULL));
}

/* The column's default, if it gives the same value in every query. */
static Expr *
constant_default(Relation relation, AttrNumber attnum)
{
	Expr *expression = (Expr *) build_column_default(relation, attnum);

	expression = expression ? expression_planner(expression) : NULL;
	return contain_mutable_functions((Node *) expression) ? NULL : expression;
}

/* Adds the columns that a generated column's expression reads. */
static Bitmapset *
add_used_columns(Bitmapset *wanted, Node *expression)
{
	Bitmapset *used = NULL;

	pull_varattnos(expression, 1, &used);
	for (int member = -1; (member = bms_next_member(used, member)) >= 0;)
		if (member + FirstLowInvalidHeapAttributeNumber > 0)
			wanted = bms_add_member(wanted, member + FirstLowInvalidHeapAttributeNumber);
	return wanted;
}

/*
 * Sends a NOTICE for each attribute of a composite column that no field fills; these have no
 * defaults. `wanted` is NULL for all the columns.
 */
static void
report_null_members(const RowBinding *binding, const Bitmapset *wanted)
{
	for (const ColumnBinding *column = binding->columns; column < binding->columns + binding->count;
	     column++)
	{
		ListCell *cell;

		if (column->members == NULL || (wanted != NULL && !bms_is_member(column->attnum, wanted)))
			continue;
		foreach (cell, column->members->unbound)
			if (!((const UnboundColumn *) lfirst(cell))->excused)
				notice_null_column(((const UnboundColumn *) lfirst(cell))->name);
		report_null_members(column->members, NULL);
	}
}

/* Gives each wanted column without a field its constant default, or reports that it is NULL. */
static void
add_defaults(Filler *filler, Relation relation, const RowBinding *binding, const Bitmapset *wanted,
             bool reports)
{
	ListCell *cell;

	foreach (cell, binding->unbound)
	{
		const UnboundColumn *column = lfirst(cell);

		if (!bms_is_member(column->attnum, wanted))
			continue;

		Expr *expression = constant_default(relation, column->attnum);

		if (expression != NULL)
			add_column(filler, column->attnum, expression);
		else if (reports)
		{
			check_null_column(column);
			if (!column->excused)
				notice_null_column(column->name);
		}
	}
}

Filler *
filler_create(Relation relation, const RowBinding *binding, Bitmapset **wanted, bool reports)
{
	TupleDesc descriptor = RelationGetDescr(relation);
	Filler *filler = palloc0(sizeof(Filler));
	List *generated = NIL;
	ListCell *cell;

	for (int attnum = -1; (attnum = bms_next_member(*wanted, attnum)) >= 0;)
		if (TupleDescAttr(descriptor, attnum - 1)->attgenerated)
			generated = lappend_int(generated, attnum);
	foreach (cell, generated)
		*wanted = add_used_columns(*wanted, build_column_default(relation, lfirst_int(cell)));

	/* Defaults come first, since a generated column may use them. */
	add_defaults(filler, relation, binding, *wanted, reports);
	foreach (cell, generated)
		add_column(filler, lfirst_int(cell),
		           expression_planner((Expr *) build_column_default(relation, lfirst_int(cell))));
	if (reports && *wanted != NULL)
		report_null_members(binding, *wanted);
	if (filler->attnums == NIL)
		return NULL;
	filler->relation = RelationGetRelid(relation);
	filler->evaluation = CreateStandaloneExprContext();
	return filler;
}

void
filler_apply(Filler *filler, TupleTableSlot *slot)
{
	ListCell *attnum;
	ListCell *expression;

	ResetExprContext(filler->evaluation);
	filler->evaluation->ecxt_scantuple = slot;
	slot->tts_tableOid = filler->relation;
	forboth (attnum, filler->attnums, expression, filler->expressions)
	{
		int index = lfirst_int(attnum) - 1;

		slot->tts_values[index] = ExecEvalExprSwitchContext(lfirst(expression), filler->evaluation,
		                                                    &slot->tts_isnull[index]);
	}
}
