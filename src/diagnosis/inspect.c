/*
 * Finds the options for a sample, and words the report. The search sees the first part of the
 * sample, as a load's checks do; the counts and the verdict are of all of it.
 */
#include "diagnosis/inspect.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "codepage/converter.h"
#include "diagnosis/cause.h"
#include "diagnosis/diagnosis.h"
#include "diagnosis/idle.h"
#include "diagnosis/search/search.h"
#include "diagnosis/signature.h"
#include "diagnosis/spot_check.h"
#include "diagnosis/survey.h"
#include "diagnosis/text.h"
#include "diagnosis/verdict.h"
#include "diagnosis/weights.h"

#define LEAST_ROUND_SIZE 1000 /* a multiple of this, or of 1024, is what `head -c` is given */

typedef struct Report
{
	const Arena *arena;
	Finding **end;
	int problems;
	bool of_file; /* a sample that is called whole is known to be so */
} Report;

/* Adds a finding to the end of the report. */
static __attribute__((format(printf, 3, 4))) Finding *
add(Report *report, const char *subject, const char *format, ...)
{
	Finding *finding = arena_allocate(report->arena, sizeof *finding);
	va_list args;

	va_start(args, format);

	size_t size = (size_t) vsnprintf(NULL, 0, format, args) + 1;

	va_end(args);

	char *text = arena_allocate(report->arena, size);

	va_start(args, format);
	(void) vsnprintf(text, size, format, args);
	va_end(args);
	finding->subject = subject;
	finding->text = text;
	report->problems += strcmp(subject, "problem") == 0;
	*report->end = finding;
	report->end = &finding->next;
	return finding;
}

static void
add_cause(Report *report, const char *subject, const Fault *cause)
{
	(void) add(report, subject, "The %s. %s", cause->message, cause->hint);
}

/* Each error or WARNING of a load is a problem. */
static void
add_messages(Report *report, const Message *messages)
{
	for (const Message *each = messages; each; each = each->next)
		(void) add(report, "problem", "%c%s.%s%s%s%s", ascii_upper(each->text[0]), each->text + 1,
		           each->detail ? " " : "", each->detail ? each->detail : "", each->hint ? " " : "",
		           each->hint ? each->hint : "");
}

/* Adds the findings on recfm, rdw and codepage. */
static void
report_format(Report *report, const Survey *survey)
{
	const Framing *framing = survey_framing(survey);
	const char *name = recfm_names[framing->format];

	if (framing->has_length_field)
		(void) add(report, "recfm", "variable-length records, as long as %s says",
		           survey->file->options.length_field);
	else if (framing_is_fixed(framing))
		(void) add(report, "recfm", "%s: fixed-length records%s", name,
		           framing->bdw == BDW_PRESENT ? ", in blocks with BDWs" : "");
	else if (framing_is_line_ended(framing))
		(void) add(report, "recfm", "%s: line-ended records", name);
	else if (!framing_takes_rdw(framing))
		(void) add(report, "recfm", "%s: variable-length records", name);
	else
	{
		(void) add(report, "recfm", "%s: variable-length records, %s%s", name,
		           survey->blocked ? "in blocks with BDWs" : "without BDWs",
		           survey->spanned ? ", spanned" : "");
		(void) add(report, "rdw", "%s", rdw_names[framing->rdw]);
	}
	(void) add(report, "codepage", "%s: %s", framing->codepage->name,
	           framing->codepage->family == CODEPAGE_EBCDIC ? "EBCDIC" : "based on ASCII");
}

static void
report_records(Report *report, const Survey *survey)
{
	ItemCounts *tally = arena_allocate(report->arena, sizeof *tally);
	size_t layout = survey->file->layout->length;
	Finding *finding;

	if (survey->shortest == survey->longest)
		finding =
		    add(report, "records", "%zu bytes each; the layout has %zu", survey->longest, layout);
	else
		finding = add(report, "records", "%zu to %zu bytes; the layout has %zu", survey->shortest,
		              survey->longest, layout);
	tally->bad = survey->seen[EVIDENCE_BAD_RECORD].count;
	tally->valid = survey->walked - tally->bad;
	finding->tally = tally;
}

/* Reports what the proposed settings leave out or take on trust. */
static void
report_assumptions(Report *report, const Settings *settings, const Survey *study)
{
	const Framing *framing = survey_framing(study);

	if (settings_find(settings, "skip_header_bytes") ||
	    settings_find(settings, "skip_trailer_bytes"))
		(void) add(
		    report, "note",
		    "%zu bytes at the start and %zu at the end belong to no record: check that they are "
		    "a header and a trailer.",
		    framing->skip_header_bytes, framing->skip_trailer_bytes);
	if (settings_find(settings, "skip_header_records") ||
	    settings_find(settings, "skip_trailer_records"))
		(void) add(report, "note",
		           "Records unlike the rest: %zu at the start and %zu at the end. Check that they "
		           "are a header and a trailer.",
		           framing->skip_header_records, framing->skip_trailer_records);
	if (settings_find(settings, "record"))
		(void) add(
		    report, "note",
		    "Of the levels 01, only %s is read. If the file holds other types of record too, "
		    "give segments in place of record.",
		    study->file->options.record);
	if (study->file->options.controls)
		(void) add(report, "note",
		           "The verdict leaves out the control totals, which only a load checks.");
	if (settings_find(settings, "lrecl"))
	{
		bool padded =
		    framing->lrecl > framing->layout_length && !survey_saw(study, EVIDENCE_PAST_END);

		(void) add(report, padded ? "note" : "problem",
		           "The records have %zu bytes, but the layout has %zu: %s.", framing->lrecl,
		           framing->layout_length,
		           padded ? "the rest is padding" : "the copybook is off, or is not this file's");
	}
}

static void
report_framing(Report *report, const Survey *given, const Survey *study)
{
	const Framing *framing = survey_framing(study);
	size_t left = study->sample.length - framing->skip_trailer_bytes - study->consumed;
	Fault cause;

	if (find_lost_rdws(given, study, &cause))
		add_cause(report, framing_is_measured(framing) ? "note" : "problem", &cause);
	if (study->records == 0)
		(void) add(report, "problem", "The sample holds no whole record.");
	if (study->stopped && !study->ran_out)
		(void) add(report, "problem", "Record %zu: %s.", study->records + 1, study->stop.message);
	else if (study->stopped && study->records > 0 && study->sample.whole && report->of_file)
		(void) add(report, "note", "The file ends %zu bytes into record %zu.", left,
		           study->records + 1);
	else if (study->stopped && study->records > 0 && study->sample.whole)
		(void) add(
		    report, "note",
		    "The sample ends %zu bytes into record %zu, which is wrong if it is the whole file.",
		    left, study->records + 1);
}

/* Reports the damage that no option mends. `look` has the same options as `study`. */
static void
report_damage(Report *report, const Survey *look, const Survey *study)
{
	const Codepage *page = survey_framing(study)->codepage;
	size_t unwalkable = study->seen[EVIDENCE_BAD_RECORD].count;
	Fault cause;

	if ((look->numbers.packed_bad > 0 && find_text_mode(look, report->arena, &cause) != UNLIKELY) ||
	    find_shift(look, report->arena, &cause) || find_signless_packed(look, &cause))
		add_cause(report, "problem", &cause);
	else if (find_record_types(study, &cause) || find_undecided_branch(study, &cause))
		add_cause(report, study->numbers.bad > 0 ? "problem" : "note", &cause);
	if (unwalkable > 0)
		(void) add(report, "problem", "Records that do not follow the layout: %zu. The first: %s.",
		           unwalkable, study->first_unwalkable.message);
	if (page->kind == CODEPAGE_SINGLE_BYTE && page->family == CODEPAGE_EBCDIC &&
	    study->histogram[SHIFT_OUT] > 0 &&
	    study->histogram[SHIFT_OUT] == study->histogram[SHIFT_IN])
		(void) add(
		    report, "note",
		    "The text has shift codes, so codepage may be a double-byte one, such as cp930.");
}

/* The part of the sample that a load's checks would see. */
static FileSample
first_part(FileSample sample)
{
	if (sample.length <= FRAMING_SAMPLE_SIZE)
		return sample;
	return (FileSample){sample.bytes, FRAMING_SAMPLE_SIZE, .whole = false};
}

/* Reports the errors and WARNINGs that a load would raise besides those at bad values. */
static void
report_load_messages(Report *report, const Survey *study, bool explained)
{
	const FileLayout *file = study->file;
	const Arena *arena = report->arena;
	FileSample sample = first_part(study->sample);
	const Sightings *past_end = &study->seen[EVIDENCE_PAST_END];

	add_messages(report, diagnosis_idle_options(file, OPTIONS_READING, arena));
	if (survey_saw(study, EVIDENCE_BAD_VARCHAR))
		add_messages(report, evidence_warning(study, EVIDENCE_BAD_VARCHAR, arena));
	if (explained)
		return;

	/* A load would fail at the cut, but here the records before it are to be judged. */
	sample.whole &= !survey_saw(study, EVIDENCE_CUT_RECORD);

	Message *messages = diagnosis_check(file, sample, arena);

	if (!messages && !framing_is_fixed(&file->options.framing))
		messages = diagnosis_overlong(file, past_end->count, past_end->chances, arena);
	add_messages(report, messages ? messages : spot_check_sample(file, study->sample, arena));
}

/* Options that were given stay, so a report must say if the sample would fit without them. */
static void
report_overruled(Report *report, const Survey *given)
{
	const Arena *arena = report->arena;
	bool binds = false;

	for (int i = 0; searched_option(i) != NULL; i++)
		binds |= options_given(&given->file->given, searched_option(i));
	if (!binds)
		return;

	const Trial *unbound = search_options(given, false, SEARCH_AT_LEISURE, arena);
	bool overrules = false;

	for (int i = 0; i < unbound->settings.count; i++)
		overrules |= options_given(&given->file->given, unbound->settings.items[i].name);
	if (overrules && sample_fits(unbound->survey.file, given->sample, arena))
		(void) add(report, "note", "In place of the options given, the sample fits %s.",
		           settings_phrase(&unbound->settings, arena));
}

/* The name of the nearest group around the item that is a branch, or NULL. */
static const char *
branch_group_name(const DataItem *item)
{
	const DataItem *branch = item->parent->branch;

	return branch ? item_name(branch) : NULL;
}

/* `S9(3) COMP-3 at 6`, and what was wrong with its values. */
static void
report_field(Report *report, const Survey *study, const DataItem *item)
{
	const ItemCounts *tally = &study->items[item->index];
	Usage usage = item->scalar.field.usage;
	bool display = usage == USAGE_NONE || usage == USAGE_DISPLAY;
	char controls[64] = "";

	if (tally->with_controls > 0)
		(void) snprintf(controls, sizeof controls, "; control characters in %zu",
		                tally->with_controls);

	const char *declared = item->declaration ? item->declaration
	                                         : arena_printf(report->arena, "%s%s%s",
	                                                        item->picture    ? item->picture
	                                                        : item->is_group ? "group"
	                                                                         : "",
	                                                        item->picture && !display ? " " : "",
	                                                        display ? "" : usage_name(usage));
	Finding *finding =
	    add(report, item->name, "%s at %zu%s%s%s%s", declared, item_offset(item),
	        segments_reach(study->file->segments, item) ? "" : "; not read", controls,
	        tally->first_fault ? "; " : "", tally->first_fault ? tally->first_fault : "");

	finding->tally = tally;
	finding->branch = branch_group_name(item);
}

static void
report_fields(Report *report, const Survey *study)
{
	const Layout *layout = study->file->layout;

	for (int i = 0; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		if ((item->is_group && !item->date) || !item->name || item->level == LEVEL_RENAMES)
			continue;
		report_field(report, study, item);
	}
}

/* The settings of the search, and recfm and codepage in any case. */
static void
propose_settings(const FileLayout *given, const Trial *best, Inspection *inspection)
{
	const FileLayout *file = best->survey.file;
	Settings settings = best->settings;

	if (!file->options.framing.has_length_field)
		settings_put(&settings, "recfm", recfm_names[file->options.framing.format]);
	settings_put(&settings, "codepage", file->options.framing.codepage->name);
	if (file->layout->has_declared_table && !given->options.types)
		settings_put(&settings, "types", "declared");
	inspection->setting_count = settings.count;
	memcpy(inspection->settings, settings.items, sizeof settings.items);
}

static bool
has_round_size(FileSample sample)
{
	return sample.length > 0 &&
	       (sample.length % LEAST_ROUND_SIZE == 0 || sample.length % 1024 == 0);
}

/* Whether the sample ends inside a record, which in lines only the missing line end shows. */
static bool
ends_inside_record(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);
	FileSample sample = survey->sample;

	return survey_saw(survey, EVIDENCE_CUT_RECORD) ||
	       (framing_is_line_ended(framing) &&
	        !is_line_end(framing->codepage, sample.bytes[sample.length - 1]));
}

/* Surveys all of the sample under the trial's options and those that are proposed with them. */
static void
study_trial(const FileLayout *given, const Trial *trial, FileSample sample, const Arena *arena,
            Survey *study)
{
	const FileLayout *file = trial->survey.file;
	Options options = file->given;
	FileLayout *typed;
	Fault fault;

	if (file->layout->has_declared_table && !given->options.types &&
	    options_set(&options, "types", "declared", OPTIONS_READING, arena, &fault) &&
	    file_layout_compile(&options, arena, &typed, &fault))
		file = typed;
	survey_sample(file, sample, (SurveyPlan){.work = SURVEY_STUDY, .examples = true}, arena, study);
}

/*
 * The search prefers any option that makes the values look a little likelier. This drops each that
 * rests on nothing else, if the sample fits without it.
 */
static const Trial *
drop_needless(const Survey *given, const Trial *best, const Arena *arena)
{
	for (int i = best->settings.count - 1; i >= 0; i--)
	{
		const Setting *setting = &best->settings.items[i];

		if (!setting_is_speculative(setting) && strcmp(setting->name, "lrecl") != 0)
			continue;

		Trial *fewer = arena_allocate(arena, sizeof *fewer);
		Options options = given->file->given;
		FileLayout *file;
		Fault fault;

		fewer->settings = best->settings;
		settings_remove(&fewer->settings, setting->name);
		if (!settings_apply(&fewer->settings, &options, arena, &fault) ||
		    !file_layout_compile(&options, arena, &file, &fault) ||
		    !sample_fits(file, given->sample, arena))
			continue;
		survey_sample(file, given->sample, (SurveyPlan){.work = SURVEY_LOOK}, arena,
		              &fewer->survey);
		fewer->score = best->score;
		best = fewer;
	}
	return best;
}

/* Returns the best trial, with its study. One that is hardly better than `given` is not taken. */
static const Trial *
find_options(const Survey *given, FileSample sample, bool may_be_cut, const Arena *arena,
             Survey *study)
{
	const Trial *best =
	    drop_needless(given, search_options(given, true, SEARCH_AT_LEISURE, arena), arena);
	bool other_file = survey_saw(&best->survey, EVIDENCE_OTHER_FILE);
	bool breaks_what_fits = survey_strength(&best->survey) == STRENGTH_FATAL &&
	                        sample_fits(given->file, given->sample, arena);

	if (other_file || breaks_what_fits ||
	    (survey_strength(&best->survey) >= STRENGTH_FIRM && !tells_more(best, given) &&
	     !given->stopped))
	{
		Trial *unchanged = arena_allocate(arena, sizeof *unchanged);

		unchanged->survey = *given;
		best = unchanged;
	}
	study_trial(given->file, best, sample, arena, study);
	if (may_be_cut && ends_inside_record(study))
	{
		sample.whole = false;
		study_trial(given->file, best, sample, arena, study);
	}
	if (other_file || study->walked <= best->survey.walked)
		return best;

	const Trial *further = search_further(given->file, &best->settings, study, arena);

	if (settings_equal(&further->settings, &best->settings))
		return best;
	study_trial(given->file, further, sample, arena, study);
	return further;
}

static const char *
word_verdict(const Report *report, const Survey *study)
{
	if (report->problems > 0)
		return "the sample has problems";
	if (survey_saw(study, EVIDENCE_BAD_VALUE))
		return "the sample has bad values";
	return survey_saw(study, EVIDENCE_CUT_RECORD) ? "the sample ends inside a record" : NULL;
}

/*
 * Searches for the best options, surveys the sample under them, and writes the report. `of_file`
 * says that sample.whole is known, and not a guess.
 */
static void
inspect(const FileLayout *file, FileSample sample, bool of_file, const Arena *arena,
        Inspection *inspection)
{
	Report report = {arena, &inspection->findings, 0, of_file};
	Finding *verdict = add(&report, "options", "the sample fits");
	Signature signature;
	Survey given;
	Survey study;
	Survey look;

	survey_sample(file, first_part(sample), (SurveyPlan){.work = SURVEY_LOOK}, arena, &given);

	const Trial *best =
	    find_options(&given, sample, !of_file && has_round_size(sample), arena, &study);

	survey_sample(study.file, first_part(study.sample), (SurveyPlan){.work = SURVEY_LOOK}, arena,
	              &look);
	propose_settings(file, best, inspection);
	report_format(&report, &study);
	report_records(&report, &study);
	if (find_signature(&look, &signature))
		(void) add(&report, "problem", "The file %s. %s", signature.what, signature.way_on);
	else
	{
		report_framing(&report, &given, &study);
		report_assumptions(&report, &best->settings, &study);
		report_damage(&report, &look, &study);
		report_load_messages(&report, &study, report.problems > 0);
	}

	const char *objection = word_verdict(&report, &study);

	if (objection)
	{
		verdict->text = objection;
		report_overruled(&report, &given);
	}
	report_fields(&report, &study);
	inspection->fits = objection == NULL;
	inspection->first_bad = study.first_bad;
}

void
inspect_file(const FileLayout *file, FileSample sample, const Arena *arena, Inspection *inspection)
{
	if (sample.length > INSPECT_MAX_SAMPLE)
		sample = (FileSample){sample.bytes, INSPECT_MAX_SAMPLE, .whole = false};
	inspect(file, sample, true, arena, inspection);
}

void
inspect_sample(const FileLayout *file, const uint8_t *bytes, size_t length, const Arena *arena,
               Inspection *inspection)
{
	FileSample sample = {bytes, length, .whole = true};

	if (length > INSPECT_MAX_SAMPLE)
		inspect_file(file, sample, arena, inspection);
	else
		inspect(file, sample, false, arena, inspection);
}
