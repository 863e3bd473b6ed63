/*
 * Finds the column of each field. `types` and the table go by the names of columns, which only a
 * layout gives, and the layout needs the columns' lengths. So a layout of names alone comes first.
 */
#include "language/db2/shapes.h"

#include "base/name_index.h"
#include "layout/names.h"
#include "options/json.h"

/* What the options say about one item. */
typedef struct Mention
{
	const char *type;
	const char *column; /* that `columns` maps to it */
} Mention;

/* Makes a layout that has only the names of the fields, to learn the names of their columns. */
static bool
add_names(LoadStatement *load)
{
	Lexer *lexer = &load->lexer;
	Entry *root = items_begin(lexer);
	Extent anywhere = {0, 1};

	for (LoadTable *table = load->tables; table && !lexer->failed; table = table->next)
	{
		Entry *record = items_add(lexer, root, table->at, table->name, 1, anywhere);

		for (LoadField *field = table->fields; field; field = field->next)
			if (!field->is_marker)
				field->item = &items_add(lexer, record, field->at, field->name, 2, anywhere)->item;
	}
	return items_finish(lexer);
}

/* Returns a Mention for each item. Faults in the options are left to their own passes. */
static Mention *
list_mentions(const Layout *layout, const Options *options, const Arena *arena)
{
	Mention *mentions = arena_allocate(arena, (size_t) layout->item_count * sizeof(Mention));
	const DataItem *item;
	Fault ignored;

	for (const Json *each = options->types ? options->types->first : NULL; each; each = each->next)
		if (each->kind == JSON_STRING && layout_find(layout, each->key, NULL, &item, &ignored))
			mentions[item->index].type = each->text;
	for (const Json *each = options->columns ? options->columns->first : NULL; each;
	     each = each->next)
		if (each->kind == JSON_STRING && layout_find(layout, each->text, NULL, &item, &ignored))
			mentions[item->index].column = each->key;
	return mentions;
}

/* Takes the field's scale or length from the type that the option `types` gives it. */
static void
take_from_type(Lexer *lexer, LoadField *field, const char *name)
{
	ColumnType type;
	Fault cause;

	if (!column_type_parse(name, lexer->draft.arena, &type, &cause))
	{
		lex_fault(lexer, field->at, cause.status, cause.hint, "option \"types\": %s",
		          cause.message);
		return;
	}
	field->wants_text = type_is_string(type.kind);
	if (type.kind == TYPE_SMALLINT || type.kind == TYPE_INTEGER || type.kind == TYPE_BIGINT)
		field->column.scale = 0;
	else if (type.modified && type_is_decimal(type.kind))
		field->column = type.shape;
	else if (type.modified && field->type->kind == LOAD_VARYING)
		field->column.precision = type.shape.precision;
}

/* Takes the field's precision and scale from the target table's column of its name. */
static void
take_from_table(LoadField *field, const NameIndex *targets)
{
	const NameSlot *slot = index_find(targets, field->column_name);
	const TargetColumn *target = slot ? slot->value : NULL;

	if (target)
		field->column =
		    (DecimalShape){target->precision > 0 ? target->precision : NOT_STATED, target->scale};
}

static NameIndex *
index_targets(const Options *options, const Arena *arena)
{
	NameIndex *targets = NULL;

	for (const TargetColumn *each = options->target_columns; each; each = each->next)
		index_enter(&targets, each->name, arena)->value = each;
	return targets;
}

static void
find_shapes(LoadStatement *load)
{
	const Draft *draft = &load->lexer.draft;
	const Mention *mentions = list_mentions(draft->layout, draft->options, draft->arena);
	const NameIndex *targets = index_targets(draft->options, draft->arena);

	for (LoadTable *table = load->tables; table; table = table->next)
		for (LoadField *field = table->fields; field; field = field->next)
		{
			if (field->is_marker)
				continue;

			const Mention *mention = &mentions[field->item->index];

			field->column_name = mention->column ? mention->column : field->item->column_name;
			if (mention->type)
				take_from_type(&load->lexer, field, mention->type);
			if (field->column.scale == NOT_STATED && field->type->column == TYPE_NUMERIC)
				take_from_table(field, targets);
		}
}

void
load_find_shapes(LoadStatement *load)
{
	Draft *draft = &load->lexer.draft;
	Draft real = *draft;

	draft->layout = arena_allocate(draft->arena, sizeof(Layout));
	if (add_names(load))
		find_shapes(load);
	*draft = real;
}
