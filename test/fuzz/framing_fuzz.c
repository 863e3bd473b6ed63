/*
 * Five bytes of settings, then a file. A stream must give the records that memory gives, and a file
 * that is read to its end must be written back the same.
 */
#include <string.h>

#include "framing/descriptor.h"
#include "framing/frame.h"
#include "framing/read.h"
#include "framing/write.h"
#include "fuzz.h"

#define SETTINGS 5

static size_t
read_some(void *source, uint8_t *buffer, size_t size)
{
	Span *rest = source;
	size_t count = rest->length < 3 ? rest->length : 3;

	require(count <= size);
	memcpy(buffer, rest->bytes, count);
	*rest = (Span){rest->bytes + count, rest->length - count};
	return count;
}

static void
collect(void *sink, const uint8_t *bytes, size_t length)
{
	scratch_append(sink, bytes, length, &check_arena);
}

/* Stands for a length field: a record's first byte is its length. */
static bool
measure_first_byte(void *context, const uint8_t *bytes, size_t available, size_t *length,
                   Fault *fault)
{
	(void) context;
	(void) fault;
	require(available > 0);
	*length = bytes[0];
	return true;
}

static void
count_skipped(void *count, const FramedRecord *record)
{
	require(record->bytes && !(record->position & RECORD_FIRST) == (record->number > 1));
	++*(size_t *) count;
}

/* Micro Focus files get one of their two headers here, which a fuzzer would seldom find. */
static Span
with_file_header(const Framing *framing, Span rest)
{
	uint8_t header[128] = {0x30, 0x7E};
	Scratch file = {0};

	if (framing->format != RECFM_MICROFOCUS || framing->skip_header_bytes > 0)
		return rest;
	if (framing->layout_binary)
		memcpy(header, (uint8_t[]){0x30, 0x00, 0x00, 0x7C}, 4);
	collect(&file, header, sizeof header);
	collect(&file, rest.bytes, rest.length);
	return (Span){file.bytes, file.length};
}

static Framing
framing_from(const uint8_t *settings)
{
	static Codepage pages[2];
	Fault fault;

	require(pages[0].name[0] || (codepage_open("cp037", &pages[0], &fault) &&
	                             codepage_open("latin1", &pages[1], &fault)));
	return (Framing){.format = settings[0] % (RECFM_MICROFOCUS + 1),
	                 .rdw_in_layout = settings[0] >> 3 & 1,
	                 .line_nulls = settings[0] >> 4 & 1,
	                 .marks_ends = settings[0] >> 5 & 1,
	                 .has_length_field = settings[0] >> 6 == 3,
	                 .skip_header_records = settings[4] >> 4 & 3,
	                 .skip_trailer_records = settings[4] >> 6,
	                 .rdw = settings[1] % RDW_FORM_COUNT,
	                 .bdw = settings[1] / RDW_FORM_COUNT % 3,
	                 .line_end = settings[2] % (LINE_END_CR + 1),
	                 .skip_header_bytes = settings[3] & 3,
	                 .skip_trailer_bytes = settings[3] >> 2 & 3,
	                 .codepage = &pages[settings[3] >> 4 & 1],
	                 .layout_binary = settings[3] >> 5 & 1,
	                 .layout_length = 1 + settings[4] % 16};
}

static void
copy_file(const Framing *framing, Span file)
{
	Span rest = file;
	Scratch copy = {0};
	RecordReader *memory = framing_open_memory(framing, file.bytes, file.length, &check_arena);
	RecordReader *stream = framing_open(framing, read_some, &rest, &check_arena);
	RecordWriter *writer = framing_create(framing, collect, &copy, &check_arena);
	FramedRecord record;
	FramedRecord twin;
	Fault fault;
	size_t rows = 0;
	size_t skipped = 0;
	bool last = false;

	framing_set_measure(memory, measure_first_byte, NULL);
	framing_set_measure(stream, measure_first_byte, NULL);
	framing_watch_skipped(stream, count_skipped, &skipped);
	for (;;)
	{
		bool valid = framing_read(memory, &record, &fault);
		size_t length;

		require(valid == framing_read(stream, &twin, &fault) && record.offset == twin.offset);
		if (!valid)
			return;
		require(record.length == twin.length && !record.bytes == !twin.bytes);
		if (!record.bytes)
			break;
		require(memcmp(record.bytes, twin.bytes, record.length) == 0);
		require(!last && record.position == twin.position);
		require(record.number == framing->skip_header_records + ++rows);
		last = record.position & RECORD_LAST;

		const uint8_t *frame = framing_frame(stream, &length);

		/* Only a line can hold bytes that the writer must refuse. */
		if (!framing_write(writer, twin.bytes, twin.length, frame, length, &fault))
		{
			require(framing->format == RECFM_LINE);
			return;
		}
	}
	require(skipped == framing->skip_header_records + framing->skip_trailer_records);
	require(last || rows == 0 || !framing->marks_ends);

	/* A file that lacks the BDWs that the options name is written with them. */
	bool gains_blocks = framing_is_fixed(framing) && framing->bdw == BDW_PRESENT &&
	                    framing_notice(stream) && strstr(framing_notice(stream), "BDW");

	if (rows == 0 || gains_blocks || framing->line_end != LINE_END_AUTO)
		return;
	if (!framing_finish(writer, &fault))
		require(framing->format == RECFM_LINE);
	else
		require(copy.length == file.length && memcmp(copy.bytes, file.bytes, file.length) == 0);
}

/* Frames come back from tables, so they may be anything. */
static void
write_with_any_frame(const Framing *framing, Span frame)
{
	Scratch file = {0};
	RecordWriter *writer = framing_create(framing, collect, &file, &check_arena);
	Fault fault;

	for (size_t length = 0; length < 4; length++)
		if (!framing_write(writer, (const uint8_t *) "abc", 3 - length, frame.bytes, frame.length,
		                   &fault))
			return;
	(void) framing_finish(writer, &fault);
}

int
LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
	if (size < SETTINGS)
		return 0;

	Framing framing = framing_from(data);
	Span rest = {data + SETTINGS, size - SETTINGS};

	copy_file(&framing, with_file_header(&framing, rest));
	write_with_any_frame(&framing, rest);
	check_release();
	return 0;
}
