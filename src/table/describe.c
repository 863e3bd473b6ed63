/* The phrases that errors and notices are made of. */
#include "table/describe.h"

#include <inttypes.h>

#include "base/hex.h"
#include "layout/names.h"

#define MAX_SHOWN_BYTES 48

const char *
describe_item(const DataItem *item, const Arena *arena)
{
	Usage usage = item->scalar.field.usage;

	if (item->declaration != NULL)
		return item->declaration;
	if (item->picture == NULL)
		return item->is_group ? "group" : usage_name(usage);
	if (usage == USAGE_NONE || usage == USAGE_DISPLAY)
		return arena_printf(arena, "PIC %s", item->picture);
	return arena_printf(arena, "PIC %s %s", item->picture, usage_name(usage));
}

const char *
describe_name(const Layout *layout, const DataItem *item, const Arena *arena)
{
	const DataItem *found;
	Fault ignored;
	bool distinct =
	    item->name && layout_find(layout, item->name, NULL, &found, &ignored) && found == item;

	return distinct ? item->name : item_path(item, arena);
}

const char *
describe_subject(const char *noun, uint64_t number, const RecordFault *fault, const Arena *arena)
{
	return arena_printf(arena, "%s %" PRIu64 "%s%s", noun, number, fault->item ? ", field " : "",
	                    fault->field);
}

const char *
describe_file(const char *name, const Arena *arena)
{
	return name ? arena_printf(arena, "file \"%s\"", name) : "the file";
}

const char *
describe_place(const FramedRecord *record, const char *file_name, const RecordFault *fault,
               const Arena *arena)
{
	const char *file = describe_file(file_name, arena);
	char bytes[HEX_LITERAL_SIZE(MAX_SHOWN_BYTES)];

	hex_literal(record->bytes + fault->offset, fault->length, bytes, sizeof bytes);
	if (fault->item == NULL)
		return arena_printf(arena, "holds %s at byte offset %" PRIu64 " of %s", bytes,
		                    record->offset, file);
	return arena_printf(arena, "(%s) holds %s at byte offset %" PRIu64 " of %s, %zu of the record",
	                    describe_item(fault->item, arena), bytes, record->offset + fault->offset,
	                    file, fault->offset);
}

void
begin_line(Scratch *detail, const Arena *arena)
{
	if (detail->length > 0)
		scratch_printf(detail, arena, "\n");
}
