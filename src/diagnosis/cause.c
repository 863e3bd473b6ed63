/* Tests for causes that no option puts right, mostly by surveying altered bytes. */
#include "diagnosis/cause.h"

#include <stdlib.h>

#include "diagnosis/survey.h"
#include "diagnosis/text.h"

#define SHIFT_REACH 16
#define LARGEST_TO_SHIFT 1000000 /* bytes of a layout, since each try takes that much memory */

/* Judges by the tables of 037 and 1047, which transfer programs use unless told otherwise. */
static Likelihood
text_mode_likelihood(const Survey *survey, const Arena *arena)
{
	static const char *const pages[] = {"cp037", "cp1047"};
	Likelihood likelihood = UNLIKELY;

	for (size_t i = 0; i < sizeof pages / sizeof *pages; i++)
	{
		Codepage page;
		Survey restored;
		Fault fault;

		if (!codepage_open(pages[i], &page, &fault))
			continue;
		survey_sample(survey->file, survey->sample,
		              (SurveyPlan){.work = SURVEY_LOOK, .translated_from = &page}, arena,
		              &restored);
		if (survey->numbers.packed_bad >= 2 &&
		    4 * restored.numbers.packed_bad < survey->numbers.packed_bad)
			return LIKELY;
		if (restored.numbers.packed_bad == 0 && restored.numbers.packed_changed > 0 &&
		    restored.numbers.packed_odd_signs <= survey->numbers.packed_odd_signs)
			likelihood = POSSIBLE;
	}
	return likelihood;
}

Likelihood
find_text_mode(const Survey *survey, const Arena *arena, Fault *cause)
{
	const Framing *framing = &survey->file->options.framing;

	if (framing->codepage->family != CODEPAGE_ASCII || !framing->layout_binary)
		return UNLIKELY;

	Likelihood likelihood = text_mode_likelihood(survey, arena);

	fault_set(cause, FAULT_BAD_FILE, 0,
	          "file %s transferred in text mode: its packed fields are valid when translated back "
	          "from ASCII to EBCDIC",
	          likelihood == LIKELY ? "was" : "may have been");
	fault_set_hint(cause, BINARY_TRANSFER_ADVICE);
	return likelihood;
}

/* Whether the file is read as lines, and ends as such a file does. */
static bool
is_whole_lines(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);

	return framing_is_line_ended(framing) && survey->sample.length > 0 &&
	       is_line_end(framing->codepage, survey->sample.bytes[survey->sample.length - 1]);
}

bool
find_lost_rdws(const Survey *given, const Survey *survey, Fault *cause)
{
	const Framing *framing = &survey->file->options.framing;
	bool unreadable =
	    survey->seen[EVIDENCE_BAD_RECORD].count + survey->numbers.bad > survey->walked / 2;

	if (framing->has_length_field || (!framing_takes_rdw(framing) && survey->first_offset > 0))
		return false;
	if (is_whole_lines(given))
		return false;
	if (framing_has_descriptors(&given->file->options.framing))
	{
		if (given->records > 0 || (framing_has_descriptors(framing) && survey->records > 0) ||
		    framing_is_line_ended(framing))
			return false;
	}
	else if (!framing_is_measured(framing) &&
	         !(framing_is_fixed(framing) && survey->file->layout->varies && unreadable &&
	           survey->stopped))
		return false;
	fault_set(cause, FAULT_BAD_FILE, 0,
	          "file has no RDWs: they seem to have been lost in transfer");
	fault_set_hint(cause, "Transfer it again in binary mode with its RDWs (in FTP, \"binary\" and "
	                      "\"quote site rdw\").");
	return true;
}

/* The first number that is bad more often than not. */
static const DataItem *
first_failing_number(const Survey *survey)
{
	const Layout *layout = survey->file->layout;

	for (int i = 0; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		if (item->name && field_is_number(&item->scalar.field) &&
		    survey->items[i].bad > survey->items[i].valid)
			return item;
	}
	return NULL;
}

/* The difference in record length is the likeliest shift; then come 1, -1, 2, -2 and so on. */
static int
shift_to_try(const Survey *survey, int turn)
{
	if (turn == 0)
		return (int) survey->longest - (int) survey->file->layout->length;
	return turn % 2 ? (turn + 1) / 2 : -turn / 2;
}

bool
find_shift(const Survey *survey, const Arena *arena, Fault *cause)
{
	Survey before;
	Survey best;
	int best_shift = 0;

	if (survey->numbers.bad == 0 || survey->file->layout->length > LARGEST_TO_SHIFT)
		return false;
	survey_sample(survey->file, survey->sample, (SurveyPlan){.work = SURVEY_LOOK}, arena, &before);

	const DataItem *item = first_failing_number(&before);

	best = before;
	for (int turn = 0; item && turn <= 2 * SHIFT_REACH; turn++)
	{
		SurveyPlan plan = {.work = SURVEY_LOOK,
		                   .shift_from = item_offset(item),
		                   .shift = shift_to_try(survey, turn)};
		Survey moved;

		survey_sample(survey->file, survey->sample, plan, arena, &moved);
		if (moved.numbers.valid > best.numbers.valid && moved.numbers.bad <= best.numbers.bad)
		{
			best = moved;
			best_shift = plan.shift;
		}
	}
	if (!item || 4 * best.numbers.bad > before.numbers.bad ||
	    2 * (best.numbers.valid - before.numbers.valid) < before.numbers.bad)
		return false;
	fault_set(
	    cause, FAULT_BAD_FILE, 0,
	    "layout is off by %d byte%s: from %.64s on, the fields are valid that much %s than the "
	    "copybook has them",
	    abs(best_shift), abs(best_shift) == 1 ? "" : "s", item->name,
	    best_shift > 0 ? "later" : "earlier");
	fault_set_hint(cause, "Check the fields before it for a wrong length, USAGE, SIGN or SYNC.");
	return true;
}

bool
find_signless_packed(const Survey *survey, Fault *cause)
{
	const DataItem *item = survey->numbers.no_sign;

	if (!item || survey->items[item->index].bad <= survey->items[item->index].valid)
		return false;
	fault_set(cause, FAULT_BAD_FILE, 0, "packed field %.64s has digits, but no sign nibble",
	          item->name);
	fault_set_hint(cause, "If its writer stores unsigned numbers so, declare it COMP-6.");
	return true;
}

/* Whether two groups describe the same bytes. */
static bool
has_rival_groups(const Layout *layout)
{
	for (int i = 0; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];
		const DataItem *next = item->next;

		if (item->is_group && next && next->is_group && next->redefines)
			return true;
	}
	return false;
}

bool
find_record_types(const Survey *survey, Fault *cause)
{
	bool several_records = survey->file->layout->root->first_child->next;

	if (survey->file->options.segments || survey->file->options.redefines == REDEFINES_ALL ||
	    survey->numbers.bad != survey->numbers.bad_in_branches ||
	    (survey->numbers.bad == 0 && !has_rival_groups(survey->file->layout)))
		return false;
	fault_set(cause, FAULT_BAD_FILE, 0,
	          "file may hold several types of record, but only the first %s is read",
	          several_records ? "level 01" : "definition of each REDEFINES");
	fault_set_hint(cause, "Say with the option segments which applies to each record.");
	return true;
}

bool
find_undecided_branch(const Survey *survey, Fault *cause)
{
	const FileLayout *file = survey->file;

	if (!file->options.segments || options_given(&file->options, "redefines"))
		return false;
	for (int i = 0; i < file->layout->item_count; i++)
	{
		const DataItem *branch = file->layout->items[i]->branch;
		const ItemCounts *counts = &survey->items[i];

		if (!branch || !branch->is_redefined || counts->with_controls + counts->bad == 0 ||
		    segments_have_rules(file->segments, branch) ||
		    segments_reach(file->segments, branch->next))
			continue;
		fault_set(
		    cause, FAULT_BAD_FILE, 0,
		    "item %.64s does not suit every record, and %.64s, which redefines it, is not read",
		    item_name(branch), item_name(branch->next));
		fault_set_hint(cause, "Add both to segments, each with its condition.");
		return true;
	}
	return false;
}
