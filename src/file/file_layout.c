/* Compiles the layout, and then each option that names its items. */
#include "file/file_layout.h"

#include "file/length_field.h"
#include "file/types.h"
#include "language/language.h"
#include "layout/names.h"
#include "options/json.h"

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

/* Code pages come first, since the values of the other options are compiled in them. */
static bool
compile_field_options(FileLayout *file, Layout *layout, const Arena *arena, Fault *fault)
{
	const Options *options = &file->options;

	for (const Json *each = options->columns ? options->columns->first : NULL; each;
	     each = each->next)
		if (!check_column(layout, each, fault))
			return option_blame("columns", fault);
	return codepages_compile(layout, options, arena, fault) &&
	       widths_check(layout, options, fault) &&
	       dates_compile(layout, options, arena, &file->special_dates, fault) &&
	       types_compile(layout, options, arena, fault) &&
	       null_indicators_compile(layout, options, arena, fault);
}

/* Checks the fields that must be found before a record is walked. */
static bool
check_early_fields(const FileLayout *file, const Arena *arena, Fault *fault)
{
	const uint8_t *storage = storage_study(file->layout, &file->options, file->segments, arena);
	const DataItem *length_field;

	if (!storage_check_tests(file->layout, file->segments, storage, fault))
		return option_blame("segments", fault);
	if (!length_field_find(file->layout, &file->options, &length_field, fault))
		return false;
	if (length_field == NULL || !(storage[length_field->index] & STORAGE_SHIFTS))
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "%s lies after an item of varying size",
	          item_name(length_field));
	return option_blame("length_field", fault);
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
	    !compile_field_options(result, layout, arena, fault) ||
	    !segments_compile(layout, own, arena, &segments, fault))
		return false;
	own->framing.layout_length = layout->length;
	own->framing.layout_binary = layout->has_binary;
	own->framing.marks_ends |= segments_use_position(segments);
	result->given = *options;
	result->layout = layout;
	result->segments = segments;
	*file = result;
	return check_early_fields(result, arena, fault);
}
