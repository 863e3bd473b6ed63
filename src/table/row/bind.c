/* Matches attributes with items, and plans their values. It recurses as deep as groups nest. */
#include "table/row/bind.h"

#include <assert.h>

#include "table/fit.h"
#include "table/match.h"

typedef struct Binder
{
	const FileLayout *file;
	RowUse use;
	const Arena *arena;
	Message *messages;
	bool failed;
} Binder;

static void bind_row(Binder *binder, const DataItem *group, const Attribute *attributes,
                     BoundRow *row);

static void
report(Binder *binder, Message *message)
{
	if (message == NULL || binder->failed)
		return;
	binder->messages = message_append(binder->messages, message);
	binder->failed = message->level == MESSAGE_ERROR;
}

static void
plan_value(Binder *binder, BoundColumn *column, const ValueType *type)
{
	report(binder, cell_plan_compile(&column->value, &binder->file->options, column->item,
	                                 column->attribute->name, type, binder->arena));
}

static bool
column_needs_input(const BoundColumn *column)
{
	return column->members ? column->members->needs_input : column->value.needs_input;
}

static void
bind_item(Binder *binder, const DataItem *group, BoundColumn *column)
{
	const DataItem *item = column->item;
	const ValueType *type = column->attribute->type;

	report(binder,
	       match_check(group, item, column->attribute->name, type->element != NULL, binder->arena));
	if (binder->failed)
		return;
	if (item->occurs > 0)
		type = type->element;
	assert(type != NULL); /* match_check refuses a table whose column is no array */
	if (item->first_child == NULL || type->base.kind != TYPE_COMPOSITE)
	{
		plan_value(binder, column, type);
		return;
	}

	BoundRow *members = arena_allocate(binder->arena, sizeof(BoundRow));

	bind_row(binder, item, type->members, members);
	column->members = members;
}

static void
check_special(Binder *binder, const BoundColumn *column)
{
	ColumnType wanted = {.kind = special_columns[column->source].type};
	const ValueType *type = column->attribute->type;

	if (type->base.kind != wanted.kind || type->is_domain)
		report(binder, fit_needs_type(column->attribute->name,
		                              column_type_name(wanted, binder->arena), binder->arena));
}

/* Says what becomes of each attribute that matches nothing. */
static void
report_unmatched(Binder *binder, const DataItem *group, const BoundRow *row,
                 const Attribute *const *unmatched)
{
	size_t item_count = (size_t) binder->file->layout->item_count;
	bool *held = arena_allocate(binder->arena, item_count * sizeof(bool));

	row_mark_items(row, held);

	const DataItem *left_out = match_left_out(binder->file, group, held);

	for (; *unmatched != NULL; unmatched++)
	{
		const Attribute *attribute = *unmatched;
		bool gets_default = attribute->gets_default && group->parent == NULL;
		UnmatchedColumn column = {.name = attribute->name,
		                          .fills_itself = attribute->fills_itself,
		                          .fate = binder->use == ROW_WRITING ? FATE_NOT_WRITTEN
		                                  : gets_default             ? FATE_DEFAULT
		                                                             : FATE_NULL};
		Message *message = match_judge(&column, left_out, binder->arena);

		if (message != NULL && (message->level == MESSAGE_ERROR || !attribute->is_generated))
			report(binder, message);
	}
}

static void
bind_row(Binder *binder, const DataItem *group, const Attribute *attributes, BoundRow *row)
{
	size_t count = 0;
	size_t position = 0;
	size_t unmatched_count = 0;

	for (const Attribute *each = attributes; each != NULL; each = each->next)
		count++;

	const Attribute **unmatched = arena_allocate(binder->arena, (count + 1) * sizeof(Attribute *));

	*row = (BoundRow){.columns = arena_allocate(binder->arena, (count + 1) * sizeof(BoundColumn))};
	for (const Attribute *each = attributes; each && !binder->failed; each = each->next, position++)
	{
		Match match = each->is_generated && binder->use != ROW_WRITING
		                  ? (Match){.kind = MATCH_EXCUSED}
		                  : match_column(binder->file, group, each->name, binder->arena);

		if (match.kind == MATCH_NONE)
			unmatched[unmatched_count++] = each;
		if (match.kind != MATCH_FOUND && group->parent == NULL)
			continue;

		BoundColumn *column = &row->columns[row->count++];

		*column = (BoundColumn){each, position, match.source, match.item, {0}, NULL};
		if (match.item != NULL)
			bind_item(binder, group, column);
		else if (match.kind == MATCH_FOUND)
			check_special(binder, column);
		row->needs_input |= column_needs_input(column);
	}
	if (unmatched_count > 0)
		report_unmatched(binder, group, row, unmatched);
}

Message *
row_bind(const FileLayout *file, const Attribute *attributes, RowUse use, const Arena *arena,
         BoundRow *row)
{
	Binder binder = {.file = file, .use = use, .arena = arena};

	bind_row(&binder, file->layout->root, attributes, row);
	return binder.messages;
}

static const Attribute *
attribute_of_column(const Column *column, const Arena *arena)
{
	ValueType *types = arena_allocate(arena, 2 * sizeof(ValueType));
	Attribute *attribute = arena_allocate(arena, sizeof(Attribute));

	types[0] = (ValueType){.base = column->type, .name = column_type_name(column->type, arena)};
	types[1] = (ValueType){.base = {.kind = TYPE_NAMED}, .element = &types[0]};
	*attribute = (Attribute){.name = column->name, .type = &types[column_is_array(column)]};
	return attribute;
}

static void
bind_new_columns(Binder *binder, const Column *first, BoundRow *row)
{
	size_t count = 0;

	for (const Column *each = first; each != NULL; each = each->next)
		count++;
	*row = (BoundRow){.columns = arena_allocate(binder->arena, (count + 1) * sizeof(BoundColumn))};
	for (const Column *each = first; each != NULL; each = each->next, row->count++)
	{
		const Attribute *attribute = attribute_of_column(each, binder->arena);
		BoundColumn *column = &row->columns[row->count];

		*column = (BoundColumn){attribute, row->count, each->source, each->item, {0}, NULL};
		if (each->type.kind == TYPE_COMPOSITE)
		{
			BoundRow *members = arena_allocate(binder->arena, sizeof(BoundRow));

			bind_new_columns(binder, each->members, members);
			column->members = members;
		}
		else if (each->item != NULL)
			plan_value(binder, column,
			           column_is_array(each) ? attribute->type->element : attribute->type);
	}
}

Message *
row_bind_new(const FileLayout *file, const Arena *arena, BoundRow *row)
{
	Binder binder = {.file = file, .use = ROW_LOADING, .arena = arena};

	bind_new_columns(&binder, table_columns(file, arena), row);
	return binder.messages;
}

void
row_mark_items(const BoundRow *row, bool *held)
{
	for (const BoundColumn *column = row->columns; column < row->columns + row->count; column++)
	{
		if (column->item != NULL)
			held[column->item->index] = true;
		if (column->members != NULL)
			row_mark_items(column->members, held);
	}
}
