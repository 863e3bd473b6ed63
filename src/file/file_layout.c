#include "file/file_layout.h"

#include <string.h>

#include "file/types.h"
#include "language/language.h"
#include "layout/names.h"
#include "options/json.h"

static bool
compile_date(Layout *layout, const Json *member, const Options *options, const Arena *arena,
             Fault *fault)
{
	DateFormat *format = arena_allocate(arena, sizeof(DateFormat));
	const DataItem *item;
	const Field *field;

	if (!layout_find(layout, member->key, NULL, &item, fault) ||
	    !date_format_parse(member->text, strlen(member->text), (int) options->century_start, format,
	                       fault))
		return false;
	field = &item->scalar.field;
	if (field->kind == FIELD_FLOAT || field->scale != 0 || item->varies ||
	    (item->is_group && item->occurs > 0))
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0,
		            "%s holds no whole number that could be a date", item_name(item));
	layout->items[item->index]->date = format;
	return true;
}

static bool
check_column(const Layout *layout, const Json *member, Fault *fault)
{
	const DataItem *item;

	if (member->kind == JSON_STRING)
		return layout_find(layout, member->text, NULL, &item, fault);
	return member->kind == JSON_NULL ||
	       FAIL(fault, FAULT_INVALID_PARAMETER, 0,
	            "column \"%.100s\" must map to the name of an item, or to null", member->key);
}

static bool
compile_field_options(Layout *layout, const Options *options, const Arena *arena, Fault *fault)
{
	for (const Json *each = options->dates ? options->dates->first : NULL; each; each = each->next)
		if (!compile_date(layout, each, options, arena, fault))
			return option_blame("dates", fault);
	for (const Json *each = options->columns ? options->columns->first : NULL; each;
	     each = each->next)
		if (!check_column(layout, each, fault))
			return option_blame("columns", fault);
	return types_compile(layout, options, arena, fault) &&
	       null_indicators_compile(layout, options, arena, fault);
}

/*
 * Resolves the options and compiles the layout. Options that the layout implies can change how its
 * fields are compiled, so then it starts again with those added.
 */
static bool
compile_with_implied(const Options *given, const Arena *arena, Options *own, Layout **layout,
                     Fault *fault)
{
	*own = *given;
	if (!options_resolve(own, arena, fault) || !layout_compile(own, arena, layout, fault))
		return false;
	if (given->implied || (*layout)->implied == NULL)
		return true;
	*own = *given;
	own->implied = true;
	for (const ImpliedOption *each = (*layout)->implied; each; each = each->next)
		if (!options_imply(own, each->name, each->value, arena, fault))
			return false;
	return options_resolve(own, arena, fault) && layout_compile(own, arena, layout, fault);
}

bool
file_layout_compile(const Options *options, const Arena *arena, FileLayout **file, Fault *fault)
{
	FileLayout *result = arena_allocate(arena, sizeof(FileLayout));
	Options *own = &result->options;
	Layout *layout;
	Segments *segments;

	if (!options->copybook)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "no copybook is given");
	if (!compile_with_implied(options, arena, own, &layout, fault) ||
	    !compile_field_options(layout, own, arena, fault) ||
	    !segments_compile(layout, own, arena, &segments, fault))
		return false;
	own->framing.layout_length = layout->length;
	own->framing.layout_binary = layout->has_binary;
	result->layout = layout;
	result->segments = segments;
	*file = result;
	return true;
}
