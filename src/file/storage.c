/* Finds the items that are stored shortened, and those that they move. */
#include "file/storage.h"

static void
mark_upwards(uint8_t *storage, const DataItem *item, Storage fact)
{
	for (; item != NULL; item = item->parent)
		storage[item->index] |= (uint8_t) fact;
}

/* Marks all that follows a shortened item in its record. It recurses at most 50 levels deep. */
static void
mark_shifts(uint8_t *storage, const DataItem *group)
{
	bool area_shifts = storage[group->index] & STORAGE_SHIFTS;
	bool next_shifts = area_shifts;

	for (const DataItem *item = group->first_child; item != NULL; item = item->next)
	{
		if (!item->redefines)
			area_shifts = next_shifts;
		if (area_shifts)
			storage[item->index] |= STORAGE_SHIFTS;
		next_shifts |= storage[item->index] & STORAGE_SHORTENS;
		mark_shifts(storage, item);
	}
}

const uint8_t *
storage_study(const Layout *layout, const Options *options, const Segments *segments,
              const Arena *arena)
{
	uint8_t *storage = arena_allocate(arena, (size_t) layout->item_count);

	for (int i = 1; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		/* A level 01 has its own length in any case. */
		if (options->branch_length == BRANCH_OWN && item->parent != layout->root &&
		    item->is_redefined && segments_have_rules(segments, item))
			storage[i] |= STORAGE_OWN_LENGTH;
		if ((storage[i] & STORAGE_OWN_LENGTH) ||
		    (item->depending_on && options->odo == ODO_SHORTENED) ||
		    (options->varchar == VARCHAR_SHORTENED && item_is_varchar_text(item, options)))
			mark_upwards(storage, item, STORAGE_SHORTENS);
		if (item->is_redefined && segments_by_occurrence(segments, item))
			mark_upwards(storage, item->parent, STORAGE_CHOOSES);
	}
	mark_shifts(storage, layout->root);
	for (int i = 1; i < layout->item_count; i++)
		if (layout->items[i]->renames)
			storage[i] |= storage[layout->items[i]->renames->index] & STORAGE_SHIFTS;
	return storage;
}

/* Whether something in the area that starts with `first` may be shortened before the item ends. */
static bool
is_shifted_by_area(const Layout *layout, const uint8_t *storage, const DataItem *first,
                   const DataItem *item)
{
	for (const DataItem *branch = first; branch && (branch == first || branch->redefines);
	     branch = branch->next)
	{
		if (!(storage[branch->index] & STORAGE_SHORTENS))
			continue;
		if (item->nibble_offset >= first->nibble_offset + first->area_nibble_length)
			return true;
		for (int i = branch->index + 1; item_is_within(item, branch) && i < item->index; i++)
			if ((storage[i] & STORAGE_SHORTENS) && layout->items[i]->last_index < item->index)
				return true;
	}
	return false;
}

bool
storage_check_tests(const Layout *layout, const Segments *segments, const uint8_t *storage,
                    Fault *fault)
{
	for (int i = 1; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];
		const DataItem *area = segments_area_tested_by(segments, item);
		bool shortens = (storage[i] & STORAGE_SHORTENS) && !(storage[i] & STORAGE_OWN_LENGTH);

		if (area == NULL)
			continue;
		if (shortens || (item->table ? is_shifted_by_area(layout, storage, area, item)
		                             : storage[i] & STORAGE_SHIFTS))
			return FAIL(fault, FAULT_UNSUPPORTED, 0,
			            "%s cannot be tested: it is of varying size, or lies after an item that is",
			            item_name(item));
	}
	return true;
}
