/* Drives the core's scan, and makes a row of Datums from each record that it gives. */
#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "framing/read.h"
#include "pg/bridge.h"
#include "pg/read/reader.h"
#include "pg/read/rejects.h"
#include "pg/read/row.h"
#include "table/account.h"
#include "table/describe.h"

struct RowReader
{
	RecordScan *scan;
	const RowBinding *binding;
	RowPlan *plan;
	RowWork work;
	List *record_columns; /* the wanted ColumnBindings that hold no field */
	Bitmapset *wanted;
	Datum *spare_values; /* for a row with more columns decoded than wanted; else NULL */
	bool *spare_nulls;
	MemoryContext context;
	MemoryContext row_context;

	/* The current file. */
	MemoryContext file_context;
	Arena file_arena;
	Datum name_value;
	bool warns; /* of what the checks at its start find */

	RejectTable *rejects;
	Oid rejects_owner;  /* InvalidOid for the current user */
	bool rejects_tried; /* reject_table_open has been called */
};

Bitmapset *
row_binding_columns(const RowBinding *binding)
{
	Bitmapset *columns = NULL;

	for (int i = 0; i < binding->count; i++)
		columns = bms_add_member(columns, binding->columns[i].attnum);
	return columns;
}

/* Compiles the wanted columns, or all of them under on_error 'skip'. */
static void
plan_columns(RowReader *reader, const Bitmapset *wanted)
{
	const RowBinding *binding = reader->binding;
	const Options *options = &reader->scan->file->options;
	Bitmapset *all = row_binding_columns(binding);
	bool decode_all = options->on_error == ERRORS_SKIP;

	reader->wanted = bms_intersect(wanted, all);
	reader->plan = row_plan_compile(options, binding, decode_all ? all : wanted);
	if (decode_all && !bms_equal(all, reader->wanted))
	{
		reader->spare_values = palloc0(binding->descriptor->natts * sizeof(Datum));
		reader->spare_nulls = palloc0(binding->descriptor->natts * sizeof(bool));
	}
	for (int i = 0; i < binding->count; i++)
	{
		ColumnBinding *column = &binding->columns[i];

		if (column->source != SOURCE_ITEM && bms_is_member(column->attnum, wanted))
			reader->record_columns = lappend(reader->record_columns, column);
	}
}

/* Has the scan count the decoder's fault, and lists it in the reject table; or raises it. */
static void
reject(RowReader *reader, bool (*count)(RecordScan *scan, Reject *reject))
{
	Reject rejected;

	reader->work.item = NULL;
	if (!count(reader->scan, &rejected))
		raise_message(reader->scan->error);
	if (reader->rejects == NULL)
		return;

	/* A record may have millions of bad fields, and each row holds a copy of it. */
	MemoryContext scratch =
	    AllocSetContextCreate(reader->row_context, "mainframe reject", ALLOCSET_SMALL_SIZES);
	MemoryContext previous = MemoryContextSwitchTo(scratch);

	reject_table_add(reader->rejects, &rejected);
	MemoryContextSwitchTo(previous);
	MemoryContextDelete(scratch);
}

static void
reject_field(void *reader)
{
	reject(reader, scan_reject_field);
}

RowReader *
row_reader_create(const FileLayout *file, const RowBinding *binding, const Bitmapset *wanted)
{
	RowReader *reader = palloc0(sizeof(RowReader));

	reader->binding = binding;
	reader->warns = true;
	reader->context = CurrentMemoryContext;
	reader->row_context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe row", ALLOCSET_DEFAULT_SIZES);
	reader->file_context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe file", ALLOCSET_DEFAULT_SIZES);
	reader->file_arena = arena_in(reader->file_context);

	Arena arena = arena_in(CurrentMemoryContext);
	Arena row_arena = arena_in(reader->row_context);

	reader->scan = scan_create(file, &arena, &row_arena);
	send_messages(reader->scan->error);
	reader->work =
	    (RowWork){.decoder = &reader->scan->decoder, .nulled = reject_field, .context = reader};
	plan_columns(reader, wanted);
	return reader;
}

void
row_reader_write_rejects_as(RowReader *reader, Oid owner)
{
	reader->rejects_owner = owner;
}

void
row_reader_set_warns(RowReader *reader, bool warns)
{
	reader->warns = warns;
}

bool
row_reader_is_parallel_safe(const RowReader *reader)
{
	const Options *options = &reader->scan->file->options;

	return row_plan_is_parallel_safe(reader->plan) &&
	       (options->on_error == ERRORS_STOP ||
	        (options->reject_table == NULL && options->reject_limit == SIZE_MAX));
}

/* Forgets the file before, and opens the reject table if this is the first. */
static void
prepare_for_file(RowReader *reader)
{
	const Options *options = &reader->scan->file->options;
	MemoryContext previous = MemoryContextSwitchTo(reader->context);

	if (!reader->rejects_tried && options->reject_table && options->on_error != ERRORS_STOP)
		reader->rejects = reject_table_open(options->reject_table, reader->rejects_owner);
	reader->rejects_tried = true;
	MemoryContextSwitchTo(previous);
	MemoryContextReset(reader->file_context);
	reader->scan->record = (FramedRecord){0};
}

static void
start_scan(RowReader *reader, RecordReader *records, const char *name)
{
	MemoryContext previous = MemoryContextSwitchTo(reader->file_context);

	name = name ? safe_text(name) : NULL;
	reader->name_value = name ? CStringGetTextDatum(name) : (Datum) 0;
	MemoryContextSwitchTo(previous);

	Message *messages = scan_start(reader->scan, records, name, &reader->file_arena);

	while (!reader->warns && messages != NULL && messages->level != MESSAGE_ERROR)
		messages = messages->next;
	send_messages(messages);
	MemoryContextReset(reader->row_context);
}

void
row_reader_start(RowReader *reader, ReadBytes read, void *source, const char *name)
{
	const Framing *framing = &reader->scan->file->options.framing;

	prepare_for_file(reader);
	start_scan(reader, framing_open(framing, read, source, &reader->file_arena), name);
}

void
row_reader_start_memory(RowReader *reader, const uint8_t *bytes, size_t length)
{
	const Framing *framing = &reader->scan->file->options.framing;

	prepare_for_file(reader);
	start_scan(reader, framing_open_memory(framing, bytes, length, &reader->file_arena), NULL);
}

/* Fills _record_no, _record and the other columns that hold no field. */
static void
fill_record_columns(const RowReader *reader, Datum *values, bool *nulls)
{
	ListCell *cell;

	foreach (cell, reader->record_columns)
	{
		const ColumnBinding *column = lfirst(cell);
		const uint8_t *bytes = reader->scan->record.bytes;
		size_t length = reader->scan->record.length;
		Datum value = reader->name_value;

		if (column->source == SOURCE_RECORD_NO)
			value = Int64GetDatum((int64) reader->scan->record.number);
		else if (column->source == SOURCE_PARENT_NO)
			value = Int64GetDatum((int64) reader->scan->parent_no);
		else if (column->source != SOURCE_FILE_NAME)
		{
			if (column->source == SOURCE_FRAME)
				bytes = framing_frame(reader->scan->records, &length);
			value = PointerGetDatum(
			    bytes ? cstring_to_text_with_len((const char *) bytes, (int) length) : NULL);
		}
		values[column->attnum - 1] = value;
		nulls[column->attnum - 1] = value == (Datum) 0;
	}
}

/* Decodes the planned columns and keeps the wanted ones. False if the record is bad. */
static bool
read_fields(RowReader *reader, Datum *values, bool *nulls)
{
	if (reader->spare_values == NULL)
		return row_plan_read(reader->plan, &reader->work, values, nulls);
	if (!row_plan_read(reader->plan, &reader->work, reader->spare_values, reader->spare_nulls))
		return false;
	for (int number = -1; (number = bms_next_member(reader->wanted, number)) >= 0;)
	{
		values[number - 1] = reader->spare_values[number - 1];
		nulls[number - 1] = reader->spare_nulls[number - 1];
	}
	return true;
}

/* Makes a row of the scan's record. False if the record is skipped or rejected instead. */
static inline bool
make_row(RowReader *reader, ScanStep step, Datum *values, bool *nulls)
{
	if (likely(step == SCAN_RECORD && read_fields(reader, values, nulls)))
	{
		scan_accept(reader->scan);
		fill_record_columns(reader, values, nulls);
		return true;
	}
	if (step == SCAN_FAILED)
		raise_message(reader->scan->error);
	if (step != SCAN_SKIPPED)
		reject(reader, scan_reject_record);
	return false;
}

/* Names the field when a type's own code raises an error. */
static void
describe_current_field(void *argument)
{
	const RowReader *reader = argument;
	const RecordScan *scan = reader->scan;
	Arena arena = arena_in(CurrentMemoryContext);
	RecordFault fault;

	if (reader->work.item == NULL)
		return;
	walk_blame(scan->decoder.walker, reader->work.item, reader->work.at, &fault);
	HOLD_INTERRUPTS();
	errcontext("%s %s", safe_text(describe_subject("record", scan->record.number, &fault, &arena)),
	           safe_text(describe_place(&scan->record, scan->name, &fault, &arena)));
	RESUME_INTERRUPTS();
}

bool
row_reader_next(RowReader *reader, Datum *values, bool *nulls)
{
	ErrorContextCallback callback = {error_context_stack, describe_current_field, reader};
	MemoryContext previous = MemoryContextSwitchTo(reader->row_context);
	ScanStep step;

	error_context_stack = &callback;
	do
	{
		CHECK_FOR_INTERRUPTS();
		MemoryContextReset(reader->row_context);
		step = scan_next(reader->scan);
	} while (step != SCAN_END && !make_row(reader, step, values, nulls));
	error_context_stack = callback.previous;
	MemoryContextSwitchTo(previous);
	return step != SCAN_END;
}

RecordScan *
row_reader_scan(const RowReader *reader)
{
	return reader->scan;
}

/* Marks the items of the columns and their members. `wanted` is NULL for all the columns. */
static void
mark_items(const RowBinding *binding, const Bitmapset *wanted, bool *items)
{
	for (const ColumnBinding *column = binding->columns; column < binding->columns + binding->count;
	     column++)
	{
		if (column->item == NULL || (wanted != NULL && !bms_is_member(column->attnum, wanted)))
			continue;
		items[column->item->index] = true;
		if (column->members != NULL)
			mark_items(column->members, NULL, items);
	}
}

void
row_reader_report(const RowReader *reader, int64 loaded)
{
	Arena arena = arena_in(CurrentMemoryContext);
	bool *wanted = palloc0(reader->scan->file->layout->item_count * sizeof(bool));
	RowFate fate = {wanted, loaded, reader->rejects ? reject_table_name(reader->rejects) : NULL};

	if (!bms_is_empty(reader->wanted))
		mark_items(reader->binding, reader->wanted, wanted);
	send_messages(account_for_scan(reader->scan, &fate, &arena));
}
