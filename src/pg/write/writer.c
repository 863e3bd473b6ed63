#include "pg/compat.h"

#include "utils/memutils.h"

#include "pg/bridge.h"
#include "pg/read/describe.h"
#include "pg/write/column.h"
#include "pg/write/row.h"
#include "pg/write/writer.h"

#define NO_COLUMN (-1)

struct RowWriter
{
	const FileLayout *file;
	RowParts *parts;
	RowCursor cursor;
	RecordWriter *records;
	Arena arena;
	MemoryContext row_context;

	/* Where rows have these columns. */
	int record_no_index;
	int record_index;
	int frame_index;
	int file_name_index;

	uint64 rows;
	bool numbered;   /* the current row has a _record_no */
	int64 record_no; /* the latest */
	uint64 repeated_numbers;
	uint64 falling_numbers;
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
	bool ignore_originals =
	    options_given(&file->options, "keep_record") && !file->options.keep_record;

	writer->file = file;
	writer->arena = arena_in(CurrentMemoryContext);
	writer->parts = row_parts_compile(&file->options, binding, dense, roles);
	writer->cursor.encoder = encoder_create(file, roles, converter_reads_as, &writer->arena);
	writer->row_context =
	    AllocSetContextCreate(CurrentMemoryContext, "mainframe row", ALLOCSET_DEFAULT_SIZES);
	writer->record_no_index = find_column(binding, dense, SOURCE_RECORD_NO);
	writer->file_name_index = find_column(binding, dense, SOURCE_FILE_NAME);
	writer->record_index =
	    ignore_originals ? NO_COLUMN : find_column(binding, dense, SOURCE_RECORD);
	writer->frame_index = ignore_originals ? NO_COLUMN : find_column(binding, dense, SOURCE_FRAME);
	writer->record_no = PG_INT64_MIN;
	return writer;
}

void
row_writer_start(RowWriter *writer, WriteBytes write, void *sink)
{
	writer->records = framing_create(&writer->file->options.framing, write, sink, &writer->arena);
}

/* `row 3, field AMOUNT(2)` */
static char *
fault_subject(const RowWriter *writer, const RecordFault *fault)
{
	return psprintf("row " UINT64_FORMAT "%s%s", writer->rows, fault->item ? ", field " : "",
	                safe_text(fault->field));
}

static void __attribute__((noreturn)) raise_row_fault(const RowWriter *writer)
{
	const RecordFault *fault = &writer->cursor.fault;
	StringInfoData detail;

	initStringInfo(&detail);
	if (fault->item != NULL)
		appendStringInfo(&detail, "The field is %s%s.", fault->item->picture ? "" : "a ",
		                 item_description(fault->item));
	if (writer->numbered)
		appendStringInfo(&detail, "%sThe row has _record_no " INT64_FORMAT ".",
		                 detail.len ? " " : "", writer->record_no);
	ereport(ERROR, errcode(fault_sqlstate(&fault->fault)),
	        errmsg("%s: %s", fault_subject(writer, fault), safe_text(fault->fault.message)),
	        detail.len ? errdetail("%s", detail.data) : 0, errhint_fault(&fault->fault));
}

static void
describe_conversion(void *argument)
{
	const RowWriter *writer = argument;
	const RowCursor *cursor = &writer->cursor;
	RecordFault fault;

	if (cursor->item == NULL)
		return;
	(void) encode_blame(cursor->encoder, cursor->item, cursor->at, &fault);
	errcontext("%s", fault_subject(writer, &fault));
}

static EncodedRecord
column_bytes(int index, const Datum *values, const bool *nulls)
{
	if (index == NO_COLUMN || nulls[index])
		return (EncodedRecord){NULL, 0};

	const bytea *bytes = DatumGetByteaPP(values[index]);

	return (EncodedRecord){(const uint8_t *) VARDATA_ANY(bytes), VARSIZE_ANY_EXHDR(bytes)};
}

/* Numbers start again with each of several named files. */
static void
follow_number(RowWriter *writer, const Datum *values, const bool *nulls)
{
	int index = writer->record_no_index;

	writer->numbered = index != NO_COLUMN && !nulls[index];
	if (!writer->numbered)
		return;

	int64 number = DatumGetInt64(values[index]);

	if (number != 1 || writer->file_name_index == NO_COLUMN || nulls[writer->file_name_index])
	{
		writer->repeated_numbers += number == writer->record_no;
		writer->falling_numbers += number < writer->record_no;
	}
	writer->record_no = number;
}

static bool
write_row(RowWriter *writer, const Datum *values, const bool *nulls)
{
	RowCursor *cursor = &writer->cursor;
	RecordFault *fault = &cursor->fault;
	EncodedRecord frame = column_bytes(writer->frame_index, values, nulls);
	EncodedRecord record;

	encode_begin(cursor->encoder);
	if (!row_parts_add(writer->parts, cursor, values, nulls) ||
	    !encode_finish(cursor->encoder, column_bytes(writer->record_index, values, nulls), &record,
	                   fault))
		return false;
	if (framing_write(writer->records, record.bytes, record.length, frame.bytes, frame.length,
	                  &fault->fault))
		return true;

	/* Of all that framing refuses, only a line end in the data is one field's doing. */
	bool in_data =
	    fault->fault.status == FAULT_BAD_FILE && writer->file->options.framing.format == RECFM_LINE;

	return encode_blame_offset(cursor->encoder, in_data ? fault->fault.offset : SIZE_MAX, fault);
}

uint64
row_writer_put(RowWriter *writer, const Datum *values, const bool *nulls)
{
	ErrorContextCallback context = {error_context_stack, describe_conversion, writer};
	MemoryContext previous = MemoryContextSwitchTo(writer->row_context);

	writer->rows++;
	follow_number(writer, values, nulls);
	error_context_stack = &context;
	if (!write_row(writer, values, nulls))
		raise_row_fault(writer);
	error_context_stack = context.previous;
	MemoryContextSwitchTo(previous);
	MemoryContextReset(writer->row_context);
	return writer->rows;
}

uint64
row_writer_finish(RowWriter *writer)
{
	Fault fault;

	if (!framing_finish(writer->records, &fault))
		raise_fault(&fault);
	return writer->rows;
}

static bool
any_bad_bytes(const RowWriter *writer)
{
	const uint64_t *tallies = encode_tallies(writer->cursor.encoder);

	for (size_t i = 0; i < (size_t) writer->file->layout->item_count; i++)
		if (tallies[i * ENCODE_TALLY_KINDS + ENCODED_OVER_BAD_BYTES] > 0)
			return true;
	return false;
}

void
row_writer_report(const RowWriter *writer, bool chosen)
{
	const char *phrases[ENCODE_TALLY_KINDS] = {
	    [ENCODED_NULL_AS_NUMBER] = writer->file->options.null_as == NULL_AS_BLANKS
	                                   ? "NULL, written as zero"
	                                   : "NULL, written as bytes that read as a number",
	    [ENCODED_NO_COLUMN] = "without a column, written as NULL is",
	    [ENCODED_SIGN_CLEANED] = "with the sign cleaned",
	    [ENCODED_OVER_BAD_BYTES] = "written over bad data in _record",
	};
	uint64 misplaced = chosen ? 0 : writer->falling_numbers;
	const char *hint = NULL;
	StringInfoData detail;

	initStringInfo(&detail);
	describe_tallies(writer->file->layout, encode_tallies(writer->cursor.encoder), phrases,
	                 ENCODE_TALLY_KINDS, &detail);
	if (any_bad_bytes(writer))
		hint = "To write other options than the rows were loaded with, set keep_record to false.";
	if (!chosen && (misplaced > 0 || writer->repeated_numbers > 0))
	{
		begin_line(&detail);
		appendStringInfoString(&detail, misplaced > 0
		                                    ? "The rows were not in the order of _record_no."
		                                    : "Rows share a _record_no, as if several files were "
		                                      "loaded; their records are interleaved.");
		hint = "Set the order with COPY (SELECT ... ORDER BY ...) TO.";
	}
	if (detail.len > 0)
		ereport(
		    NOTICE,
		    errmsg(UINT64_FORMAT " record%s written", writer->rows, writer->rows == 1 ? "" : "s"),
		    errdetail("%s", detail.data), hint ? errhint("%s", hint) : 0);
}
