/* Finding items and conditions by name. */
#include "layout/names.h"

#include <string.h>

#include "base/name_index.h"
#include "layout/columns.h"

#define MAX_PARTS (LEVEL_DEEPEST + 1)

/* The entries of one name, latest first. */
typedef struct Namesake
{
	const DataItem *item; /* for a condition, the item that it tests */
	const ConditionName *condition;
	const struct Namesake *next;
} Namesake;

/* A name, then its qualifiers from the inside out. */
typedef struct Qualified
{
	Word parts[MAX_PARTS];
	int count;
} Qualified;

bool
layout_add_name(Layout *layout, const DataItem *item, const ConditionName *condition,
                const Arena *arena)
{
	Namesake *namesake = arena_allocate(arena, sizeof(Namesake));
	NameSlot *slot = condition ? index_enter(&layout->conditions, condition->name, arena)
	                           : index_enter(&layout->names, item->name, arena);

	*namesake = (Namesake){item, condition, slot->value};
	slot->value = namesake;
	return ++slot->count <= LAYOUT_MAX_NAMESAKES;
}

bool
layout_area_has_name(const Layout *layout, const DataItem *first, const char *name)
{
	const NameSlot *slot = index_find(layout->names, name);

	for (const Namesake *each = slot ? slot->value : NULL; each; each = each->next)
		if (each->item == first || each->item->redefines == first)
			return true;
	return false;
}

/* Splits `A OF B` or `B.A` into its names. False if it is malformed. */
static bool
split_reference(const char *text, Qualified *name)
{
	bool dotted = strchr(text, '.') != NULL;
	bool wants_name = true;

	name->count = 0;
	for (text += strspn(text, " ."); *text; text += strspn(text, " ."))
	{
		Word word = {text, strcspn(text, " .")};

		text += word.length;
		if (!wants_name && !word_is(word, "OF") && !word_is(word, "IN"))
			return false;
		if (wants_name && (name->count == MAX_PARTS || word.length > LAYOUT_MAX_WORD))
			return false;
		if (wants_name)
			name->parts[name->count++] = word;
		wants_name = dotted || !wants_name;
	}
	for (int i = 0; dotted && i < name->count / 2; i++)
	{
		Word outer = name->parts[i];

		name->parts[i] = name->parts[name->count - 1 - i];
		name->parts[name->count - 1 - i] = outer;
	}
	return name->count > 0 && (dotted || !wants_name);
}

static bool
is_qualified_by(const Namesake *namesake, const Qualified *name)
{
	const DataItem *above = namesake->condition ? namesake->item : namesake->item->parent;
	int part = 1;

	for (; above && part < name->count; above = above->parent)
		part += word_is(name->parts[part], item_name(above));
	return part == name->count;
}

/* How many entries fit the reference, of those in the smallest group around `near` that has any. */
static int
search(const NameIndex *index, const char *reference, const DataItem *near, const Namesake **found)
{
	char key[LAYOUT_MAX_WORD + 1];
	Qualified name;
	const NameSlot *slot;
	int closest = 0;
	int count = 0;

	if (!split_reference(reference, &name))
		return 0;
	word_fold(name.parts[0], key);
	slot = index_find(index, key);
	for (const Namesake *each = slot ? slot->value : NULL; each; each = each->next)
	{
		const DataItem *shared = near;

		while (shared && shared->index >= closest && !item_is_within(each->item, shared))
			shared = shared->parent;
		if ((shared && shared->index < closest) || !is_qualified_by(each, &name))
			continue;
		count = shared && shared->index > closest ? 1 : count + 1;
		closest = shared ? shared->index : 0;
		*found = each;
	}
	return count;
}

static bool
refuse(const Layout *layout, const char *reference, const char *kind, int count, Fault *fault)
{
	if (count == 0)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "the %s has no %s \"%.100s\"",
		            layout_noun(layout), kind, reference);
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "\"%.100s\" names %d %ss of the %s", reference,
	          count, kind, layout_noun(layout));
	return FAIL_WITH_HINT(fault, "Add the name of a group, as in \"NAME OF GROUP\".");
}

bool
layout_find(const Layout *layout, const char *reference, const DataItem *near,
            const DataItem **item, Fault *fault)
{
	const Namesake *found = NULL;
	int count = search(layout->names, reference, near, &found);

	*item = count == 1 ? found->item : columns_find(layout, reference);
	return *item || refuse(layout, reference, "item", count, fault);
}

bool
layout_find_condition(const Layout *layout, const char *reference, const DataItem *near,
                      const ConditionName **condition, Fault *fault)
{
	const Namesake *found = NULL;
	int count = search(layout->conditions, reference, near, &found);

	*condition = count == 1 ? found->condition : NULL;
	return *condition || refuse(layout, reference, "level-88 name", count, fault);
}
