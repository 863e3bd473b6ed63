/*
 * From COBOL to a layout. The steps: copy.h makes tokens and brings in members; outline.h picks the
 * records; entries.h reads them into a tree; this file compiles pictures and has the items linked
 * and placed; dclgen.h and file_facts.h add what the text says beside the record.
 */
#include "language/cobol/cobol.h"

#include <string.h>

#include "language/cobol/copy.h"
#include "language/common/dclgen.h"
#include "language/cobol/entries.h"
#include "language/cobol/file_facts.h"

#include "layout/columns.h"
#include "layout/link.h"
#include "layout/place.h"

/* The most bytes that an UNBOUNDED table may hold: those of the longest record on z/OS. */
#define UNBOUNDED_BYTES 32760

/* Sets the fault to `cause`, with the item's name and picture in front. */
static bool
refuse_field(Draft *draft, const Entry *entry, const Fault *cause)
{
	const DataItem *item = &entry->item;
	Fault named = *cause;

	fault_set(&named, cause->status, 0, "%s%s%.60s%s: %s", item_name(item),
	          item->picture ? " PIC \"" : "", item->picture ? item->picture : "",
	          item->picture ? "\"" : "", cause->message);
	fault_set_hint(&named, "%s", cause->hint);
	return DRAFT_FAIL_FROM(draft, item->picture ? entry->picture_at : entry->at, &named);
}

/* Compiles the picture, if there is one, and the clauses. */
static bool
compile_scalar(const Entry *entry, const FieldRules *rules, const Draft *draft, Scalar *scalar,
               Fault *cause)
{
	const char *text = entry->item.picture;
	Picture picture;
	Field field;

	if ((text && !picture_parse(text, strlen(text), rules->style, &picture, cause)) ||
	    !field_compile(text ? &picture : NULL, &entry->clauses, rules, &field, cause))
		return false;
	scalar->field = field;
	return !field_is_number(&field) ||
	       scalar_compile(&field, draft->options->framing.codepage, draft->arena, scalar, cause);
}

/* Compiles an elementary item. If only the other decimal point would do, the hint says so. */
static bool
compile_field(Copybook *copybook, Entry *entry)
{
	Draft *draft = &copybook->draft;
	DataItem *item = &entry->item;
	const Field *field = &item->scalar.field;
	FieldRules other = copybook->rules;
	Fault cause;
	Fault ignored;

	if (!item->picture && usage_takes_picture(entry->clauses.usage))
		return DRAFT_FAIL(draft, entry->at, FAULT_SYNTAX,
		                  "\"%s\" has neither a picture nor items under it", item_name(item));
	if (compile_scalar(entry, &copybook->rules, draft, &item->scalar, &cause))
	{
		draft->layout->has_binary |=
		    field_is_number(field) && field->kind != FIELD_ZONED && field->kind != FIELD_EDITED;
		return true;
	}
	other.style.decimal_comma = !other.style.decimal_comma;
	if (compile_scalar(entry, &other, draft, &item->scalar, &ignored))
		fault_set_hint(&cause, "If its decimal point is a %s, set option \"decimal_comma\" to %s.",
		               other.style.decimal_comma ? "comma" : "period",
		               other.style.decimal_comma ? "true" : "false");
	return refuse_field(draft, entry, &cause);
}

/* Compiles and links an item. Its parent and all earlier items must have been through this. */
static bool
describe_item(Copybook *copybook, Entry *entry)
{
	Draft *draft = &copybook->draft;
	const Entry *parent = entry_of(entry->item.parent);

	clauses_inherit(&entry->clauses, &parent->clauses);
	entry->synchronized |= parent->synchronized;
	return (entry->item.is_group ||
	        (file_facts_apply_to_picture(copybook, entry) && compile_field(copybook, entry))) &&
	       link_area(draft, entry) && link_table(draft, entry);
}

/* Finds an item that a level 66 names, and checks that it can be renamed. */
static bool
find_renamed(Draft *draft, const Entry *entry, const Reference *reference, const DataItem **item)
{
	if (!link_reference(draft, entry, reference, item))
		return false;
	if (!item_is_within(*item, entry->item.parent) || (*item)->level == LEVEL_RENAMES ||
	    (*item)->table || (*item)->occurs > 0)
		return DRAFT_FAIL(
		    draft, reference->at, FAULT_SYNTAX,
		    "\"%.100s\" cannot be renamed: it must be in the same record, and in no table",
		    reference->text);
	return true;
}

/* Gives a level 66 the place of the items that it covers. */
static bool
place_renames(Draft *draft, Entry *entry)
{
	DataItem *item = &entry->item;
	const DataItem *first;
	const DataItem *last;
	bool spans = entry->renames_through.text != NULL;

	if (!find_renamed(draft, entry, &entry->renames, &first) ||
	    !find_renamed(draft, entry, spans ? &entry->renames_through : &entry->renames, &last))
		return false;
	if (last->nibble_offset < first->nibble_offset ||
	    last->nibble_offset + last->nibble_length < first->nibble_offset + first->nibble_length ||
	    (spans && (first->nibble_offset % 2 || (last->nibble_offset + last->nibble_length) % 2)))
		return DRAFT_FAIL(draft, entry->at, FAULT_SYNTAX, "\"%s\" renames no run of whole bytes",
		                  item->name);
	if (last->varies || entry_of(first)->tables_before != entry_of(last)->tables_before)
		return DRAFT_FAIL(draft, entry->at, FAULT_SYNTAX, "\"%s\" renames a table of varying size",
		                  item->name);
	item->renames = first;
	item->nibble_offset = first->nibble_offset;
	item->nibble_length = last->nibble_offset + last->nibble_length - first->nibble_offset;
	item->shifts = first->shifts;
	item->branch = first->branch;
	item->is_group = spans || first->is_group;
	if (!item->is_group)
	{
		item->scalar = first->scalar;
		item->picture = first->picture;
	}
	return true;
}

/* Whether a group is Db2's form of a VARCHAR: a binary length and a text, both at level 49. */
static bool
is_varchar(const DataItem *group)
{
	const DataItem *length = group->first_child;
	const DataItem *text = length ? length->next : NULL;

	if (!text || text->next || text->redefines || length->level != LEVEL_DEEPEST ||
	    text->level != LEVEL_DEEPEST || length->occurs > 0 || text->occurs > 0)
		return false;
	return length->name && text->name && field_integer_size(&length->scalar.field) > 0 &&
	       !field_is_number(&text->scalar.field);
}

/* Describes each item in turn, and then marks the groups that are VARCHARs. */
static bool
describe_items(Copybook *copybook)
{
	Entry *root = entry_of(copybook->draft.layout->root);
	int tables = 0;

	root->clauses = copybook->default_clauses;

	for (Entry *entry = root->following; entry; entry = entry->following)
	{
		entry->tables_before = tables;
		tables += entry->depending_on.text != NULL;
		if (entry->item.level != LEVEL_RENAMES && !describe_item(copybook, entry))
			return false;
	}
	for (Entry *entry = root; entry; entry = entry->following)
		entry->item.is_varchar = is_varchar(&entry->item);
	return true;
}

/* Gives each UNBOUNDED table a maximum, from the size of its element, and places all items anew. */
static bool
bound_tables(Draft *draft)
{
	bool any = false;

	for (Entry *entry = entry_of(draft->layout->root); entry; entry = entry->following)
	{
		DataItem *table = &entry->item;
		uint32_t most;

		if (!entry->is_unbounded)
			continue;
		for (const DataItem *outer = table->table; outer; outer = outer->table)
			if (entry_of(outer)->is_unbounded)
				return DRAFT_FAIL(draft, entry->at, FAULT_UNSUPPORTED,
				                  "%s needs a number for UNBOUNDED, since %s is UNBOUNDED too",
				                  item_name(table), item_name(outer));

		const Field *counter = &table->depending_on->scalar.field;

		most = 2 * UNBOUNDED_BYTES / table->nibble_length;
		if (counter->kind != FIELD_BINARY && decimal_powers[counter->precision] <= most)
			most = (uint32_t) decimal_powers[counter->precision] - 1;
		if (most > table->occurs)
			table->occurs = most;
		any = true;
	}
	return !any || layout_place(draft);
}

/* Implies recfm 'V' for an UNBOUNDED table, which has no full size to be stored at. */
static void
imply_varying_records(Draft *draft)
{
	const Entry *entry = entry_of(draft->layout->root);

	while (entry && !entry->is_unbounded)
		entry = entry->following;
	if (entry && !options_given(draft->options, "lrecl") && !draft->options->length_field)
		layout_imply(draft->layout, "recfm", "V", draft->arena);
}

/* Places the levels 66, and lets groups be read as text. */
static bool
finish_items(Draft *draft)
{
	for (Entry *entry = entry_of(draft->layout->root); entry; entry = entry->following)
	{
		if (entry->item.level == LEVEL_RENAMES && !place_renames(draft, entry))
			return false;
		if (entry->item.is_group)
			link_group_as_text(&entry->item, &draft->options->rules);
	}
	return true;
}

static void
blame_token(void *tokens, const char *at, FaultStatus status, const char *message)
{
	token_fault(tokens, &(Token){.at = at}, status, "%s", message);
}

/* Empties the layout, and starts on it. */
static void
start_copybook(Copybook *copybook, const Options *options, const Arena *arena, Layout *layout,
               Fault *fault)
{
	*layout = (Layout){.noun = layout->noun};
	*copybook =
	    (Copybook){.tokens = {.options = options, .arena = arena, .layout = layout, .fault = fault},
	               .draft = {.options = options,
	                         .arena = arena,
	                         .fault = fault,
	                         .blame = blame_token,
	                         .source = &copybook->tokens,
	                         .layout = layout},
	               .rules = options->rules};
}

/* If `null_bytes` finds no DECLARE TABLE, a member that is not given probably holds it. */
static bool
apply_declared_tables(Copybook *copybook)
{
	Draft *draft = &copybook->draft;

	if (!dclgen_apply(draft, copybook->outline.tables))
		return false;
	if (draft->options->null_bytes != NULL_BYTES_NONE && !draft->layout->has_declared_table &&
	    copybook->outline.missing)
		return FAIL_MISSING(&copybook->tokens, copybook->outline.missing);
	return true;
}

/* Makes the items of `record`, or of the default records if that is NULL, from all tokens. */
static bool
compile_records(Copybook *copybook, const char *record)
{
	Draft *draft = &copybook->draft;

	if (!outline_read(&copybook->tokens, record, copybook->with_storage, &copybook->outline))
		return false;
	file_facts_set_rules(copybook);
	return copybook_parse(copybook) && describe_items(copybook) &&
	       apply_declared_tables(copybook) && layout_place(draft) && bound_tables(draft) &&
	       finish_items(draft);
}

/*
 * Implies recfm and lrecl from the FD. Its fixed records are as long as the longest that it
 * describes. So unless the layout has exactly the FD's records, those are compiled apart to find
 * that length.
 */
static void
imply_from_file(Copybook *copybook, TokenRun all)
{
	const Outline *outline = &copybook->outline;
	const Draft *draft = &copybook->draft;
	Layout layout = {0};
	Copybook whole;
	Fault ignored;

	if (outline->picks_others &&
	    (draft->options->segments || draft->options->redefines == REDEFINES_ALL))
		return;
	if (!outline->picks_others && outline->picked_in_file == outline->records_in_file)
	{
		file_facts_imply_format(copybook, item_length(draft->layout->root));
		return;
	}
	start_copybook(&whole, draft->options, draft->arena, &layout, &ignored);
	whole.tokens.sources = copybook->tokens.sources;
	whole.tokens.end = copybook->tokens.end;
	whole.tokens.rest = all;
	file_facts_imply_format(
	    copybook,
	    item_length(compile_records(&whole, word_copy(outline->file->name->word, draft->arena))
	                    ? layout.root
	                    : draft->layout->root));
}

/* Makes the whole layout, with the text read in one source format. */
static bool
compile_in_format(Copybook *copybook, CopybookFormat format)
{
	TokenRun all;

	if (!tokens_read_copybook(&copybook->tokens, format))
		return false;
	all = copybook->tokens.rest;
	if (!compile_records(copybook, copybook->draft.options->record))
		return false;
	imply_varying_records(&copybook->draft);
	if (copybook->outline.file)
		imply_from_file(copybook, all);
	columns_assign(copybook->draft.layout, copybook->draft.options, copybook->draft.arena);
	return true;
}

/* How many columns of the target table have no item in the layout. */
static int
count_unmatched_columns(const Layout *layout, const Options *options)
{
	int count = 0;

	for (const TargetColumn *each = options->target_columns; each; each = each->next)
		count += columns_find(layout, each->name) == NULL;
	return count;
}

/*
 * Version 1.0 gave columns to the records that follow a copybook's FD too, and their names could
 * change those of the FD's own. If the target table is such a one, this takes those records in.
 */
static void
suit_table_of_1_0(const Copybook *compiled)
{
	const Draft *draft = &compiled->draft;
	int unmatched = count_unmatched_columns(draft->layout, draft->options);
	Layout wider = *draft->layout;
	Copybook copybook;
	Fault ignored;

	if (!compiled->outline.omits_storage || unmatched == 0)
		return;
	start_copybook(&copybook, draft->options, draft->arena, &wider, &ignored);
	copybook.with_storage = true;
	if (compile_in_format(&copybook, draft->options->copybook_format) &&
	    count_unmatched_columns(&wider, draft->options) < unmatched)
		*draft->layout = wider;
}

/*
 * Tries the two source formats, after the margins that were guessed have given a syntax error.
 * Succeeds if just one of them compiles, or if both give a record of the same items and length.
 */
static bool
compile_in_other_format(const Copybook *failed)
{
	const Draft *draft = &failed->draft;
	Layout fixed = *draft->layout;
	Layout loose = *draft->layout;
	Copybook copybook;
	Fault ignored;
	bool is_fixed;
	bool is_free;

	start_copybook(&copybook, draft->options, draft->arena, &fixed, &ignored);
	is_fixed = lines_may_be_fixed(&failed->tokens.sources->lines) &&
	           compile_in_format(&copybook, COPYBOOK_FIXED);
	start_copybook(&copybook, draft->options, draft->arena, &loose, &ignored);
	is_free = compile_in_format(&copybook, COPYBOOK_FREE);
	if (is_fixed && is_free ? fixed.item_count != loose.item_count ||
	                              fixed.root->nibble_length != loose.root->nibble_length
	                        : !is_fixed && !is_free)
		return false;
	*draft->layout = is_fixed ? fixed : loose;
	return true;
}

bool
cobol_compile(const Options *options, const Arena *arena, Layout *layout, Fault *fault)
{
	Copybook copybook;

	start_copybook(&copybook, options, arena, layout, fault);
	if (compile_in_format(&copybook, options->copybook_format))
	{
		suit_table_of_1_0(&copybook);
		return true;
	}
	if (layout->missing_member || fault->status != FAULT_SYNTAX)
		return false;
	return options->copybook_format == COPYBOOK_AUTO && compile_in_other_format(&copybook);
}
