/* Chooses the name and the type of each column. */
#include "table/column.h"

#include <assert.h>
#include <string.h>

#include "layout/columns.h"
#include "layout/names.h"
#include "options/json.h"
#include "table/parents.h"

const SpecialColumn special_columns[SOURCE_KINDS] = {
    [SOURCE_RECORD_NO] = {COLUMN_RECORD_NO, TYPE_BIGINT},
    [SOURCE_PARENT_NO] = {COLUMN_PARENT_NO, TYPE_BIGINT},
    [SOURCE_RECORD] = {COLUMN_RECORD, TYPE_BYTEA},
    [SOURCE_FRAME] = {COLUMN_FRAME, TYPE_BYTEA},
    [SOURCE_FILE_NAME] = {COLUMN_FILE_NAME, TYPE_TEXT},
};

static TypeKind
kind_of_type(const Layout *layout, const DataItem *item)
{
	const Field *field = &item->scalar.field;
	int integer_size = field_integer_size(field);

	if (item->occurs > 0 && column_is_composite(layout, item))
		return TYPE_COMPOSITE;
	if (item->date)
		return item->date->kind == DATE_DAY    ? TYPE_DATE
		       : item->date->kind == DATE_TIME ? TYPE_TIME
		                                       : TYPE_TIMESTAMP;
	if (!field_is_number(field))
		return TYPE_TEXT;
	if (field->kind == FIELD_FLOAT)
		return TYPE_DOUBLE;
	if (integer_size == sizeof(int64_t))
		return TYPE_BIGINT;
	if (integer_size > 0)
		return integer_size == sizeof(int32_t) ? TYPE_INTEGER : TYPE_SMALLINT;
	return field->kind == FIELD_ZONED ? TYPE_ZONED : TYPE_PACKED;
}

ColumnType
column_type(const FileLayout *file, const DataItem *item)
{
	const Field *field = &item->scalar.field;
	ColumnType type = {.kind = kind_of_type(file->layout, item)};

	if (item->type != NULL)
		return *item->type;
	if (!type_is_decimal(type.kind))
		return type;
	if (file->options.numbers == NUMBERS_NUMERIC)
		type.kind = TYPE_NUMERIC;
	type.modified = true;
	type.shape = (DecimalShape){field->precision, field->column_scale};
	return type;
}

const char **
column_names(const FileLayout *file, const Arena *arena)
{
	const Layout *layout = file->layout;
	const char **names = arena_allocate(arena, (size_t) layout->item_count * sizeof(char *));
	const Json *mappings = file->options.columns ? file->options.columns->first : NULL;

	for (int i = 0; i < layout->item_count; i++)
		names[i] = layout->items[i]->has_column ? layout->items[i]->column_name : NULL;
	/* A name that is mapped is no longer the default name of anything. */
	for (const Json *each = mappings; each; each = each->next)
	{
		const DataItem *item = columns_find(layout, each->key);

		if (item)
			names[item->index] = NULL;
	}
	for (const Json *each = mappings; each; each = each->next)
	{
		const DataItem *item;
		Fault ignored;

		if (each->kind == JSON_STRING && layout_find(layout, each->text, NULL, &item, &ignored))
			names[item->index] = each->key;
	}
	return names;
}

/*
 * Adds the columns of the root, or the attributes for one occurrence of a table. Returns their end.
 */
static Column **
add_members(const FileLayout *file, const char **names, const DataItem *group, Column **end,
            const Arena *arena)
{
	for (int i = group->index + 1; i <= group->last_index; i++)
	{
		const DataItem *item = file->layout->items[i];

		if (!names[i] || item->table != (group->parent ? group : NULL))
			continue;

		Column *column = arena_allocate(arena, sizeof(Column));

		*column = (Column){.name = names[i], .item = item, .type = column_type(file, item)};
		if (column->type.kind == TYPE_COMPOSITE)
			(void) add_members(file, names, item, &column->members, arena);
		*end = column;
		end = &column->next;
	}
	return end;
}

static Column **
add_special(Column **end, ColumnSource source, const Arena *arena)
{
	assert(source != SOURCE_ITEM);
	*end = arena_allocate(arena, sizeof(Column));
	**end = (Column){.name = special_columns[source].name,
	                 .source = source,
	                 .type = {.kind = special_columns[source].type}};
	return &(*end)->next;
}

Column *
table_columns(const FileLayout *file, const Arena *arena)
{
	const Options *options = &file->options;
	const Framing *framing = &options->framing;
	Column *first = NULL;
	Column **end = add_members(file, column_names(file, arena), file->layout->root, &first, arena);

	if (options->filename && strpbrk(options->filename, "*?["))
		end = add_special(end, SOURCE_FILE_NAME, arena);
	if (options->keep_record || options->parents)
		end = add_special(end, SOURCE_RECORD_NO, arena);
	if (options->parents)
		end = add_special(end, SOURCE_PARENT_NO, arena);
	if (!options->keep_record)
		return first;
	end = add_special(end, SOURCE_RECORD, arena);
	if (framing_needs_frames(framing))
		(void) add_special(end, SOURCE_FRAME, arena);
	return first;
}
