/* copybook_fields: a layout as rows. */
#include "pg/compat.h"

#include "funcapi.h"
#include "utils/builtins.h"
#include "utils/memutils.h"
#include "utils/tuplestore.h"

#include "layout/columns.h"
#include "pg/bridge.h"
#include "pg/layout/lookup.h"
#include "pg/layout/option_list.h"
#include "pg/layout/types.h"
#include "table/column.h"

#define FIELDS_COLUMNS 16

typedef struct Row
{
	Datum values[FIELDS_COLUMNS];
	bool nulls[FIELDS_COLUMNS];
	int count;
} Row;

static void
put_text(Row *row, const char *value)
{
	row->nulls[row->count] = !value;
	row->values[row->count++] = value ? CStringGetTextDatum(value) : 0;
}

static void
put_integer(Row *row, size_t value, bool known)
{
	row->nulls[row->count] = !known;
	row->values[row->count++] = Int32GetDatum((int32) value);
}

static const char *
type_name(const FileLayout *file, const DataItem *item, const Arena *arena)
{
	ColumnType type = column_type(file, item);

	return psprintf("%s%s",
	                type.kind == TYPE_COMPOSITE ? column_type_name(type, arena)
	                                            : server_type_name(type),
	                item->occurs > 0 ? "[]" : "");
}

static Row
row_for_item(const FileLayout *file, const DataItem *item, const char *column)
{
	Arena arena = arena_in(CurrentMemoryContext);
	Row row = {0};

	put_text(&row, item_name(item));
	put_text(&row, item_path(item, &arena));
	put_integer(&row, item->level, true);
	put_integer(&row, item_offset(item), true);
	put_integer(&row, item_length(item), true);
	put_text(&row, item->picture);
	put_text(&row, item->is_group ? NULL : usage_name(item->scalar.field.usage));
	put_integer(&row, item->occurs, item->occurs > 0);
	put_text(&row, column);
	put_text(&row, column ? type_name(file, item, &arena) : NULL);
	put_integer(&row, item->occurs_minimum, item->occurs > 0);
	put_text(&row, item->depending_on ? item->depending_on->name : NULL);
	put_text(&row, item->redefines && item->parent->parent ? item_name(item->redefines) : NULL);
	put_integer(&row, item->nibble_offset, true);
	put_integer(&row, item->nibble_length, true);
	put_integer(&row, item->line, true);
	return row;
}

/* copybook_fields(copybook, options): one row an item, in the copybook's order. */
SQL_FUNCTION(copybook_fields)
{
	const FileLayout *file = compile_copybook(
	    PG_GETARG_TEXT_PP(0), options_from_jsonb(PG_GETARG_JSONB_P(1)), OPTIONS_CREATING);
	Arena arena = arena_in(CurrentMemoryContext);
	const char **columns = column_names(file, &arena);
	ReturnSetInfo *result = (ReturnSetInfo *) fcinfo->resultinfo;
	MemoryContext scratch =
	    AllocSetContextCreate(CurrentMemoryContext, "copybook_fields", ALLOCSET_DEFAULT_SIZES);

	InitMaterializedSRF(fcinfo, 0);
	for (int i = 0; i < file->layout->item_count; i++)
	{
		MemoryContext outer;
		Row row;

		if (file->layout->items[i]->level == 0)
			continue;
		outer = MemoryContextSwitchTo(scratch);
		row = row_for_item(file, file->layout->items[i], columns[i]);
		tuplestore_putvalues(result->setResult, result->setDesc, row.values, row.nulls);
		MemoryContextSwitchTo(outer);
		MemoryContextReset(scratch);
	}
	MemoryContextDelete(scratch);
	return (Datum) 0;
}
