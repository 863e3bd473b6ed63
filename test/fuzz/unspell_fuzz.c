/*
 * Any text may be given to the readers of arrays and composite values. What they accept, spelled
 * and read again, must give the same parts.
 */
#include <string.h>

#include "fuzz.h"
#include "table/row/spell.h"
#include "table/row/unspell.h"

static bool
unspell(CellKind kind, const char *text, TextList *list)
{
	Fault fault;

	return kind == CELL_ARRAY ? unspell_array(text, &check_arena, list, &fault)
	                          : unspell_group(text, 0, &check_arena, list, &fault);
}

static void
check_round_trip(CellKind kind, const char *text)
{
	TextList list;
	TextList again;
	Scratch spelled = {0};

	if (!unspell(kind, text, &list))
		return;

	Cell *parts = arena_allocate(&check_arena, (list.count + 1) * sizeof(Cell));

	for (size_t i = 0; i < list.count; i++)
		if (list.parts[i] != NULL)
			parts[i] =
			    (Cell){.kind = CELL_TEXT, .data = list.parts[i], .length = strlen(list.parts[i])};
	cell_spell(&(Cell){.kind = kind, .parts = parts, .count = list.count}, &spelled, &check_arena);
	scratch_append(&spelled, (const uint8_t *) "", 1, &check_arena);
	require(unspell(kind, scratch_text(&spelled), &again) && again.count == list.count);
	for (size_t i = 0; i < list.count; i++)
		require(list.parts[i] ? again.parts[i] && strcmp(list.parts[i], again.parts[i]) == 0
		                      : again.parts[i] == NULL);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = arena_allocate(&check_arena, size + 1);

	if (size > 0)
		memcpy(text, data, size);
	check_round_trip(CELL_ARRAY, text);
	check_round_trip(CELL_GROUP, text);
	check_release();
	return 0;
}
