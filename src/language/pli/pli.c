/*
 * From a PL/I source to a layout. The source is split with its members (include.c), and its
 * declarations are read (program.c). This file chooses the structures that describe the records.
 * Each is then expanded (member.c, element.c), placed (mapping.c) and made into items (emit.c).
 */
#include "language/pli/pli.h"

#include "base/scratch.h"
#include "language/common/dclgen.h"
#include "language/common/items.h"
#include "language/common/phrase.h"
#include "language/pli/emit.h"
#include "language/pli/include.h"
#include "language/pli/mapping.h"
#include "layout/link.h"
#include "layout/place.h"
#include "options/json.h"

#define MAX_RECORDS 1000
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
	if (segments_choose && program->procedures > 0)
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

/* The reference that a structure is BASED or DEFINED on, without ADDR( ). NULL if it has none. */
static const Lexeme *
base_of(const Declaration *major)
{
	const Lexeme *at = attribute_of(major, CLASS_OVERLAY)->argument;

	if (at && lex_is(at, "("))
		at = at->next;
	return at && lex_is(at, "ADDR") && lex_is(at->next, "(") ? at->next->next : at;
}

/* Whether two references are the same name, with the same qualifiers and no subscript. */
static bool
references_agree(const Lexeme *one, const Lexeme *another)
{
	char name[LAYOUT_MAX_WORD + 1];

	for (; one->kind == LEXEME_NAME; one = one->next->next, another = another->next->next)
	{
		word_fold(one->word, name);
		if (!lex_is(another, name) || lex_is(one->next, ".") != lex_is(another->next, "."))
			return false;
		if (!lex_is(one->next, "."))
			return !lex_is(one->next, "(") && !lex_is(another->next, "(");
	}
	return false;
}

/* Whether the source says that a structure starts where `first` does. */
static bool
overlays(const PliProgram *program, const Declaration *major, const Declaration *first)
{
	const Lexeme *base = base_of(major);

	return base && (pli_find_declaration(program, base) == first ||
	                (base_of(first) && references_agree(base, base_of(first))));
}

/* Whether the options or the source say that the structure is another view of the same records. */
static bool
may_share_records(const PliProgram *program, const Declaration *major, const Declaration *first,
                  bool segments_choose)
{
	const Options *options = program->lexer.draft.options;

	if (options->record || segments_choose)
		return !options->record;
	return program->procedures == 0 &&
	       (options->redefines == REDEFINES_ALL || overlays(program, major, first));
}

/* Refuses a structure that overlays a member of another record, and so starts inside it. */
static void
check_starts_record(PliProgram *program, const Declaration *major, bool segments_choose)
{
	const Declaration *member =
	    base_of(major) ? pli_find_declaration(program, base_of(major)) : NULL;
	const Declaration *other = member;
	bool is_first = true;

	for (; other && other->parent != &program->top; other = other->parent)
		is_first &= other->parent->first_member == other;
	if (!is_first && is_record(program, other, segments_choose))
		lex_fault(&program->lexer, major->at, FAULT_UNSUPPORTED,
		          "Declare the two as members of a UNION, in that place.",
		          "%s overlays %s, which lies inside the record %s", declaration_name(major),
		          declaration_name(member), declaration_name(other));
}

/* Makes a record of each structure that describes the file. */
static void
emit_records(PliProgram *program, const Lexeme *start)
{
	Lexer *lexer = &program->lexer;
	const Options *options = lexer->draft.options;
	Entry *root = items_begin(lexer);
	bool segments_choose = mark_segments(program);
	const Declaration *first = NULL;
	int records = 0;
	int members = 0;

	for (const Declaration *each = program->top.first_member; each && !lexer->failed;
	     each = each->next)
	{
		if (!is_record(program, each, segments_choose))
			continue;
		if (++records > MAX_RECORDS)
			lex_fault(lexer, each->at, FAULT_LIMIT, NULL,
			          "more than %d structures describe the records", MAX_RECORDS);
		check_starts_record(program, each, segments_choose);
		if (!first)
			first = each;
		else if (!may_share_records(program, each, first, segments_choose))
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

/* Places the items again after null bytes were added: side by side, as an unload has them. */
static bool
place_as_unload(Draft *draft)
{
	const Layout *layout = draft->layout;

	for (int i = 0; i < layout->item_count; i++)
		if (layout->items[i]->scalar.field.kind == FIELD_BITS)
			return DRAFT_FAIL(
			    draft, entry_of(layout->items[i])->at, FAULT_UNSUPPORTED,
			    "option \"null_bytes\" cannot apply to a record with bits, such as %s",
			    item_name(layout->items[i]));
	if (!layout_place(draft))
		return false;
	for (int i = 0; i < layout->item_count; i++)
		if (layout->items[i]->is_group)
			link_group_as_text(layout->items[i], &draft->options->rules);
	return true;
}

/* Refuses padding in a DCLGEN's structure. A program would write it, but an unload has none. */
static bool
check_unpadded(const Draft *draft, const DataItem *record)
{
	for (const DataItem *item = record->first_child; item->next; item = item->next)
		if (item->occurs == 0 &&
		    item->next->nibble_offset > item->nibble_offset + item->nibble_length)
		{
			draft_fault(draft, entry_of(item->next)->at, FAULT_UNSUPPORTED,
			            "%s cannot be placed with certainty: PL/I pads before it, and a Db2 unload "
			            "does not",
			            item_name(item->next));
			return FAIL_WITH_HINT(
			    draft->fault, "For an unload, set option \"null_bytes\", or \"sync\" to ignore. If "
			                  "a program wrote the structure, remove the DECLARE TABLE.");
		}
	return true;
}

/* Applies the DECLARE TABLE halves of the text's DCLGENs. */
static bool
apply_declared_tables(PliProgram *program)
{
	Draft *draft = &program->lexer.draft;

	if (!dclgen_apply(draft, program->tables))
		return false;
	if (draft->options->null_bytes != NULL_BYTES_NONE)
		return !draft->layout->has_declared_table || place_as_unload(draft);
	for (const DeclaredTable *table = program->tables; table; table = table->next)
		if (table->record && !check_unpadded(draft, table->record))
			return false;
	return true;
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
	if (!items_finish(lexer) || !apply_declared_tables(program))
		return false;
	if (options->sync == SYNC_NATURAL)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "option \"sync\" can only be ibm or ignore for a PL/I structure");

	/* An array with a REFER never has room for unused elements, even in a fixed-length record. */
	if (layout->root->varies)
		layout_imply(layout, "odo", "shortened", arena);
	return true;
}
