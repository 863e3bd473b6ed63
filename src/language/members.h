/* The option `members`: the texts that COPY, %INCLUDE and their kin bring into a layout. */
#ifndef LANGUAGE_MEMBERS_H
#define LANGUAGE_MEMBERS_H

#include "layout/layout.h"
#include "options/options.h"

#define MEMBERS_MAX_DEPTH 16  /* members within members */
#define MEMBERS_MAX_USES 1000 /* in one layout */

/*
 * Finds a member's text. Letter case does not matter, nor a file name's folder and suffix: CUSTREC
 * finds "custrec.cpy". If there is none, sets Layout.missing_member and a fault that has no place
 * in its message yet.
 */
bool member_find(const Options *options, Word name, Layout *layout, const Arena *arena,
                 const char **text, Fault *fault);

#endif
