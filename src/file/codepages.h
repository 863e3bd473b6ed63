/* How the characters of a file are stored: the options `codepages` and `widths`. */
#ifndef FILE_CODEPAGES_H
#define FILE_CODEPAGES_H

#include "layout/layout.h"
#include "options/options.h"

#define CODEPAGES_MAX_PAGES 64 /* different names in the option */

/* Fills DataItem.codepage, for each named item and all that lies in it. */
bool codepages_compile(Layout *layout, const Options *options, const Arena *arena, Fault *fault);

/* Fails if `widths` asks for characters where they cannot be counted. */
bool widths_check(const Layout *layout, const Options *options, Fault *fault);

static inline const Codepage *
item_codepage(const DataItem *item, const Options *options)
{
	return item->codepage ? item->codepage : options->framing.codepage;
}

/* Whether a position of the layout is a character of one to four bytes. */
static inline bool
counts_characters(const Options *options)
{
	return options->framing.widths == WIDTHS_CHARACTERS &&
	       options->framing.codepage->kind == CODEPAGE_UTF8;
}

#endif
