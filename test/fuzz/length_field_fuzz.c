/*
 * A byte of settings, then a file whose records state their lengths. Each record that is read needs
 * no change to be written, and any bytes that the writer accepts read back as one record.
 */
#include <string.h>

#include "compile.h"
#include "framing/read.h"
#include "fuzz.h"
#include "record/measure.h"
#include "record/stated_length.h"

static const char *const copybooks[] = {
    "01 R. 05 LEN PIC S9(3) COMP-3. 05 AMT PIC S9(3) COMP-3. 05 NOTE PIC X(6).",
    "01 R. 05 KIND PIC X. 05 LEN PIC S9(4) COMP. 05 N PIC 9(4) COMP OCCURS 2. 05 NOTE PIC X(3).",
    "01 R. 05 LEN PIC 99. 05 NOTE PIC X(9).",
    "01 R. 05 LEN PIC 9. 05 MARK PIC X OCCURS 0 TO 5 DEPENDING ON LEN. 05 NOTE PIC XX."};
static const char *const adjustments[] = {"0", "1", "3", "-2"};

static RecordReader *
open_file(const FileLayout *file, Span bytes)
{
	RecordReader *reader =
	    framing_open_memory(&file->options.framing, bytes.bytes, bytes.length, &check_arena);

	framing_measure_by_layout(reader, file, &check_arena);
	return reader;
}

static void
read_records(const FileLayout *file, StatedLength *stated, Span bytes)
{
	RecordReader *reader = open_file(file, bytes);
	FramedRecord record;
	RecordFault fault;

	while (framing_read(reader, &record, &fault.fault) && record.bytes)
	{
		Span written = {record.bytes, record.length};

		require(stated_length_apply(stated, 0, &written, &fault));
		require(written.bytes == record.bytes && written.length == record.length);
	}
}

static void
write_as_record(const FileLayout *file, StatedLength *stated, Span bytes)
{
	Span written = bytes;
	FramedRecord record;
	RecordFault fault;

	if (!stated_length_apply(stated, 0, &written, &fault))
		return;
	require(written.length <= bytes.length);
	for (size_t i = written.length; i < bytes.length; i++)
		require(bytes.bytes[i] == file->options.framing.codepage->blank);
	require(framing_read(open_file(file, written), &record, &fault.fault));
	require(record.length == written.length);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < 2)
		return 0;

	const char *settings[] = {"length_field", "LEN", "length_adjustment",
	                          adjustments[data[0] >> 2 & 3], NULL};
	Fault fault;
	const FileLayout *file = compile_layout(copybooks[data[0] & 3], settings, &fault);

	require(file != NULL);

	StatedLength *stated = stated_length_create(file, &check_arena);

	read_records(file, stated, (Span){data + 1, size - 1});
	write_as_record(file, stated, (Span){data + 1, size - 1});
	check_release();
	return 0;
}
