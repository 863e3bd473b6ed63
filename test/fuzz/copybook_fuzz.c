/* Any copybook, under a few sets of options. What compiles must be a sound tree with distinct
 * columns. */
#include <string.h>

#include "codepage/utf8.h"
#include "compile.h"
#include "file/file_layout.h"
#include "fuzz.h"
#include "language/cobol/words.h"
#include "language/source.h"
#include "layout/columns.h"

static uint64_t
end_of(const DataItem *item)
{
	return item->nibble_offset + (uint64_t) item->nibble_length * (item->occurs ? item->occurs : 1);
}

static void
check_item(const Layout *layout, const DataItem *item)
{
	const DataItem *next = item->next;

	require(item->nibble_length > 0 && item->scalar.field.nibbles == item->nibble_length);
	require(item->nibble_offset % 2 == 0 || item->scalar.field.nibble_aligned);
	require(item_is_within(item, item->parent) &&
	        item->nibble_offset >= item->parent->nibble_offset);
	require(item->level == LEVEL_INDEPENDENT ||
	        end_of(item) <= item->parent->nibble_offset + item->parent->nibble_length);
	require(!next || (next->redefines ? next->nibble_offset == item->nibble_offset
	                                  : next->nibble_offset >= end_of(item)));
	require(!item->depending_on || item->depending_on->index < item->index);
	require(item->column_name || !(item->name || item->has_column));
	require(!item->column_name ||
	        (*item->column_name && strlen(item->column_name) <= COLUMN_MAX_NAME &&
	         columns_find(layout, item->column_name) == item));
}

/* Whatever the bytes are taken for, the result is valid UTF-8. */
static void
check_any_encoding(const uint8_t *data, size_t size)
{
	const char *text;
	Fault fault;

	if (!source_to_utf8(data, size, NULL, &check_arena, &text, &fault))
		return;
	for (size_t at = 0, length = strlen(text); at < length;)
		require(utf8_next(text, length, &at) != UTF8_INVALID);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	static const char *const settings[][7] = {
	    {NULL},
	    {"dialect", "burroughs", "copybook_format", "free"},
	    {"sync", "natural", "decimal_comma", "true"},
	    {"replacing", "{\":T:\": \"A B\", \"X-\": \"\"}", "copybook_format", "fixed"},
	    {"members",
	     "{\"M\": \"05 :T:-A PIC X(N). COPY L.\", \"L\": \"05 L PIC 9.\", \"S\": \"COPY S.\"}",
	     "strip_prefix", "auto"},
	    {"record", "R", "strip_prefix", "A"},
	    {"null_bytes", "before", "types", "declared"},
	    {"null_bytes", "after", "filler", "value"},
	};
	const char *copybook = word_copy((Word){size ? (const char *) data : "", size}, &check_arena);

	for (size_t i = 0; i < sizeof settings / sizeof settings[0]; i++)
	{
		Fault fault;
		const FileLayout *file = compile_layout(copybook, settings[i], &fault);

		require(file ? file->layout->length <= LAYOUT_MAX_RECORD
		             : fault.offset <= size + size / 80 + 1);
		for (int j = 1; file && j < file->layout->item_count; j++)
			check_item(file->layout, file->layout->items[j]);
	}
	check_any_encoding(data, size);
	check_release();
	return 0;
}
