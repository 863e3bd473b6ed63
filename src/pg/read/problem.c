/* What becomes of bad data: an error that says where it is, or a count and a row of rejects. */
#include "pg/compat.h"

#include "lib/stringinfo.h"
#include "utils/memutils.h"

#include "pg/bridge.h"
#include "pg/read/describe.h"
#include "pg/read/state.h"
#include "record/diagnosis.h"

#define MAX_SHOWN_BYTES 48

static char *
hex_excerpt(const uint8_t *bytes, size_t length)
{
	StringInfoData hex;

	initStringInfo(&hex);
	appendStringInfoString(&hex, "X'");
	for (size_t i = 0; i < Min(length, MAX_SHOWN_BYTES); i++)
		appendStringInfo(&hex, "%02X", bytes[i]);
	appendStringInfoString(&hex, length > MAX_SHOWN_BYTES ? "...'" : "'");
	return hex.data;
}

static char *
file_description(const RowReader *reader)
{
	return reader->name ? psprintf("file \"%s\"", reader->name) : pstrdup("the file");
}

/* `record 3, field AMOUNT(2)` */
static char *
fault_subject(const RowReader *reader, const RecordFault *fault)
{
	return psprintf("record " UINT64_FORMAT "%s%s", reader->record.number,
	                fault->item ? ", field " : "", safe_text(fault->field));
}

static char *
fault_place(const RowReader *reader, const RecordFault *fault)
{
	const FramedRecord *record = &reader->record;
	char *bytes = hex_excerpt(record->bytes + fault->offset, fault->length);

	if (fault->item == NULL)
		return psprintf("holds %s at byte offset " UINT64_FORMAT " of %s", bytes, record->offset,
		                file_description(reader));
	return psprintf("(%s) holds %s at byte offset " UINT64_FORMAT " of %s, %zu of the record",
	                item_description(fault->item), bytes, record->offset + fault->offset,
	                file_description(reader), fault->offset);
}

static char *
fault_summary(const RowReader *reader, const RecordFault *fault)
{
	return psprintf("%s: %s", fault_subject(reader, fault), safe_text(fault->fault.message));
}

static void
diagnose(const RowReader *reader, Fault *fault)
{
	Arena arena = arena_in(CurrentMemoryContext);

	diagnosis_hint(reader->file, reader->sample, &arena, fault);
}

void
raise_file_fault(const RowReader *reader, Fault *fault, bool located)
{
	if (located)
		diagnose(reader, fault);
	ereport(ERROR, errcode(fault_sqlstate(fault)), errmsg("%s", safe_text(fault->message)),
	        located ? errdetail(
	                      "Record " UINT64_FORMAT " starts at byte offset " UINT64_FORMAT " of %s.",
	                      reader->record.number, reader->record.offset, file_description(reader))
	        : reader->name ? errdetail("The file is \"%s\".", reader->name)
	                       : 0,
	        errhint_fault(fault));
}

/* What the field suggests is kept beside what the file does: a small sample can mislead. */
static void
diagnose_record(const RowReader *reader, Fault *fault)
{
	char *own = pstrdup(fault->hint);

	diagnose(reader, fault);
	if (own[0] != '\0' && strstr(fault->hint, own) == NULL)
		fault_set_hint(fault, "%s %s", pstrdup(fault->hint), own);
}

static void
raise_record_fault(RowReader *reader, bool over_limit)
{
	RecordFault *fault = &reader->work.decoder.fault;

	reader->work.item = NULL;
	diagnose_record(reader, &fault->fault);
	if (fault->fault.hint[0] == '\0')
		fault_set_hint(&fault->fault,
		               "mainframe_inspect() shows whether the copybook fits the file.%s",
		               over_limit ? "" : " If it does, on_error can pass over bad data.");
	ereport(ERROR, errcode(fault_sqlstate(&fault->fault)),
	        over_limit ? errmsg("reject_limit of %zu exceeded at %s",
	                            reader->file->options.reject_limit, fault_summary(reader, fault))
	                   : errmsg("%s", fault_summary(reader, fault)),
	        errdetail("The %s %s.", fault->item ? "field" : "record", fault_place(reader, fault)),
	        errhint_fault(&fault->fault));
}

static void
write_reject(const RowReader *reader, const RecordFault *fault)
{
	const FramedRecord *record = &reader->record;
	Reject reject = {.record_no = record->number,
	                 .byte_offset = record->offset + fault->offset,
	                 .field = fault->item ? safe_text(fault->field) : NULL,
	                 .reason = safe_text(fault->fault.message),
	                 .bytes = record->bytes + fault->offset,
	                 .length = fault->length,
	                 .record = record->bytes,
	                 .record_length = record->length,
	                 .file_name = reader->name};

	reject_table_add(reader->rejects, &reject);
}

static void
let_pass(RowReader *reader, RecordCount count, Tally tally)
{
	const Options *options = &reader->file->options;
	const RecordFault *fault = &reader->work.decoder.fault;
	uint64 *counts = reader->counts;

	reader->work.item = NULL;
	if (options->on_error == ERRORS_STOP)
		raise_record_fault(reader, false);
	if (counts[COUNT_REJECTED] + counts[COUNT_NULLED_FIELDS] >= options->reject_limit)
		raise_record_fault(reader, true);
	counts[count]++;
	if (fault->item != NULL)
		decode_tally(&reader->work.decoder, fault->item, tally);
	if (reader->first_problem == NULL)
		reader->first_problem = MemoryContextStrdup(reader->context, fault_summary(reader, fault));
	if (reader->rejects != NULL)
	{
		/* A record may have millions of bad fields, and each row holds a copy of it. */
		MemoryContext scratch =
		    AllocSetContextCreate(reader->row_context, "mainframe reject", ALLOCSET_SMALL_SIZES);
		MemoryContext previous = MemoryContextSwitchTo(scratch);

		write_reject(reader, fault);
		MemoryContextSwitchTo(previous);
		MemoryContextDelete(scratch);
	}
}

void
reject_record(RowReader *reader)
{
	let_pass(reader, COUNT_REJECTED, TALLY_REJECTED);
}

void
reject_field(void *reader)
{
	let_pass(reader, COUNT_NULLED_FIELDS, TALLY_NULLED);
}

void
describe_current_field(void *argument)
{
	const RowReader *reader = argument;
	const RowWork *work = &reader->work;
	RecordFault fault;

	if (work->item == NULL)
		return;
	walk_blame(work->decoder.walker, work->item, work->at, &fault);
	errcontext("%s %s", fault_subject(reader, &fault), fault_place(reader, &fault));
}
