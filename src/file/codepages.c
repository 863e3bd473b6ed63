/* Gives items code pages of their own, and checks that widths can be counted as asked. */
#include "file/codepages.h"

#include <string.h>

#include "layout/names.h"
#include "options/json.h"

/* The pages that are open, so that many fields in one page share it. */
typedef struct OpenPages
{
	int count;
	const char *names[CODEPAGES_MAX_PAGES];
	const Codepage *pages[CODEPAGES_MAX_PAGES];
} OpenPages;

static const Codepage *
open_once(OpenPages *open, const char *name, const Arena *arena, Fault *fault)
{
	for (int i = 0; i < open->count; i++)
		if (strcmp(open->names[i], name) == 0)
			return open->pages[i];
	if (open->count == CODEPAGES_MAX_PAGES)
	{
		fault_set(fault, FAULT_LIMIT, 0, "more than %d code pages are named", CODEPAGES_MAX_PAGES);
		return NULL;
	}

	Codepage *page = arena_allocate(arena, sizeof(Codepage));

	if (!codepage_open(name, page, fault))
		return NULL;
	open->names[open->count] = name;
	open->pages[open->count++] = page;
	return page;
}

/* Whether the item's bytes are characters of a code page. UTF-16 needs none. */
static bool
holds_characters(const DataItem *item)
{
	const Field *field = &item->scalar.field;

	if (field_is_number(field))
		return (field->kind == FIELD_ZONED || field->kind == FIELD_EDITED) && !field->national;
	return field->kind != FIELD_NATIONAL;
}

static bool
set_named_page(Layout *layout, const Json *member, OpenPages *open, const Arena *arena,
               Fault *fault)
{
	const DataItem *item;

	if (!layout_find(layout, member->key, NULL, &item, fault))
		return false;
	if (member->kind != JSON_STRING && member->kind != JSON_NUMBER)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "%s must map to the name of a code page",
		            item_name(item));
	if (!holds_characters(item))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "%s holds no characters of a code page",
		            item_name(item));
	layout->items[item->index]->codepage = open_once(open, member->text, arena, fault);
	return item->codepage != NULL;
}

/* A DISPLAY number in a page of another family has that family's digits and signs. */
static bool
respell_number(DataItem *item, const Options *options, const Arena *arena, Fault *fault)
{
	static const DialectId by_family[] = {[CODEPAGE_EBCDIC] = DIALECT_EBCDIC,
	                                      [CODEPAGE_ASCII] = DIALECT_ASCII,
	                                      [CODEPAGE_USASCII8] = DIALECT_USASCII8};
	Field field = item->scalar.field;

	if (!field_is_number(&field) || !holds_characters(item) ||
	    item->codepage->family == options->framing.codepage->family)
		return true;
	field.dialect = &dialects[by_family[item->codepage->family]];
	return scalar_compile(&field, item->codepage, arena, &item->scalar, fault);
}

bool
codepages_compile(Layout *layout, const Options *options, const Arena *arena, Fault *fault)
{
	OpenPages open = {0};

	if (options->codepages == NULL)
		return true;
	for (const Json *member = options->codepages->first; member; member = member->next)
		if (!set_named_page(layout, member, &open, arena, fault))
			return option_blame("codepages", fault);
	for (int i = 1; i < layout->item_count; i++)
	{
		DataItem *item = layout->items[i];

		if (item->codepage == NULL)
			item->codepage = item->renames ? item->renames->codepage : item->parent->codepage;
		if (item->codepage != NULL && !respell_number(item, options, arena, fault))
			return option_blame("codepages", fault);
	}
	return true;
}

/* What keeps the characters of a record from being counted, or NULL. */
static const char *
find_obstacle(const Layout *layout, const Options *options)
{
	if (!counts_characters(options))
		return "characters are counted only in code page utf8";
	if (framing_is_fixed(&options->framing) || framing_is_measured(&options->framing))
		return "characters are counted only in lines, or in records with descriptors";
	for (int i = 1; i < layout->item_count; i++)
		if (!holds_characters(layout->items[i]) || layout->items[i]->codepage != NULL ||
		    layout->items[i]->scalar.field.kind == FIELD_DBCS)
			return "characters are counted only in records that are UTF-8 text throughout";
	return NULL;
}

bool
widths_check(const Layout *layout, const Options *options, Fault *fault)
{
	if (options->framing.widths == WIDTHS_BYTES ||
	    options->framing.codepage->kind == CODEPAGE_SINGLE_BYTE)
		return true;

	const char *obstacle = find_obstacle(layout, options);

	if (obstacle == NULL)
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "%s", obstacle);
	return option_blame("widths", fault);
}
