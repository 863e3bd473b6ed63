/* Guesses at the length of fixed records, and at headers and trailers. */
#include <string.h>

#include "diagnosis/ends.h"
#include "diagnosis/pattern.h"
#include "diagnosis/search/guess.h"
#include "diagnosis/search/stride.h"
#include "diagnosis/survey.h"
#include "diagnosis/text.h"
#include "diagnosis/weights.h"
#include "framing/descriptor.h"

#define LEAST_WITHOUT_FAULT 8 /* data records, beside which a valid one can be called odd */
#define LEAST_RECORDS 3       /* that must bear out a header or a length */
#define LONGEST_PADDING 4096
#define WORK_FOR_AN_OFFSET 20
#define MOST_HEADERS 4 /* that are given a full trial */

/* Whether descriptors or line ends have cut the whole sample into records of a likely length. */
static bool
is_delimited(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);

	if (survey->records < 2 || survey_saw(survey, EVIDENCE_BROKEN_FRAMING))
		return false;
	return framing_has_descriptors(framing) ||
	       (framing_is_line_ended(framing) && survey->full_length > survey->records / 2);
}

/* Whether fixed records of that length would all have one padding byte after the layout's bytes. */
static bool
is_padded_to(const Survey *plain, size_t length, size_t *work)
{
	const Framing *framing = survey_framing(plain);
	const uint8_t *bytes = plain->sample.bytes + framing->skip_header_bytes;
	size_t size = plain->sample.length - framing->skip_header_bytes;
	size_t usual = framing->layout_length;

	if (size < 2 * length || !is_padding(framing->codepage, bytes[usual]) ||
	    (plain->sample.whole && size % length != 0))
		return false;
	for (size_t start = 0; start + length <= size; start += length)
	{
		*work += 1 + (length - usual) / (4 * BYTES_PER_WORK);
		if (bytes[start + usual] != bytes[usual] ||
		    memcmp(bytes + start + usual, bytes + start + usual + 1, length - usual - 1) != 0)
			return false;
	}
	return true;
}

/* Tries the shortest length that leaves only padding after the layout, and few records blank. */
static void
try_padded(Trials *trials, const Trial *plain)
{
	size_t usual = survey_framing(&plain->survey)->layout_length;

	for (size_t length = usual + 1; length <= usual + LONGEST_PADDING; length++)
	{
		size_t work = 0;
		const Trial *trial =
		    is_padded_to(&plain->survey, length, &work)
		        ? trials_run_with(trials, plain, "lrecl", trials_number(trials, (ptrdiff_t) length))
		        : NULL;

		if (!trials_spend(trials, work) ||
		    (trial && 3 * trial->survey.seen[EVIDENCE_BLANK_RECORDS].count < trial->survey.walked))
			return;
	}
}

void
guess_lrecl(Trials *trials, const Trial *base)
{
	const Trial *plain = is_delimited(&base->survey) ? NULL : try_fixed(trials, base);

	if (!plain || survey_strength(&plain->survey) <= STRENGTH_FAINT ||
	    survey_saw(&plain->survey, EVIDENCE_RDW_CHAIN))
		return;

	const Survey *survey = &plain->survey;
	size_t header = survey_framing(survey)->skip_header_bytes;
	size_t usual = framing_fixed_length(survey_framing(survey));
	size_t filled = survey->walked - survey->seen[EVIDENCE_BLANK_RECORDS].count;
	size_t work = 0;

	if (header >= trials->sample.length)
		return;

	try_padded(trials, plain);

	/* If all but every n-th record is blank, the real ones are n times as long. */
	if (filled >= LEAST_RECORDS && survey->walked + 1 >= 2 * filled)
		(void) trials_run_with(
		    trials, plain, "lrecl",
		    trials_number(trials, (ptrdiff_t) ((survey->walked + filled / 2) / filled * usual)));

	size_t stride =
	    find_stride(trials->sample.bytes + header, trials->sample.length - header, usual, &work);

	if (trials_spend(trials, work) && stride > 0 && LEAST_RECORDS * stride <= trials->sample.length)
		trials_run_stride(trials, plain, stride);
}

/* A test far cheaper than a survey: whether the first bad number is still bad after the header. */
static bool
stays_bad(const Survey *plain, size_t header)
{
	const DataItem *item = plain->seen[EVIDENCE_BAD_VALUE].item;
	const Framing *framing = survey_framing(plain);

	if (!item || item->is_group || item->shifts || item->table || item->occurs ||
	    !field_is_number(&item->scalar.field) || plain->file->options.segments ||
	    plain->file->options.null_indicators || plain->file->layout->has_declared_table)
		return false;
	for (size_t i = 0; i < LEAST_RECORDS; i++)
	{
		size_t start = header + i * framing_fixed_length(framing) + item_offset(item);
		unsigned notes = 0;
		Decimal value;
		Fault fault;

		if (start + item_length(item) <= plain->sample.length &&
		    !is_padding(framing->codepage, plain->sample.bytes[start]) &&
		    !scalar_decode(&item->scalar, plain->sample.bytes + start, item->nibble_offset % 2,
		                   &value, &notes, &fault))
			return true;
	}
	return false;
}

/* Whether the first few records after a header of that length are without fault. */
static bool
records_start_at(Trials *trials, FileLayout *copy, size_t header)
{
	Survey survey;
	FileSample few = {trials->sample.bytes + header, trials->sample.length - header,
	                  .whole = false};
	size_t length = MOST_HEADERS * framing_fixed_length(&copy->options.framing);

	few.length = few.length < length ? few.length : length;
	survey_sample(copy, few, (SurveyPlan){.work = SURVEY_GLANCE}, &trials->arena, &survey);
	(void) trials_spend(trials, survey.work_done);
	return survey.numbers.valid >= survey.walked && survey.walked > 0 && survey.odd.count == 0 &&
	       !survey_saw(&survey, EVIDENCE_BLANK_RECORDS);
}

static void
try_header(Trials *trials, const Trial *plain, size_t header)
{
	(void) trials_run_with(trials, plain, "skip_header_bytes",
	                       trials_number(trials, (ptrdiff_t) header));
}

/* Whether a header of that length leaves enough of the sample to show that it is one. */
static bool
leaves_enough(const Survey *plain, size_t header)
{
	size_t length = plain->sample.length;
	size_t least = LEAST_RECORDS * framing_fixed_length(survey_framing(plain));

	return header <= LONGEST_LABEL && header <= length / 2 && header + least <= length;
}

/* Bad numbers only in branches that nothing chooses among are no sign of a header. */
static bool
needs_segments(const Survey *survey)
{
	return survey->numbers.bad > 0 && survey->numbers.bad == survey->numbers.bad_in_branches;
}

/* The trial of plain fixed records, if a header could be what is wrong with it; else NULL. */
static const Trial *
fixed_that_may_have_header(Trials *trials, const Trial *base)
{
	const Trial *plain = is_delimited(&base->survey) ? NULL : try_fixed(trials, base);

	if (!plain || survey_saw(&plain->survey, EVIDENCE_RDW_CHAIN))
		return NULL;

	return needs_segments(&plain->survey) || needs_segments(&trials->start->survey) ? NULL : plain;
}

/* Whether the records after a header of that length have far less wrong with them than before. */
static bool
header_mends_most(Trials *trials, const Survey *plain, size_t header)
{
	FileSample rest = {plain->sample.bytes + header, plain->sample.length - header, .whole = true};
	Survey survey;

	survey_sample(plain->file, rest, (SurveyPlan){.work = SURVEY_LOOK}, &trials->arena, &survey);
	(void) trials_spend(trials, survey.work_done);
	return 2 * survey_misfit(&survey) <
	       survey_misfit(plain) - evidence_misfit(plain, EVIDENCE_CUT_RECORD);
}

/* The header is what a whole number of records leaves over. */
void
guess_left_over_header(Trials *trials, const Trial *base)
{
	const Trial *plain = fixed_that_may_have_header(trials, base);

	if (!plain || !survey_saw(&plain->survey, EVIDENCE_CUT_RECORD))
		return;

	const Survey *survey = &plain->survey;
	size_t left_over = trials->sample.length % framing_fixed_length(survey_framing(survey));

	if (leaves_enough(survey, left_over) &&
	    survey_misfit(survey) > 2 * evidence_misfit(survey, EVIDENCE_CUT_RECORD) &&
	    header_mends_most(trials, survey, left_over))
		try_header(trials, plain, left_over);
}

/* The header ends where the numbers turn valid. */
void
guess_header_by_numbers(Trials *trials, const Trial *base)
{
	const Trial *plain = fixed_that_may_have_header(trials, base);
	int tried = 0;

	if (!plain || plain->survey.numbers.bad == 0 ||
	    3 * plain->survey.numbers.bad < plain->survey.numbers.valid)
		return;

	FileLayout copy = *plain->survey.file;
	size_t length = framing_fixed_length(&copy.options.framing);

	copy.options.framing.skip_header_bytes = copy.options.framing.skip_trailer_bytes = 0;
	copy.options.framing.skip_header_records = copy.options.framing.skip_trailer_records = 0;
	for (size_t header = 1;
	     leaves_enough(&plain->survey, header) && tried < MOST_HEADERS && trials_spend(trials, 0);
	     header++)
		if (header % length != 0 && trials_spend(trials, WORK_FOR_AN_OFFSET) &&
		    !stays_bad(&plain->survey, header) && records_start_at(trials, &copy, header))
		{
			/* The first records may merely have had no numbers. */
			try_header(trials, plain, header % length);
			try_header(trials, plain, header);
			tried++;
		}
}

/* Whether a record with a descriptor ends the sample, as after a damaged one. */
static bool
ends_with_record(const Survey *survey)
{
	FileSample sample = survey->sample;

	for (size_t at = survey->consumed + 1; at < sample.length; at++)
	{
		Chain chain = follow_chain(sample, survey_framing(survey)->rdw, at, 1);

		if (chain.links == 1 && chain.end == sample.length && chain.end - at >= survey->shortest)
			return true;
	}
	return false;
}

/*
 * Bytes after the last record are a trailer if they are few and hold no record. Without descriptors
 * they may be a record that was cut short, so there they must start with a word such as TRAILER.
 */
void
guess_trailer_bytes(Trials *trials, const Trial *base)
{
	const Survey *survey = &base->survey;
	const Framing *framing = survey_framing(survey);
	size_t rest = survey->sample.length - survey->consumed;

	if (!survey->stopped || !survey->sample.whole || survey->records < 2 || rest > LONGEST_LABEL ||
	    framing->skip_trailer_bytes > 0 || framing->skip_trailer_records > 0)
		return;
	if (starts_with_label_word(framing->codepage,
	                           (Span){survey->sample.bytes + survey->consumed, rest}) ||
	    (framing_has_descriptors(framing) && !survey->ran_out && !ends_with_record(survey)))
		(void) trials_run_with(trials, base, "skip_trailer_bytes",
		                       trials_number(trials, (ptrdiff_t) rest));
}

void
guess_skipped_records(Trials *trials, const Trial *base)
{
	const Survey *survey = &base->survey;
	const Framing *framing = survey_framing(survey);
	const OddRecords *odd = &survey->odd;
	Settings settings = base->settings;

	if (odd->bad == 0 && !survey_saw(survey, EVIDENCE_LABEL) &&
	    survey->walked < odd->count + LEAST_WITHOUT_FAULT)
		return;
	if (odd->leading > 0)
		settings_put(
		    &settings, "skip_header_records",
		    trials_number(trials, (ptrdiff_t) (framing->skip_header_records + odd->leading)));
	if (odd->trailing > 0)
		settings_put(
		    &settings, "skip_trailer_records",
		    trials_number(trials, (ptrdiff_t) (framing->skip_trailer_records + odd->trailing)));
	(void) trials_run(trials, &settings);
}
