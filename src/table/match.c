/* Looks up a column's name among the items, and words what is wrong if that fails. */
#include "table/match.h"

#include <string.h>

#include "layout/columns.h"
#include "layout/names.h"
#include "options/json.h"

/* The table whose one occurrence the group's items lie in, or NULL. */
static const DataItem *
table_around(const DataItem *group)
{
	return group->occurs > 0 ? group : group->table;
}

static bool
lies_below(const DataItem *item, const DataItem *group)
{
	return item && item != group && item_is_within(item, group);
}

/* The item below the group that `reference` names, or NULL. `near` is as for layout_find. */
static const DataItem *
find_below(const Layout *layout, const DataItem *group, const char *reference, const DataItem *near)
{
	const DataItem *item;
	Fault ignored;

	return layout_find(layout, reference, near, &item, &ignored) && lies_below(item, group) ? item
	                                                                                        : NULL;
}

/* Finds an item by its column's default name, or else by its own. */
static const DataItem *
find_by_name(const Layout *layout, const DataItem *group, const char *name, const Arena *arena)
{
	const DataItem *item = columns_find(layout, name);

	if (!lies_below(item, group))
		item = find_below(layout, group, name, group);
	if (item != NULL)
		return item;

	char *hyphenated = word_copy(word_of(name), arena);

	for (char *at = hyphenated; (at = strchr(at, '_'));)
		*at = '-';
	return find_below(layout, group, hyphenated, group);
}

Match
match_column(const FileLayout *file, const DataItem *group, const char *name, const Arena *arena)
{
	const Json *mapping = file->options.columns ? file->options.columns->first : NULL;

	while (mapping && strcmp(mapping->key, name) != 0)
		mapping = mapping->next;
	if (mapping && mapping->kind == JSON_NULL)
		return (Match){.kind = MATCH_EXCUSED};
	for (ColumnSource source = SOURCE_ITEM + 1; source < SOURCE_KINDS; source++)
		if (!group->parent && !mapping && strcmp(name, special_columns[source].name) == 0 &&
		    (source != SOURCE_PARENT_NO || file->options.parents))
			return (Match){MATCH_FOUND, source, NULL};

	const DataItem *item = mapping ? find_below(file->layout, group, mapping->text, NULL) : NULL;

	if (item == NULL)
		item = find_by_name(file->layout, group, name, arena);
	return (Match){item ? MATCH_FOUND : MATCH_NONE, SOURCE_ITEM, item};
}

Message *
match_check(const DataItem *group, const DataItem *item, const char *name, bool is_array,
            const Arena *arena)
{
	Message *error = NULL;

	if (item->table != table_around(group))
	{
		error = message_error(arena, FAULT_TYPE_MISMATCH,
		                      arena_printf(arena,
		                                   "column \"%s\" matches %s, which lies in the table %s",
		                                   name, item_name(item), item_name(item->table)));
		error->hint = arena_printf(
		    arena, "Make it an attribute of a composite type, in an array named \"%s\".",
		    item->table->column_name);
	}
	else if (item->occurs > 0 && !is_array)
		error =
		    message_error(arena, FAULT_TYPE_MISMATCH,
		                  arena_printf(arena, "column \"%s\" must be an array, since %s is a table",
		                               name, item_name(item)));
	return error;
}

/* Whether the table has columns for the fields of a group that is read as one date. */
static bool
is_held_in_parts(const DataItem *item, const bool *held)
{
	for (int i = item->index + 1; item->date != NULL && i <= item->last_index; i++)
		if (held[i])
			return true;
	return false;
}

const DataItem *
match_left_out(const FileLayout *file, const DataItem *group, const bool *held)
{
	for (int i = group->index + 1; i <= group->last_index; i++)
	{
		const DataItem *item = file->layout->items[i];

		if (held[i] || is_held_in_parts(item, held))
			i = item->last_index;
		else if (item->has_column && item->table == table_around(group) &&
		         segments_reach(file->segments, item))
			return item;
	}
	return NULL;
}

Message *
match_notice(const char *name, UnmatchedFate fate, const Arena *arena)
{
	static const char *const fates[] = {[FATE_NULL] = "is NULL",
	                                    [FATE_DEFAULT] = "gets its default",
	                                    [FATE_NOT_WRITTEN] = "is not written"};

	return message_notice(
	    arena, arena_printf(arena, "column \"%s\" matches no field of the layout, and %s", name,
	                        fates[fate]));
}

Message *
match_judge(const UnmatchedColumn *column, const DataItem *left_out, const Arena *arena)
{
	const char *name = column->name;

	if (!column->listed && (column->fills_itself || !left_out))
		return column->fills_itself && !left_out ? NULL : match_notice(name, column->fate, arena);

	Message *error =
	    message_error(arena, FAULT_UNDEFINED_COLUMN,
	                  arena_printf(arena, "column \"%s\" matches no field of the layout", name));

	if (left_out)
		error->detail = arena_printf(arena, "Field %s has no column; its name would be \"%s\".",
		                             item_name(left_out), left_out->column_name);
	error->hint =
	    arena_printf(arena,
	                 "Rename it, or map it with option \"columns\": {\"%s\": \"%s\"} names its "
	                 "field, and {\"%s\": null} leaves it out.",
	                 name, left_out && left_out->name ? left_out->name : "FIELD", name);
	return error;
}
