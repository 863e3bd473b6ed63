/* Walks every expression in the catalogs, for constructs that choose our operators unseen. */
#include "pg/compat.h"

#include "catalog/objectaddress.h"
#include "catalog/pg_type.h"
#include "executor/spi.h"
#include "funcapi.h"
#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "utils/builtins.h"
#include "utils/lsyscache.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"

#include "pg/catalog.h"
#include "pg/dump/hazards.h"

typedef enum ConstructKind
{
	CONSTRUCT_NULLIF,
	CONSTRUCT_DISTINCT,
	CONSTRUCT_CASE,
	CONSTRUCT_USING,
	CONSTRUCT_ROWS,
	CONSTRUCT_KINDS
} ConstructKind;

#define COMPARES_AS_NUMERIC "compares as numeric, so that queries no longer match an index on it"

static const Construct constructs[CONSTRUCT_KINDS] = {
    [CONSTRUCT_NULLIF] = {"NULLIF(a, b)", "its type becomes numeric",
                          "CASE WHEN a = b THEN NULL ELSE a END"},
    [CONSTRUCT_DISTINCT] = {"a IS DISTINCT FROM b", COMPARES_AS_NUMERIC,
                            "coalesce(a <> b, (a IS NULL) <> (b IS NULL))"},
    [CONSTRUCT_CASE] = {"CASE a WHEN b", COMPARES_AS_NUMERIC, "CASE WHEN a = b"},
    [CONSTRUCT_USING] = {"JOIN USING (k), or NATURAL JOIN", "joins as numeric, without k's index",
                         "JOIN ON x.k = y.k"},
    [CONSTRUCT_ROWS] = {"(a, b) > (c, d), or (a, b) IN (SELECT ...)",
                        "fails to restore, or compares in another type",
                        "a > c OR (a = c AND b > d), or EXISTS (SELECT ... WHERE a = c AND b = d)"},
};

const Construct *const row_comparison = &constructs[CONSTRUCT_ROWS];

/* Every expression that a dump prints, with the object that it belongs to. */
#define STORED_EXPRESSIONS                                                                         \
	"SELECT class, object, part, tree::pg_catalog.text FROM ("                                     \
	" SELECT xmin, 'pg_catalog.pg_class'::pg_catalog.regclass, ev_class, 0, ev_action, NULL"       \
	"  FROM pg_catalog.pg_rewrite WHERE rulename = '_RETURN'"                                      \
	" UNION ALL SELECT xmin, tableoid, oid, 0, ev_action, ev_qual"                                 \
	"  FROM pg_catalog.pg_rewrite WHERE rulename <> '_RETURN'"                                     \
	" UNION ALL SELECT xmin, 'pg_catalog.pg_class'::pg_catalog.regclass, indexrelid, 0,"           \
	"  indexprs, indpred FROM pg_catalog.pg_index"                                                 \
	" UNION ALL SELECT xmin, 'pg_catalog.pg_class'::pg_catalog.regclass, adrelid, adnum,"          \
	"  adbin, NULL FROM pg_catalog.pg_attrdef"                                                     \
	" UNION ALL SELECT xmin, 'pg_catalog.pg_class'::pg_catalog.regclass, partrelid, 0,"            \
	"  partexprs, NULL FROM pg_catalog.pg_partitioned_table"                                       \
	" UNION ALL SELECT xmin, tableoid, oid, 0, conbin, NULL FROM pg_catalog.pg_constraint"         \
	" UNION ALL SELECT xmin, tableoid, oid, 0, polqual, polwithcheck FROM pg_catalog.pg_policy"    \
	" UNION ALL SELECT xmin, tableoid, oid, 0, tgqual, NULL FROM pg_catalog.pg_trigger"            \
	" UNION ALL SELECT xmin, tableoid, oid, 0, prosqlbody, proargdefaults FROM pg_catalog.pg_proc" \
	" UNION ALL SELECT xmin, tableoid, oid, 0, stxexprs, NULL FROM pg_catalog.pg_statistic_ext"    \
	" UNION ALL SELECT xmin, tableoid, oid, 0, prqual, NULL FROM pg_catalog.pg_publication_rel"    \
	" UNION ALL SELECT xmin, tableoid, oid, 0, typdefaultbin, NULL FROM pg_catalog.pg_type"        \
	") AS e(creator, class, object, part, first, second), LATERAL (VALUES (first), (second))"      \
	" AS t(tree) WHERE tree IS NOT NULL AND object >= 16384"

#define CREATED_NOW " AND creator = pg_catalog.pg_current_xact_id()::pg_catalog.xid"

typedef struct Walk
{
	HazardSearch search;
	Oid packed;
	Oid zoned;
	bool found[CONSTRUCT_KINDS];
} Walk;

/* One comparison, whichever construct it is part of. */
typedef struct Comparison
{
	Oid opno;
	Node *left;
	Node *right;
} Comparison;

static bool
is_our_type(const Walk *walk, Oid type)
{
	type = getBaseType(type);
	return type == walk->packed || type == walk->zoned;
}

static bool
is_our_operator(const Walk *walk, Oid opno)
{
	Oid left;
	Oid right;

	op_input_types(opno, &left, &right);
	return is_our_type(walk, left);
}

/* Whether the parser, and not the text, converted the operand from one of our types or to one. */
static bool
crosses_types_unseen(const Walk *walk, Node *operand)
{
	const FuncExpr *cast = (const FuncExpr *) operand;

	return IsA(operand, FuncExpr) && cast->funcformat == COERCE_IMPLICIT_CAST &&
	       is_our_type(walk, cast->funcresulttype) !=
	           is_our_type(walk, exprType(linitial(cast->args)));
}

/* Whether it compares our types as numeric, or two values of other types as ours. */
static bool
came_out_changed(const Walk *walk, Comparison comparison)
{
	bool left = crosses_types_unseen(walk, comparison.left);
	bool right = crosses_types_unseen(walk, comparison.right);

	return is_our_operator(walk, comparison.opno) ? left && right : left || right;
}

static bool
is_hazard(const Walk *walk, Comparison comparison)
{
	return walk->search == HAZARDS_AHEAD ? is_our_operator(walk, comparison.opno)
	                                     : came_out_changed(walk, comparison);
}

/* The comparisons in an operator's call, a comparison of rows, or an AND or OR of those. */
static List *
list_comparisons(Node *node, List *comparisons)
{
	const RowCompareExpr *rows = (const RowCompareExpr *) node;
	const OpExpr *call = (const OpExpr *) node;
	ListCell *cell;

	if (node == NULL)
		return comparisons;
	if (IsA(node, BoolExpr))
	{
		foreach (cell, ((BoolExpr *) node)->args)
			comparisons = list_comparisons(lfirst(cell), comparisons);
		return comparisons;
	}

	bool is_call = IsA(node, OpExpr) || IsA(node, NullIfExpr) || IsA(node, DistinctExpr);
	int count = IsA(node, RowCompareExpr) ? list_length(rows->opnos) : is_call;

	for (int i = 0; i < count; i++)
	{
		Comparison *comparison = palloc(sizeof(Comparison));

		*comparison = is_call ? (Comparison){call->opno, linitial(call->args), llast(call->args)}
		                      : (Comparison){list_nth_oid(rows->opnos, i), list_nth(rows->largs, i),
		                                     list_nth(rows->rargs, i)};
		comparisons = lappend(comparisons, comparison);
	}
	return comparisons;
}

static void
check_construct(Walk *walk, ConstructKind kind, Node *node)
{
	List *comparisons = list_comparisons(node, NIL);
	int hazards = 0;
	ListCell *cell;

	foreach (cell, comparisons)
		hazards += is_hazard(walk, *(Comparison *) lfirst(cell));

	/* Rows are written with one operator for all their columns, which is right if all are ours. */
	if (kind == CONSTRUCT_ROWS &&
	    (walk->search == HAZARDS_AHEAD ? hazards == list_length(comparisons)
	                                   : list_length(comparisons) == 1))
		return;
	walk->found[kind] |= hazards > 0;
}

/* A tree walker that passes each construct that may be a hazard to check_construct. */
static bool
walk_expression(Node *node, void *context)
{
	Walk *walk = context;
	ListCell *cell;

	if (node == NULL)
		return false;
	if (IsA(node, Query))
		return query_tree_walker((Query *) node, walk_expression, context, 0);
	if (IsA(node, NullIfExpr))
		check_construct(walk, CONSTRUCT_NULLIF, node);
	else if (IsA(node, DistinctExpr))
		check_construct(walk, CONSTRUCT_DISTINCT, node);
	else if (IsA(node, RowCompareExpr))
		check_construct(walk, CONSTRUCT_ROWS, node);
	else if (IsA(node, SubLink))
		check_construct(walk, CONSTRUCT_ROWS, ((SubLink *) node)->testexpr);
	else if (IsA(node, JoinExpr) && ((JoinExpr *) node)->usingClause != NIL)
		check_construct(walk, CONSTRUCT_USING, ((JoinExpr *) node)->quals);
	else if (IsA(node, CaseExpr) && ((CaseExpr *) node)->arg != NULL)
	{
		foreach (cell, ((CaseExpr *) node)->args)
			check_construct(walk, CONSTRUCT_CASE, (Node *) lfirst_node(CaseWhen, cell)->expr);
	}
	return expression_tree_walker(node, walk_expression, context);
}

static List *
add_hazard(List *hazards, const char *object, const Construct *construct)
{
	for (int i = list_length(hazards) - 1; i >= 0; i--)
	{
		const Hazard *known = list_nth(hazards, i);

		if (known->construct == construct && strcmp(known->object, object) == 0)
			return hazards;
	}

	Hazard *hazard = palloc(sizeof(Hazard));

	*hazard = (Hazard){pstrdup(object), construct};
	return lappend(hazards, hazard);
}

/* Walks one row of STORED_EXPRESSIONS. New hazards are allocated in `keep`. */
static List *
check_object(Walk walk, HeapTuple row, TupleDesc columns, List *hazards, MemoryContext keep)
{
	bool is_null;
	ObjectAddress address = {DatumGetObjectId(SPI_getbinval(row, columns, 1, &is_null)),
	                         DatumGetObjectId(SPI_getbinval(row, columns, 2, &is_null)),
	                         DatumGetInt32(SPI_getbinval(row, columns, 3, &is_null))};

	(void) walk_expression(stringToNode(SPI_getvalue(row, columns, 4)), &walk);
	for (ConstructKind kind = 0; kind < CONSTRUCT_KINDS; kind++)
	{
		const char *object = walk.found[kind] ? getObjectDescription(&address, true) : NULL;
		MemoryContext scratch = MemoryContextSwitchTo(keep);

		if (object != NULL)
			hazards = add_hazard(hazards, object, &constructs[kind]);
		MemoryContextSwitchTo(scratch);
	}
	return hazards;
}

List *
find_hazards(HazardSearch search)
{
	MemoryContext caller = CurrentMemoryContext;
	Walk walk = {search, extension_type_oid("packed"), extension_type_oid("zoned"), {false}};
	const char *sql = search == HAZARDS_AHEAD ? STORED_EXPRESSIONS : STORED_EXPRESSIONS CREATED_NOW;
	List *hazards = NIL;

	if (SPI_connect() != SPI_OK_CONNECT ||
	    SPI_execute(sql, search == HAZARDS_AHEAD, 0) != SPI_OK_SELECT)
		elog(ERROR, "could not list the expressions in the catalogs");

	MemoryContext scratch =
	    AllocSetContextCreate(CurrentMemoryContext, "dump hazards", ALLOCSET_DEFAULT_SIZES);

	for (uint64 i = 0; i < SPI_processed; i++)
	{
		MemoryContext outer = MemoryContextSwitchTo(scratch);

		CHECK_FOR_INTERRUPTS();
		hazards = check_object(walk, SPI_tuptable->vals[i], SPI_tuptable->tupdesc, hazards, caller);
		MemoryContextSwitchTo(outer);
		MemoryContextReset(scratch);
	}
	SPI_finish();
	return hazards;
}

/* mainframe_dump_hazards(): a row for each construct in each object that a dump would change. */
SQL_FUNCTION(mainframe_dump_hazards)
{
	const ReturnSetInfo *result = (const ReturnSetInfo *) fcinfo->resultinfo;
	List *hazards = find_hazards(HAZARDS_AHEAD);
	ListCell *cell;

	InitMaterializedSRF(fcinfo, 0);
	foreach (cell, hazards)
	{
		const Hazard *hazard = lfirst(cell);
		Datum values[] = {CStringGetTextDatum(hazard->object),
		                  CStringGetTextDatum(hazard->construct->name),
		                  CStringGetTextDatum(hazard->construct->effect),
		                  CStringGetTextDatum(hazard->construct->rewrite)};
		bool nulls[lengthof(values)] = {false};

		tuplestore_putvalues(result->setResult, result->setDesc, values, nulls);
	}
	return (Datum) 0;
}
