/* Looks for the options under which a sample fits its layout best. */
#ifndef DIAGNOSIS_SEARCH_SEARCH_H
#define DIAGNOSIS_SEARCH_SEARCH_H

#include "diagnosis/search/trial.h"

/* Budgets, in the work of evidence.h. */
#define SEARCH_BEFORE_LOAD 400000
#define SEARCH_AT_LEISURE 3000000 /* for a hint or an inspection */

/*
 * `given` is the survey of the user's options. Returns the best trial, which has no settings if
 * nothing is better than those.
 */
const Trial *search_options(const Survey *given, bool keep_given, size_t budget,
                            const Arena *arena);

/*
 * Mends what only a longer sample shows, such as a trailer or a rare sign. `study` is of all of it,
 * under the user's options changed by `settings`.
 */
const Trial *search_further(const FileLayout *given, const Settings *settings, const Survey *study,
                            const Arena *arena);

/* Whether the trial tells more about the file than the user's options do, even if it has faults. */
bool tells_more(const Trial *trial, const Survey *given);

#endif
