/* Items must lie within their groups, and numbers must read and write within their own bytes. */
#include "placed.h"

#include <string.h>

#include "compile.h"
#include "fuzz.h"
#include "layout/columns.h"

static uint64_t
end_of_item(const DataItem *item)
{
	return item->nibble_offset + (uint64_t) item->nibble_length * (item->occurs ? item->occurs : 1);
}

/* Reads the end of the input as the number. What can be written must read back the same. */
static void
check_number(const DataItem *item, const uint8_t *data, size_t size)
{
	size_t length = item_length(item);
	uint8_t *bytes = arena_allocate(&check_arena, length);
	Decimal value;
	Decimal again;
	unsigned notes;
	Fault fault;

	memcpy(bytes, size > length ? data + size - length : data, size > length ? length : size);
	if (item->scalar.field.kind == FIELD_FLOAT ||
	    !scalar_decode(&item->scalar, bytes, false, &value, &notes, &fault) ||
	    !scalar_encode(&item->scalar, &value, bytes, false, &fault))
		return;
	require(scalar_decode(&item->scalar, bytes, false, &again, &notes, &fault));
	require(decimal_compare(&value, &again) == 0);
}

void
check_placed_layout(const uint8_t *data, size_t size, const char *const *settings)
{
	const char *text = word_copy((Word){size ? (const char *) data : "", size}, &check_arena);
	Fault fault;
	const FileLayout *file = compile_layout(text, settings, &fault);

	require(!file || (file->layout->length > 0 && file->layout->length <= LAYOUT_MAX_RECORD));
	for (int i = 1; file && i < file->layout->item_count; i++)
	{
		const DataItem *item = file->layout->items[i];
		const DataItem *parent = item->parent;

		require(item->nibble_length > 0 && item->scalar.field.nibbles == item->nibble_length);
		require(item_is_within(item, parent) && item->nibble_offset >= parent->nibble_offset);
		require(end_of_item(item) <= parent->nibble_offset + parent->nibble_length);
		require(!item->redefines || item->redefines->nibble_offset == item->nibble_offset);
		require(!item->has_column || columns_find(file->layout, item->column_name) == item);
		if (field_is_number(&item->scalar.field))
			check_number(item, data, size);
	}
	check_release();
}
