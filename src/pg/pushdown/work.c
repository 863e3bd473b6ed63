/* Sets up a sieve for all the parts of a scan's pushed work. */
#include "pg/compat.h"

#include "utils/memutils.h"

#include "pg/bridge.h"
#include "pg/pushdown/work.h"

/* Makes the table of groups. NULL unless every key is a column that batches can read. */
static Groups *
translate_keys(const Translator *translator, List *keys, MemoryContext group_memory)
{
	Arena arena = arena_in(CurrentMemoryContext);
	Arena group_arena = arena_in(group_memory);
	Groups *groups = groups_create(&arena, &group_arena);
	ListCell *cell;

	foreach (cell, keys)
	{
		const BatchColumn *column = translate_column(translator, lfirst(cell));

		if (column == NULL || !groups_add_key(groups, column->item))
			return NULL;
	}
	return groups;
}

static bool
translate_aggregates(const Translator *translator, const PushedWork *work,
                     MemoryContext group_memory, TranslatedWork *result)
{
	ListCell *cell;

	result->groups = translate_keys(translator, work->keys, group_memory);
	result->totals = palloc0(list_length(work->aggregates) * sizeof(AggregateTotal));
	if (result->groups == NULL)
		return false;
	foreach (cell, work->aggregates)
		if (!aggregate_translate(translator, lfirst(cell), result->groups,
		                         &result->totals[foreach_current_index(cell)]))
			return false;
	return true;
}

TranslatedWork
pushed_work_translate(const PushedWork *work, PlanState *scan, MemoryContext group_memory)
{
	Translator translator = {batch_columns_create(work->file, work->binding, work->wanted), scan};
	TranslatedWork result = {0};

	if (translator.columns == NULL ||
	    (work->aggregates_rows && !translate_aggregates(&translator, work, group_memory, &result)))
		return result;

	Sieve *sieve = translator.columns->sieve;

	sieve->groups = result.groups;
	if (work->conditions != NIL)
		sieve->filter = translate_conditions(&translator, work->conditions);
	if (work->conditions == NIL || sieve->filter != NULL)
		result.sieve = sieve;
	return result;
}

bool
pushed_work_is_possible(const PushedWork *work)
{
	MemoryContext trial =
	    AllocSetContextCreate(CurrentMemoryContext, "pushdown trial", ALLOCSET_DEFAULT_SIZES);
	MemoryContext caller = MemoryContextSwitchTo(trial);
	bool possible = pushed_work_translate(work, NULL, trial).sieve != NULL;

	MemoryContextSwitchTo(caller);
	MemoryContextDelete(trial);
	return possible;
}
