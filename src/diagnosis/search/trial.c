/* Runs and scores trials, keeps the best, and holds the search to its budget. */
#include "diagnosis/search/trial.h"

#include "diagnosis/survey.h"
#include "diagnosis/weights.h"
#include "framing/descriptor.h"

#define ALLOCATED_BYTES_PER_WORK 64
#define MOST_MEMORY ((size_t) 12 * 1024 * 1024) /* of one search */
#define MEMORY_FOR_AN_ITEM 24576 /* more, so that a wide layout gets a dozen trials */
#define WORK_TO_COMPILE 1500     /* mostly for opening the code page */
#define WORK_FOR_AN_ITEM 40

/* The cost of skipping the whole sample as a header: any file fits if enough of it is left out. */
#define SKIPPING_COST 0.3

#define DESCRIPTOR_CREDIT 0.5 /* as much as a chain of RDWs weighs against other formats */
#define LEAST_FOR_CREDIT 8    /* records */
#define STRIDE_CREDIT 0.1     /* besides the evidence that any length but the layout's brings */
#define MOST_FORGIVEN 0.8     /* so that a reading without evidence always wins */
#define DISTRUST 2

static void *
allocate_counted(void *owner, size_t size)
{
	Trials *trials = owner;

	trials->allocated += size;
	trials->work_done += size / ALLOCATED_BYTES_PER_WORK;
	return arena_allocate(trials->parent, size);
}

bool
trials_spend(Trials *trials, size_t work)
{
	trials->work_done += work;
	return trials->plan.budget == SIZE_MAX ||
	       (trials->work_done < trials->plan.budget &&
	        trials->allocated <
	            MOST_MEMORY + MEMORY_FOR_AN_ITEM * (size_t) trials->given->layout->item_count);
}

static double
skipping_cost(const Trial *trial)
{
	const Framing *framing = survey_framing(&trial->survey);
	size_t skipped = 0;

	if (settings_find(&trial->settings, "skip_header_bytes"))
		skipped += framing->skip_header_bytes;
	if (settings_find(&trial->settings, "skip_trailer_bytes"))
		skipped += framing->skip_trailer_bytes;
	return SKIPPING_COST * (double) skipped / (double) (trial->survey.sample.length + 1);
}

/* Whether so many descriptors or line ends stand where they should that this is no accident. */
static bool
has_proven_marks(const Survey *survey)
{
	const Framing *framing = survey_framing(survey);

	if (framing_is_line_ended(framing))
		return survey->records >= 2 && 2 * survey->full_length > survey->records;
	if (framing_is_fixed(framing))
		return framing->bdw == BDW_PRESENT && survey->first_offset > framing->skip_header_bytes &&
		       survey->records >= LEAST_FOR_CREDIT && !survey_saw(survey, EVIDENCE_NO_BLOCKS);
	return framing_has_descriptors(framing) &&
	       descriptor_size(framing->rdw) == DESCRIPTOR_MAX_SIZE &&
	       survey->records >= LEAST_FOR_CREDIT;
}

/* The part of a misfit that is forgiven because the file's own structure supports the framing. */
static double
structure_credit(const Trials *trials, const Trial *trial, double misfit)
{
	const Survey *survey = &trial->survey;
	const Framing *framing = survey_framing(survey);
	double credit = 0;

	if (has_proven_marks(survey))
		credit = DESCRIPTOR_CREDIT;
	if (framing_is_fixed(framing) && framing->lrecl == trials->stride && trials->stride > 0 &&
	    trials->stride % framing->layout_length != 0)
		credit = STRIDE_CREDIT + evidence_misfit(survey, EVIDENCE_PAST_END) +
		         evidence_misfit(survey, EVIDENCE_ENDS_EARLY);

	/* A header is as unlikely to be data in one format as in another. */
	misfit -= evidence_misfit(survey, EVIDENCE_LABEL);
	return credit < MOST_FORGIVEN * misfit ? credit : MOST_FORGIVEN * misfit;
}

/* Whether a setting has nothing to speak for it but that the fields then fit. */
static bool
is_speculative(const Trial *trial)
{
	const Framing *framing = survey_framing(&trial->survey);

	for (int i = 0; i < trial->settings.count; i++)
		if (setting_is_speculative(&trial->settings.items[i]))
			return true;
	return trial->settings.count > 0 &&
	       (framing_is_measured(framing) ||
	        (framing_is_fixed(framing) && settings_find(&trial->settings, "skip_header_bytes")));
}

/*
 * Among many guesses, one will do a little better by chance. So what it leaves wrong counts more.
 */
static double
distrusted_score(const Trial *trial)
{
	double score = trial->score;

	for (Evidence kind = 0; kind < EVIDENCE_KINDS && is_speculative(trial); kind++)
		if (kind != EVIDENCE_CUT_RECORD && evidence_strength(&trial->survey, kind) >= STRENGTH_FIRM)
			score += DISTRUST * evidence_misfit(&trial->survey, kind);
	return score;
}

static void
add_trial(Trials *trials, Trial *trial)
{
	double misfit = survey_misfit(&trial->survey);

	trial->score = misfit - structure_credit(trials, trial, misfit) +
	               settings_cost(&trial->settings) + skipping_cost(trial);
	trial->next = trials->first;
	trials->first = trial;
	if (!trials->leader || trial->score < trials->leader->score)
		trials->leader = trial;
	if (!trials->best || distrusted_score(trial) < distrusted_score(trials->best))
		trials->best = trial;
}

void
trials_begin(Trials *trials, const FileLayout *given, const Settings *settings,
             const Survey *survey, SearchPlan plan, const Arena *arena)
{
	Trial *trial = arena_allocate(arena, sizeof *trial);

	*trials = (Trials){.given = given,
	                   .sample = survey->sample,
	                   .plan = plan,
	                   .arena = {allocate_counted, trials},
	                   .parent = arena,
	                   .other_file = survey_saw(survey, EVIDENCE_OTHER_FILE)};
	trials->start = trial;
	trial->settings = *settings;
	trial->survey = *survey;
	add_trial(trials, trial);
}

static bool
is_allowed(const Trials *trials, const Settings *settings)
{
	/* Skipping a signature would only hide it. */
	if (trials->other_file && (settings_find(settings, "skip_header_bytes") ||
	                           settings_find(settings, "skip_header_records")))
		return false;
	for (int i = 0; trials->plan.keep_given && i < settings->count; i++)
		if (options_given(&trials->given->given, settings->items[i].name))
			return false;
	return true;
}

Trial *
trials_run(Trials *trials, const Settings *settings)
{
	Options options = trials->given->given;
	FileLayout *file;
	Fault fault;

	for (Trial *earlier = trials->first; earlier; earlier = earlier->next)
		if (settings_equal(&earlier->settings, settings))
			return earlier;
	if (!is_allowed(trials, settings) || !trials_spend(trials, 0))
		return NULL;
	(void) trials_spend(trials, WORK_TO_COMPILE +
	                                WORK_FOR_AN_ITEM * (size_t) trials->given->layout->item_count);
	if (!settings_apply(settings, &options, &trials->arena, &fault) ||
	    !file_layout_compile(&options, &trials->arena, &file, &fault))
		return NULL;

	Trial *trial = arena_allocate(&trials->arena, sizeof *trial);

	trial->settings = *settings;
	survey_sample(file, trials->sample, (SurveyPlan){.work = trials->plan.survey_work},
	              &trials->arena, &trial->survey);
	(void) trials_spend(trials, trial->survey.work_done);
	add_trial(trials, trial);
	return trial;
}

Trial *
trials_run_with(Trials *trials, const Trial *base, const char *name, const char *value)
{
	Settings settings = base->settings;

	settings_put(&settings, name, value);
	return trials_run(trials, &settings);
}

void
trials_run_stride(Trials *trials, const Trial *base, size_t stride)
{
	trials->stride = stride;
	(void) trials_run_with(trials, base, "lrecl", trials_number(trials, (ptrdiff_t) stride));
}

void
trials_reset(const Trials *trials, Settings *settings, const char *name)
{
	if (options_given(&trials->given->given, name) && !trials->plan.keep_given)
		settings_put(settings, name, NULL);
	else
		settings_remove(settings, name);
}

const char *
trials_number(Trials *trials, ptrdiff_t number)
{
	return arena_printf(&trials->arena, "%td", number);
}
