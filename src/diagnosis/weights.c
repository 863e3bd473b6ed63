/* The table of evidence: each kind's strength, its weight and the reason for it, and its words. */
#include "diagnosis/weights.h"

#include <inttypes.h>

#include "diagnosis/signature.h"

/* This part of a weight counts from the first sighting, so one bad record is worth mending. */
#define PART_FOR_ANY 0.15

#define LEAST_SHORT_RECORDS 3
#define LEAST_FOR_A_TREND 16 /* values or records */
#define LEAST_ALTERNATING_WIDTH 4

#define CHECK_FRAMING "Check recfm, lrecl and rdw, and that the layout is this file's."

typedef struct EvidenceRule
{
	Strength strength;
	double weight;                         /* when it is seen at every chance */
	size_t least;                          /* fewer sightings are taken for chance */
	bool (*is_firm)(const Survey *survey); /* raises a doubt to STRENGTH_FIRM; may be NULL */
	const char *statement;                 /* lower case, no final period */
	const char *unit; /* what the chances are, in the plural; NULL if there is one chance */
	const char *advice;
} EvidenceRule;

/* An FD's RECORD CONTAINS declares the bytes past the layout's end, as a FILLER would. */
static bool
is_past_declared_end(const Survey *survey)
{
	return !framing_is_fixed(survey_framing(survey)) ||
	       options_given(&survey->file->options, "lrecl");
}

/* Some records may be of an older and shorter kind, but not all. */
static bool
no_record_is_complete(const Survey *survey)
{
	const Sightings *early = &survey->seen[EVIDENCE_ENDS_EARLY];

	return early->count == early->chances &&
	       (framing_is_fixed(survey_framing(survey)) || early->count >= LEAST_SHORT_RECORDS);
}

/* Programs do overflow their pictures, but not far in most values, and always with like bytes. */
static bool
most_are_far_beyond(const Survey *survey)
{
	const NumberCounts *numbers = &survey->numbers;

	return numbers->binary >= LEAST_FOR_A_TREND && 3 * numbers->far_beyond > 2 * numbers->binary &&
	       (10 * numbers->start_as_text > 9 * numbers->far_beyond ||
	        10 * numbers->end_as_other > 9 * numbers->far_beyond);
}

/* Text fields may be meant for binary data, but not most of them, unless valid signs say so. */
static bool
most_texts_have_controls(const Survey *survey)
{
	const Layout *layout = survey->file->layout;
	size_t texts = 0;
	size_t tainted = 0;

	for (int i = 0; i < layout->item_count; i++)
	{
		const ItemCounts *counts = &survey->items[i];

		if (counts->valid < LEAST_FOR_A_TREND || field_is_number(&layout->items[i]->scalar.field))
			continue;
		texts++;
		tainted += 10 * counts->with_controls > counts->valid;
	}
	return tainted >= 2 && 2 * tainted > texts &&
	       (survey->numbers.bad > 0 || 2 * survey->numbers.with_signs < survey->walked);
}

/* A narrow field may be a flag. */
static bool
wide_text_alternates(const Survey *survey)
{
	return survey->walked >= LEAST_FOR_A_TREND &&
	       item_length(survey->seen[EVIDENCE_ALTERNATING].item) >= LEAST_ALTERNATING_WIDTH;
}

/* clang-format off */
static const EvidenceRule rules[EVIDENCE_KINDS] = {
	/* Any reading is better than none. */
	[EVIDENCE_NO_RECORDS] = {STRENGTH_FATAL, 10, 1, NULL,
		"file holds no whole record", NULL, CHECK_FRAMING},
	/* All that is left unread counts as worse than bad values would. */
	[EVIDENCE_BROKEN_FRAMING] = {STRENGTH_FATAL, 2.5, 1, NULL,
		"records cannot be told apart", "bytes", CHECK_FRAMING},
	/* A sample may merely have been cut there. */
	[EVIDENCE_CUT_RECORD] = {STRENGTH_FATAL, 0.15, 1, NULL,
		"file ends inside a record", "bytes", CHECK_FRAMING},
	/* None of its fields is read, so it outweighs a record full of bad values. */
	[EVIDENCE_BAD_RECORD] = {STRENGTH_FATAL, 1.5, 1, NULL,
		"records do not follow the layout", "records", "Check segments, odo and recfm."},
	/* The unit of all weights. */
	[EVIDENCE_BAD_VALUE] = {STRENGTH_FATAL, 1, 1, NULL,
		"file has bad values", "values", CHECK_FRAMING},
	[EVIDENCE_BAD_VARCHAR] = {STRENGTH_FATAL, 1, 1, NULL,
		"lengths of VARCHAR fields are outside their texts", "values",
		"Check varchar, null_bytes and byte_order."},

	/* These three tell the format whatever the fields look like. */
	[EVIDENCE_OTHER_FILE] = {STRENGTH_FIRM, 1, 1, NULL, "file is of another kind", NULL, ""},
	[EVIDENCE_RDW_CHAIN] = {STRENGTH_FIRM, 0.5, 1, NULL,
		"file has an unbroken chain of RDWs or BDWs, which are being read as data", NULL,
		"Set recfm to 'V', or bdw to true for fixed records in blocks."},
	[EVIDENCE_NO_BLOCKS] = {STRENGTH_FIRM, 0.1, 1, NULL,
		"option \"bdw\" has no effect, since the file does not start with a BDW", NULL,
		"Leave the option out."},
	/* Text may hold line ends as data. */
	[EVIDENCE_LINE_ENDS] = {STRENGTH_DOUBT, 0.2, 1, NULL,
		"file has line ends inside its fixed-length records", NULL, "Set recfm to 'LINE'."},
	/* A header need not end with a line end, so any other evidence outweighs this. */
	[EVIDENCE_SPLIT_LINE] = {STRENGTH_DOUBT, 0.015, 1, NULL,
		"skip_header_bytes ends in the middle of a line", NULL, "Check skip_header_bytes."},
	/* One record of hundreds, so the weight must be great to pay for the option that skips it. */
	[EVIDENCE_LABEL] = {STRENGTH_FIRM, 0.5, 1, NULL,
		"file seems to have a header or a trailer, which is being read as data", "records",
		"Set skip_header_records and skip_trailer_records, or segments."},
	[EVIDENCE_SKIPPED_DATA] = {STRENGTH_FIRM, 0.2, 1, NULL,
		"skipped records look just like data", "skipped records",
		"Check skip_header_records and skip_trailer_records."},

	/* Data is lost, though the fields that are read may be right. */
	[EVIDENCE_PAST_END] = {STRENGTH_DOUBT, 0.3, 1, is_past_declared_end,
		"records have data past the end of the layout", "records",
		"The usual causes are blocks read as records (recfm, bdw), a wrong lrecl, widths that count "
		"characters, and a layout that lacks a field. If the bytes are not wanted, declare them as "
		"FILLER."},
	[EVIDENCE_UNUSED_RECORD] = {STRENGTH_FIRM, 0.5, 1, NULL,
		"records have data that only an unused level 01 covers", "records",
		"Choose a level 01 for each record with segments, or one for all with record."},
	[EVIDENCE_ENDS_EARLY] = {STRENGTH_DOUBT, 0.3, 1, no_record_is_complete,
		"records end inside the layout, with no table to explain that", "records",
		"The usual causes are a layout that describes the RDW (rdw_in_layout), shortened VARCHARs "
		"(varchar), several types of record (segments), a wrong lrecl, and binary_sizes."},
	/* Trimming the last text is common, so this only counts if no record is complete. */
	[EVIDENCE_ENDS_IN_TEXT] = {STRENGTH_DOUBT, 0.1, 1, NULL,
		"no record is as long as the layout", "records", "Check rdw_in_layout and varchar."},
	/* Otherwise records too short to hold a field would beat any with a bad value. */
	[EVIDENCE_MISSING_FIELD] = {STRENGTH_FAINT, 0.8, 1, NULL,
		"fields are missing from short records", "values", CHECK_FRAMING},
	/* A program's buffer keeps what earlier records left in these three places. */
	[EVIDENCE_UNUSED_OCCURRENCES] = {STRENGTH_DOUBT, 0.15, 1, NULL,
		"records have data in unused occurrences", "records", "Check odo and recfm."},
	[EVIDENCE_UNUSED_BYTES] = {STRENGTH_DOUBT, 0.15, 1, NULL,
		"records have data that no field covers", "records", "Check sync, branch_length and odo."},
	[EVIDENCE_PAST_VARCHAR] = {STRENGTH_DOUBT, 0.15, 1, NULL,
		"VARCHAR fields have data past their lengths", "values", "Check varchar."},
	/* Whoever writes descriptors seldom pads, so a reading that fills the records is likelier. */
	[EVIDENCE_SLACK] = {STRENGTH_FAINT, 0.25, 1, NULL,
		"records are longer than their fields", "records", CHECK_FRAMING},

	/* As good as bad values: such text is of no use. */
	[EVIDENCE_FOREIGN_TEXT] = {STRENGTH_DOUBT, 1, 4, NULL,
		"text of the file looks like that of another code page", "bytes", "Check codepage."},
	/* Compilers let binary fields overflow their pictures, so less than bad values. */
	[EVIDENCE_BEYOND_PICTURE] = {STRENGTH_DOUBT, 0.5, 1, most_are_far_beyond,
		"binary values lie beyond their pictures", "values",
		"The usual causes are a field before them of the wrong length, binary_sizes, byte_order and "
		"sync. A field that may use all of its bits is COMP-5."},
	/* One float in sixteen that is read in the wrong format shows it, or more. */
	[EVIDENCE_ODD_FLOAT] = {STRENGTH_DOUBT, 0.5, 2, NULL,
		"floating-point values are absurd, or are not normalised", "values",
		"Check float and byte_order."},
	/* Only segments mends it, which the search does not guess, so it must not steer the search. */
	[EVIDENCE_OTHER_BRANCH] = {STRENGTH_FIRM, 0.001, LEAST_FOR_A_TREND, NULL,
		"file seems to hold several types of record: text that is redefined holds binary data",
		NULL, "Say with the option segments which definition applies to each record. If the "
		"first always does, set redefines to 'first'."},
	/* Descriptors and numbers that are read as text; but PIC X may be meant for binary data. */
	[EVIDENCE_CONTROLS] = {STRENGTH_DOUBT, 0.5, 1, most_texts_have_controls,
		"text fields hold control characters", "values",
		"The fields may not lie where the layout has them. " CHECK_FRAMING},
	/* Both come of reading one record as two or more. */
	[EVIDENCE_ALTERNATING] = {STRENGTH_DOUBT, 0.4, 1, wide_text_alternates,
		"a text field is blank in every second record", NULL,
		"The records may be twice as long as they are taken to be: check lrecl."},
	[EVIDENCE_BLANK_RECORDS] = {STRENGTH_DOUBT, 0.4, 2, NULL,
		"records are wholly blank", "records", "Check lrecl."},
	/* All that shows a shift in a layout of text alone; but text may be laid out so on purpose. */
	[EVIDENCE_RAGGED_TEXT] = {STRENGTH_DOUBT, 0.4, 2, NULL,
		"text seems to straddle its fields", "values", CHECK_FRAMING},
	/* Of two readings without a fault, the one with more whole numbers is the likelier. */
	[EVIDENCE_EMPTY_NUMBER] = {STRENGTH_FAINT, 0.02, 1, NULL,
		"numbers are blank or padded", "values", CHECK_FRAMING},

	/* No option mends it, so it must not make the search prefer a wrong format. */
	[EVIDENCE_BINARY_IN_LINES] = {STRENGTH_FIRM, 0.01, 1, NULL,
		"file may have been transferred in text mode: it has binary fields in lines of ASCII", NULL,
		"That changes binary fields into other valid numbers: transfer the file again in binary "
		"mode. If a program wrote it in ASCII, name its compiler in dialect."},
	/* Every value is wrong by a power of ten. */
	[EVIDENCE_DECIMAL_MARK] = {STRENGTH_FIRM, 0.5, 1, NULL,
		"a picture has a thousands separator where a decimal point would stand", NULL,
		"Set decimal_comma to true if the program says DECIMAL-POINT IS COMMA, and to false if not."},
};
/* clang-format on */

Strength
evidence_strength(const Survey *survey, Evidence kind)
{
	const EvidenceRule *rule = &rules[kind];
	const Sightings *seen = &survey->seen[kind];

	if (seen->count < rule->least ||
	    (kind == EVIDENCE_ENDS_IN_TEXT &&
	     seen->count + survey->seen[EVIDENCE_ENDS_EARLY].count < seen->chances))
		return STRENGTH_NONE;
	return rule->is_firm && rule->is_firm(survey) ? STRENGTH_FIRM : rule->strength;
}

Strength
survey_strength(const Survey *survey)
{
	Strength greatest = STRENGTH_NONE;

	for (Evidence kind = 0; kind < EVIDENCE_KINDS; kind++)
	{
		Strength strength = evidence_strength(survey, kind);

		greatest = strength > greatest ? strength : greatest;
	}
	return greatest;
}

double
evidence_share(const Survey *survey, Evidence kind)
{
	const Sightings *seen = &survey->seen[kind];

	return evidence_strength(survey, kind) == STRENGTH_NONE
	           ? 0
	           : (double) seen->count / (double) seen->chances;
}

double
evidence_misfit(const Survey *survey, Evidence kind)
{
	const NumberCounts *numbers = &survey->numbers;
	double share = evidence_share(survey, kind);

	if (share == 0 || rules[kind].strength == STRENGTH_FAINT)
		return rules[kind].weight * share;

	/* In a file of several types of record, the first branch is often not the one that applies. */
	if (kind == EVIDENCE_BAD_VALUE && numbers->bad > 0)
		share *= 1 - 0.5 * (double) numbers->bad_in_branches / (double) numbers->bad;
	return rules[kind].weight * (PART_FOR_ANY + (1 - PART_FOR_ANY) * share);
}

double
survey_misfit(const Survey *survey)
{
	double misfit = 0;

	for (Evidence kind = 0; kind < EVIDENCE_KINDS; kind++)
		misfit += evidence_misfit(survey, kind);
	return misfit;
}

const char *
evidence_statement(Evidence kind)
{
	return rules[kind].statement;
}

/* `That is so in 3 of the 20 values that were checked, first in record 2, field AMOUNT.` */
static const char *
describe_sightings(const EvidenceRule *rule, const Sightings *seen, const Arena *arena)
{
	Scratch text = {0};

	if (!rule->unit)
		return seen->item ? arena_printf(arena, "The field is %s%s%s.", item_name(seen->item),
		                                 seen->item->picture ? ", PIC " : "",
		                                 seen->item->picture ? seen->item->picture : "")
		                  : NULL;
	scratch_printf(&text, arena, "That is so in %zu of the %zu %s checked", seen->count,
	               seen->chances, rule->unit);
	if (seen->record > 0)
		scratch_printf(&text, arena, ", first in record %" PRIu64, seen->record);
	if (seen->item)
		scratch_printf(&text, arena, " at field %s", item_name(seen->item));
	scratch_printf(&text, arena, ".");
	return scratch_text(&text);
}

Message *
evidence_warning(const Survey *survey, Evidence kind, const Arena *arena)
{
	const EvidenceRule *rule = &rules[kind];
	Message *warning = message_warning(arena, rule->statement);
	Signature signature;

	warning->detail = describe_sightings(rule, &survey->seen[kind], arena);
	warning->hint = rule->advice;
	if (kind == EVIDENCE_OTHER_FILE && find_signature(survey, &signature))
	{
		warning->text = arena_printf(arena, "file %s", signature.what);
		warning->hint = signature.way_on;
	}
	return warning;
}
