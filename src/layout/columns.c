/*
 * Decides which items get a column, and names the columns.
 *
 * Names are settled in rounds. In each, an item takes its candidate if no other wants it; those
 * that clash put the name of their next group in front, and what no group tells apart gets a
 * number. Items that have a column by default go through all this before the rest.
 */
#include "layout/columns.h"

#include <stdio.h>
#include <string.h>

#include "base/name_index.h"
#include "layout/prefix.h"

#define MAX_QUALIFIERS 8
#define NUMBER_ROOM 7 /* "_" and six digits */

typedef struct Candidate
{
	DataItem *item;
	const char *name;
	const DataItem *qualifier; /* the next group whose name can go in front, or NULL */
} Candidate;

typedef struct Naming
{
	Layout *layout;
	const SourceEncoding *encoding;
	const Arena *arena;
	NameIndex *numbers;      /* the last one given to each stem */
	const char **bare_names; /* by item: its name without the prefix, or NULL if it keeps that */
} Naming;

/* The bytes of as many whole characters as fit in `room`. */
static size_t
clip(const char *name, size_t room, const SourceEncoding *encoding)
{
	size_t length = 0;

	while (name[length] && length + (size_t) source_character_size(encoding, name + length) <= room)
		length += (size_t) source_character_size(encoding, name + length);
	return length;
}

/* An item's name as SQL would spell it, then `_` and `tail` if there is one. */
static const char *
sql_spelling(const Naming *naming, const char *name, const char *tail)
{
	char text[LAYOUT_MAX_WORD + COLUMN_MAX_NAME + 3];
	size_t length = 0;

	for (; *name; name++)
	{
		if (is_letter(*name))
			text[length++] = (char) (*name | 0x20);
		else if (!strchr(":()'\"", *name))
			text[length++] = (char) (*name == '-' ? '_' : *name);
	}
	(void) snprintf(text + length, sizeof text - length, "%s%s", tail ? "_" : "", tail ? tail : "");
	length = clip(text, COLUMN_MAX_NAME, naming->encoding);
	return word_copy((Word){text, length}, naming->arena);
}

/* The name that an item's column, or a column that it qualifies, is made from. */
static const char *
base_name(const Naming *naming, const DataItem *item)
{
	return naming->bare_names && naming->bare_names[item->index] ? naming->bare_names[item->index]
	                                                             : item->name;
}

/* The nearest group above the item that has a name, or NULL. */
static const DataItem *
named_group(const DataItem *item)
{
	do
		item = item->parent;
	while (item && !item->name);
	return item;
}

static bool
is_taken(const Naming *naming, const char *name)
{
	static const char *const reserved[] = {
	    COLUMN_RECORD_NO, COLUMN_RECORD, COLUMN_FRAME, COLUMN_FILE_NAME, "ctid", "xmin",
	    "xmax",           "cmin",        "cmax",       "tableoid",       NULL};

	return columns_find(naming->layout, name) || word_in(word_of(name), reserved);
}

static void
assign_name(Naming *naming, DataItem *item, const char *name)
{
	item->column_name = name;
	index_enter(&naming->layout->columns, name, naming->arena)->value = item;
}

static void
assign_numbered_name(Naming *naming, const Candidate *candidate)
{
	Word stem = {candidate->name,
	             clip(candidate->name, COLUMN_MAX_NAME - NUMBER_ROOM, naming->encoding)};
	const char *key = word_copy(stem, naming->arena);
	char name[COLUMN_MAX_NAME + 1];

	(void) snprintf(name, sizeof name, "%s", candidate->name);
	while (is_taken(naming, name))
		(void) snprintf(name, sizeof name, "%s_%d", key,
		                ++index_enter(&naming->numbers, key, naming->arena)->count + 1);
	assign_name(naming, candidate->item, word_copy(word_of(name), naming->arena));
}

/* One round of naming: gives out the names that only one item wants, and qualifies the others. */
static void
assign_unique_names(Naming *naming, Candidate *candidates, int count)
{
	NameIndex *wanted = NULL; /* counts the candidates; the value is the qualifier that all share */

	for (Candidate *each = candidates; each < candidates + count; each++)
	{
		NameSlot *slot;

		if (each->item->column_name)
			continue;
		slot = index_enter(&wanted, each->name, naming->arena);
		slot->value = slot->count++ == 0 || slot->value == each->qualifier ? each->qualifier : NULL;
	}
	for (Candidate *each = candidates; each < candidates + count; each++)
	{
		const NameSlot *slot = each->item->column_name ? NULL : index_find(wanted, each->name);

		if (!slot)
			continue;
		if (slot->count == 1 && !is_taken(naming, each->name))
			assign_name(naming, each->item, each->name);
		else if (!each->qualifier || (slot->count > 1 && slot->value == each->qualifier))
			each->qualifier = NULL;
		else
		{
			each->name = sql_spelling(naming, base_name(naming, each->qualifier), each->name);
			each->qualifier = named_group(each->qualifier);
		}
	}
}

/* Names the items that have a column by default, or those that have none. */
static void
name_items(Naming *naming, Candidate *candidates, bool has_column)
{
	int count = 0;

	for (int i = 1; i < naming->layout->item_count; i++)
	{
		DataItem *item = naming->layout->items[i];
		const DataItem *named = item;

		if (item->has_column != has_column || (!item->name && !has_column))
			continue;
		/* A FILLER table is called after the first name in it. */
		while (!named->name)
			named = naming->layout->items[named->index + 1];
		candidates[count++] = (Candidate){
		    item, sql_spelling(naming, base_name(naming, named), item->name ? NULL : "table"),
		    named_group(item)};
	}
	for (int round = 0; round <= MAX_QUALIFIERS; round++)
		assign_unique_names(naming, candidates, count);
	for (int i = 0; i < count; i++)
		if (!candidates[i].item->column_name)
			assign_numbered_name(naming, &candidates[i]);
}

/* Returns whether the item, or one below it, has a column. */
static bool
mark_columns(DataItem *item)
{
	bool below = false;

	for (DataItem *child = item->first_child; child; child = child->next)
		if (child->level != LEVEL_INDEPENDENT || item->first_child->level == LEVEL_INDEPENDENT)
			below |= mark_columns(child);
	item->has_column = item->occurs > 0 ? below || item->name : !item->is_group && item->name;
	return below || item->has_column;
}

bool
column_is_composite(const Layout *layout, const DataItem *item)
{
	for (int i = item->index + 1; i <= item->last_index; i++)
		if (layout->items[i]->has_column)
			return true;
	return false;
}

/* The prefix that `strip_prefix` asks for. */
static Word
choose_prefix(const Naming *naming, const char *option)
{
	const Layout *layout = naming->layout;
	const char **names =
	    arena_allocate(naming->arena, (size_t) layout->item_count * sizeof(char *));
	int count = 0;

	for (int i = 1; i < layout->item_count; i++)
		if (layout->items[i]->has_column && layout->items[i]->name)
			names[count++] = sql_spelling(naming, layout->items[i]->name, NULL);
	if (word_is(word_of(option), "auto"))
		return prefix_in_common(names, count);
	if (strlen(option) > LAYOUT_MAX_WORD)
		return word_of("");
	return prefix_as_given(sql_spelling(naming, option, NULL), names, count);
}

/* Fills bare_names. A name keeps the prefix if the rest is reserved, or another column's name. */
static void
strip_names(Naming *naming, Word prefix)
{
	Layout *layout = naming->layout;
	NameIndex *unchanged = NULL;

	naming->bare_names =
	    arena_allocate(naming->arena, (size_t) layout->item_count * sizeof(char *));
	for (int i = 1; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];
		const char *name = item->name ? sql_spelling(naming, item->name, NULL) : NULL;

		if (name && prefix_strip(prefix, name) != name)
			naming->bare_names[i] = prefix_strip(prefix, name);
		else if (name && item->has_column)
			index_enter(&unchanged, name, naming->arena);
	}
	for (int i = 1; i < layout->item_count; i++)
	{
		const char *bare = naming->bare_names[i];

		if (bare && (index_find(unchanged, bare) || is_taken(naming, bare)))
			naming->bare_names[i] = NULL;
		layout->strips_prefix |= naming->bare_names[i] && layout->items[i]->has_column;
	}
}

void
columns_assign(Layout *layout, const Options *options, const Arena *arena)
{
	Naming naming = {layout, options->source_encoding, arena, NULL, NULL};
	Candidate *candidates = arena_allocate(arena, (size_t) layout->item_count * sizeof(Candidate));

	mark_columns(layout->root);
	if (options->strip_prefix && !word_is(word_of(options->strip_prefix), "none"))
		strip_names(&naming, choose_prefix(&naming, options->strip_prefix));
	name_items(&naming, candidates, true);
	name_items(&naming, candidates, false);
}

const DataItem *
columns_find(const Layout *layout, const char *name)
{
	const NameSlot *slot = index_find(layout->columns, name);

	return slot ? slot->value : NULL;
}
