/* Builds the option `members` for a caller that can fetch members by name, as from folders. */
#ifndef LANGUAGE_GATHER_H
#define LANGUAGE_GATHER_H

#include "options/options.h"

/* Returns the member's text, or NULL if there is none. `name` is as the layout spells it. */
typedef const char *(*MemberFetcher)(void *context, const char *name);

/*
 * Fetches each member that options->copybook needs, directly or not, and options->members lacks.
 * Returns the JSON text of the whole option, or NULL if nothing was fetched. It reports no errors:
 * compiling the layout with that option does.
 */
const char *members_gather(const Options *options, MemberFetcher fetch, void *context,
                           const Arena *arena);

#endif
