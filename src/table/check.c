/* Finds what would go wrong with a new table: its width, its idle columns, and its options. */
#include "table/check.h"

#include "table/column.h"
#include "table/scan.h"

#define MAX_NAMED_BRANCHES 5

/* PostgreSQL's, with its usual page of 8 kB. */
#define MAX_COLUMNS 1600
#define MAX_ROW_BYTES 8160
#define ROW_HEADER_BYTES 24
#define LONGEST_KEPT_IN_ROW 24 /* a longer value can be moved out, and leaves a pointer */
#define POINTER_BYTES 18

#define SEVERAL_TABLES_ADVICE                                                                      \
	"Take the statement from copybook_ddl, and keep only the columns that you need."

/* Names the branches whose columns will be empty, unless `segments` shows that this is meant. */
static Message *
find_idle_branches(const FileLayout *file, const char **names, const Arena *arena)
{
	Scratch list = {0};
	int count = 0;

	for (int i = 0; i < file->layout->item_count && !file->options.segments; i++)
	{
		const DataItem *item = file->layout->items[i];

		if (!names[i] || segments_reach(file->segments, item))
			continue;
		if (++count <= MAX_NAMED_BRANCHES)
			scratch_printf(&list, arena, "%s%s", count > 1 ? ", " : "",
			               item->branch->name ? item->branch->name : item_name(item));
		if (item->branch->last_index > i)
			i = item->branch->last_index;
	}
	if (count == 0)
		return NULL;

	Message *notice = message_notice(
	    arena,
	    arena_printf(
	        arena, "the columns of %s%s will be NULL, since an earlier item defines the same bytes",
	        scratch_text(&list), count > MAX_NAMED_BRANCHES ? " and others" : ""));

	notice->hint = "Option \"segments\" picks a definition for each record; \"redefines\" set to "
	               "all reads them all.";
	return notice;
}

/* The room that a full value takes in a row, at least. */
static size_t
stored_size(const Column *column)
{
	size_t size;

	if (column->item == NULL || column_is_array(column))
		return POINTER_BYTES;
	if (type_is_decimal(column->type.kind)) /* two digits to a byte, and a header */
		size = (size_t) column->item->scalar.field.precision / 2 + 2;
	else if (type_is_string(column->type.kind))
		size = item_length(column->item) + 1;
	else
		size = item_length(column->item) < sizeof(int64_t) ? item_length(column->item)
		                                                   : sizeof(int64_t);
	return size > LONGEST_KEPT_IN_ROW ? POINTER_BYTES : size;
}

/* Of branches that exclude each other, only the first is counted. */
static bool
is_in_later_branch(const FileLayout *file, const DataItem *item)
{
	if (file->options.redefines == REDEFINES_ALL && !file->options.segments)
		return false;
	for (const DataItem *branch = item->branch; branch; branch = branch->parent->branch)
		if (branch->redefines)
			return true;
	return false;
}

/* An error if the table would have too many columns, a WARNING if a row may be too big, or NULL. */
static Message *
check_width(const FileLayout *file, const Arena *arena)
{
	size_t bytes = ROW_HEADER_BYTES;
	int count = 0;
	Message *message;

	for (const Column *column = table_columns(file, arena); column; column = column->next, count++)
		if (column->item == NULL || !is_in_later_branch(file, column->item))
			bytes += stored_size(column);
	if (count > MAX_COLUMNS)
	{
		message = message_error(
		    arena, FAULT_TOO_MANY_COLUMNS,
		    arena_printf(arena, "the copybook needs %d columns, but a table can have at most %d",
		                 count, MAX_COLUMNS));
		message->hint = SEVERAL_TABLES_ADVICE;
		return message;
	}
	if (bytes <= MAX_ROW_BYTES || file->options.filename || file->options.program)
		return NULL;
	message = message_warning(arena, arena_printf(arena,
	                                              "a row with all %d fields filled takes about %zu "
	                                              "bytes, but a table's row can have at most %d",
	                                              count, bytes, MAX_ROW_BYTES));
	message->detail = "Such a record would stop the load with \"row is too big\".";
	message->hint = SEVERAL_TABLES_ADVICE
	    " Or load the file into several tables, or query it as a foreign table.";
	return message;
}

Message *
table_check(const FileLayout *file, const Arena *arena)
{
	Message *error = scan_create(file, arena, arena)->error;
	Message *width = error ? error : check_width(file, arena);

	if (width != NULL && width->level == MESSAGE_ERROR)
		return width;
	return message_append(width, find_idle_branches(file, column_names(file, arena), arena));
}
