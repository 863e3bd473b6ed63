/* An item's full name, and the options that a layout implies. */
#include "layout/layout.h"

#include <string.h>

const char *
item_path(const DataItem *item, const Arena *arena)
{
	size_t size = 0;
	char *path;

	for (const DataItem *part = item; part->level > 0; part = part->parent)
		size += strlen(item_name(part)) + 1;
	path = arena_allocate(arena, size + 1);
	for (const DataItem *part = item; part->level > 0; part = part->parent)
	{
		size_t length = strlen(item_name(part));

		size -= length + 1;
		memcpy(path + size, item_name(part), length);
		path[size + length] = part == item ? '\0' : '.';
	}
	return path;
}

void
layout_imply(Layout *layout, const char *name, const char *value, const Arena *arena)
{
	ImpliedOption *option = arena_allocate(arena, sizeof(ImpliedOption));

	*option = (ImpliedOption){name, value, layout->implied};
	layout->implied = option;
}
