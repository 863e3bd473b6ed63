/* Puts the counts of each field into words. */
#include "table/tallies.h"

#include <inttypes.h>

#include "table/describe.h"

#define MAX_WARNINGS 10 /* fields; the notice counts them all */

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
	    [TALLY_CUT] = "with data past the stated length, left out",
	    [TALLY_CUT_TO_NOTHING] = "with data but a length of 0, read as empty",
	    [TALLY_BAD_LENGTH] = "with an impossible length, read whole",
	    [TALLY_DROPPED_ZEROS] = "read without leading zeros (the option types keeps them)",
	    [TALLY_SPECIAL_DATE] = "read as special_dates says",
	    [TALLY_GUESSED_ORDER] = "with the order of day and month guessed",
	    [TALLY_ROUNDED_TIME] = "rounded to microseconds",
	    [TALLY_DROPPED_ZONE] = "with the time zone dropped",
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
	    [ENCODED_OTHER_LENGTH] = "replaced by the length of the text",
	    [ENCODED_WITHOUT_VALUE] = "written as blanks (filler 'value' writes its VALUE)",
	};

	describe_tallies(store->file->layout, encode_tallies(store->encoder), phrases,
	                 ENCODE_TALLY_KINDS, detail, arena);
}

static Message *
warn_of_bad_lengths(const char *name, uint64_t count, const Arena *arena)
{
	Message *warning = message_warning(
	    arena, arena_printf(arena, "field %s has an impossible length in %" PRIu64 " value%s", name,
	                        count, plural(count)));

	warning->detail =
	    "The length is negative or longer than the text, so all of the text was read.";
	warning->hint =
	    "If a VARCHAR takes only its own length in the file, set varchar to 'shortened'. "
	    "If the field before the text is no length, set varchar to 'ignore'.";
	return warning;
}

static Message *
warn_of_zero_lengths(const char *name, const Arena *arena)
{
	Message *warning = message_warning(
	    arena, arena_printf(arena, "field %s has text but a length of 0 in every record", name));

	warning->detail = "The text was read as empty.";
	warning->hint = "If the length was never filled in, set varchar to 'ignore'.";
	return warning;
}

static Message *
warn_of_guessed_order(const DataItem *item, const char *name, uint64_t count, const Arena *arena)
{
	Message *warning =
	    message_warning(arena, arena_printf(arena,
	                                        "the order of day and month is a guess in %" PRIu64
	                                        " date%s of field %s",
	                                        count, plural(count), name));

	warning->detail = "The field has no date format, so the setting DateStyle decided.";
	warning->hint = arena_printf(arena,
	                             "Give its format in the option dates, as in {\"%s\": "
	                             "\"DD.MM.YYYY\"} or {\"%s\": \"MM/DD/YYYY\"}.",
	                             item_name(item), item_name(item));
	return warning;
}

Message *
warn_of_read_tallies(const RecordScan *scan, const Arena *arena)
{
	const Layout *layout = scan->file->layout;
	const Options *options = &scan->file->options;
	uint64_t records = scan->counts[COUNT_READ];
	Message *first = NULL;
	int count = 0;

	for (int i = 0; options->sanity_checks && i < layout->item_count && count < MAX_WARNINGS; i++)
	{
		const DataItem *item = layout->items[i];
		const uint64_t *tallies = scan->decoder.tallies + (size_t) i * TALLY_KINDS;
		bool never_set = records > 0 && tallies[TALLY_CUT_TO_NOTHING] >= records &&
		                 !options_given(options, "varchar");

		if (tallies[TALLY_BAD_LENGTH] == 0 && tallies[TALLY_GUESSED_ORDER] == 0 && !never_set)
			continue;

		const char *name = describe_name(layout, item, arena);

		count++;
		if (tallies[TALLY_BAD_LENGTH] > 0)
			first =
			    message_append(first, warn_of_bad_lengths(name, tallies[TALLY_BAD_LENGTH], arena));
		else if (never_set)
			first = message_append(first, warn_of_zero_lengths(name, arena));
		if (tallies[TALLY_GUESSED_ORDER] > 0)
			first = message_append(
			    first, warn_of_guessed_order(item, name, tallies[TALLY_GUESSED_ORDER], arena));
	}
	return first;
}
