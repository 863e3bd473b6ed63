#include "pg/compat.h"

#include "catalog/pg_type.h"
#include "miscadmin.h"
#include "utils/builtins.h"
#include "utils/memutils.h"

#include "pg/bridge.h"
#include "pg/read/state.h"
#include "record/diagnosis.h"
#include "record/framing_measure.h"

Bitmapset *
row_binding_columns(const RowBinding *binding)
{
	Bitmapset *columns = NULL;

	for (int i = 0; i < binding->count; i++)
		columns = bms_add_member(columns, binding->columns[i].attnum);
	return columns;
}

static void
plan_columns(RowReader *reader, const Bitmapset *wanted)
{
	const RowBinding *binding = reader->binding;
	const Options *options = &reader->file->options;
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

RowReader *
row_reader_create(const FileLayout *file, const RowBinding *binding, const Bitmapset *wanted)
{
	RowReader *reader = palloc0(sizeof(RowReader));
	Arena arena = arena_in(CurrentMemoryContext);

	reader->file = file;
	reader->binding = binding;
	reader->context = CurrentMemoryContext;
	reader->row_context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe row", ALLOCSET_DEFAULT_SIZES);
	reader->file_context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe file", ALLOCSET_DEFAULT_SIZES);
	reader->file_arena = arena_in(reader->file_context);
	plan_columns(reader, wanted);

	reader->count_length = COUNT_KINDS + (size_t) file->layout->item_count * TALLY_KINDS;
	reader->counts = palloc0(reader->count_length * sizeof(uint64));
	reader->work.decoder.tallies = reader->counts + COUNT_KINDS;
	reader->work.decoder.walker = walker_create(file, &arena);
	reader->work.nulled = reject_field;
	reader->work.context = reader;
	return reader;
}

void
row_reader_write_rejects_as(RowReader *reader, Oid owner)
{
	reader->rejects_owner = owner;
}

bool
row_reader_is_parallel_safe(const RowReader *reader)
{
	const Options *options = &reader->file->options;

	return row_plan_is_parallel_safe(reader->plan) &&
	       (options->on_error == ERRORS_STOP ||
	        (options->reject_table == NULL && options->reject_limit == SIZE_MAX));
}

static void
begin_file(RowReader *reader, const char *name)
{
	const Options *options = &reader->file->options;
	MemoryContext previous = MemoryContextSwitchTo(reader->context);

	if (!reader->rejects_tried && options->reject_table && options->on_error != ERRORS_STOP)
		reader->rejects = reject_table_open(options->reject_table, reader->rejects_owner);
	reader->rejects_tried = true;
	MemoryContextReset(reader->file_context);
	MemoryContextSwitchTo(reader->file_context);
	reader->name = name ? message_text(name, strlen(name)) : NULL;
	reader->name_value = name ? CStringGetTextDatum(reader->name) : (Datum) 0;
	reader->record = (FramedRecord){0};
	reader->ended = false;
	MemoryContextSwitchTo(previous);
}

static void
check_file(RowReader *reader)
{
	Arena arena = arena_in(reader->row_context);
	Fault fault;

	framing_measure_by_layout(reader->records, reader->file, &reader->file_arena);
	reader->sample = framing_sample(reader->records);
	if (reader->file->options.sanity_checks &&
	    !diagnosis_check(reader->file, reader->sample, &arena, &fault))
		raise_file_fault(reader, &fault, false);
	MemoryContextReset(reader->row_context);
}

void
row_reader_start(RowReader *reader, ReadBytes read, void *source, const char *name)
{
	begin_file(reader, name);
	reader->records =
	    framing_open(&reader->file->options.framing, read, source, &reader->file_arena);
	check_file(reader);
}

void
row_reader_start_memory(RowReader *reader, const uint8_t *bytes, size_t length)
{
	begin_file(reader, NULL);
	reader->records =
	    framing_open_memory(&reader->file->options.framing, bytes, length, &reader->file_arena);
	check_file(reader);
}

void
row_reader_restart(RowReader *reader, uint64 offset, uint64 number)
{
	framing_restart(reader->records, offset, number);
	reader->ended = false;
}

static bool
next_record(RowReader *reader)
{
	Fault fault;

	if (reader->ended)
		return false;
	if (!framing_read(reader->records, &reader->record, &fault))
		raise_file_fault(reader, &fault, true);
	if (reader->record.bytes != NULL)
		return true;

	const char *tolerated = framing_notice(reader->records);

	if (tolerated != NULL)
	{
		if (reader->tolerated != NULL)
			pfree(reader->tolerated);
		reader->tolerated = MemoryContextStrdup(reader->context, tolerated);
		reader->counts[COUNT_ODD_ENDINGS]++;
	}
	reader->ended = true;
	return false;
}

/* In a fixed-length file, what the copybook leaves over is the user's choice of lrecl. */
static bool
is_overlong(const RowReader *reader)
{
	const Walker *walker = reader->work.decoder.walker;
	const Framing *framing = &reader->file->options.framing;

	if (walker->length <= walker->expected || framing_is_fixed(framing))
		return false;
	for (size_t i = walker->expected; i < walker->length; i++)
	{
		if (walker->record[i] != framing->codepage->blank && walker->record[i] != 0)
			return true;
	}
	return false;
}

static void
fill_record_columns(const RowReader *reader, Datum *values, bool *nulls)
{
	ListCell *cell;

	foreach (cell, reader->record_columns)
	{
		const ColumnBinding *column = lfirst(cell);
		const uint8_t *bytes = reader->record.bytes;
		size_t length = reader->record.length;
		Datum value = reader->name_value;

		if (column->source == SOURCE_RECORD_NO)
			value = Int64GetDatum((int64) reader->record.number);
		else if (column->source != SOURCE_FILE_NAME)
		{
			if (column->source == SOURCE_FRAME)
				bytes = framing_frame(reader->records, &length);
			value = PointerGetDatum(
			    bytes ? cstring_to_text_with_len((const char *) bytes, (int) length) : NULL);
		}
		values[column->attnum - 1] = value;
		nulls[column->attnum - 1] = value == (Datum) 0;
	}
}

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

/* False if the record gives no row. */
static bool
make_row(RowReader *reader, Datum *values, bool *nulls)
{
	Decoder *decoder = &reader->work.decoder;
	Walker *walker = decoder->walker;
	bool walked = walk_record(walker, reader->record.bytes, reader->record.length, &decoder->fault);

	reader->counts[COUNT_READ]++;
	if (walked && walker->unmatched)
	{
		reader->counts[COUNT_UNMATCHED]++;
		if (reader->file->options.unmatched == UNMATCHED_SKIP)
			return false;
	}
	if (!walked || !read_fields(reader, values, nulls))
	{
		reject_record(reader);
		return false;
	}
	reader->counts[COUNT_OVERLONG] += is_overlong(reader);
	fill_record_columns(reader, values, nulls);
	return true;
}

bool
row_reader_next(RowReader *reader, Datum *values, bool *nulls)
{
	ErrorContextCallback callback = {error_context_stack, describe_current_field, reader};
	MemoryContext previous = MemoryContextSwitchTo(reader->row_context);
	bool found;

	error_context_stack = &callback;
	do
	{
		CHECK_FOR_INTERRUPTS();
		MemoryContextReset(reader->row_context);
		found = next_record(reader);
	} while (found && !make_row(reader, values, nulls));
	error_context_stack = callback.previous;
	MemoryContextSwitchTo(previous);
	return found;
}

uint64
row_reader_record_number(const RowReader *reader)
{
	return reader->record.number;
}

size_t
row_reader_record_length(const RowReader *reader)
{
	return reader->record.length;
}

uint64
row_reader_position(const RowReader *reader)
{
	return framing_position(reader->records);
}

uint64 *
row_reader_counts(RowReader *reader, size_t *length)
{
	*length = reader->count_length;
	return reader->counts;
}

char **
row_reader_remark(RowReader *reader, ReaderRemark remark)
{
	return remark == REMARK_FIRST_PROBLEM ? &reader->first_problem : &reader->tolerated;
}
