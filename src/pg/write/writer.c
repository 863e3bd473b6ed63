/* Hands each row of Datums to the core's store. */
#include "pg/compat.h"

#include "miscadmin.h"
#include "utils/memutils.h"

#include "framing/write.h"
#include "pg/bridge.h"
#include "pg/write/column.h"
#include "pg/write/row.h"
#include "pg/write/writer.h"
#include "table/account.h"
#include "table/describe.h"
#include "table/store.h"

#define NO_COLUMN (-1)

struct RowWriter
{
	Store *store;
	RowParts *parts;
	RowCursor cursor;
	MemoryContext row_context;
	int special_indexes[SOURCE_KINDS]; /* where rows have those columns, or NO_COLUMN */
};

static int
find_column(const RowBinding *binding, bool dense, ColumnSource source)
{
	for (int i = 0; i < binding->count; i++)
		if (binding->columns[i].source == source)
			return dense ? i : binding->columns[i].attnum - 1;
	return NO_COLUMN;
}

RowWriter *
row_writer_create(const FileLayout *file, const RowBinding *binding, bool dense)
{
	RowWriter *writer = palloc0(sizeof(RowWriter));
	ItemRole *roles = palloc0(file->layout->item_count * sizeof(ItemRole));
	Arena arena = arena_in(CurrentMemoryContext);

	writer->parts = row_parts_compile(&file->options, binding, dense, roles);
	writer->store = store_create(file, roles, converter_reads_as, &arena);
	send_messages(writer->store->error);
	writer->cursor = (RowCursor){.encoder = writer->store->encoder, .fault = &writer->store->fault};
	writer->row_context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe row", ALLOCSET_DEFAULT_SIZES);
	for (ColumnSource source = 0; source < SOURCE_KINDS; source++)
		writer->special_indexes[source] = find_column(binding, dense, source);
	return writer;
}

void
row_writer_start(RowWriter *writer, WriteBytes write, void *sink)
{
	store_start(writer->store, write, sink);
}

/* Names the row and the field when a type's own code raises an error. */
static void
describe_conversion(void *argument)
{
	const RowWriter *writer = argument;
	const RowCursor *cursor = &writer->cursor;
	Arena arena = arena_in(CurrentMemoryContext);
	RecordFault fault;

	if (cursor->item == NULL)
		return;
	(void) encode_blame(cursor->encoder, cursor->item, cursor->at, &fault);
	HOLD_INTERRUPTS();
	errcontext("%s", safe_text(describe_subject("row", writer->store->rows, &fault, &arena)));
	RESUME_INTERRUPTS();
}

static inline bool
has_value(int index, const bool *nulls)
{
	return index != NO_COLUMN && !nulls[index];
}

static inline Span
column_bytes(int index, const Datum *values, const bool *nulls)
{
	if (!has_value(index, nulls))
		return (Span){NULL, 0};

	const bytea *bytes = DatumGetByteaPP(values[index]);

	return (Span){(const uint8_t *) VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes)};
}

static inline RowOrigin
origin_of_row(const int *indexes, const Datum *values, const bool *nulls)
{
	bool numbered = has_value(indexes[SOURCE_RECORD_NO], nulls);

	return (RowOrigin){.numbered = numbered,
	                   .record_no = numbered ? DatumGetInt64(values[indexes[SOURCE_RECORD_NO]]) : 0,
	                   .has_file_name = has_value(indexes[SOURCE_FILE_NAME], nulls),
	                   .record = column_bytes(indexes[SOURCE_RECORD], values, nulls),
	                   .frame = column_bytes(indexes[SOURCE_FRAME], values, nulls)};
}

uint64
row_writer_put(RowWriter *writer, const Datum *values, const bool *nulls)
{
	ErrorContextCallback context = {error_context_stack, describe_conversion, writer};
	MemoryContext previous = MemoryContextSwitchTo(writer->row_context);
	RowOrigin origin = origin_of_row(writer->special_indexes, values, nulls);

	error_context_stack = &context;
	store_begin_row(writer->store, &origin);

	Message *error = row_parts_add(writer->parts, &writer->cursor, values, nulls)
	                     ? store_end_row(writer->store, &origin)
	                     : store_row_error(writer->store);

	if (error != NULL)
		raise_message(error);
	error_context_stack = context.previous;
	MemoryContextSwitchTo(previous);
	MemoryContextReset(writer->row_context);
	return writer->store->rows;
}

uint64
row_writer_finish(RowWriter *writer)
{
	send_messages(store_finish(writer->store));
	return writer->store->rows;
}

void
row_writer_report(const RowWriter *writer, bool chosen)
{
	Arena arena = arena_in(CurrentMemoryContext);

	send_messages(account_for_store(writer->store, chosen, &arena));
}
