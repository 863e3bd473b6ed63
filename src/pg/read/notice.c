/* The closing NOTICE: it accounts for every record, and for every field not taken as it was. */
#include "pg/compat.h"

#include "lib/stringinfo.h"

#include "pg/bridge.h"
#include "pg/read/describe.h"
#include "pg/read/state.h"

static const char *
plural(uint64 count)
{
	return count == 1 ? "" : "s";
}

static void
describe_fields(const RowReader *reader, StringInfo detail)
{
	const char *phrases[TALLY_KINDS] = {
	    [TALLY_BLANK] = reader->file->options.blank == BLANK_ZERO ? "blank, read as zero"
	                                                              : "blank, read as NULL",
	    [TALLY_PADDED] = "padded with blanks or NULs",
	    [TALLY_NUL] = "with NULs replaced by blanks",
	    [TALLY_SIGN] = "with the sign cleaned",
	    [TALLY_NO_DATE] = "zero, read as a NULL date",
	    [TALLY_MISSING] = "missing from a short record, read as NULL",
	    [TALLY_NULLED] = "bad, read as NULL",
	    [TALLY_REJECTED] = "rejected",
	};

	describe_tallies(reader->file->layout, reader->work.decoder.tallies, phrases, TALLY_KINDS,
	                 detail);
}

/* Names the outermost branches that have a wanted column but apply to no record. */
static void
find_unreached(const RowReader *reader, const RowBinding *binding, Bitmapset **branches)
{
	const Segments *segments = reader->file->segments;

	for (int i = 0; i < binding->count; i++)
	{
		const ColumnBinding *column = &binding->columns[i];

		if (column->source != SOURCE_ITEM ||
		    (binding == reader->binding && !bms_is_member(column->attnum, reader->wanted)))
			continue;
		if (!segments_reach(segments, column->item))
		{
			const Item *branch = column->item->branch;

			while (branch->parent->branch && !segments_reach(segments, branch->parent))
				branch = branch->parent->branch;
			*branches = bms_add_member(*branches, branch->index);
		}
		else if (column->members != NULL)
			find_unreached(reader, column->members, branches);
	}
}

static void
describe_unreached(const RowReader *reader, StringInfo detail)
{
	const Layout *layout = reader->file->layout;
	Bitmapset *branches = NULL;
	const char *separator = "Left NULL, since the option segments never chooses them: ";

	find_unreached(reader, reader->binding, &branches);
	if (branches == NULL)
		return;
	begin_line(detail);
	for (int i = -1; (i = bms_next_member(branches, i)) >= 0; separator = ", ")
		appendStringInfo(detail, "%s%s", separator, field_label(layout, layout->items[i]));
	appendStringInfoChar(detail, '.');
}

static void
describe_records(const RowReader *reader, StringInfo detail)
{
	uint64 overlong = reader->counts[COUNT_OVERLONG];
	uint64 unmatched = reader->counts[COUNT_UNMATCHED];
	uint64 endings = reader->counts[COUNT_ODD_ENDINGS];

	if (overlong > 0)
	{
		begin_line(detail);
		appendStringInfo(detail, UINT64_FORMAT " record%s had data past the end of the layout.",
		                 overlong, plural(overlong));
	}
	if (unmatched > 0 && reader->file->options.unmatched == UNMATCHED_KEEP)
	{
		begin_line(detail);
		appendStringInfo(detail, UINT64_FORMAT " record%s matched no segment.", unmatched,
		                 plural(unmatched));
	}
	if (endings > 0)
	{
		begin_line(detail);
		if (endings == 1 && reader->tolerated != NULL)
			appendStringInfo(detail, "%c%s.", pg_ascii_toupper(reader->tolerated[0]),
			                 reader->tolerated + 1);
		else
			appendStringInfo(detail,
			                 "Ignored X'1A' or a line end at the end of " UINT64_FORMAT " file%s.",
			                 endings, plural(endings));
	}
	if (reader->first_problem != NULL &&
	    reader->counts[COUNT_REJECTED] + reader->counts[COUNT_NULLED_FIELDS] > 0)
	{
		begin_line(detail);
		if (reader->rejects != NULL)
			appendStringInfo(detail, "The bad data is listed in %s.",
			                 reject_table_name(reader->rejects));
		else
			appendStringInfo(detail, "The first bad data is in %s.", reader->first_problem);
	}
}

static void
account(StringInfo message, uint64 count, const char *fate)
{
	if (count > 0)
		appendStringInfo(message, ", " UINT64_FORMAT " %s", count, fate);
}

void
row_reader_report(const RowReader *reader, int64 loaded)
{
	const uint64 *counts = reader->counts;
	uint64 read = counts[COUNT_READ];
	uint64 skipped =
	    reader->file->options.unmatched == UNMATCHED_SKIP ? counts[COUNT_UNMATCHED] : 0;
	uint64 rows = read - counts[COUNT_REJECTED] - skipped;
	uint64 filtered = loaded < 0 ? 0 : rows - (uint64) loaded;
	StringInfoData message;
	StringInfoData detail;

	initStringInfo(&detail);
	describe_fields(reader, &detail);
	if (read > 0)
		describe_unreached(reader, &detail);
	describe_records(reader, &detail);
	if (detail.len == 0 && rows == read && filtered == 0)
		return;

	initStringInfo(&message);
	appendStringInfo(&message, UINT64_FORMAT " record%s read: " UINT64_FORMAT " %s", read,
	                 plural(read), rows - filtered, loaded < 0 ? "returned" : "loaded");
	account(&message, counts[COUNT_REJECTED], "rejected");
	account(&message, skipped, "skipped for matching no segment");
	account(&message, filtered, "filtered by WHERE or a trigger");
	ereport(NOTICE, errmsg("%s", message.data), detail.len ? errdetail("%s", detail.data) : 0);
}
