/* The aggregates that can be pushed down: count, sum, avg, min and max. */
#ifndef PG_PUSHDOWN_AGGREGATE_H
#define PG_PUSHDOWN_AGGREGATE_H

#include "pg/pushdown/transition.h"
#include "pg/pushdown/translate.h"

typedef enum AggregateKind
{
	AGGREGATE_OTHER,
	AGGREGATE_COUNT,
	AGGREGATE_SUM,
	AGGREGATE_AVERAGE,
	AGGREGATE_MINIMUM,
	AGGREGATE_MAXIMUM
} AggregateKind;

/* Where a group has what an aggregate needs, and how to make a value of it. */
typedef struct AggregateTotal
{
	AggregateKind kind;
	int index; /* in RecordGroup.totals; unused for a count */
	Oid type;  /* of the argument */
	TypeClass class;
	int scale;
} AggregateTotal;

/* AGGREGATE_OTHER also for a call with DISTINCT, ORDER BY or FILTER. */
AggregateKind aggregate_kind(const Aggref *aggregate);

/* Returns the expression that is aggregated, or NULL for count(*). */
Expr *aggregate_argument(const Aggref *aggregate);

/* Has the groups keep the aggregate's total. False if it cannot be computed in batches. */
bool aggregate_translate(const Translator *translator, const Aggref *aggregate, Groups *groups,
                         AggregateTotal *total);

/*
 * Adds a group's total to a state of the aggregate. Unless `count_matters`, the state may take a
 * sum for a single value.
 */
void aggregate_add_total(const AggregateTotal *total, const RecordGroup *group, bool count_matters,
                         Transition *transition, NullableDatum *state);

#endif
