/*
 * The estimator of <, <=, > and >=, which pairs a lower with an upper bound.
 *
 * The planner multiplies the estimates of conditions that AND joins. For `z >= 100 AND z <= 110`
 * that is far too much, so it treats such a pair as one range, but only for operators that have its
 * own estimators. We therefore find the conditions beside the one that we are asked about, and
 * answer so that the product comes out as the range:
 *
 * - the tightest lower bound gets its own share;
 * - the tightest upper bound gets the range's share, divided by that;
 * - any other bound on the same variable gets 1.
 */
#include "pg/compat.h"

#include "miscadmin.h"
#include "nodes/nodeFuncs.h"
#include "optimizer/optimizer.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"

#include "pg/estimate/bound.h"

/* Bounds that miss each other by less than this are a very narrow range, not bad statistics. */
#define ROUNDING_ERROR 0.01
#define NARROWEST_RANGE 1e-10

/* The tightest bound on one side of a variable. */
typedef struct Bound
{
	const List *operands; /* NULL if there is none */
	Selectivity share;
} Bound;

static Node *
bare_condition(Node *condition)
{
	return IsA(condition, RestrictInfo) ? (Node *) ((RestrictInfo *) condition)->clause : condition;
}

/*
 * Searches conditions that `joined_by` joins, and those within them, for the comparison that has
 * this very list of operands. Returns the conditions that AND joins it to, itself included, or NIL.
 */
static List *
find_conjunction(List *conditions, BoolExprType joined_by, const List *operands)
{
	ListCell *cell;

	check_stack_depth();
	foreach (cell, conditions)
	{
		Node *condition = bare_condition(lfirst(cell));
		List *found = NIL;

		if (IsA(condition, OpExpr) && ((OpExpr *) condition)->args == operands)
			return joined_by == AND_EXPR ? conditions : list_make1(condition);
		if (IsA(condition, BoolExpr))
			found = find_conjunction(((BoolExpr *) condition)->args,
			                         ((BoolExpr *) condition)->boolop, operands);
		else if (IsA(condition, BooleanTest))
			found =
			    find_conjunction(list_make1(((BooleanTest *) condition)->arg), AND_EXPR, operands);
		if (found != NIL)
			return found;
	}
	return NIL;
}

/* As find_conjunction, in each place where the planner keeps conditions on a relation. */
static List *
find_neighbours(const PlannerInfo *root, const RelOptInfo *relation, const List *operands)
{
	List *found = find_conjunction(relation->baserestrictinfo, AND_EXPR, operands);
	Node *having = root->parse->havingQual;
	ListCell *cell;

	if (found == NIL)
		found = find_conjunction(relation->joininfo, AND_EXPR, operands);
	if (found == NIL && having && IsA(having, List))
		found = find_conjunction((List *) having, AND_EXPR, operands);
	foreach (cell, relation->indexlist)
		if (found == NIL)
			found = find_conjunction(((IndexOptInfo *) lfirst(cell))->indpred, AND_EXPR, operands);
	return found;
}

/* Whether the condition compares the variable with a constant or parameter, and on which side. */
static bool
is_bound_on(const Estimation *estimation, Node *condition, const Node *variable, bool *is_lower)
{
	if (!IsA(condition, OpExpr) || list_length(((OpExpr *) condition)->args) != 2)
		return false;

	const OpExpr *comparison = (OpExpr *) condition;
	bool on_left = equal(linitial(comparison->args), variable);

	if (!on_left && !equal(lsecond(comparison->args), variable))
		return false;

	Node *limit = on_left ? lsecond(comparison->args) : linitial(comparison->args);

	if (get_oprrest(comparison->opno) != estimation->estimator || contain_var_clause(limit) ||
	    contain_volatile_functions(limit))
		return false;
	*is_lower = operator_is_greater(comparison->opno) == on_left;
	return true;
}

/*
 * Finds the tightest bound on each side of the variable. Sets `is_bound` if the comparison that has
 * `operands` is among the bounds, tightest or not.
 */
static void
find_tightest(const Estimation *estimation, List *conditions, const Node *variable, Bound *lower,
              Bound *upper, const List *operands, bool *is_bound)
{
	ListCell *cell;

	foreach (cell, conditions)
	{
		Node *condition = bare_condition(lfirst(cell));
		bool is_lower;

		CHECK_FOR_INTERRUPTS();
		if (!is_bound_on(estimation, condition, variable, &is_lower))
			continue;

		const OpExpr *comparison = (OpExpr *) condition;
		Bound *tightest = is_lower ? lower : upper;
		Selectivity share = bound_selectivity(estimation, comparison->opno, comparison->args);

		*is_bound |= comparison->args == operands;
		if (!tightest->operands || share < tightest->share)
			*tightest = (Bound){comparison->args, share};
	}
}

/* The share of rows between two bounds. Each bound's own share leaves out the NULLs. */
static Selectivity
range_share(const Estimation *estimation, Node *variable, Selectivity lower, Selectivity upper)
{
	if (lower == DEFAULT_INEQ_SEL || upper == DEFAULT_INEQ_SEL)
		return DEFAULT_RANGE_INEQ_SEL;

	Selectivity share =
	    lower + upper - 1 +
	    nulltestsel(estimation->root, IS_NULL, variable, estimation->relid, JOIN_INNER, NULL);

	if (share < -ROUNDING_ERROR)
		return DEFAULT_RANGE_INEQ_SEL;
	return Max(share, NARROWEST_RANGE);
}

SQL_FUNCTION(packed_range_selectivity)
{
	Estimation estimation = {(PlannerInfo *) PG_GETARG_POINTER(0), PG_GETARG_INT32(3),
	                         fcinfo->flinfo->fn_oid};
	List *operands = (List *) PG_GETARG_POINTER(2);
	VariableStatData statistics;
	Node *limit;
	bool on_left;

	if (!get_restriction_variable(estimation.root, operands, estimation.relid, &statistics, &limit,
	                              &on_left))
		PG_RETURN_FLOAT8(DEFAULT_INEQ_SEL);
	ReleaseVariableStats(statistics);

	Node *variable = on_left ? linitial(operands) : lsecond(operands);
	Bound lower = {0};
	Bound upper = {0};
	bool is_bound = false;

	find_tightest(&estimation, find_neighbours(estimation.root, statistics.rel, operands), variable,
	              &lower, &upper, operands, &is_bound);
	if (!is_bound)
		PG_RETURN_FLOAT8(bound_selectivity(&estimation, PG_GETARG_OID(1), operands));
	if (operands == lower.operands)
		PG_RETURN_FLOAT8(lower.share);
	if (operands != upper.operands)
		PG_RETURN_FLOAT8(1);
	if (!lower.operands)
		PG_RETURN_FLOAT8(upper.share);

	Selectivity range = range_share(&estimation, variable, lower.share, upper.share);

	PG_RETURN_FLOAT8(range < lower.share ? range / lower.share : 1);
}
