/* Adds placed items to a draft, and compiles their fields as those of COBOL's nearest usage. */
#include "language/common/items.h"

#include <assert.h>
#include <string.h>

#include "base/scratch.h"
#include "layout/columns.h"
#include "layout/link.h"

#define LENGTH_SUFFIX "-LEN" /* with a hyphen, which the source's own names do not have */

typedef struct HiddenItem
{
	DataItem *item;
	const char *name;
	struct HiddenItem *next;
} HiddenItem;

Entry *
items_begin(Lexer *lexer)
{
	Entry *root = draft_add(&lexer->draft, NULL, 0, lex_place(&lexer->end), 0);

	assert(root->item.index == 0);
	lexer->draft.layout->root = &root->item;
	return root;
}

void
items_make_text(const Lexer *lexer, DataItem *item, FieldKind kind)
{
	link_group_as_text(item, &lexer->draft.options->rules);
	item->scalar.field.kind = kind;
	if (kind != FIELD_TEXT)
		item->scalar.field.usage = kind == FIELD_NATIONAL ? USAGE_NATIONAL : USAGE_DISPLAY_1;
}

Entry *
items_add(Lexer *lexer, Entry *parent, const Lexeme *at, const char *name, int level, Extent extent)
{
	Draft *draft = &lexer->draft;
	Entry *entry = draft_add(draft, parent, level, lex_place(at), at->line);

	if (draft->layout->item_count > LAYOUT_MAX_ITEMS)
		lex_fault(lexer, at, FAULT_LIMIT, NULL, "the layout has more than %d items",
		          LAYOUT_MAX_ITEMS);
	if (name && strlen(name) > LAYOUT_MAX_WORD)
		lex_fault(lexer, at, FAULT_LIMIT, NULL, "a name is longer than %d bytes", LAYOUT_MAX_WORD);
	entry->item.name = name;
	entry->item.nibble_offset = 2 * extent.offset;
	entry->item.nibble_length = 2 * extent.length;
	items_make_text(lexer, &entry->item, FIELD_TEXT);

	/* draft_list_items adopts the records, and a level 66 is not among its parent's children. */
	if (parent->item.parent && level != LEVEL_RENAMES)
		draft_adopt(entry);
	if (name && !lexer->failed)
		draft_name(draft, entry->at, &entry->item, NULL);
	return entry;
}

/*
 * Compiles the item's number, and checks that the dialect gives it the size that it was placed
 * with.
 */
static void
compile_number(Lexer *lexer, Entry *entry, const Picture *picture, Clauses clauses,
               FieldRules rules)
{
	Draft *draft = &lexer->draft;
	DataItem *item = &entry->item;
	Field field;
	Fault cause;

	if (!field_compile(picture, &clauses, &rules, &field, &cause) ||
	    !scalar_compile(&field, draft->options->framing.codepage, draft->arena, &item->scalar,
	                    &cause))
		draft_fault(draft, entry->at, FAULT_SYNTAX, "%s: %s", item_name(item), cause.message);
	else if (field.nibble_aligned || field.nibbles != item->nibble_length)
		draft_fault(draft, entry->at, FAULT_UNSUPPORTED, "%s cannot be read in dialect %s",
		            item_name(item), rules.dialect->name);
	draft->layout->has_binary |= clauses.usage != USAGE_DISPLAY;
}

void
items_make_decimal(Lexer *lexer, Entry *entry, Usage usage, DecimalShape shape, bool is_signed)
{
	Picture picture = {.text = "",
	                   .category = PICTURE_NUMERIC,
	                   .length = (uint32_t) shape.precision,
	                   .digits = shape.precision,
	                   .scale = shape.scale,
	                   .is_signed = is_signed};

	compile_number(lexer, entry, &picture, (Clauses){.usage = usage}, lexer->draft.options->rules);
}

/* Numbers are big-endian, as on the mainframe, also where the text is ASCII. */
static FieldRules
mainframe_rules(const Lexer *lexer)
{
	FieldRules rules = lexer->draft.options->rules;

	if (rules.byte_order == ORDER_BY_DIALECT)
		rules.byte_order = ORDER_BIG_ENDIAN;
	return rules;
}

void
items_make_integer(Lexer *lexer, Entry *entry, bool is_signed)
{
	static const Usage usages[] = {[1] = USAGE_BINARY_CHAR,
	                               [2] = USAGE_BINARY_SHORT,
	                               [4] = USAGE_BINARY_LONG,
	                               [8] = USAGE_BINARY_DOUBLE};
	size_t size = item_length(&entry->item);

	assert(size == 1 || size == 2 || size == 4 || size == 8);
	compile_number(lexer, entry, NULL,
	               (Clauses){.usage = usages[size], .usage_unsigned = !is_signed},
	               mainframe_rules(lexer));
}

void
items_make_float(Lexer *lexer, Entry *entry, FloatFormat format)
{
	FieldRules rules = mainframe_rules(lexer);
	Usage usage = item_length(&entry->item) == sizeof(float) ? USAGE_COMP_1 : USAGE_COMP_2;

	if (format != FLOAT_BY_DIALECT)
		rules.float_format = format;
	compile_number(lexer, entry, NULL, (Clauses){.usage = usage}, rules);
}

Entry *
items_make_varchar(Lexer *lexer, Entry *group, const char *name, FieldKind kind)
{
	const Lexeme *at = (const void *) group->at;
	uint32_t offset = (uint32_t) item_offset(&group->item);
	uint32_t size = (uint32_t) item_length(&group->item);
	const char *length_name =
	    name ? arena_printf(lexer->draft.arena, "%s" LENGTH_SUFFIX, name) : NULL;
	Entry *length = items_add(lexer, group, at, length_name, LEVEL_DEEPEST,
	                          (Extent){offset, VARCHAR_LENGTH_SIZE});
	Entry *text = items_add(lexer, group, at, name, LEVEL_DEEPEST,
	                        (Extent){offset + VARCHAR_LENGTH_SIZE, size - VARCHAR_LENGTH_SIZE});

	assert(size > VARCHAR_LENGTH_SIZE);
	items_make_integer(lexer, length, true);
	items_make_text(lexer, &text->item, kind);
	group->item.is_varchar = true;

	/* The length is no data of its own, unless the user wants the two kept apart. */
	if (lexer->draft.options->varchar != VARCHAR_IGNORE)
		items_hide(lexer, &length->item);
	return text;
}

void
items_set_type(const Lexer *lexer, DataItem *item, TypeKind kind)
{
	ColumnType *type = arena_allocate(lexer->draft.arena, sizeof(ColumnType));

	type->kind = kind;
	item->type = type;
}

void
items_hide(Lexer *lexer, DataItem *item)
{
	HiddenItem *hidden = arena_allocate(lexer->draft.arena, sizeof(HiddenItem));

	*hidden = (HiddenItem){item, item->name, lexer->hidden};
	lexer->hidden = hidden;
}

/* Names the columns, while the hidden items pass for FILLER. */
static void
name_columns(Lexer *lexer)
{
	for (const HiddenItem *each = lexer->hidden; each; each = each->next)
		each->item->name = NULL;
	columns_assign(lexer->draft.layout, lexer->draft.options, lexer->draft.arena);
	for (; lexer->hidden; lexer->hidden = lexer->hidden->next)
		lexer->hidden->item->name = lexer->hidden->name;
}

void
items_overlay(Entry *entry)
{
	DataItem *first = entry->item.parent->first_child;

	if (first == &entry->item)
		return;
	entry->item.redefines = first;
	first->is_redefined = true;
}

/* Notes the branch that the item lies in, and lets the longest branch give its area's length. */
static void
link_branch(DataItem *item)
{
	uint32_t nibbles = item->nibble_length * (item->occurs > 0 ? item->occurs : 1);

	item->branch = item->redefines || item->is_redefined ? item : item->parent->branch;
	if (item->branch == item && nibbles > item->parent->first_child->area_nibble_length)
		item->parent->first_child->area_nibble_length = nibbles;
}

/* Notes whether the item's place depends on a table of varying size. Earlier items know theirs. */
static void
link_shifting(Entry *entry)
{
	DataItem *item = &entry->item;
	const DataItem *previous = entry->previous ? &entry->previous->item : NULL;

	item->shifts = item->parent->shifts ||
	               (previous && !item->redefines && (previous->shifts || previous->varies));
}

bool
items_finish(Lexer *lexer)
{
	Draft *draft = &lexer->draft;
	Layout *layout = draft->layout;

	if (lexer->failed)
		return false;
	draft_list_items(draft);
	for (DataItem *record = layout->root->first_child; record; record = record->next)
	{
		uint32_t nibbles = record->nibble_length * (record->occurs > 0 ? record->occurs : 1);

		items_overlay(entry_of(record));
		if (nibbles > layout->root->nibble_length)
			layout->root->nibble_length = nibbles;
	}
	items_make_text(lexer, layout->root, FIELD_TEXT);
	for (int i = 1; i < layout->item_count; i++)
	{
		if (!link_table(draft, entry_of(layout->items[i])))
			return false;
		link_branch(layout->items[i]);
		link_shifting(entry_of(layout->items[i]));
	}
	name_columns(lexer);
	return true;
}
