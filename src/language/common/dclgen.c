/*
 * Matches the columns of a DECLARE TABLE with the items of the record that follows it.
 *
 * They match by name if each column finds its item, so the user may have added other items.
 * Otherwise they match by position, since DCLGEN can also number its items. A table that does not
 * match is an error only if an option needs it.
 */
#include "language/common/dclgen.h"

#include <string.h>

#include "base/scratch.h"
#include "layout/names.h"
#include "options/json.h"

#define MOST_TABLES 200 /* that are looked at, from the end of the text */

typedef struct Match
{
	Draft *draft;
	Fault fault; /* why the latest table does not match */
	const SqlWord *culprit;
	DeclaredColumn *columns;
	DataItem **items; /* one for each column */
	int count;
	Scratch dates; /* the JSON of the options that follow */
	Scratch indicators;
} Match;

/* The item that holds a column's value: of a VARCHAR, the text. */
static DataItem *
value_item(DataItem *item)
{
	return item->is_varchar ? item->first_child->next : item;
}

/* The item that has the column's name. In PL/I the pair of a VARCHAR has none, but its text has. */
static const DataItem *
named_item(const DataItem *item)
{
	return !item->name && item->is_varchar ? item->first_child->next : item;
}

/* Whether an item is called like the column: wholly, or else behind a prefix. */
static bool
is_named_after(const DataItem *item, Word column, bool wholly)
{
	const char *name = named_item(item)->name;
	size_t length = name ? strlen(name) : 0;

	if (length < column.length || length == 0 || (wholly && length > column.length))
		return false;
	for (size_t i = 0; i < column.length; i++)
	{
		char letter = name[length - column.length + i];

		if (letter != ascii_upper(column.text[i]) &&
		    !(letter == '-' && strchr("_ ", column.text[i])))
			return false;
	}
	return true;
}

/* Finds each column's item by its name. False unless all are found, in the columns' order. */
static bool
match_by_name(Match *match, const DataItem *record, bool wholly)
{
	DataItem *item = record->first_child;

	for (int i = 0; i < match->count; i++, item = item->next)
	{
		while (item &&
		       (item->redefines || !is_named_after(item, match->columns[i].name->word, wholly)))
			item = item->next;
		if (!item)
			return false;
		match->items[i] = item;
	}
	return true;
}

/*
 * Pairs columns and items in order, without FILLER and redefinitions. Returns the number of items.
 */
static int
match_by_position(Match *match, const DataItem *record)
{
	int count = 0;

	for (DataItem *item = record->first_child; item; item = item->next)
		if (named_item(item)->name && !item->redefines && count++ < match->count)
			match->items[count - 1] = item;
	return count;
}

/* Whether some item is named after another column than the one in its position. */
static bool
is_reordered(const Match *match)
{
	for (int i = 0; i < match->count; i++)
		for (int j = 0; j < match->count; j++)
			if (i != j && is_named_after(match->items[i], match->columns[j].name->word, true))
				return true;
	return false;
}

/* Whether the item can hold the column: a number of the same scale, or else text. */
static bool
suits(const DeclaredColumn *column, DataItem *item)
{
	const Field *field = &value_item(item)->scalar.field;

	if (item->occurs > 0 || item->varies)
		return false;
	if (column->form == HOST_NUMBER)
		return !item->is_group && field_is_number(field) &&
		       (field->kind == FIELD_FLOAT || field->scale == column->scale);
	return column->form == HOST_UNKNOWN || item->is_group || !field_is_number(field);
}

/* Finds the item of each column, or says in match->fault why that cannot be done. */
static bool
match_table(Match *match, const DeclaredTable *table, const DataItem *record)
{
	const Arena *arena = match->draft->arena;
	Fault *fault = &match->fault;

	if (!declared_table_parse(table, arena, &match->columns, &match->count, &match->culprit, fault))
		return false;
	match->items = arena_allocate(arena, (size_t) match->count * sizeof(DataItem *));
	match->culprit = table->name;
	if (!match_by_name(match, record, true) && !match_by_name(match, record, false))
	{
		int items = match_by_position(match, record);

		if (items != match->count)
			return FAIL(fault, FAULT_SYNTAX, 0,
			            "table %.*s has %d columns, but record %s has %d items",
			            WORD_QUOTE(table->name->word), match->count, item_name(record), items);
		if (is_reordered(match))
			return FAIL(fault, FAULT_SYNTAX, 0,
			            "table %.*s and record %s have their columns in different orders",
			            WORD_QUOTE(table->name->word), item_name(record));
	}
	for (int i = 0; i < match->count; i++)
	{
		match->culprit = match->columns[i].name;
		if (!suits(&match->columns[i], match->items[i]))
			return FAIL(fault, FAULT_SYNTAX, 0, "the type of column %.*s does not suit item %s",
			            WORD_QUOTE(match->culprit->word), item_name(named_item(match->items[i])));
	}
	return true;
}

/* Whether the user's own option has a member for the item, or for one below it. */
static bool
is_named_in(const Json *option, const Layout *layout, const DataItem *item)
{
	const DataItem *named;
	Fault ignored;

	for (const Json *each = option ? option->first : NULL; each; each = each->next)
		if (layout_find(layout, each->key, NULL, &named, &ignored) && item_is_within(named, item))
			return true;
	return false;
}

/* Adds `"RECORD.ITEM": "value"` to an object that is being written. */
static void
add_member(Scratch *json, const DataItem *item, const char *value, const Arena *arena)
{
	scratch_printf(json, arena, "%s\"", json->length > 0 ? ", " : "{");
	for (const char *at = item_path(item, arena); *at; at++)
		scratch_printf(json, arena, "%s%c", *at == '"' ? "\\" : "", *at);
	scratch_printf(json, arena, "\": \"%s\"", value);
}

/* Closes the JSON object and implies it as the option `name`, unless it is empty. */
static void
imply_object(const Draft *draft, const char *name, Scratch *json)
{
	if (json->length == 0)
		return;
	scratch_printf(json, draft->arena, "}");
	layout_imply(draft->layout, name, scratch_text(json), draft->arena);
}

static bool
wants_declared_types(const Options *options)
{
	return options->types && options->types->kind == JSON_STRING;
}

/* Notes each column's type on its item, and collects the date formats for `types 'declared'`. */
static void
declare_types(Match *match)
{
	const Draft *draft = match->draft;

	for (int i = 0; i < match->count; i++)
	{
		const DeclaredColumn *column = &match->columns[i];
		DataItem *item = value_item(match->items[i]);

		/* A text that the user has split up keeps the columns of its parts. */
		if (item->is_group)
			continue;
		item->declared_type = column->type;
		if (column->date_format && wants_declared_types(draft->options) &&
		    !is_named_in(draft->options->dates, draft->layout, item))
			add_member(&match->dates, item, column->date_format, draft->arena);
	}
}

/* Adds a FILLER of one byte beside each nullable column, and makes it the column's indicator. */
static bool
add_null_bytes(Match *match)
{
	Draft *draft = match->draft;
	bool before = draft->options->null_bytes == NULL_BYTES_BEFORE;
	Picture picture;
	Field byte;

	if (!picture_parse("X", 1, draft->options->rules.style, &picture, draft->fault) ||
	    !field_compile(&picture, &(Clauses){0}, &draft->options->rules, &byte, draft->fault))
		return false;
	for (int i = 0; i < match->count; i++)
	{
		DataItem *item = match->items[i];
		Entry *flag;

		if (!match->columns[i].is_nullable)
			continue;
		if (item->is_redefined || (item->is_group && !item->is_varchar))
			return DRAFT_FAIL(draft, entry_of(item)->at, FAULT_UNSUPPORTED,
			                  "option \"null_bytes\" cannot apply to %s, which is %s",
			                  item_name(item), item->is_redefined ? "redefined" : "a group");
		if (!is_named_in(draft->options->null_indicators, draft->layout, item))
			add_member(&match->indicators, named_item(item), before ? "before" : "after",
			           draft->arena);
		flag = draft_insert(draft, entry_of(item), before);
		flag->item.picture = picture.text;
		flag->item.scalar.field = byte;
	}
	return true;
}

/* The record that follows a table's declaration, if it is in the layout. */
static const DataItem *
record_of(const Layout *layout, const DeclaredTable *table)
{
	for (const DataItem *record = layout->root->first_child; record; record = record->next)
		if (table->record_at ? entry_of(record)->at == table->record_at : !record->next)
			return record;
	return NULL;
}

bool
dclgen_apply(Draft *draft, DeclaredTable *tables)
{
	Layout *layout = draft->layout;
	bool adds_bytes = draft->options->null_bytes != NULL_BYTES_NONE;
	Match match = {.draft = draft};
	const DataItem *matched = NULL;
	int count = 0;

	/* The latest comes first, so of several before one record the nearest is taken. */
	for (DeclaredTable *table = tables; table && count < MOST_TABLES; table = table->next, count++)
	{
		const DataItem *record = record_of(layout, table);

		if (!record || record == matched)
			continue;
		matched = record;
		if (!match_table(&match, table, record))
		{
			if (adds_bytes || wants_declared_types(draft->options))
				return DRAFT_FAIL_FROM(draft, match.culprit->at, &match.fault);
			continue;
		}
		table->record = record;
		layout->has_declared_table = true;
		declare_types(&match);
		if (adds_bytes && !add_null_bytes(&match))
			return false;
	}

	if (adds_bytes)
		draft_renumber(draft);
	imply_object(draft, "dates", &match.dates);
	imply_object(draft, "null_indicators", &match.indicators);
	return true;
}
