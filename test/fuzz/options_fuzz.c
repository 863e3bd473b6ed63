/*
 * Lines of `option=value`, on one copybook; the input's end serves as a record. No branch may be
 * active without its parent, or against what segments_reach promised.
 */
#include <string.h>

#include "compile.h"
#include "file/file_layout.h"
#include "fuzz.h"
#include "language/cobol/words.h"
#include "layout/layout.h"

#define MAX_SETTINGS 8
#define RECORD_SIZE 12

static const char copybook[] = "01 R. 05 K PIC XX. 88 P VALUE 'A' THRU 'C' HIGH-VALUES. 05 N PIC "
                               "S9(3) COMP-3. 88 Q VALUE 1 THRU 5 ZERO.\n"
                               "05 A PIC N(2). 05 B REDEFINES A. 10 C PIC 9. 10 D REDEFINES C PIC "
                               "X JUST. 05 REDEFINES A. 10 E COMP-1.\n"
                               "05 T OCCURS 2 DEPENDING N. 10 U PIC X. 10 V PIC 9(4) COMP. 05 :T:Z "
                               "PIC ZZ9. 66 W RENAMES K THRU N.\n"
                               "01 S. 05 K PIC XX. 77 I PIC 9.";

static void
check_indicator(const NullIndicator *indicator)
{
	for (int wanted = 0; wanted < 2; wanted++)
	{
		uint8_t *bytes = arena_allocate(&check_arena, item_length(indicator->flag));
		Fault fault;
		bool is_null;

		if (null_indicator_write(indicator, wanted, bytes, &fault))
			require(null_indicator_read(indicator, bytes, &is_null, &fault) && is_null == wanted);
	}
}

static void
check_file(const FileLayout *file, const uint8_t *record, size_t length)
{
	bool *flags = segments_flags(file->segments, &check_arena);
	Fault fault;

	require(segments_choose(file->segments, (TestedRecord){record, length, 0, NULL}, flags,
	                        &fault) == SEGMENT_CHOSEN ||
	        segments_vary(file->segments));
	for (int i = 1; i < file->layout->item_count; i++)
	{
		const DataItem *item = file->layout->items[i];

		if (item_is_active(item, flags))
			require(item_is_active(item->parent, flags) && segments_reach(file->segments, item));
		if (item->null_indicator)
			check_indicator(item->null_indicator);
	}
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	const char *settings[2 * MAX_SETTINGS + 1] = {NULL};
	char *text = word_copy((Word){size ? (const char *) data : "", size}, &check_arena);
	size_t length = size % RECORD_SIZE;
	const FileLayout *file;
	Fault fault;

	for (int i = 0; i < 2 * MAX_SETTINGS && *text; i++)
	{
		settings[i] = text;
		text += strcspn(text, i % 2 ? "\n" : "=");
		if (*text)
			*text++ = '\0';
	}
	file = compile_layout(copybook, settings, &fault);
	if (file)
		check_file(file, data + size - length, length);
	check_release();
	return 0;
}
