/* Ties each item to those that it redefines, lies in or depends on. */
#include "layout/link.h"

#include <string.h>

#include "layout/names.h"

/* Whether `name` is that of a branch of the area that begins with `first`, or of what that
 * redefines. */
static bool
names_area(const Layout *layout, const DataItem *first, const char *name)
{
	const char *outside = entry_of(first)->redefines.text;

	return strcmp(name, item_name(first)) == 0 || (outside && strcmp(name, outside) == 0) ||
	       layout_area_has_name(layout, first, name);
}

/*
 * All records share their bytes, whether or not they say REDEFINES. A copybook that starts below
 * level 01 may start by redefining an item of the program that it is copied into.
 */
bool
link_area(Draft *draft, Entry *entry)
{
	DataItem *item = &entry->item;
	const char *name = entry->redefines.text;
	DataItem *first = entry->previous ? &entry->previous->item : NULL;

	if (first && first->redefines)
		first = &entry_of(first->redefines)->item;
	if (item->parent == draft->layout->root)
		first = entry->previous ? item->parent->first_child : NULL;
	else if (!name || (!first && item->parent->level == 0))
		return true;
	else if (!first || !names_area(draft->layout, first, name))
		return DRAFT_FAIL(draft, entry->redefines.at, FAULT_SYNTAX,
		                  "%s redefines \"%.100s\", which is not the item before it at its level",
		                  item_name(item), name);
	if (first)
	{
		item->redefines = first;
		first->is_redefined = true;
	}
	return true;
}

bool
link_reference(Draft *draft, const Entry *entry, const Reference *reference, const DataItem **item)
{
	Fault cause;

	return layout_find(draft->layout, reference->text, &entry->item, item, &cause) ||
	       DRAFT_FAIL_FROM(draft, reference->at, &cause);
}

static const DataItem *
record_of(const DataItem *item)
{
	while (item->parent->parent)
		item = item->parent;
	return item;
}

/* Why an item cannot count a table's occurrences, or NULL. */
static const char *
counter_flaw(const DataItem *counter, const DataItem *table)
{
	const Field *field = &counter->scalar.field;

	if (record_of(counter) != record_of(table) || counter->index >= table->index)
		return "does not come before it in its record";
	if (counter->is_group || !field_is_number(field) || field->kind == FIELD_FLOAT ||
	    field->scale > 0)
		return "is not an integer";
	if (counter->occurs > 0 || (counter->table && !item_is_within(table, counter->table)))
		return "lies in another table";
	return NULL;
}

/* Links a table to the item that its DEPENDING ON names. */
static bool
find_counter(Draft *draft, Entry *entry)
{
	DataItem *table = &entry->item;

	if (link_reference(draft, entry, &entry->depending_on, &table->depending_on))
	{
		const char *flaw = counter_flaw(table->depending_on, table);

		if (!flaw)
		{
			entry_of(table->depending_on)->item.is_counter = true;
			for (DataItem *above = table; above; above = above->parent)
				above->varies = true;
			return true;
		}
		draft_fault(draft, entry->depending_on.at, FAULT_SYNTAX,
		            "%s depends on \"%.100s\", which %s", item_name(table),
		            entry->depending_on.text, flaw);
	}
	if (draft->fault->hint[0])
		return false;
	return FAIL_WITH_HINT(draft->fault,
	                      "If the file holds the table at its full size, write it as OCCURS %u.",
	                      table->occurs);
}

bool
link_table(Draft *draft, Entry *entry)
{
	DataItem *item = &entry->item;
	int depth = item->occurs > 0;

	item->table = item->parent->occurs > 0 ? item->parent : item->parent->table;
	for (const DataItem *table = item->table; table; table = table->table)
		depth++;
	if (depth > LAYOUT_MAX_TABLE_DEPTH)
		return DRAFT_FAIL(draft, entry->at, FAULT_LIMIT, "\"%s\" nests tables more than %d deep",
		                  item_name(item), LAYOUT_MAX_TABLE_DEPTH);
	return !entry->depending_on.text || find_counter(draft, entry);
}

void
link_group_as_text(DataItem *item, const FieldRules *rules)
{
	item->scalar.field = (Field){.kind = FIELD_TEXT,
	                             .size = item->nibble_length / 2,
	                             .nibbles = item->nibble_length,
	                             .dialect = rules->dialect};
}
