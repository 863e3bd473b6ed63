/* Maps aggregates to the totals of groups, and those totals back to the aggregates' states. */
#include "pg/compat.h"

#include "catalog/pg_proc.h"
#include "catalog/pg_type.h"
#include "nodes/nodeFuncs.h"
#include "utils/lsyscache.h"

#include "pg/datum.h"
#include "pg/pushdown/aggregate.h"

static const char *const aggregate_names[] = {[AGGREGATE_COUNT] = "count",
                                              [AGGREGATE_SUM] = "sum",
                                              [AGGREGATE_AVERAGE] = "avg",
                                              [AGGREGATE_MINIMUM] = "min",
                                              [AGGREGATE_MAXIMUM] = "max"};

AggregateKind
aggregate_kind(const Aggref *aggregate)
{
	if (aggregate->aggdistinct != NIL || aggregate->aggorder != NIL ||
	    aggregate->aggfilter != NULL || list_length(aggregate->args) > 1 ||
	    !is_known_object(ProcedureRelationId, aggregate->aggfnoid))
		return AGGREGATE_OTHER;

	const char *name = get_func_name(aggregate->aggfnoid);

	for (AggregateKind kind = AGGREGATE_COUNT; name && kind <= AGGREGATE_MAXIMUM; kind++)
		if (strcmp(name, aggregate_names[kind]) == 0)
			return kind;
	return AGGREGATE_OTHER;
}

Expr *
aggregate_argument(const Aggref *aggregate)
{
	return aggregate->args != NIL ? linitial_node(TargetEntry, aggregate->args)->expr : NULL;
}

bool
aggregate_translate(const Translator *translator, const Aggref *aggregate, Groups *groups,
                    AggregateTotal *total)
{
	Expr *argument = aggregate_argument(aggregate);
	TotalKind kind = TOTAL_SUM;

	total->kind = aggregate_kind(aggregate);
	if (total->kind == AGGREGATE_OTHER)
		return false;

	/* No value is NULL in a usual record, so every count is that of the records. */
	if (total->kind == AGGREGATE_COUNT)
		return argument == NULL || translate_column(translator, argument) != NULL ||
		       translate_number(translator, argument) != NULL;
	if (total->kind == AGGREGATE_MINIMUM || total->kind == AGGREGATE_MAXIMUM)
	{
		/* Of equal values these keep the first, with its sign code, which a batch does not know. */
		if (translator->columns->file->options.signs == SIGNS_KEEP)
			return false;
		kind = total->kind == AGGREGATE_MINIMUM ? TOTAL_LEAST : TOTAL_GREATEST;
	}

	const Formula *formula = translate_number(translator, argument);

	if (formula == NULL)
		return false;
	total->index = groups_add_total(groups, kind, formula);
	total->type = exprType((Node *) argument);
	total->class = type_class(translator->columns, total->type);
	total->scale = formula->scale;
	return true;
}

/* A value of the argument's type, which must be able to hold it. */
static Datum
make_value(const AggregateTotal *total, Int128 value)
{
	Decimal number =
	    decimal_make(value < 0 ? 0 - (Uint128) value : (Uint128) value, total->scale, value < 0);

	if (total->class == CLASS_DECIMAL)
		return decimal_to_datum(&number);
	if (total->class == CLASS_NUMERIC)
		return decimal_to_numeric(&number);
	return total->type == INT8OID ? Int64GetDatum((int64) value) : Int32GetDatum((int32) value);
}

/*
 * Adds `count` values whose sum is `sum`: the mean rounded toward zero, and for the remainder the
 * next value outward. Both lie within the range of the real values, so the type holds them.
 */
static void
add_evenly(const AggregateTotal *total, Int128 sum, int64 count, Transition *transition,
           NullableDatum *state)
{
	Int128 mean = sum / count;
	int outward = sum < 0 ? -1 : 1;
	int64 others = (int64) (sum % count) * outward;

	transition_add_repeatedly(transition, state, make_value(total, mean), count - others);
	if (others > 0)
		transition_add_repeatedly(transition, state, make_value(total, mean + outward), others);
}

static bool
type_holds(const AggregateTotal *total, Int128 value)
{
	int64 maximum = integer_type_maximum(total->type);

	return total->class != CLASS_INTEGER || (value >= -maximum && value <= maximum);
}

void
aggregate_add_total(const AggregateTotal *total, const RecordGroup *group, bool count_matters,
                    Transition *transition, NullableDatum *state)
{
	Assert(group->count > 0);
	if (total->kind == AGGREGATE_COUNT)
	{
		transition_merge(transition, state, (NullableDatum){Int64GetDatum(group->count), false});
		return;
	}

	Int128 value = group->totals[total->index];
	bool is_sum = total->kind == AGGREGATE_SUM || total->kind == AGGREGATE_AVERAGE;

	if (is_sum && (count_matters || !type_holds(total, value)))
		add_evenly(total, value, group->count, transition, state);
	else
		transition_add(transition, state, (NullableDatum){make_value(total, value), false});
}
