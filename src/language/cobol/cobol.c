/* From COBOL entries to a layout: pictures, inherited clauses and levels 66. */

#include "language/cobol/cobol.h"

#include <string.h>

#include "language/cobol/entries.h"
#include "language/cobol/parser.h"
#include "layout/link.h"
#include "layout/place.h"

static bool
refuse_field(Draft *draft, const Entry *entry, const Fault *cause)
{
	const DataItem *item = &entry->item;
	Fault named = *cause;

	fault_set(&named, cause->status, 0, "%s%s%.60s%s: %s", item_name(item),
	          item->picture ? " PIC \"" : "", item->picture ? item->picture : "",
	          item->picture ? "\"" : "", cause->message);
	fault_set_hint(&named, "%s", cause->hint);
	return DRAFT_FAIL_FROM(draft, item->picture ? entry->picture_at : entry->at, &named);
}

static bool
compile_field(Draft *draft, Entry *entry)
{
	const Options *options = draft->options;
	DataItem *item = &entry->item;
	Picture picture;
	Field field;
	Fault cause;

	if (!item->picture && usage_takes_picture(entry->clauses.usage))
		return DRAFT_FAIL(draft, entry->at, FAULT_SYNTAX,
		                  "\"%s\" has neither a picture nor items under it", item_name(item));
	if (item->picture && !picture_parse(item->picture, strlen(item->picture), options->rules.style,
	                                    &picture, &cause))
		return refuse_field(draft, entry, &cause);
	if (!field_compile(item->picture ? &picture : NULL, &entry->clauses, &options->rules, &field,
	                   &cause))
		return refuse_field(draft, entry, &cause);
	item->scalar.field = field;
	if (field_is_number(&field) &&
	    !scalar_compile(&field, options->framing.codepage, draft->arena, &item->scalar, &cause))
		return refuse_field(draft, entry, &cause);
	draft->layout->has_binary |=
	    field_is_number(&field) && field.kind != FIELD_ZONED && field.kind != FIELD_EDITED;
	return true;
}

/* All but the item's place. Its parent and all earlier items have been through this. */
static bool
describe_item(Draft *draft, Entry *entry)
{
	const Entry *parent = entry_of(entry->item.parent);

	clauses_inherit(&entry->clauses, &parent->clauses);
	entry->synchronized |= parent->synchronized;
	return (entry->item.is_group || compile_field(draft, entry)) && link_area(draft, entry) &&
	       link_table(draft, entry);
}

static bool
find_renamed(Draft *draft, const Entry *entry, const Reference *reference, const DataItem **item)
{
	if (!link_reference(draft, entry, reference, item))
		return false;
	if (!item_is_within(*item, entry->item.parent) || (*item)->level == LEVEL_RENAMES ||
	    (*item)->table || (*item)->occurs > 0)
		return DRAFT_FAIL(
		    draft, reference->at, FAULT_SYNTAX,
		    "\"%.100s\" cannot be renamed: it must be in the same record, and in no table",
		    reference->text);
	return true;
}

static bool
place_renames(Draft *draft, Entry *entry)
{
	DataItem *item = &entry->item;
	const DataItem *first;
	const DataItem *last;
	bool spans = entry->renames_through.text != NULL;

	if (!find_renamed(draft, entry, &entry->renames, &first) ||
	    !find_renamed(draft, entry, spans ? &entry->renames_through : &entry->renames, &last))
		return false;
	if (last->nibble_offset < first->nibble_offset ||
	    last->nibble_offset + last->nibble_length < first->nibble_offset + first->nibble_length ||
	    (spans && (first->nibble_offset % 2 || (last->nibble_offset + last->nibble_length) % 2)))
		return DRAFT_FAIL(draft, entry->at, FAULT_SYNTAX, "\"%s\" renames no run of whole bytes",
		                  item->name);
	if (last->varies || entry_of(first)->tables_before != entry_of(last)->tables_before)
		return DRAFT_FAIL(draft, entry->at, FAULT_SYNTAX, "\"%s\" renames a table of varying size",
		                  item->name);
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

static bool
describe_items(Draft *draft)
{
	int tables = 0;

	for (Entry *entry = entry_of(draft->layout->root)->following; entry; entry = entry->following)
	{
		entry->tables_before = tables;
		tables += entry->depending_on.text != NULL;
		if (entry->item.level != LEVEL_RENAMES && !describe_item(draft, entry))
			return false;
	}
	return true;
}

/* Whether a group is Db2's form of a VARCHAR: a binary length and a text, both at level 49. */
static bool
is_varchar(const DataItem *group)
{
	const DataItem *length = group->first_child;
	const DataItem *text = length ? length->next : NULL;

	if (!text || text->next || text->redefines || length->level != LEVEL_DEEPEST ||
	    text->level != LEVEL_DEEPEST || length->occurs > 0 || text->occurs > 0)
		return false;
	return length->name && text->name && field_integer_size(&length->scalar.field) > 0 &&
	       !field_is_number(&text->scalar.field);
}

static bool
finish_items(Draft *draft)
{
	for (Entry *entry = entry_of(draft->layout->root); entry; entry = entry->following)
	{
		if (entry->item.level == LEVEL_RENAMES && !place_renames(draft, entry))
			return false;
		entry->item.is_varchar = is_varchar(&entry->item);
		if (entry->item.is_group)
			link_group_as_text(&entry->item, &draft->options->rules);
	}
	return true;
}

static void
blame_token(void *tokens, const char *at, FaultStatus status, const char *message)
{
	token_fault(tokens, &(Token){.at = at}, status, "%s", message);
}

bool
cobol_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault)
{
	Copybook copybook = {
	    .draft = {options, arena, fault, blame_token, &copybook.tokens, layout, NULL}};
	Draft *draft = &copybook.draft;

	return tokens_open(&copybook.tokens, options, arena, fault) && copybook_parse(&copybook) &&
	       describe_items(draft) && layout_place(draft) && finish_items(draft);
}
