/* Spells WHEN, NULLIF, dates and the encoding as the options that a user could have given. */
#include "language/db2/implied.h"

#include <string.h>

#include "base/scratch.h"
#include "layout/names.h"
#include "options/json.h"

#define NO_CCSID 65534 /* Db2's word for none, beside 0 */
#define TIMESTAMP_FORMAT "YYYY-MM-DD-HH.MI.SS.FFFFFF"

/* Gives the JSON value that an option has for a field, or NULL if it has none. */
typedef const char *(*FieldSetting)(const LoadField *field, const Arena *arena);

static void
add_member(Scratch *object, const char *key, const char *value, const Arena *arena)
{
	scratch_printf(object, arena, "%s\"%s\": %s", object->length > 0 ? ", " : "{", key, value);
}

static void
imply_object(const Draft *draft, const char *option, Scratch *object)
{
	if (object->length == 0)
		return;
	scratch_printf(object, draft->arena, "}");
	layout_imply(draft->layout, option, scratch_text(object), draft->arena);
}

/* The JSON of a WHEN or a NULLIF, such as `{"TABLE.FIELD": "X'FF'"}`. */
static const char *
spell_test(const LoadTest *test, const Arena *arena)
{
	bool hex = test->value.kind == LITERAL_HEX;
	Scratch json = {0};

	scratch_printf(&json, arena, "{\"%s\": \"%s", item_path(test->field->item, arena),
	               hex ? "X'" : "");
	for (const char *at = test->value.text; *at; at++)
	{
		if ((unsigned char) *at < ' ' || *at == '"' || *at == '\\')
			scratch_printf(&json, arena, "\\u%04x", (unsigned) *at);
		else
			scratch_printf(&json, arena, "%c", *at);
	}
	scratch_printf(&json, arena, "%s\"}", hex ? "'" : "");
	return scratch_text(&json);
}

static bool
tests_for(const LoadTest *test, LiteralKind kind, const char *text)
{
	return test->value.kind == kind && word_is(word_of(test->value.text), text);
}

/*
 * The field's member of `null_indicators`. The two forms that Db2 itself writes are named without
 * their value. Then a byte that Db2 would not have written is an error, and a row with a value is
 * written with X'00'.
 */
static const char *
null_indicator_of(const LoadField *field, const Arena *arena)
{
	const LoadTest *test = &field->null_test;

	if (!test->at)
		return NULL;

	bool is_usual = test->field->extent.offset < field->extent.offset
	                    ? tests_for(test, LITERAL_HEX, "FF")
	                    : tests_for(test, LITERAL_TEXT, "?");

	if (is_usual && test->field->is_marker && test->field->extent.length == 1)
		return arena_printf(arena, "\"%s\"", item_path(test->field->item, arena));
	return spell_test(test, arena);
}

/*
 * The field's member of `dates`: Db2's default, the ISO format. A field of an unusual length gets
 * none, and stays text.
 */
static const char *
date_format_of(const LoadField *field, const Arena *arena)
{
	const LoadType *type = field->type;
	int length = (int) field->extent.length;
	int seconds_end = (int) strlen("YYYY-MM-DD-HH.MI.SS");

	if (type->kind != LOAD_MOMENT || field->wants_text)
		return NULL;
	if (type->column == TYPE_TIMESTAMP)
		return length < seconds_end || length == seconds_end + 1 || length > type->size
		           ? NULL
		           : arena_printf(arena, "\"%.*s\"", length, TIMESTAMP_FORMAT);
	if (length != type->size)
		return NULL;
	return type->column == TYPE_DATE ? "\"YYYY-MM-DD\"" : "\"HH.MI.SS\"";
}

static const char *
codepage_name(int ccsid, const Arena *arena)
{
	if (ccsid == 1208)
		return "utf8";
	if (ccsid == 367)
		return "ascii";
	return ccsid == 819 ? "latin1" : arena_printf(arena, "cp%03d", ccsid);
}

static const char *
codepage_of(const LoadField *field, const Arena *arena)
{
	if (field->ccsid == 0 || field->type->graphic)
		return NULL;
	return arena_printf(arena, "\"%s\"", codepage_name(field->ccsid, arena));
}

/* Implies an option that maps fields to settings, for the fields that the user's own leaves out. */
static void
imply_for_fields(const LoadStatement *load, const char *option, const Json *own,
                 FieldSetting setting)
{
	const Draft *draft = &load->lexer.draft;
	bool *given = arena_allocate(draft->arena, (size_t) draft->layout->item_count * sizeof(bool));
	Scratch object = {0};
	const DataItem *item;
	Fault ignored;

	for (const Json *each = own ? own->first : NULL; each; each = each->next)
		if (layout_find(draft->layout, each->key, NULL, &item, &ignored))
			given[item->index] = true;
	for (const LoadTable *table = load->tables; table; table = table->next)
		for (const LoadField *field = table->fields; field; field = field->next)
		{
			const char *value = given[field->item->index] ? NULL : setting(field, draft->arena);

			if (value)
				add_member(&object, item_path(field->item, draft->arena), value, draft->arena);
		}
	imply_object(draft, option, &object);
}

/* Turns WHEN into `segments`, unless the user gave that. A table without WHEN gets every record. */
static void
imply_segments(const LoadStatement *load)
{
	const Draft *draft = &load->lexer.draft;
	Scratch object = {0};
	bool has_markers = false;

	for (const LoadTable *table = load->tables; table; table = table->next)
	{
		if (table->when.at)
			add_member(&object, table->name, spell_test(&table->when, draft->arena), draft->arena);
		else if (load->tables->next)
			add_member(&object, table->name, "\"always\"", draft->arena);
		has_markers |= table->when.at && table->when.field->is_marker;
	}
	if (!options_given(draft->options, "segments"))
		imply_object(draft, "segments", &object);
	if (has_markers)
		layout_imply(draft->layout, "filler", "value", draft->arena);
}

static bool
is_ccsid(int ccsid)
{
	return ccsid != 0 && ccsid != NO_CCSID;
}

/* Implies `codepage`. The page for mixed text wins, since it holds the single-byte page too. */
static void
imply_encoding(const LoadStatement *load)
{
	const Draft *draft = &load->lexer.draft;
	const LoadInput *input = load->tables->input;
	int ccsid = is_ccsid(input->ccsids[1]) ? input->ccsids[1] : input->ccsids[0];
	const char *page = is_ccsid(ccsid) ? codepage_name(ccsid, draft->arena) : NULL;

	if (strcmp(input->scheme, "UNICODE") == 0)
		page = "utf8";
	else if (strcmp(input->scheme, "ASCII") == 0 && !page)
		page = "ascii";
	if (page && !options_given(draft->options, "dialect"))
		layout_imply(draft->layout, "codepage", page, draft->arena);
}

void
load_imply_options(const LoadStatement *load)
{
	const Draft *draft = &load->lexer.draft;
	const Options *options = draft->options;

	imply_encoding(load);
	imply_segments(load);
	imply_for_fields(load, "null_indicators", options->null_indicators, null_indicator_of);
	imply_for_fields(load, "dates", options->dates, date_format_of);
	imply_for_fields(load, "codepages", options->codepages, codepage_of);
	if (load->shortened)
		layout_imply(draft->layout, "varchar", "shortened", draft->arena);
	if (load->shortened && !options_given(options, "lrecl"))
		layout_imply(draft->layout, "recfm", "V", draft->arena);
}
