/*
 * A best-first search over options.
 *
 * A trial is the sample surveyed under some settings, and its score is its misfit plus a small cost
 * for each setting. The search takes the best trial that it has not yet expanded, and makes each
 * guess of the table below from it; a guess runs a few trials that differ in one matter. So options
 * add up over the rounds: first the code page, say, then the format, then a header. It ends when
 * the best trial shows no evidence, or the rounds or the budget are spent. Last, it drops each
 * setting that makes no difference.
 *
 * To teach it a new option, add that to the table in settings.c, and a row to the table here.
 */
#include "diagnosis/search/search.h"

#include "diagnosis/search/guess.h"
#include "diagnosis/survey.h"
#include "diagnosis/weights.h"

#define MOST_ROUNDS 12
#define MOST_DETOURS 5 /* rounds from a trial that is not the best */
#define MUCH_BETTER 0.7
#define LEAST_PROOF 8 /* valid signs, which a wrong cut into records would have spoilt */
#define FURTHER_BUDGET 40000000

typedef enum GuessScope
{
	MOVES_RECORDS, /* it changes where records start */
	MOVES_FIELDS,  /* or where fields do, or how they are read */
	MENDS_RARITIES /* its evidence may first show far into a file */
} GuessScope;

typedef struct Guess
{
	GuessScope scope;
	void (*make)(Trials *trials, const Trial *base);
} Guess;

/* The likeliest and cheapest come first, since the budget may run out. */
static const Guess guesses[] = {
    {MENDS_RARITIES, guess_codepage},
    {MENDS_RARITIES, guess_skipped_records},
    {MOVES_FIELDS, guess_fewer_options},
    {MOVES_RECORDS, guess_descriptors},
    {MOVES_RECORDS, guess_microfocus},
    {MOVES_RECORDS, guess_lines},
    {MOVES_RECORDS, guess_fixed},
    {MOVES_FIELDS, guess_field_rules},
    {MENDS_RARITIES, guess_rare_rules},
    {MOVES_FIELDS, guess_record},
    {MOVES_RECORDS, guess_measured},
    {MOVES_RECORDS, guess_length_field},
    {MENDS_RARITIES, guess_trailer_bytes},
    {MOVES_RECORDS, guess_descriptors_after_header},
    {MOVES_RECORDS, guess_lrecl},
    {MOVES_RECORDS, guess_left_over_header},
    {MOVES_RECORDS, guess_header_by_numbers},
};

/* Whether the numbers leave no doubt that the records are cut rightly. */
static bool
framing_is_proven(const Survey *survey)
{
	return survey->numbers.with_signs >= LEAST_PROOF &&
	       survey->numbers.with_signs >= survey->walked && survey->longest > 0 &&
	       survey_strength(survey) <= STRENGTH_DOUBT &&
	       !survey_saw(survey, EVIDENCE_BLANK_RECORDS) && !survey_saw(survey, EVIDENCE_LINE_ENDS);
}

static void
expand(Trials *trials, Trial *base, GuessScope widest)
{
	if (widest == MOVES_RECORDS && framing_is_proven(&base->survey))
		widest = MOVES_FIELDS;
	base->expanded = true;
	for (size_t i = 0; i < sizeof guesses / sizeof *guesses && trials_spend(trials, 0); i++)
		if (guesses[i].scope >= widest)
			guesses[i].make(trials, base);
}

static Trial *
best_unexpanded(const Trials *trials)
{
	Trial *best = NULL;

	for (Trial *trial = trials->first; trial; trial = trial->next)
		if (!trial->expanded && (!best || trial->score <= best->score))
			best = trial;
	return best;
}

/* Tries the best trial without each of its settings; one that is not needed loses by its cost. */
static void
simplify(Trials *trials)
{
	const Trial *start;

	do
	{
		start = trials->best;
		for (int i = 0; start->settings.count > 1 && i < start->settings.count; i++)
		{
			Settings fewer = start->settings;

			settings_remove(&fewer, start->settings.items[i].name);
			(void) trials_run(trials, &fewer);
		}
	} while (trials->best != start);
}

/* A detour is worth its time only while the best trial is known to be wrong. */
static void
run_rounds(Trials *trials, GuessScope widest, int detours)
{
	for (int round = 0; round < MOST_ROUNDS; round++)
	{
		Strength strength = survey_strength(&trials->best->survey);
		Trial *next = best_unexpanded(trials);

		if (strength <= STRENGTH_FAINT || !next ||
		    (next != trials->best && next != trials->leader &&
		     (strength < STRENGTH_FIRM || detours-- == 0)))
			return;
		expand(trials, next, widest);
	}
}

const Trial *
search_options(const Survey *given, bool keep_given, size_t budget, const Arena *arena)
{
	Trials trials;

	trials_begin(&trials, given->file, &(Settings){0}, given,
	             (SearchPlan){keep_given, SURVEY_LOOK, budget}, arena);
	run_rounds(&trials, MOVES_RECORDS, MOST_DETOURS);
	trials.plan.budget += budget / 4;
	simplify(&trials);
	return narrow_codepage(&trials);
}

const Trial *
search_further(const FileLayout *given, const Settings *settings, const Survey *study,
               const Arena *arena)
{
	Trials trials;

	trials_begin(&trials, given, settings, study, (SearchPlan){true, SURVEY_STUDY, FURTHER_BUDGET},
	             arena);
	run_rounds(&trials, MENDS_RARITIES, 0);
	return narrow_codepage(&trials);
}

bool
tells_more(const Trial *trial, const Survey *given)
{
	return trial->survey.records > 0 && (trial->score < MUCH_BETTER * survey_misfit(given) ||
	                                     settings_find(&trial->settings, "lrecl"));
}
