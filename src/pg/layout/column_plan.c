#include "pg/compat.h"

#include "catalog/pg_type.h"

#include "pg/catalog.h"
#include "pg/datum.h"
#include "pg/layout/column_plan.h"
#include "record/columns.h"
#include "record/json.h"

ColumnType
column_type(const Item *item)
{
	const Field *field = &item->scalar.field;
	int integer_size = field_integer_size(field);

	if (item->date)
		return (ColumnType){DATEOID, -1};
	if (!field_is_number(field))
		return (ColumnType){TEXTOID, -1};
	if (field->kind == FIELD_FLOAT)
		return (ColumnType){FLOAT8OID, -1};
	if (integer_size == sizeof(int64))
		return (ColumnType){INT8OID, -1};
	if (integer_size > 0)
		return (ColumnType){integer_size == sizeof(int32) ? INT4OID : INT2OID, -1};
	return (ColumnType){extension_type_oid(field->kind == FIELD_ZONED ? "zoned" : "packed"),
	                    shape_typmod((DecimalShape){field->precision, field->column_scale})};
}

const char **
column_names(const FileLayout *file)
{
	const Layout *layout = file->layout;
	const char **names = (const char **) palloc0(layout->item_count * sizeof(char *));
	const Json *mappings = file->options.columns ? file->options.columns->first : NULL;

	for (int i = 0; i < layout->item_count; i++)
		names[i] = layout->items[i]->has_column ? layout->items[i]->column_name : NULL;
	/* A name that is mapped is no longer the default name of anything. */
	for (const Json *each = mappings; each; each = each->next)
	{
		const Item *item = columns_find(layout, each->key);

		if (item)
			names[item->index] = NULL;
	}
	for (const Json *each = mappings; each; each = each->next)
	{
		const Item *item;
		Fault ignored;

		if (each->kind == JSON_STRING && layout_find(layout, each->text, NULL, &item, &ignored))
			names[item->index] = each->key;
	}
	return names;
}
