/* Has the language make the items, and finishes the layout. */
#include "language/language.h"

#include "language/cobol/cobol.h"
#include "layout/columns.h"

bool
layout_compile(const Options *options, const Arena *arena, Layout **layout, Fault *fault)
{
	*layout = arena_allocate(arena, sizeof(Layout));
	if (!cobol_compile(options, arena, *layout, fault))
		return false;
	(*layout)->length = item_length((*layout)->root);
	(*layout)->varies = (*layout)->root->varies;
	columns_assign(*layout, options, arena);
	return true;
}
