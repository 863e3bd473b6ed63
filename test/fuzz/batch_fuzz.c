/* Input: lines of `option=value`, a NUL, a copybook, a NUL, and records. */
#include <string.h>

#include "batch_agrees.h"
#include "compile.h"
#include "fuzz.h"

#define MAX_LAYOUT 256
#define MAX_SETTINGS 8
#define RECORDS 6

/* Cuts the lines into names and values. */
static void
split_settings(char *text, const char *settings[2 * MAX_SETTINGS + 1])
{
	for (int count = 0; count < 2 * MAX_SETTINGS; count += 2)
	{
		char *line = strsep(&text, "\n");

		if (line == NULL || strchr(line, '=') == NULL)
			return;
		settings[count] = strsep(&line, "=");
		settings[count + 1] = line;
	}
}

/* The bytes are repeated to fill the records, so that a batch can be usual throughout. */
static void
check_items(const FileLayout *file, const uint8_t *bytes, size_t size)
{
	size_t length = file->layout->length;
	uint8_t *records = arena_allocate(&check_arena, RECORDS * length + RUN_SLACK);
	Batch batch = {.run = {records, length, RECORDS}};
	int64_t values[BATCH_SIZE];

	for (size_t i = 0; i < RECORDS * length; i++)
		records[i] = bytes[i % size];
	for (int i = 1; i < file->layout->item_count; i++)
		if (batch_suits_item(file, file->layout->items[i], &check_arena))
			require(batch_agrees(file, file->layout->items[i], &batch, values));
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	char *text = memcpy(arena_allocate(&check_arena, size + 2), data, size);
	const char *copybook = text + strlen(text) + 1;
	size_t used = (size_t) (copybook - text) + strlen(copybook) + 1;
	const char *settings[2 * MAX_SETTINGS + 1] = {0};
	Fault fault;

	split_settings(text, settings);

	const FileLayout *file = used < size ? compile_layout(copybook, settings, &fault) : NULL;

	if (file != NULL && file->layout->length <= MAX_LAYOUT && batch_suits_file(file, &check_arena))
		check_items(file, data + used, size - used);
	check_release();
	return 0;
}
