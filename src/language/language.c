/*
 * The table of layout languages, and the choice among them.
 *
 * Under language 'auto' a text is COBOL if it compiles as COBOL, whatever else it may resemble.
 * Only if it does not are the other rows asked whether they recognise it.
 */
#include "language/language.h"

#include <string.h>

#include "language/cobol/cobol.h"
#include "language/common/phrase.h"
#include "language/db2/db2.h"
#include "language/pli/pli.h"
#include "layout/columns.h"

#define DDS_FORM_COLUMN 6  /* holds A */
#define DDS_TYPE_COLUMN 17 /* holds R in the line that names a record format */

typedef struct LayoutLanguage
{
	const char *name;
	Language option; /* LANGUAGE_AUTO if the option cannot name it */
	bool (*recognise)(const char *text);

	/* Fills the empty layout, column names included. NULL for a language that is not read. */
	bool (*compile)(const Options *options, const Arena *arena, Layout *layout, Fault *fault);
} LayoutLanguage;

static bool
compile_cobol(const Options *options, const Arena *arena, Layout *layout, Fault *fault)
{
	if (!cobol_compile(options, arena, layout, fault))
		return false;
	columns_assign(layout, options, arena);
	return true;
}

/* Looks for the line that names a record format: blanks, but for an optional A, and then an R. */
static bool
recognise_dds(const char *text)
{
	for (const char *line = text; *line; line += strspn(line, "\r\n"))
	{
		size_t length = strcspn(line, "\r\n");

		if (length > DDS_TYPE_COLUMN + 1 && strchr("Aa ", line[DDS_FORM_COLUMN - 1]) &&
		    strspn(line + DDS_FORM_COLUMN, " ") == DDS_TYPE_COLUMN - DDS_FORM_COLUMN - 1 &&
		    strncmp(line + DDS_TYPE_COLUMN - 1, "R ", 2) == 0)
			return true;
		line += length;
	}
	return false;
}

static bool
recognise_dsect(const char *text)
{
	return text_has_phrase(text, "DSECT");
}

static const LayoutLanguage languages[] = {
    {"a COBOL copybook", LANGUAGE_COBOL, NULL, compile_cobol},
    {"a Db2 LOAD statement", LANGUAGE_DB2_LOAD, db2_recognise, db2_compile},
    {"a PL/I structure", LANGUAGE_PLI, pli_recognise, pli_compile},
    {"IBM i DDS", LANGUAGE_AUTO, recognise_dds, NULL},
    {"an assembler DSECT", LANGUAGE_AUTO, recognise_dsect, NULL},
};

#define LANGUAGES_END (languages + sizeof languages / sizeof languages[0])

static const LayoutLanguage *
find_recognised(const char *text)
{
	for (const LayoutLanguage *language = languages; language < LANGUAGES_END; language++)
		if (language->recognise && language->recognise(text))
			return language;
	return NULL;
}

static bool
compile_in(const LayoutLanguage *language, const Options *options, const Arena *arena,
           Layout **layout, Fault *fault)
{
	*layout = arena_allocate(arena, sizeof(Layout));
	if (!language->compile)
	{
		fault_set(fault, FAULT_UNSUPPORTED, 0, "the layout is %s, which is not read",
		          language->name);
		return FAIL_WITH_HINT(fault, "Describe the record with a COBOL copybook, a PL/I structure "
		                             "or a Db2 LOAD statement.");
	}
	if (!language->compile(options, arena, *layout, fault))
		return false;
	(*layout)->length = item_length((*layout)->root);
	(*layout)->varies = (*layout)->root->varies;
	return true;
}

bool
layout_compile(const Options *options, const Arena *arena, Layout **layout, Fault *fault)
{
	const LayoutLanguage *first = languages;
	const LayoutLanguage *recognised;

	while (options->language != LANGUAGE_AUTO && first->option != options->language)
		first++;
	if (compile_in(first, options, arena, layout, fault))
		return true;
	recognised = find_recognised(options->copybook);
	if (!recognised || recognised == first)
		return false;
	if (options->language == LANGUAGE_AUTO)
		return compile_in(recognised, options, arena, layout, fault);
	return FAIL_WITH_HINT(fault, "The text looks like %s. Check option \"language\".",
	                      recognised->name);
}
