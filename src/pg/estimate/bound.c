/*
 * Estimates one comparison from a column's statistics, as the server does for numeric.
 *
 * ANALYZE leaves a list of common values and a histogram of the others, whose bins hold equally
 * many rows. The server interpolates within a bin for its own types only. For ours it would take
 * the bin's middle, so that any range within one bin would seem empty. Where there is no histogram,
 * or the user may not learn what it holds, the server's own estimator answers.
 */
#include "pg/compat.h"

#include "access/htup_details.h"
#include "catalog/pg_statistic.h"
#include "catalog/pg_type.h"
#include "utils/fmgrprotos.h"
#include "utils/lsyscache.h"
#include "utils/selfuncs.h"
#include "utils/syscache.h"

#include "pg/datum.h"
#include "pg/estimate/bound.h"
#include "pg/estimate/extreme.h"

/* Statistics may be stale, so a histogram never promises less than this share of one bin. */
#define LEAST_SHARE_OF_BIN 0.01

/* A comparison, turned so that the variable is on the left. */
typedef struct Comparison
{
	VariableStatData variable;
	Decimal limit;
	bool greater;
	bool inclusive;
} Comparison;

/* The operator's name without a leading star: both collations are estimated alike. */
static const char *
operator_symbol(Oid operator_id)
{
	const char *name = get_opname(operator_id);

	if (!name)
		elog(ERROR, "cache lookup failed for operator %u", operator_id);
	return name + (name[0] == '*');
}

bool
operator_is_greater(Oid operator_id)
{
	return operator_symbol(operator_id)[0] == '>';
}

static bool
operator_is_inclusive(Oid operator_id)
{
	return strchr(operator_symbol(operator_id), '=') != NULL;
}

/* Anyone may name our estimator in an operator of other types, whose values we must not read. */
static bool
is_decimal_type(const Estimation *estimation, Oid type)
{
	Datum schema = ObjectIdGetDatum(get_func_namespace(estimation->estimator));
	Oid base = getBaseType(type);

	return base ==
	           GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum("packed"), schema) ||
	       base == GetSysCacheOid2(TYPENAMENSP, Anum_pg_type_oid, CStringGetDatum("zoned"), schema);
}

/* a - b, subtracted exactly where that can be done, since long keys differ in their last digits. */
static double
distance(const Decimal *a, const Decimal *b)
{
	Decimal difference;
	Fault fault;

	if (decimal_operate(DECIMAL_SUBTRACT, a, b, &difference, &fault))
		return decimal_approximate(&difference);
	return decimal_approximate(a) - decimal_approximate(b);
}

/* Whether the value lies on the low side of the comparison's limit. */
static bool
is_below(const Comparison *comparison, const Decimal *value)
{
	int order = decimal_compare(value, &comparison->limit);

	return order < 0 || (order == 0 && comparison->greater != comparison->inclusive);
}

/* How many of the histogram's edges are on the low side. */
static int
count_edges_below(const Comparison *comparison, const AttStatsSlot *histogram)
{
	int low = 0;
	int high = histogram->nvalues;

	while (low < high)
	{
		int middle = low + (high - low) / 2;
		Decimal edge = decimal_from_datum(histogram->values[middle]);

		if (is_below(comparison, &edge))
			low = middle + 1;
		else
			high = middle;
	}
	return low;
}

/* The share of the histogram's rows that have any one value. */
static double
share_of_one_value(Comparison *comparison)
{
	bool is_default;
	double distinct = get_variable_numdistinct(&comparison->variable, &is_default);
	AttStatsSlot common;

	if (get_attstatsslot(&common, comparison->variable.statsTuple, STATISTIC_KIND_MCV, InvalidOid,
	                     ATTSTATSSLOT_NUMBERS))
	{
		distinct -= common.nnumbers;
		free_attstatsslot(&common);
	}
	return distinct > 1 ? 1 / distinct : 0;
}

/* The share of the histogram's rows on the low side, if the limit is in or beside `bin`. */
static double
share_below(Comparison *comparison, int bin, int bins, const Decimal *start, const Decimal *end)
{
	if (!is_below(comparison, start))
		return 0;
	if (is_below(comparison, end))
		return 1;

	double width = distance(end, start);
	double within = width > 0 ? distance(&comparison->limit, start) / width : 0.5;
	double one_value = share_of_one_value(comparison);
	double share = (bin + within) / bins; /* up to and including the limit */

	/* Only the first bin holds the rows at its lower edge. */
	if (bin == 0)
		share += one_value * (1 - within);
	return is_below(comparison, &comparison->limit) ? share : share - one_value;
}

/* The share of the histogram's rows that pass. */
static double
histogram_share(PlannerInfo *root, Comparison *comparison, const AttStatsSlot *histogram)
{
	int bins = histogram->nvalues - 1;
	int edges_below = count_edges_below(comparison, histogram);
	int bin = Min(Max(edges_below - 1, 0), bins - 1);
	Decimal start = decimal_from_datum(histogram->values[bin]);
	Decimal end = decimal_from_datum(histogram->values[bin + 1]);
	bool is_current = false;

	/* Keys and dates grow after ANALYZE, so the outer edges are taken from an index if possible. */
	if (bin == 0)
		is_current |= find_extreme(root, &comparison->variable, histogram->staop, false, &start);
	if (bin == bins - 1)
		is_current |= find_extreme(root, &comparison->variable, histogram->staop, true, &end);

	double below = share_below(comparison, bin, bins, &start, &end);
	double share = comparison->greater ? 1 - below : below;
	double least = is_current ? 0 : LEAST_SHARE_OF_BIN / bins;

	return Min(Max(share, least), 1 - least);
}

/* Adds up the common values and the histogram. False leaves the estimate to the server. */
static bool
estimate_from_statistics(const Estimation *estimation, Oid operator_id, const Const *limit,
                         bool variable_on_left, Comparison *comparison, Selectivity *result)
{
	VariableStatData *variable = &comparison->variable;
	Oid function_id = get_opcode(operator_id);
	AttStatsSlot histogram;

	if (limit->constisnull || !HeapTupleIsValid(variable->statsTuple) ||
	    !is_decimal_type(estimation, limit->consttype) ||
	    !statistic_proc_security_check(variable, function_id) ||
	    !get_attstatsslot(&histogram, variable->statsTuple, STATISTIC_KIND_HISTOGRAM, InvalidOid,
	                      ATTSTATSSLOT_VALUES))
		return false;

	bool is_usable = histogram.nvalues > 1 && is_decimal_type(estimation, histogram.valuetype);

	if (is_usable)
	{
		double nulls = ((Form_pg_statistic) GETSTRUCT(variable->statsTuple))->stanullfrac;
		double common;
		FmgrInfo function;

		comparison->limit = decimal_from_datum(limit->constvalue);
		comparison->greater = operator_is_greater(operator_id) == variable_on_left;
		comparison->inclusive = operator_is_inclusive(operator_id);
		fmgr_info(function_id, &function);
		*result = mcv_selectivity(variable, &function, InvalidOid, limit->constvalue,
		                          variable_on_left, &common);
		*result += (1 - nulls - common) * histogram_share(estimation->root, comparison, &histogram);
		CLAMP_PROBABILITY(*result);
	}
	free_attstatsslot(&histogram);
	return is_usable;
}

static Selectivity
ask_server(const Estimation *estimation, Oid operator_id, List *operands)
{
	static const PGFunction estimators[2][2] = {{scalarltsel, scalarlesel},
	                                            {scalargtsel, scalargesel}};

	return DatumGetFloat8(DirectFunctionCall4(
	    estimators[operator_is_greater(operator_id)][operator_is_inclusive(operator_id)],
	    PointerGetDatum(estimation->root), ObjectIdGetDatum(operator_id), PointerGetDatum(operands),
	    Int32GetDatum(estimation->relid)));
}

Selectivity
bound_selectivity(const Estimation *estimation, Oid operator_id, List *operands)
{
	Comparison comparison;
	Node *limit;
	bool variable_on_left;
	Selectivity result;

	if (!get_restriction_variable(estimation->root, operands, estimation->relid,
	                              &comparison.variable, &limit, &variable_on_left))
		return DEFAULT_INEQ_SEL;

	bool is_estimated =
	    IsA(limit, Const) && estimate_from_statistics(estimation, operator_id, (Const *) limit,
	                                                  variable_on_left, &comparison, &result);

	ReleaseVariableStats(comparison.variable);
	return is_estimated ? result : ask_server(estimation, operator_id, operands);
}
