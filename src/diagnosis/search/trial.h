/* A search's trials: each is the sample, surveyed under the user's options with some changes. */
#ifndef DIAGNOSIS_SEARCH_TRIAL_H
#define DIAGNOSIS_SEARCH_TRIAL_H

#include "diagnosis/evidence.h"
#include "diagnosis/settings.h"

typedef struct Trial
{
	Settings settings;
	Survey survey;
	double score;  /* its misfit and the cost of its settings: the lowest is the most promising */
	bool expanded; /* the guesses have been made from it */
	struct Trial *next;
} Trial;

typedef struct SearchPlan
{
	bool keep_given;    /* no option that the user has set may change */
	size_t survey_work; /* for each trial */
	size_t budget;      /* of work for all of them */
} SearchPlan;

typedef struct Trials
{
	const FileLayout *given;
	FileSample sample;
	SearchPlan plan;
	Arena arena; /* counts what it gives against the budget */
	const Trial *start;
	Trial *first;
	Trial *leader; /* of the lowest score */
	Trial *best;   /* the same, but distrusting guesses that only a fit would bear out */

	/* Private. */
	const Arena *parent;
	size_t work_done;
	size_t allocated;
	bool other_file; /* the sample has the signature of another kind of file */
	size_t stride;   /* the latest of trials_run_stride */
} Trials;

/* Starts with the survey of the user's options, changed by `settings`. */
void trials_begin(Trials *trials, const FileLayout *given, const Settings *settings,
                  const Survey *survey, SearchPlan plan, const Arena *arena);

/*
 * Tries the settings, unless that has been done. NULL if the budget is spent, if they change an
 * option that must be kept, or if the layout does not compile under them.
 */
Trial *trials_run(Trials *trials, const Settings *settings);

/* Like trials_run, for the settings of `base` with one more. */
Trial *trials_run_with(Trials *trials, const Trial *base, const char *name, const char *value);

/* Tries `base` with lrecl set to `stride`, a record length that the bytes themselves have shown. */
void trials_run_stride(Trials *trials, const Trial *base, size_t stride);

/* Counts work that a guess did by itself, and tells whether there is any budget left. */
bool trials_spend(Trials *trials, size_t work);

/* Makes the settings give the option its default, whether or not the user has set it. */
void trials_reset(const Trials *trials, Settings *settings, const char *name);

/* The digits of a number, in the search's arena. */
const char *trials_number(Trials *trials, ptrdiff_t number);

#endif
