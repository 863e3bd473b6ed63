/* The checks before a load, and the wording of hints. diagnosis.h has the overview. */
#include "diagnosis/diagnosis.h"

#include <string.h>

#include "diagnosis/cause.h"
#include "diagnosis/ends.h"
#include "diagnosis/search/search.h"
#include "diagnosis/signature.h"
#include "diagnosis/survey.h"
#include "diagnosis/verdict.h"
#include "diagnosis/weights.h"

/* A hint that is being put together. */
typedef struct Hint
{
	Scratch text;
	const Arena *arena;
} Hint;

static void
append_sentence(Hint *hint, const char *sentence)
{
	if (sentence && sentence[0])
		scratch_printf(&hint->text, hint->arena, "%s%s", hint->text.length ? " " : "", sentence);
}

static void
append_cause(Hint *hint, const Fault *cause)
{
	append_sentence(hint, arena_printf(hint->arena, "The %s.", cause->message));
	append_sentence(hint, cause->hint);
}

static void
append_length(Hint *hint, const Trial *best)
{
	const Setting *lrecl = settings_find(&best->settings, "lrecl");
	size_t layout = best->survey.file->layout->length;

	if (lrecl && lrecl->value && best->survey.longest != layout)
		append_sentence(hint,
		                arena_printf(hint->arena,
		                             "The records seem to have %s bytes, and the layout has %zu.",
		                             lrecl->value, layout));
}

/* Proposes the trial's settings, under which the sample fits. */
static void
append_proposal(Hint *hint, const Survey *given, const Trial *best)
{
	const Framing *framing = survey_framing(&best->survey);

	append_length(hint, best);
	append_sentence(hint, arena_printf(hint->arena, "The file fits better %s.",
	                                   settings_phrase(&best->settings, hint->arena)));
	if (framing->skip_header_records > survey_framing(given)->skip_header_records ||
	    framing->skip_trailer_records > survey_framing(given)->skip_trailer_records)
		append_sentence(hint, "Check that what this leaves out is a header or a trailer.");
	if (survey_framing(given)->codepage->family == CODEPAGE_EBCDIC &&
	    framing->codepage->family == CODEPAGE_ASCII && framing->layout_binary)
	{
		append_sentence(hint, "That is right only if it was written in ASCII.");
		append_sentence(hint, BINARY_TRANSFER_ADVICE);
	}
}

/*
 * Any byte is data in packed and binary fields, so most lines must then have the layout's length.
 */
static bool
lines_are_likely(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);

	return framing_is_line_ended(framing) &&
	       (!framing->layout_binary || 2 * survey->full_length > survey->records);
}

/* Says what the search saw of the file's shape, although the fields do not fit under it. */
static void
append_sightings(Hint *hint, const Survey *given, const Trial *best)
{
	const Survey *survey = &best->survey;
	const Framing *framing = survey_framing(survey);
	bool cut_well = survey->records >= 2 && !survey_saw(survey, EVIDENCE_BROKEN_FRAMING);
	Settings format = {0};

	if (framing->codepage->family != survey_framing(given)->codepage->family)
		append_sentence(hint, framing->codepage->family == CODEPAGE_EBCDIC
		                          ? "The text looks like EBCDIC."
		                          : "The text looks like ASCII.");
	append_length(hint, best);
	for (const Setting *each = best->settings.items;
	     each < best->settings.items + best->settings.count; each++)
		if (each->value && (strcmp(each->name, "recfm") == 0 || strcmp(each->name, "rdw") == 0))
			settings_put(&format, each->name, each->value);
	if (cut_well && format.count > 0 &&
	    (framing_has_descriptors(framing) || lines_are_likely(survey)))
		append_sentence(
		    hint,
		    arena_printf(hint->arena,
		                 "The records have %s, as under %s, but do not fit the layout so either.",
		                 framing_is_line_ended(framing) ? "line ends" : "RDWs",
		                 settings_describe(format.items, format.count, hint->arena)));
}

/* Names the likely cause, or leaves `hint` empty. True if it proposes options. */
static bool
explain(const Survey *given, const Trial *best, Hint *hint)
{
	const Arena *arena = hint->arena;
	bool fits = best->settings.count > 0 && sample_fits(best->survey.file, given->sample, arena);
	bool better = fits || tells_more(best, given);
	const Survey *likeliest = better ? &best->survey : given;
	Signature signature;
	Fault cause;

	if (find_signature(given, &signature))
	{
		append_sentence(hint, arena_printf(arena, "The file %s.", signature.what));
		if (fits)
			append_proposal(hint, given, best);
		else
			append_sentence(hint, signature.way_on);
		return fits;
	}

	Likelihood text_mode = find_text_mode(likeliest, arena, &cause);

	if (text_mode == LIKELY || (text_mode == POSSIBLE && !fits && likeliest != given) ||
	    (text_mode == POSSIBLE && likeliest->numbers.packed_bad > 0))
	{
		append_cause(hint, &cause);
		return false;
	}
	if (find_lost_rdws(given, likeliest, &cause))
		append_cause(hint, &cause);
	if (fits)
	{
		append_proposal(hint, given, best);
		return true;
	}
	if (better)
		append_sightings(hint, given, best);
	if (find_shift(likeliest, arena, &cause) || find_signless_packed(likeliest, &cause) ||
	    (likeliest->numbers.bad > 0 && find_record_types(likeliest, &cause)))
		append_cause(hint, &cause);
	if (likeliest != given && survey_saw(likeliest, EVIDENCE_BINARY_IN_LINES))
		append_sentence(hint, BINARY_TRANSFER_ADVICE);
	return false;
}

const char *
diagnosis_hint(const FileLayout *file, FileSample sample, const Arena *arena)
{
	Hint hint = {.arena = arena};
	Survey given;

	survey_sample(file, sample, (SurveyPlan){.work = SURVEY_LOOK}, arena, &given);
	(void) explain(&given, search_options(&given, false, SEARCH_AT_LEISURE, arena), &hint);
	return scratch_text(&hint.text);
}

const char *
diagnosis_record_hint(const FileLayout *file, FileSample sample, const FramedRecord *record,
                      const Arena *arena)
{
	const char *cause = diagnosis_hint(file, sample, arena);

	if (cause[0] || sample.whole)
		return cause;
	if (record->position & RECORD_LAST)
		return "It is the last record of the file. If it is a trailer, set skip_trailer_records.";
	if (has_label_word(look_at_text(file, record)))
		return "It starts like a header or a trailer: see skip_trailer_records and segments.";
	return cause;
}

Message *
diagnosis_check(const FileLayout *file, FileSample sample, const Arena *arena)
{
	Hint hint = {.arena = arena};
	Verdict verdict;

	judge_sample(file, sample, arena, &verdict);

	Message *first = verdict.messages;

	if (!first)
		return NULL;

	bool proposes =
	    explain(&verdict.given,
	            verdict.best ? verdict.best
	                         : search_options(&verdict.given, false, SEARCH_AT_LEISURE, arena),
	            &hint);

	/* If other options fit, one WARNING is enough. If none do, the usual causes may still help. */
	if (proposes)
		first->next = NULL;
	else if (!strstr(scratch_text(&hint.text), first->hint) &&
	         (first->level == MESSAGE_WARNING || hint.text.length == 0))
		append_sentence(&hint, first->hint);
	append_sentence(&hint, OVERRULE_ADVICE);
	first->hint = scratch_text(&hint.text);
	return first;
}

Message *
diagnosis_overlong(const FileLayout *file, uint64_t overlong, uint64_t read, const Arena *arena)
{
	Survey counted = {.file = file};

	if (overlong == 0 || !file->options.sanity_checks)
		return NULL;
	counted.seen[EVIDENCE_PAST_END] = (Sightings){.count = overlong, .chances = read};
	return evidence_warning(&counted, EVIDENCE_PAST_END, arena);
}
