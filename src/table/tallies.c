/* Puts the counts of each field into words. */
#include "table/tallies.h"

#include <inttypes.h>

#include "table/describe.h"

/* Adds a line for each item with a count. `counts` has `kinds` of them for each DataItem.index. */
static void
describe_tallies(const Layout *layout, const uint64_t *counts, const char *const *phrases,
                 int kinds, Scratch *detail, const Arena *arena)
{
	for (int i = 0; i < layout->item_count; i++)
	{
		const uint64_t *tallies = counts + (size_t) i * (size_t) kinds;
		bool any = false;

		for (int tally = 0; tally < kinds; tally++)
		{
			if (tallies[tally] == 0)
				continue;
			if (!any)
			{
				begin_line(detail, arena);
				scratch_printf(detail, arena, "%s", describe_name(layout, layout->items[i], arena));
			}
			scratch_printf(detail, arena, "%c %" PRIu64 " %s", any ? ';' : ':', tallies[tally],
			               phrases[tally]);
			any = true;
		}
		if (any)
			scratch_printf(detail, arena, ".");
	}
}

void
describe_read_tallies(const RecordScan *scan, Scratch *detail, const Arena *arena)
{
	const char *phrases[TALLY_KINDS] = {
	    [TALLY_BLANK] =
	        scan->file->options.blank == BLANK_ZERO ? "blank, read as zero" : "blank, read as NULL",
	    [TALLY_PADDED] = "padded with blanks or NULs",
	    [TALLY_NUL] = "with NULs replaced by blanks",
	    [TALLY_SIGN] = "with the sign cleaned",
	    [TALLY_NO_DATE] = "zero, read as a NULL date",
	    [TALLY_MISSING] = "missing from a short record, read as NULL",
	    [TALLY_NULLED] = "bad, read as NULL",
	    [TALLY_REJECTED] = "rejected",
	};

	describe_tallies(scan->file->layout, scan->decoder.tallies, phrases, TALLY_KINDS, detail,
	                 arena);
}

void
describe_write_tallies(const Store *store, Scratch *detail, const Arena *arena)
{
	const char *phrases[ENCODE_TALLY_KINDS] = {
	    [ENCODED_NULL_AS_NUMBER] = store->file->options.null_as == NULL_AS_BLANKS
	                                   ? "NULL, written as zero"
	                                   : "NULL, written as bytes that read as a number",
	    [ENCODED_NO_COLUMN] = "without a column, written as NULL is",
	    [ENCODED_SIGN_CLEANED] = "with the sign cleaned",
	    [ENCODED_OVER_BAD_BYTES] = "written over bad data in _record",
	};

	describe_tallies(store->file->layout, encode_tallies(store->encoder), phrases,
	                 ENCODE_TALLY_KINDS, detail, arena);
}

Message *
warn_of_read_tallies(const RecordScan *scan, const Arena *arena)
{
	(void) scan;
	(void) arena;
	return NULL;
}
