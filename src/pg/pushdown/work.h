/*
 * The work that a scan does in batches: conditions, and perhaps aggregates by group.
 *
 * Batches only ever take records away from the ordinary path, on which the executor tests and
 * aggregates each row as always. So whatever cannot be translated when the scan runs (a parameter
 * that is NULL, or too large) merely makes it slower.
 */
#ifndef PG_PUSHDOWN_WORK_H
#define PG_PUSHDOWN_WORK_H

#include "pg/pushdown/aggregate.h"

typedef struct PushedWork
{
	const FileLayout *file;
	const RowBinding *binding;
	const Bitmapset *wanted;
	List *conditions;
	bool aggregates_rows;
	List *keys;       /* Vars */
	List *aggregates; /* Aggrefs */
} PushedWork;

typedef struct TranslatedWork
{
	Sieve *sieve;   /* NULL if any of the work could not be translated */
	Groups *groups; /* NULL if there are no aggregates, or the keys could not be translated */
	AggregateTotal *totals; /* one for each aggregate, if there is a sieve */
} TranslatedWork;

/*
 * Allocates in the current memory context, but the groups will live in `group_memory`. `scan` is as
 * in a Translator.
 */
TranslatedWork pushed_work_translate(const PushedWork *work, PlanState *scan,
                                     MemoryContext group_memory);

/* For the planner: whether all of the work can be done in batches. */
bool pushed_work_is_possible(const PushedWork *work);

#endif
