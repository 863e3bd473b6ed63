/* Names and defines the columns of a reject table. */
#include "table/reject_columns.h"

#include "base/scratch.h"

const SpecialColumn reject_columns[REJECT_COLUMNS] = {
    [REJECT_RECORD_NO] = {"record_no", TYPE_BIGINT},
    [REJECT_BYTE_OFFSET] = {"byte_offset", TYPE_BIGINT},
    [REJECT_FIELD] = {"field", TYPE_TEXT},
    [REJECT_REASON] = {"reason", TYPE_TEXT},
    [REJECT_BYTES] = {"bytes", TYPE_BYTEA},
    [REJECT_RECORD] = {"record", TYPE_BYTEA},
    [REJECT_FILE_NAME] = {"file_name", TYPE_TEXT},
};

const char *
reject_column_definitions(const Arena *arena)
{
	Scratch list = {0};

	for (int i = 0; i < REJECT_COLUMNS; i++)
		scratch_printf(&list, arena, "%s%s %s", i > 0 ? ", " : "", reject_columns[i].name,
		               column_type_name((ColumnType){.kind = reject_columns[i].type}, arena));
	return scratch_text(&list);
}

Message *
reject_table_lacks_reason(const char *table, const Arena *arena)
{
	Message *error =
	    message_error(arena, FAULT_UNDEFINED_COLUMN,
	                  arena_printf(arena, "reject table %s has no column \"reason\"", table));

	error->detail = arena_printf(arena, "A reject table has some or all of these columns: %s.",
	                             reject_column_definitions(arena));
	error->hint = "Name a table that does not exist, and it will be created.";
	return error;
}
