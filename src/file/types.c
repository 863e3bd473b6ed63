/* Gives items the types that the user names, or that their source declares. */
#include "file/types.h"

#include "layout/column_type.h"
#include "layout/names.h"
#include "options/json.h"

static bool
set_type(DataItem *item, const char *name, const Arena *arena, Fault *fault)
{
	const Field *field = &item->scalar.field;
	ColumnType *type = arena_allocate(arena, sizeof(ColumnType));

	if (!column_type_parse(name, arena, type, fault))
		return false;
	item->type = type;
	item->keeps_zeros = type_is_string(type->kind) && field->kind == FIELD_ZONED &&
	                    !field->is_signed && field->scale == 0;
	return true;
}

static bool
set_declared_types(Layout *layout, const Arena *arena, Fault *fault)
{
	bool any = false;

	for (int i = 0; i < layout->item_count; i++)
	{
		DataItem *item = layout->items[i];

		any |= item->declared_type != NULL;
		if (item->declared_type && !set_type(item, item->declared_type, arena, fault))
			return false;
	}
	if (any)
		return true;
	fault_set(fault, FAULT_INVALID_PARAMETER, 0, "the layout declares no types");
	return FAIL_WITH_HINT(
	    fault, "They come from the DECLARE TABLE of a DCLGEN, or from a Db2 LOAD statement.");
}

static bool
set_named_type(Layout *layout, const Json *member, const Arena *arena, Fault *fault)
{
	const DataItem *item;

	if (!layout_find(layout, member->key, NULL, &item, fault))
		return false;
	if (member->kind != JSON_STRING)
		return FAIL(fault, FAULT_INVALID_PARAMETER, 0, "the type of %s must be a string",
		            item_name(item));
	return set_type(layout->items[item->index], member->text, arena, fault);
}

bool
types_compile(Layout *layout, const Options *options, const Arena *arena, Fault *fault)
{
	const Json *types = options->types;

	if (types != NULL && types->kind == JSON_STRING)
		return set_declared_types(layout, arena, fault) || option_blame("types", fault);
	for (const Json *member = types ? types->first : NULL; member; member = member->next)
		if (!set_named_type(layout, member, arena, fault))
			return option_blame("types", fault);
	return true;
}
