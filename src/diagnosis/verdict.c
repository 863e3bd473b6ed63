/* Turns the evidence of a survey into an error or WARNINGs, with a search to settle the doubts. */
#include "diagnosis/verdict.h"

#include "diagnosis/idle.h"
#include "diagnosis/pattern.h"
#include "diagnosis/refusal.h"
#include "diagnosis/search/search.h"
#include "diagnosis/survey.h"
#include "diagnosis/weights.h"

#define MOST_WARNINGS 3
#define LEFT_BY_A_RIVAL 0.25 /* the most of a doubt's sightings that other options may leave */
#define LEAST_LINES 6
#define LABEL_EXCESS 512        /* bytes by which a header may be longer than the records */
#define LEAST_RUINED 16         /* records, of which most are bad */
#define LEAST_RUINED_VALUES 100 /* will do instead, since few wide records are read */

/* Whether the rival has found a length of its own for the records, which the layout lacks. */
static bool
has_own_length(const Survey *given, const Trial *rival)
{
	const Setting *lrecl = settings_find(&rival->settings, "lrecl");

	return lrecl && lrecl->value && given->longest > 0 &&
	       rival->survey.longest % given->longest != 0;
}

/* Whether the rival has no firm evidence against it but what the user's options have too. */
static bool
is_credible(const Survey *given, const Trial *rival)
{
	const Survey *other = &rival->survey;

	/* A few line ends at odd places may be data. */
	if (framing_is_fixed(survey_framing(given)) && framing_is_line_ended(survey_framing(other)) &&
	    other->records < LEAST_LINES && other->full_length < other->records &&
	    (given->records < 2 || !records_hold_their_line_ends(given)))
		return false;

	/* Fields that fill each record to the byte that its descriptor gives are of the right sizes. */
	if (framing_has_descriptors(survey_framing(given)) && given->full_length == given->records &&
	    other->records == given->records && other->seen[EVIDENCE_SLACK].count == other->walked)
		return false;

	/* A few records of text look tidier with almost any part left out. */
	if (settings_find(&rival->settings, "skip_header_bytes") && other->records < LEAST_LINES &&
	    given->odd.count == 0)
		return false;
	for (Evidence kind = 0; kind < EVIDENCE_KINDS; kind++)
	{
		bool of_length = kind == EVIDENCE_PAST_END || kind == EVIDENCE_ENDS_EARLY;

		if (evidence_strength(other, kind) >= STRENGTH_FIRM &&
		    evidence_strength(given, kind) < STRENGTH_FIRM &&
		    !(of_length && has_own_length(given, rival)))
			return false;
	}
	return true;
}

/* Whether other options make the evidence go away, and bring little else in its place. */
static bool
rival_confirms(const Survey *given, const Trial *rival, Evidence kind)
{
	const Survey *other = &rival->survey;
	double gain = survey_misfit(given) - survey_misfit(other);

	/* Only longer records explain that; one record more or fewer merely hides it. */
	if (kind == EVIDENCE_ALTERNATING && other->longest <= given->longest)
		return false;
	return rival->settings.count > 0 && is_credible(given, rival) &&
	       evidence_share(other, kind) <= LEFT_BY_A_RIVAL * evidence_share(given, kind) &&
	       gain >= (has_own_length(given, rival) ? 0 : evidence_misfit(given, kind) / 2);
}

/* Faults that on_error lets pass are counted in the NOTICE, unless the options are to blame. */
static bool
passed_faults_deserve_warning(const Survey *given, const Trial *rival, Evidence kind)
{
	if (kind != EVIDENCE_BAD_VARCHAR && given->file->options.on_error == ERRORS_STOP)
		return false;
	if (kind != EVIDENCE_BAD_VARCHAR &&
	    (given->walked >= LEAST_RUINED || given->numbers.bad >= LEAST_RUINED_VALUES) &&
	    2 * given->odd.bad > given->walked)
		return true;
	return survey_strength(&rival->survey) <= STRENGTH_DOUBT && rival_confirms(given, rival, kind);
}

static bool
deserves_warning(const Survey *given, const Trial *rival, Evidence kind)
{
	switch (evidence_strength(given, kind))
	{
		case STRENGTH_FATAL:
			return passed_faults_deserve_warning(given, rival, kind);
		case STRENGTH_FIRM:
			return true;
		case STRENGTH_DOUBT:
			return rival_confirms(given, rival, kind);
		default:
			return false;
	}
}

/* Once the file as a whole is explained, what its fields look like adds nothing. */
static Message *
list_warnings(const Survey *given, const Trial *rival, const Arena *arena)
{
	Message *warnings = NULL;
	int count = 0;

	if (survey_saw(given, EVIDENCE_OTHER_FILE))
		return evidence_warning(given, EVIDENCE_OTHER_FILE, arena);
	if (survey_saw(given, EVIDENCE_RDW_CHAIN))
		return evidence_warning(given, EVIDENCE_RDW_CHAIN, arena);
	for (Evidence kind = 0; kind < EVIDENCE_KINDS && count < MOST_WARNINGS; kind++)
		if (deserves_warning(given, rival, kind))
		{
			warnings = message_append(warnings, evidence_warning(given, kind, arena));
			count++;
		}
	return warnings;
}

/* A file may be a header and a trailer alone, but a wrong format can make it all into those. */
static Message *
warn_if_all_skipped(const Survey *given, const Arena *arena)
{
	const Framing *framing = survey_framing(given);
	size_t skipped = framing->skip_header_records + framing->skip_trailer_records;
	size_t likely = skipped * (framing_fixed_length(framing) + LABEL_EXCESS) +
	                framing->skip_header_bytes + framing->skip_trailer_bytes;

	if (skipped == 0 || given->stopped || !given->sample.whole || given->sample.length <= likely)
		return NULL;

	Message *warning = message_warning(
	    arena, "all of the file is skipped, as very long header or trailer records");

	warning->hint = "Check recfm and line_end.";
	return warning;
}

void
judge_sample(const FileLayout *file, FileSample sample, const Arena *arena, Verdict *verdict)
{
	const Survey *given = &verdict->given;
	Fault fault;

	*verdict = (Verdict){0};
	survey_sample(file, sample, (SurveyPlan){.work = SURVEY_LOOK}, arena, &verdict->given);
	if (given->records == 0)
	{
		verdict->messages = warn_if_all_skipped(given, arena);
		return;
	}
	if (refuse_sample(given, arena, &fault))
	{
		verdict->messages = message_from_fault(arena, &fault);
		return;
	}
	if (survey_strength(given) <= STRENGTH_FAINT)
		return;
	verdict->best = search_options(given, false, SEARCH_BEFORE_LOAD, arena);
	if (refuse_format(given, verdict->best, &fault))
		verdict->messages = message_from_fault(arena, &fault);
	else if (!survey_saw(given, EVIDENCE_BROKEN_FRAMING) && !survey_saw(given, EVIDENCE_CUT_RECORD))
		verdict->messages = list_warnings(given, verdict->best, arena);
}

bool
sample_fits(const FileLayout *file, FileSample sample, const Arena *arena)
{
	Verdict verdict;
	Survey study;

	survey_sample(file, sample, (SurveyPlan){.work = FRAMING_SAMPLE_SIZE}, arena, &study);
	if (survey_strength(&study) >= STRENGTH_FIRM ||
	    diagnosis_idle_options(file, OPTIONS_READING, arena))
		return false;
	judge_sample(file, sample, arena, &verdict);
	return verdict.messages == NULL;
}
