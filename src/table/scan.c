/* Frames and walks each record, and decides what becomes of bad ones. */
#include "table/scan.h"

#include <assert.h>
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "diagnosis/diagnosis.h"
#include "diagnosis/idle.h"
#include "diagnosis/observe.h"
#include "record/measure.h"
#include "table/describe.h"

RecordScan *
scan_create(const FileLayout *file, const Arena *arena, const Arena *record_arena)
{
	RecordScan *scan = arena_allocate(arena, sizeof(RecordScan));

	scan->file = file;
	scan->record_arena = *record_arena;
	scan->count_length = COUNT_KINDS + (size_t) file->layout->item_count * TALLY_KINDS;
	scan->counts = arena_allocate(arena, scan->count_length * sizeof(uint64_t));
	scan->decoder.tallies = scan->counts + COUNT_KINDS;
	scan->decoder.walker = walker_create(file, arena);

	Fault fault;

	if (!controls_create(file, arena, &scan->controls, &fault) ||
	    !parents_create(file, arena, &scan->parents, &fault))
		scan->error = message_from_fault(arena, &fault);
	return scan;
}

Message *
scan_start(RecordScan *scan, RecordReader *records, const char *name, const Arena *file_arena)
{
	const Arena *arena = &scan->record_arena;
	bool checks_options = !scan->options_checked;
	bool checks_file = scan->file->options.sanity_checks && !scan->file_checked;
	Message *messages = NULL;

	if (scan->error != NULL)
		return scan->error;
	if (scan->controls != NULL)
		controls_start(scan->controls);
	if (scan->parents != NULL)
		parents_forget(scan->parents);
	scan->name = name;
	scan->records = records;
	scan->record = (FramedRecord){0};
	scan->ended = scan->ends_early = false;
	framing_measure_by_layout(records, scan->file, file_arena);
	if (scan->controls != NULL)
		framing_watch_skipped(records, controls_add_skipped, scan->controls);
	scan->sample = framing_sample(records);
	if (checks_file)
		messages = diagnosis_check(scan->file, scan->sample, arena);
	for (Message *each = messages; each && name; each = each->next)
		each->detail =
		    arena_printf(arena, "%s%sThe file is \"%s\".", each->detail ? each->detail : "",
		                 each->detail ? " " : "", name);
	scan->counts[COUNT_DOUBTED] += messages != NULL;
	scan->spot_due = UINT64_MAX;
	scan->spot_check =
	    checks_file && messages == NULL
	        ? spot_check_create(scan->file, scan->sample, file_arena, &scan->spot_due)
	        : NULL;
	scan->options_checked = true;
	return message_append(
	    checks_options ? diagnosis_idle_options(scan->file, OPTIONS_READING, arena) : NULL,
	    messages);
}

void
scan_restart(RecordScan *scan, uint64_t offset, uint64_t number, bool ends_early)
{
	framing_restart(scan->records, offset, number);
	scan->ends_early = ends_early;
	scan->ended = false;
}

/* A broken file ends the scan whatever on_error says, since no later record can be trusted. */
static __attribute__((cold)) ScanStep
fail_framing(RecordScan *scan, const Fault *fault)
{
	const Arena *arena = &scan->record_arena;
	const char *cause = diagnosis_hint(scan->file, scan->sample, arena);

	scan->error = message_from_fault(arena, fault);
	scan->error->detail =
	    arena_printf(arena, "Record %" PRIu64 " starts at byte offset %" PRIu64 " of %s.",
	                 scan->record.number, scan->record.offset, describe_file(scan->name, arena));
	if (cause[0])
		scan->error->hint = cause;
	return SCAN_FAILED;
}

static ScanStep
end_file(RecordScan *scan)
{
	const Framing *framing = &scan->file->options.framing;
	const char *tolerated = framing_notice(scan->records);

	scan->counts[COUNT_LABELS] += framing->skip_header_records + framing->skip_trailer_records;
	if (tolerated != NULL)
	{
		(void) snprintf(scan->remarks[REMARK_FILE_ENDING], REMARK_SIZE, "%s", tolerated);
		scan->counts[COUNT_ODD_ENDINGS]++;
	}
	scan->ended = true;
	if (scan->controls != NULL)
		scan->error = controls_check(scan->controls, scan->name, &scan->record_arena);
	return scan->error ? SCAN_FAILED : SCAN_END;
}

/* Shows the record to `controls` and `parents`, which see bad records too. */
static void
follow_record(RecordScan *scan, ScanStep step)
{
	Walker *walker = scan->decoder.walker;

	if (scan->controls != NULL && step != SCAN_SKIPPED)
		controls_add(scan->controls, walker, step == SCAN_RECORD);
	if (scan->parents == NULL)
		return;

	/* A record that is bad as a whole has no known type, and may have been a parent. */
	if (step == SCAN_BAD_RECORD && scan->decoder.fault.item == NULL)
		parents_forget(scan->parents);
	else
		scan->is_child = parents_add(scan->parents, walker, scan->record.number, &scan->parent_no);
}

/* Shows the record to the spot checks, and keeps their first finding for the closing messages. */
static __attribute__((cold)) void
spot_check_current_record(RecordScan *scan)
{
	char *remark = scan->remarks[REMARK_SPOT_CHECK];
	const char *finding = scan->spot_check
	                          ? spot_check_record(scan->spot_check, &scan->record, &scan->spot_due)
	                          : NULL;

	if (finding != NULL && remark[0] == '\0')
		(void) snprintf(remark, REMARK_SIZE, "%s%s%s%s", finding,
		                scan->name ? " The file is \"" : "", scan->name ? scan->name : "",
		                scan->name ? "\"." : "");
}

static inline ScanStep
walk_current_record(RecordScan *scan)
{
	Walker *walker = scan->decoder.walker;

	walker->position = scan->record.position;
	if (!walk_record(walker, scan->record.bytes, scan->record.length, &scan->decoder.fault))
		return SCAN_BAD_RECORD;
	if (!walker->unmatched)
		return SCAN_RECORD;
	scan->counts[COUNT_UNMATCHED]++;
	return scan->file->options.unmatched == UNMATCHED_SKIP ? SCAN_SKIPPED : SCAN_RECORD;
}

ScanStep
scan_next(RecordScan *scan)
{
	Fault fault;

	assert(scan->records != NULL);
	if (scan->ended)
		return SCAN_END;
	if (!framing_read(scan->records, &scan->record, &fault))
		return fail_framing(scan, &fault);
	if (scan->record.bytes == NULL)
		return end_file(scan);
	scan->counts[COUNT_READ]++;
	if (scan->ends_early)
		scan->record.position &= ~(unsigned) RECORD_LAST;
	if (scan->record.number >= scan->spot_due || (scan->record.position & RECORD_LAST))
		spot_check_current_record(scan);

	ScanStep step = walk_current_record(scan);

	if (scan_needs_whole_file(scan->file))
		follow_record(scan, step);
	return step;
}

/*
 * Whether there is data past the layout's end. In a fixed file that is the user's choice of lrecl.
 */
static bool
is_overlong(const Walker *walker, const Framing *framing)
{
	return walker->length > walker->expected && !framing_is_fixed(framing) && !walker->unmatched &&
	       record_holds_data(walker, walker->expected, walker->length);
}

void
scan_accept(RecordScan *scan)
{
	scan->counts[COUNT_ORPHANS] += scan->is_child && scan->parent_no == 0;
	scan->counts[COUNT_OVERLONG] += is_overlong(scan->decoder.walker, &scan->file->options.framing);
}

/* `record 3, field AMOUNT(2): invalid sign` */
static const char *
summarize_fault(const RecordScan *scan)
{
	const RecordFault *fault = &scan->decoder.fault;
	const Arena *arena = &scan->record_arena;

	return arena_printf(arena, "%s: %s",
	                    describe_subject("record", scan->record.number, fault, arena),
	                    fault->fault.message);
}

/* What the field suggests is kept beside what the file does, since a small sample can mislead. */
static const char *
hint_for_fault(const RecordScan *scan, bool over_limit)
{
	const Arena *arena = &scan->record_arena;
	const char *own = scan->decoder.fault.fault.hint;
	const char *cause = diagnosis_record_hint(scan->file, scan->sample, &scan->record, arena);

	if (cause[0] || own[0])
		return strstr(cause, own) ? cause
		                          : arena_printf(arena, "%s%s%s", cause, cause[0] ? " " : "", own);
	return arena_printf(arena, "mainframe_inspect() shows whether the copybook fits the file.%s",
	                    over_limit ? "" : " If it does, on_error can pass over bad data.");
}

static bool
fail_record(RecordScan *scan, bool over_limit)
{
	const RecordFault *fault = &scan->decoder.fault;
	const Arena *arena = &scan->record_arena;
	const char *text = summarize_fault(scan);

	if (over_limit)
		text = arena_printf(arena, "reject_limit of %zu exceeded at %s",
		                    scan->file->options.reject_limit, text);
	scan->error = message_error(arena, fault->fault.status, text);
	scan->error->detail = arena_printf(arena, "The %s %s.", fault->item ? "field" : "record",
	                                   describe_place(&scan->record, scan->name, fault, arena));
	scan->error->hint = hint_for_fault(scan, over_limit);
	return false;
}

/*
 * Counts the decoder's fault and describes it in `reject`. False, with the scan's error, if
 * on_error is 'stop' or reject_limit has been reached.
 */
static bool
apply_on_error(RecordScan *scan, RecordCount count, Tally tally, Reject *reject)
{
	const Options *options = &scan->file->options;
	const RecordFault *fault = &scan->decoder.fault;
	const FramedRecord *record = &scan->record;
	char *first_problem = scan->remarks[REMARK_FIRST_PROBLEM];

	if (options->on_error == ERRORS_STOP)
		return fail_record(scan, false);
	if (scan->counts[COUNT_REJECTED] + scan->counts[COUNT_NULLED_FIELDS] >= options->reject_limit)
		return fail_record(scan, true);
	scan->counts[count]++;
	if (fault->item != NULL)
		decode_tally(&scan->decoder, fault->item, tally);
	if (first_problem[0] == '\0')
		(void) snprintf(first_problem, REMARK_SIZE, "%s", summarize_fault(scan));
	assert(fault->offset + fault->length <= record->length);
	*reject = (Reject){.record_no = record->number,
	                   .byte_offset = record->offset + fault->offset,
	                   .field = fault->item ? fault->field : NULL,
	                   .reason = fault->fault.message,
	                   .bytes = {record->bytes + fault->offset, fault->length},
	                   .record = {record->bytes, record->length},
	                   .file_name = scan->name};
	return true;
}

bool
scan_reject_record(RecordScan *scan, Reject *reject)
{
	return apply_on_error(scan, COUNT_REJECTED, TALLY_REJECTED, reject);
}

bool
scan_reject_field(RecordScan *scan, Reject *reject)
{
	return apply_on_error(scan, COUNT_NULLED_FIELDS, TALLY_NULLED, reject);
}
