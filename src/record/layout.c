/* From a tree of entries to a layout: fields, areas, counters and levels 66. */
#include "record/layout.h"

#include <string.h>

#include "record/columns.h"
#include "record/copybook.h"

static bool
refuse_field(Copybook *copybook, const Entry *entry, const Fault *cause)
{
	const Item *item = &entry->item;
	Fault named = *cause;

	fault_set(&named, cause->status, 0, "%s%s%.60s%s: %s", item_name(item),
	          item->picture ? " PIC \"" : "", item->picture ? item->picture : "",
	          item->picture ? "\"" : "", cause->message);
	fault_set_hint(&named, "%s", cause->hint);
	return FAIL_FROM(&copybook->tokens, item->picture ? &entry->picture : &entry->token, &named);
}

static bool
compile_field(Copybook *copybook, Entry *entry)
{
	const Options *options = copybook->options;
	Item *item = &entry->item;
	Picture picture;
	Field field;
	Fault cause;

	if (!item->picture && usage_takes_picture(entry->clauses.usage))
		return FAIL_AT(&copybook->tokens, &entry->token, FAULT_SYNTAX,
		               "\"%s\" has neither a picture nor items under it", item_name(item));
	if (item->picture && !picture_parse(item->picture, strlen(item->picture), options->rules.style,
	                                    &picture, &cause))
		return refuse_field(copybook, entry, &cause);
	if (!field_compile(item->picture ? &picture : NULL, &entry->clauses, &options->rules, &field,
	                   &cause))
		return refuse_field(copybook, entry, &cause);
	item->scalar.field = field;
	if (field_is_number(&field) &&
	    !scalar_compile(&field, options->framing.codepage, copybook->arena, &item->scalar, &cause))
		return refuse_field(copybook, entry, &cause);
	copybook->layout->has_binary |=
	    field_is_number(&field) && field.kind != FIELD_ZONED && field.kind != FIELD_EDITED;
	return true;
}

/* Records share their bytes, whatever they say of REDEFINES. */
static bool
join_area(Copybook *copybook, Entry *entry)
{
	Item *item = &entry->item;
	const char *name = entry->redefines.text;
	Item *first = entry->previous ? &entry->previous->item : NULL;

	if (first && first->redefines)
		first = &entry_of(first->redefines)->item;
	if (item->parent == copybook->layout->root)
		first = entry->previous ? item->parent->first_child : NULL;
	else if (!name)
		return true;
	else if (!first || !(strcmp(name, item_name(first)) == 0 ||
	                     layout_area_has_name(copybook->layout, first, name)))
		return FAIL_AT(&copybook->tokens, &entry->redefines.token, FAULT_SYNTAX,
		               "%s redefines \"%.100s\", which is not the item before it at its level",
		               item_name(item), name);
	if (first)
	{
		item->redefines = first;
		first->is_redefined = true;
	}
	return true;
}

static bool
find_reference(Copybook *copybook, const Entry *entry, const Reference *reference,
               const Item **item)
{
	Fault cause;

	return layout_find(copybook->layout, reference->text, &entry->item, item, &cause) ||
	       FAIL_FROM(&copybook->tokens, &reference->token, &cause);
}

static const Item *
record_of(const Item *item)
{
	while (item->parent->parent)
		item = item->parent;
	return item;
}

/* Why an item cannot count a table's occurrences, or NULL. */
static const char *
counter_flaw(const Item *counter, const Item *table)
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

static bool
find_counter(Copybook *copybook, Entry *entry)
{
	Item *table = &entry->item;

	if (find_reference(copybook, entry, &entry->depending_on, &table->depending_on))
	{
		const char *flaw = counter_flaw(table->depending_on, table);

		if (!flaw)
		{
			entry_of(table->depending_on)->item.is_counter = true;
			for (Item *above = table; above; above = above->parent)
				above->varies = true;
			return true;
		}
		token_fault(&copybook->tokens, &entry->depending_on.token, FAULT_SYNTAX,
		            "%s depends on \"%.100s\", which %s", item_name(table),
		            entry->depending_on.text, flaw);
	}
	if (copybook->tokens.fault->hint[0])
		return false;
	return FAIL_WITH_HINT(copybook->tokens.fault,
	                      "If the file holds the table at its full size, write it as OCCURS %u.",
	                      table->occurs);
}

static bool
enter_table(Copybook *copybook, Entry *entry)
{
	Item *item = &entry->item;
	int depth = item->occurs > 0;

	item->table = item->parent->occurs > 0 ? item->parent : item->parent->table;
	for (const Item *table = item->table; table; table = table->table)
		depth++;
	if (depth > LAYOUT_MAX_TABLE_DEPTH)
		return FAIL_AT(&copybook->tokens, &entry->token, FAULT_LIMIT,
		               "\"%s\" nests tables more than %d deep", item_name(item),
		               LAYOUT_MAX_TABLE_DEPTH);
	return !entry->depending_on.text || find_counter(copybook, entry);
}

/* All but the item's place. Its parent and all earlier items have been through this. */
static bool
describe_item(Copybook *copybook, Entry *entry)
{
	const Entry *parent = entry_of(entry->item.parent);

	clauses_inherit(&entry->clauses, &parent->clauses);
	entry->synchronized |= parent->synchronized;
	return (entry->item.is_group || compile_field(copybook, entry)) && join_area(copybook, entry) &&
	       enter_table(copybook, entry);
}

static bool
find_renamed(Copybook *copybook, const Entry *entry, const Reference *reference, const Item **item)
{
	if (!find_reference(copybook, entry, reference, item))
		return false;
	if (!item_is_within(*item, entry->item.parent) || (*item)->level == LEVEL_RENAMES ||
	    (*item)->table || (*item)->occurs > 0)
		return FAIL_AT(
		    &copybook->tokens, &reference->token, FAULT_SYNTAX,
		    "\"%.100s\" cannot be renamed: it must be in the same record, and in no table",
		    reference->text);
	return true;
}

static bool
place_renames(Copybook *copybook, Entry *entry)
{
	Item *item = &entry->item;
	const Item *first;
	const Item *last;
	bool spans = entry->renames_through.text != NULL;

	if (!find_renamed(copybook, entry, &entry->renames, &first) ||
	    !find_renamed(copybook, entry, spans ? &entry->renames_through : &entry->renames, &last))
		return false;
	if (last->nibble_offset < first->nibble_offset ||
	    last->nibble_offset + last->nibble_length < first->nibble_offset + first->nibble_length ||
	    (spans && (first->nibble_offset % 2 || (last->nibble_offset + last->nibble_length) % 2)))
		return FAIL_AT(&copybook->tokens, &entry->token, FAULT_SYNTAX,
		               "\"%s\" renames no run of whole bytes", item->name);
	if (last->varies || entry_of(first)->tables_before != entry_of(last)->tables_before)
		return FAIL_AT(&copybook->tokens, &entry->token, FAULT_SYNTAX,
		               "\"%s\" renames a table of varying size", item->name);
	item->renames = first;
	item->nibble_offset = first->nibble_offset;
	item->nibble_length = last->nibble_offset + last->nibble_length - first->nibble_offset;
	item->shifts = first->shifts;
	item->branch = first->branch;
	item->is_group = spans || first->is_group;
	if (!item->is_group)
	{
		item->scalar = first->scalar;
		item->picture = first->picture;
	}
	return true;
}

static void
make_alphanumeric(Item *item, const FieldRules *rules)
{
	item->scalar.field = (Field){.kind = FIELD_TEXT,
	                             .size = item->nibble_length / 2,
	                             .nibbles = item->nibble_length,
	                             .dialect = rules->dialect};
}

static bool
describe_items(Copybook *copybook)
{
	int tables = 0;

	for (Entry *entry = entry_of(copybook->layout->root)->following; entry;
	     entry = entry->following)
	{
		entry->tables_before = tables;
		tables += entry->depending_on.text != NULL;
		if (entry->item.level != LEVEL_RENAMES && !describe_item(copybook, entry))
			return false;
	}
	return true;
}

static bool
finish_items(Copybook *copybook)
{
	for (Entry *entry = entry_of(copybook->layout->root); entry; entry = entry->following)
	{
		if (entry->item.level == LEVEL_RENAMES && !place_renames(copybook, entry))
			return false;
		if (entry->item.is_group)
			make_alphanumeric(&entry->item, &copybook->options->rules);
	}
	return true;
}

bool
layout_compile(const Options *options, const Arena *arena, Layout **layout, Fault *fault)
{
	Copybook copybook = {.options = options, .arena = arena};

	*layout = copybook.layout = arena_allocate(arena, sizeof(Layout));
	if (!tokens_open(&copybook.tokens, options, arena, fault) || !copybook_parse(&copybook) ||
	    !describe_items(&copybook) || !layout_place(&copybook) || !finish_items(&copybook))
		return false;
	(*layout)->length = item_length((*layout)->root);
	(*layout)->varies = (*layout)->root->varies;
	columns_assign(*layout, options, arena);
	return true;
}
