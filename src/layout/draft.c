/* Builds the tree of entries, and reports faults at places in their source. */
#include "layout/draft.h"

#include <assert.h>
#include <stdarg.h>
#include <stdio.h>

#include "layout/names.h"

void
draft_fault(const Draft *draft, const char *at, FaultStatus status, const char *format, ...)
{
	char message[FAULT_TEXT_SIZE];
	va_list arguments;

	va_start(arguments, format);
	(void) vsnprintf(message, sizeof message, format, arguments);
	va_end(arguments);
	draft->blame(draft->source, at, status, message);
}

void
draft_fault_from(const Draft *draft, const char *at, const Fault *cause)
{
	draft->blame(draft->source, at,
	             cause->status == FAULT_INVALID_PARAMETER ? FAULT_SYNTAX : cause->status,
	             cause->message);
	fault_set_hint(draft->fault, "%s", cause->hint);
}

Entry *
draft_add(Draft *draft, Entry *parent, int level, const char *at, int line)
{
	Entry *entry = arena_allocate(draft->arena, sizeof(Entry));

	entry->at = at;
	entry->item.level = level;
	entry->item.line = line;
	entry->item.index = draft->layout->item_count++;
	entry->item.parent = parent ? &parent->item : NULL;
	for (DataItem *above = &entry->item; above; above = above->parent)
		above->last_index = entry->item.index;
	if (draft->last)
		draft->last->following = entry;
	draft->last = entry;
	return entry;
}

void
draft_adopt(Entry *child)
{
	Entry *parent = entry_of(child->item.parent);

	child->previous = parent->last_child;
	if (child->previous)
		child->previous->item.next = &child->item;
	else
		parent->item.first_child = &child->item;
	parent->last_child = child;
	parent->item.is_group = true;
}

bool
draft_name(Draft *draft, const char *at, const DataItem *item, const ConditionName *condition)
{
	if (layout_add_name(draft->layout, item, condition, draft->arena))
		return true;
	return DRAFT_FAIL(draft, at, FAULT_LIMIT, "more than %d entries are named %s",
	                  LAYOUT_MAX_NAMESAKES, condition ? condition->name : item->name);
}

void
draft_list_items(Draft *draft)
{
	Layout *layout = draft->layout;

	layout->items = arena_allocate(draft->arena, (size_t) layout->item_count * sizeof(DataItem *));
	for (Entry *entry = entry_of(layout->root); entry; entry = entry->following)
	{
		layout->items[entry->item.index] = &entry->item;
		if (entry->item.parent == layout->root && entry->item.level != LEVEL_INDEPENDENT)
			draft_adopt(entry);
	}
	for (Entry *entry = entry_of(layout->root); entry; entry = entry->following)
		if (entry->item.level == LEVEL_INDEPENDENT)
			draft_adopt(entry);
}

Entry *
draft_insert(Draft *draft, Entry *beside, bool before)
{
	Entry *entry = arena_allocate(draft->arena, sizeof(Entry));
	Entry *parent = entry_of(beside->item.parent);
	Entry *left = before ? beside->previous : beside;
	DataItem **link = left ? &left->item.next : &parent->item.first_child;
	Entry *earlier = left ? left : parent; /* in the source */

	while (earlier != parent && earlier->last_child)
		earlier = earlier->last_child;
	entry->at = beside->at;
	entry->tables_before = beside->tables_before;
	entry->item = (DataItem){.level = beside->item.level,
	                         .line = beside->item.line,
	                         .parent = &parent->item,
	                         .next = *link,
	                         .table = beside->item.table};
	entry->previous = left;
	if (*link)
		entry_of(*link)->previous = entry;
	else
		parent->last_child = entry;
	*link = &entry->item;
	entry->following = earlier->following;
	earlier->following = entry;
	draft->layout->item_count++;
	return entry;
}

void
draft_renumber(Draft *draft)
{
	Layout *layout = draft->layout;
	int index = 0;

	layout->items = arena_allocate(draft->arena, (size_t) layout->item_count * sizeof(DataItem *));
	for (Entry *entry = entry_of(layout->root); entry; entry = entry->following, index++)
	{
		layout->items[index] = &entry->item;
		entry->item.index = index;
		for (DataItem *above = &entry->item; above; above = above->parent)
			above->last_index = index;
		draft->last = entry;
	}
	assert(index == layout->item_count);
}
