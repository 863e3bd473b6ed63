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
#include "language/unread.h"

typedef struct LayoutLanguage
{
	const char *name;
	Language option; /* LANGUAGE_AUTO if the option cannot name it */
	bool (*recognise)(const char *text);

	/* Fills the empty layout, column names included. NULL for a language that is not read. */
	bool (*compile)(const Options *options, const Arena *arena, Layout *layout, Fault *fault);
	const char *foreign_options[4]; /* that mean nothing in this language; NULL ends the list */
	const char *in_cobol; /* for a language that is not read: how to write its usual fields */
} LayoutLanguage;

static const LayoutLanguage languages[] = {
    {.name = "a COBOL copybook", .option = LANGUAGE_COBOL, .compile = cobol_compile},
    {.name = "a Db2 LOAD statement",
     .option = LANGUAGE_DB2_LOAD,
     .recognise = db2_recognise,
     .compile = db2_compile,
     .foreign_options = {"replacing", "binary_sizes", "sync"}},
    {.name = "a PL/I structure",
     .option = LANGUAGE_PLI,
     .recognise = pli_recognise,
     .compile = pli_compile,
     .foreign_options = {"replacing", "binary_sizes"}},
    {.name = "IBM i DDS",
     .recognise = dds_recognise,
     .in_cobol = "10A is PIC X(10), 7S 2 is PIC S9(5)V99, and 7P 2 is PIC S9(5)V99 COMP-3"},
    {.name = "an assembler DSECT",
     .recognise = dsect_recognise,
     .in_cobol = "CL10 is PIC X(10), PL4 is PIC S9(7) COMP-3, and F is PIC S9(9) COMP"},
};

#define LANGUAGES_END (languages + sizeof languages / sizeof languages[0])

/* The other language that the text looks like, or NULL. A COBOL program may quote any of them. */
static const LayoutLanguage *
find_recognised(const char *text)
{
	if (text_has_phrase(text, "DATA DIVISION"))
		return NULL;
	for (const LayoutLanguage *language = languages; language < LANGUAGES_END; language++)
		if (language->recognise && language->recognise(text))
			return language;
	return NULL;
}

/* Refuses an option that the layout gave no effect, since the user expects other places of it. */
static bool
check_options_apply(const LayoutLanguage *language, const Options *options, const Layout *layout,
                    Fault *fault)
{
	for (const char *const *name = language->foreign_options; *name; name++)
		if (options_given(options, *name))
			return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "option \"%s\" does not apply to %s",
			            *name, language->name);
	if (options->null_bytes == NULL_BYTES_NONE || layout->has_declared_table)
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0,
	          "option \"null_bytes\" needs a DECLARE TABLE that says which columns are nullable");
	if (language->option == LANGUAGE_DB2_LOAD)
		return FAIL_WITH_HINT(fault,
		                      "Leave it out: the statement's positions allow for those bytes.");
	return FAIL_WITH_HINT(fault, "Give the whole DCLGEN. Or add a FILLER of one byte for each "
	                             "indicator, and name its field in option \"null_indicators\".");
}

/* Makes a new layout in that language, or says that the language is not read. */
static bool
compile_in(const LayoutLanguage *language, const Options *options, const Arena *arena,
           Layout **layout, Fault *fault)
{
	*layout = arena_allocate(arena, sizeof(Layout));
	if (!language->compile)
	{
		fault_set(fault, FAULT_UNSUPPORTED, 0, "the layout is %s, which is not read",
		          language->name);
		return FAIL_WITH_HINT(fault, "Write it as a COBOL copybook: %s.", language->in_cobol);
	}
	if (!language->compile(options, arena, *layout, fault) ||
	    !check_options_apply(language, options, *layout, fault))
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
