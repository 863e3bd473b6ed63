/*
 * From a PL/I source to a layout. The source is split with its members (include.c), and its
 * declarations are read (program.c). This file chooses the structures that describe the records.
 * Each is then expanded (member.c, element.c), placed (mapping.c) and made into items (emit.c).
 */
#include "language/pli/pli.h"

#include "base/scratch.h"
#include "language/common/items.h"
#include "language/common/phrase.h"
#include "language/pli/emit.h"
#include "language/pli/include.h"
#include "language/pli/mapping.h"
#include "options/json.h"

#define LISTED_BYTES 200 /* of the names in a hint */

bool
pli_recognise(const char *text)
{
	static const char *const statements[] = {"DCL #",       "DECLARE #", "DCL ? CHAR",
	                                         "DCL ? FIXED", "% INCLUDE", NULL};
	static const char *const members[] = {
	    "# ? CHAR (",    "# ? CHARACTER (", "# ? FIXED", "# ? BIN FIXED",
	    "# ? DEC FIXED", "# ? BIT (",       "# ? PIC '", NULL};

	for (const char *const *phrase = statements; *phrase; phrase++)
		if (text_has_phrase(text, *phrase))
			return true;

	/* The columns of a DECLARE TABLE, after sequence numbers, look like loose members. */
	for (const char *const *phrase = members; *phrase; phrase++)
		if (text_has_phrase(text, *phrase))
			return !text_has_phrase(text, "EXEC SQL");
	return false;
}

static bool
is_structure(const Declaration *declaration)
{
	return declaration->first_member || attribute_of(declaration, CLASS_LIKE)->name;
}

/* Marks the structures that `segments` names, and returns whether there are any. */
static bool
mark_segments(const PliProgram *program)
{
	const Draft *draft = &program->lexer.draft;
	const Json *segments = draft->options->segments;
	NameIndex *named = NULL;
	bool any = false;

	for (const Json *each = segments ? segments->first : NULL; each; each = each->next)
		index_enter(&named, word_upper(word_of(each->key), draft->arena), draft->arena);
	for (Declaration *each = program->top.first_member; each; each = each->next)
	{
		each->is_segment = is_structure(each) && each->name && index_find(named, each->name);
		any |= each->is_segment;
	}
	return any;
}

/*
 * Whether a level 1 describes records. Without `record`, every structure does that is not just the
 * model of a LIKE; but of a whole program's, only those that `segments` names, if it names any.
 */
static bool
is_record(const PliProgram *program, const Declaration *major, bool segments_choose)
{
	const Options *options = program->lexer.draft.options;

	if (options->record)
		return major->name && word_is(word_of(options->record), major->name);
	if (major->is_segment)
		return true;
	if (segments_choose && program->has_procedure)
		return false;
	if (major == program->top.first_member && !major->next)
		return true;
	return is_structure(major) && !major->is_template;
}

/* A hint that lists the structures. */
static const char *
offer_structures(const PliProgram *program)
{
	const Arena *arena = program->lexer.draft.arena;
	Scratch names = {0};

	for (const Declaration *each = program->top.first_member; each; each = each->next)
		if (each->name && is_structure(each) && names.length < LISTED_BYTES)
			scratch_printf(&names, arena, "%s%.60s", names.length > 0 ? ", " : "", each->name);
	if (names.length == 0)
		return NULL;
	return arena_printf(arena, "Set option \"record\" to one of: %s.", scratch_text(&names));
}

/* Whether the options or the source say that the structure is another view of the same records. */
static bool
may_share_records(const PliProgram *program, const Declaration *major, bool segments_choose)
{
	const Options *options = program->lexer.draft.options;

	return !options->record && (segments_choose || (!program->has_procedure &&
	                                                (options->redefines == REDEFINES_ALL ||
	                                                 attribute_of(major, CLASS_OVERLAY)->name)));
}

static void
emit_records(PliProgram *program, const Lexeme *start)
{
	Lexer *lexer = &program->lexer;
	const Options *options = lexer->draft.options;
	Entry *root = items_begin(lexer);
	bool segments_choose = mark_segments(program);
	int members = 0;

	for (const Declaration *each = program->top.first_member; each && !lexer->failed;
	     each = each->next)
	{
		if (!is_record(program, each, segments_choose))
			continue;
		if (members > 0 && !may_share_records(program, each, segments_choose))
			lex_fault(lexer, each->at, FAULT_INVALID_PARAMETER, offer_structures(program),
			          "%s is a second structure, and nothing says which describes the records",
			          declaration_name(each));

		Member *major = pli_expand(program, each, &members);

		pli_map(lexer, major);
		pli_emit(lexer, root, major);
	}
	if (members == 0 && options->record)
		lex_fault(lexer, start, FAULT_INVALID_PARAMETER, offer_structures(program),
		          "no structure is named \"%.100s\"", options->record);
	else if (members == 0)
		lex_fault(lexer, start, FAULT_SYNTAX, offer_structures(program),
		          "the text declares no structure");
}

bool
pli_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault)
{
	PliProgram *program = arena_allocate(arena, sizeof(PliProgram));
	Lexer *lexer = &program->lexer;

	layout->noun = "PL/I structure";
	lex_open(lexer, "PL/I", COMMENTS_PLI, options, arena, layout, fault);
	pli_split_source(lexer);

	const Lexeme *start = lexer->at;

	pli_parse(program);
	emit_records(program, start);
	if (!items_finish(lexer))
		return false;

	/* An array with a REFER never has room for unused elements, even in a fixed-length record. */
	if (layout->root->varies)
		layout_imply(layout, "odo", "shortened", arena);
	return true;
}
