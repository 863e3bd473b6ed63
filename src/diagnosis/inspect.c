#include "diagnosis/inspect.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "codepage/converter.h"
#include "diagnosis/cause.h"
#include "diagnosis/evidence.h"

#define FINDING_SIZE (3 * FAULT_TEXT_SIZE)

typedef struct Report
{
	const Arena *arena;
	Finding **end;
	int problems;
} Report;

static __attribute__((format(printf, 3, 4))) Finding *
add(Report *report, const char *subject, const char *format, ...)
{
	Finding *finding = arena_allocate(report->arena, sizeof *finding);
	char text[FINDING_SIZE];
	va_list args;

	va_start(args, format);
	(void) vsnprintf(text, sizeof text, format, args);
	va_end(args);

	size_t size = strlen(text) + 1;

	finding->subject = subject;
	finding->text = memcpy(arena_allocate(report->arena, size), text, size);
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

static void
report_format(Report *report, const Survey *survey)
{
	const Framing *framing = &survey->file->options.framing;
	const char *name = recfm_names[framing->format];

	if (framing_is_fixed(framing))
		(void) add(report, "recfm", "%s: fixed-length records", name);
	else if (framing_is_line_ended(framing))
		(void) add(report, "recfm", "%s: line-ended records", name);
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
	tally->valid = survey->walked - survey->unwalkable;
	tally->bad = survey->unwalkable;
	finding->tally = tally;
}

static void
report_framing_problems(Report *report, const Survey *given, const Survey *survey)
{
	const Framing *framing = &survey->file->options.framing;
	const Framing *given_framing = &given->file->options.framing;
	Fault cause;

	if (find_lost_rdws(given, survey, &cause))
		add_cause(report, framing_is_measured(framing) ? "note" : "problem", &cause);
	if (survey->records == 0)
		(void) add(report, "problem", "The sample holds no whole record.");
	if (survey->stopped && !survey->ran_out)
		(void) add(report, "problem", "Record %zu: %s.", survey->records + 1, survey->stop.message);
	else if (survey->stopped && survey->sample.whole && survey->records > 0)
		(void) add(
		    report, "note",
		    "The sample ends %zu bytes into record %zu, which is wrong if it is the whole file.",
		    survey->sample.length - framing->skip_trailer_bytes - survey->consumed,
		    survey->records + 1);
	if (framing->skip_header_bytes != given_framing->skip_header_bytes ||
	    framing->skip_trailer_bytes != given_framing->skip_trailer_bytes)
		(void) add(report, "note",
		           "%zu bytes at the start and %zu at the end are no records: check that they are "
		           "a header and a trailer.",
		           framing->skip_header_bytes, framing->skip_trailer_bytes);
	if (framing_is_fixed(framing) && framing->lrecl != given_framing->lrecl)
		(void) add(report, "problem",
		           "The records have %zu bytes, but the layout has %zu: the copybook is off, or is "
		           "not this file's.",
		           framing->lrecl, framing->layout_length);
	if (survey->too_long > 0)
		(void) add(report, "note", "Records longer than the layout: %zu.", survey->too_long);
}

static void
report_content_problems(Report *report, const Survey *survey, const Survey *study)
{
	const Codepage *page = survey->file->options.framing.codepage;
	TextEvidence text = survey_text(study);
	Fault cause;

	if (find_text_mode(survey, report->arena, &cause) != UNLIKELY ||
	    find_shift(survey, report->arena, &cause))
		add_cause(report, "problem", &cause);
	else if (find_record_types(study, &cause))
		add_cause(report, study->bad > 0 ? "problem" : "note", &cause);
	if (study->unwalkable > 0)
		(void) add(report, "problem", "Records that do not follow the layout: %zu. The first: %s.",
		           study->unwalkable, study->first_unwalkable.message);
	if (2 * text.foreign > text.total && page->family != CODEPAGE_USASCII8)
		(void) add(report, "problem", "The text looks like %s: check codepage.",
		           page->family == CODEPAGE_EBCDIC ? "ASCII" : "EBCDIC");
	if (page->kind == CODEPAGE_SINGLE_BYTE && page->family == CODEPAGE_EBCDIC &&
	    study->histogram[SHIFT_OUT] > 0 &&
	    study->histogram[SHIFT_OUT] == study->histogram[SHIFT_IN])
		(void) add(
		    report, "note",
		    "The text has shift codes, so codepage may be a double-byte one, such as cp930.");
}

static void
report_field(Report *report, const Survey *study, const DataItem *item)
{
	const ItemCounts *tally = &study->tallies[item->index];
	Usage usage = item->scalar.field.usage;
	bool display = usage == USAGE_NONE || usage == USAGE_DISPLAY;
	char controls[64] = "";

	if (tally->with_controls > 0)
		(void) snprintf(controls, sizeof controls, "; control characters in %zu",
		                tally->with_controls);

	Finding *finding =
	    add(report, item->name, "%s%s%s at %zu%s%s%s%s", item->picture ? item->picture : "",
	        item->picture && !display ? " " : "", display ? "" : usage_name(usage),
	        item_offset(item), segments_reach(study->file->segments, item) ? "" : "; not read",
	        controls, tally->first_fault ? "; " : "", tally->first_fault ? tally->first_fault : "");

	finding->tally = tally;
}

/* Returns how many of the fields had bad values. */
static size_t
report_fields(Report *report, const Survey *study)
{
	const Layout *layout = study->file->layout;
	size_t failing = 0;

	for (int i = 0; i < layout->item_count; i++)
	{
		const DataItem *item = layout->items[i];

		if (item->is_group || !item->name || item->level == LEVEL_RENAMES)
			continue;
		report_field(report, study, item);
		failing += study->tallies[i].bad > 0;
	}
	return failing;
}

void
inspect_sample(const FileLayout *file, const uint8_t *bytes, size_t length, const Arena *arena,
               Inspection *inspection)
{
	bool whole = length <= INSPECT_MAX_SAMPLE;
	FileSample sample = {bytes, whole ? length : INSPECT_MAX_SAMPLE, whole};
	Report report = {arena, &inspection->findings, 0};
	Finding *verdict = add(&report, "options", "the sample fits");
	Survey given;
	Survey study;

	survey_sample(file, sample, (SurveyPlan){.work = SURVEY_LOOK}, arena, &given);

	Survey best = search_options(&given, true, arena);

	survey_sample(best.file, sample, (SurveyPlan){.work = SURVEY_STUDY, .tallies = true}, arena,
	              &study);
	inspection->setting_count =
	    changed_settings(&file->options, &best.file->options, true, inspection->settings);
	report_format(&report, &study);
	report_records(&report, &study);
	report_framing_problems(&report, &given, &study);
	report_content_problems(&report, &best, &study);
	if (report_fields(&report, &study) > 0)
		verdict->text = "the sample has bad values";
	if (report.problems > 0)
		verdict->text = "the sample has problems";
}
