/* Words the closing messages from the counts of a scan or a store. */
#include "table/account.h"

#include <inttypes.h>

#include "diagnosis/diagnosis.h"
#include "diagnosis/idle.h"
#include "table/describe.h"
#include "table/tallies.h"

/* Names the outermost branches that have a wanted column, but apply to no record. */
static void
describe_unreached(const RecordScan *scan, const bool *wanted, Scratch *detail, const Arena *arena)
{
	const Layout *layout = scan->file->layout;
	const Segments *segments = scan->file->segments;
	const DataItem *named = NULL;

	for (int i = 0; i < layout->item_count; i++)
	{
		const DataItem *branch = layout->items[i]->branch;

		if (!wanted[i] || segments_reach(segments, layout->items[i]))
			continue;
		while (branch->parent->branch && !segments_reach(segments, branch->parent))
			branch = branch->parent->branch;
		if (branch == named)
			continue;
		if (named == NULL)
			begin_line(detail, arena);
		scratch_printf(detail, arena, "%s%s",
		               named ? ", " : "Left NULL, since the option segments never chooses them: ",
		               describe_name(layout, branch, arena));
		named = branch;
	}
	if (named != NULL)
		scratch_printf(detail, arena, ".");
}

/* Adds a line to `detail` for each kind of odd record that the scan met, and for its bad data. */
static void
describe_records(const RecordScan *scan, const char *rejected, Scratch *detail, const Arena *arena)
{
	const char *ending = scan->remarks[REMARK_FILE_ENDING];
	const char *first_problem = scan->remarks[REMARK_FIRST_PROBLEM];
	uint64_t overlong = scan->counts[COUNT_OVERLONG];
	uint64_t unmatched = scan->counts[COUNT_UNMATCHED];
	uint64_t orphans = scan->counts[COUNT_ORPHANS];
	uint64_t endings = scan->counts[COUNT_ODD_ENDINGS];

	if (overlong > 0)
	{
		begin_line(detail, arena);
		scratch_printf(detail, arena, "%" PRIu64 " record%s had data past the end of the layout.",
		               overlong, plural(overlong));
	}
	if (unmatched > 0 && scan->file->options.unmatched == UNMATCHED_KEEP)
	{
		begin_line(detail, arena);
		scratch_printf(detail, arena, "%" PRIu64 " record%s matched no segment.", unmatched,
		               plural(unmatched));
	}
	if (orphans > 0)
	{
		begin_line(detail, arena);
		scratch_printf(detail, arena,
		               "%" PRIu64 " record%s had no known parent, so _parent_no is NULL.", orphans,
		               plural(orphans));
	}
	if (endings > 0 && ending[0])
	{
		begin_line(detail, arena);
		scratch_printf(detail, arena, "%c%s", ascii_upper(ending[0]), ending + 1);
		if (endings > 1)
			scratch_printf(detail, arena, "; such remarks apply to %" PRIu64 " files", endings);
		scratch_printf(detail, arena, ".");
	}
	if (first_problem[0] && scan->counts[COUNT_REJECTED] + scan->counts[COUNT_NULLED_FIELDS] > 0)
	{
		begin_line(detail, arena);
		if (rejected != NULL)
			scratch_printf(detail, arena, "The bad data is listed in %s.", rejected);
		else
			scratch_printf(detail, arena, "The first bad data is in %s.", first_problem);
	}
}

static void
add_count(Scratch *text, const Arena *arena, uint64_t count, const char *fate)
{
	if (count > 0)
		scratch_printf(text, arena, ", %" PRIu64 " %s", count, fate);
}

/* Makes the closing NOTICE that accounts for each record read. NULL if there is nothing to tell. */
static Message *
notice_for_scan(const RecordScan *scan, const RowFate *fate, const Arena *arena)
{
	const uint64_t *counts = scan->counts;
	uint64_t read = counts[COUNT_READ];
	uint64_t skipped =
	    scan->file->options.unmatched == UNMATCHED_SKIP ? counts[COUNT_UNMATCHED] : 0;
	uint64_t rows = read - counts[COUNT_REJECTED] - skipped;
	uint64_t filtered = fate->loaded < 0 ? 0 : rows - (uint64_t) fate->loaded;
	Scratch text = {0};
	Scratch detail = {0};

	describe_read_tallies(scan, &detail, arena);
	if (read > 0)
		describe_unreached(scan, fate->wanted, &detail, arena);
	describe_records(scan, fate->rejected, &detail, arena);
	if (detail.length == 0 && rows == read && filtered == 0 && counts[COUNT_LABELS] == 0)
		return NULL;
	read += counts[COUNT_LABELS];

	scratch_printf(&text, arena, "%" PRIu64 " record%s read: %" PRIu64 " %s", read, plural(read),
	               rows - filtered, fate->loaded < 0 ? "returned" : "loaded");
	add_count(&text, arena, counts[COUNT_REJECTED], "rejected");
	add_count(&text, arena, counts[COUNT_LABELS], "skipped as header or trailer");
	add_count(&text, arena, skipped, "skipped for matching no segment");
	add_count(&text, arena, filtered, "filtered by WHERE or a trigger");

	Message *notice = message_notice(arena, scratch_text(&text));

	notice->detail = scratch_text(&detail);
	return notice;
}

/* A WARNING about what the checks at the start of each file could not see, or NULL. */
static Message *
warn_of_later_records(const RecordScan *scan, const Arena *arena)
{
	const uint64_t *counts = scan->counts;

	if (scan->remarks[REMARK_SPOT_CHECK][0])
		return spot_check_warning(scan->remarks[REMARK_SPOT_CHECK], arena);
	if (counts[COUNT_DOUBTED] > 0)
		return NULL;
	return diagnosis_overlong(scan->file, counts[COUNT_OVERLONG], counts[COUNT_READ], arena);
}

Message *
account_for_scan(const RecordScan *scan, const RowFate *fate, const Arena *arena)
{
	Message *warnings =
	    message_append(warn_of_later_records(scan, arena), warn_of_read_tallies(scan, arena));

	return message_append(warnings, notice_for_scan(scan, fate, arena));
}

static bool
wrote_over_bad_bytes(const Store *store)
{
	const uint64_t *tallies = encode_tallies(store->encoder);

	for (size_t i = 0; i < (size_t) store->file->layout->item_count; i++)
		if (tallies[i * ENCODE_TALLY_KINDS + ENCODED_OVER_BAD_BYTES] > 0)
			return true;
	return false;
}

Message *
account_for_store(const Store *store, bool chose, const Arena *arena)
{
	Message *notice = message_notice(arena, arena_printf(arena, "%" PRIu64 " record%s written",
	                                                     store->rows, plural(store->rows)));
	Scratch detail = {0};

	describe_write_tallies(store, &detail, arena);
	if (wrote_over_bad_bytes(store))
		notice->hint =
		    "To write other options than the rows were loaded with, set keep_record to false.";
	if (!chose && (store->falling_numbers > 0 || store->repeated_numbers > 0))
	{
		begin_line(&detail, arena);
		scratch_printf(&detail, arena, "%s",
		               store->falling_numbers > 0
		                   ? "The rows were not in the order of _record_no."
		                   : "Rows share a _record_no, as if several files were loaded; their "
		                     "records are interleaved.");
		notice->hint = "Set the order with COPY (SELECT ... ORDER BY ...) TO.";
	}
	notice->detail = scratch_text(&detail);
	return message_append(diagnosis_idle_options(store->file, OPTIONS_WRITING, arena),
	                      detail.length > 0 ? notice : NULL);
}
