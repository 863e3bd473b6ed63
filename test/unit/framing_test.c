#include <stdio.h>
#include <string.h>

#include "check.h"
#include "framing/descriptor.h"
#include "framing/frame.h"
#include "framing/read.h"
#include "framing/write.h"

#define ROOM 256

typedef struct Stream
{
	Span rest;
	size_t step; /* the most that one read gives */
} Stream;

static Codepage ebcdic;
static Codepage ascii;

static size_t
read_stream(void *source, uint8_t *buffer, size_t size)
{
	Stream *stream = source;
	size_t count = size < stream->step ? size : stream->step;

	if (count > stream->rest.length)
		count = stream->rest.length;
	memcpy(buffer, stream->rest.bytes, count);
	stream->rest = (Span){stream->rest.bytes + count, stream->rest.length - count};
	return count;
}

static void
collect(void *sink, const uint8_t *bytes, size_t length)
{
	scratch_append(sink, bytes, length, &check_arena);
}

static bool
holds(const Scratch *scratch, const uint8_t *bytes, size_t length)
{
	return scratch->length == length && (length == 0 || memcmp(scratch->bytes, bytes, length) == 0);
}

typedef struct Case
{
	Framing framing;
	const char *file;     /* in hex */
	const char *expected; /* each record in hex and a slash; or part of the fault's message */
	const char *notice;
} Case;

/* Reads the file, lists its records, and writes them again with their frames. */
static bool
copy_file(const Framing *framing, RecordReader *reader, char *listing, Scratch *copy, Fault *fault)
{
	RecordWriter *writer = framing_create(framing, collect, copy, &check_arena);
	FramedRecord record;

	while (framing_read(reader, &record, fault))
	{
		size_t frame_length;

		if (!record.bytes)
			return framing_finish(writer, fault);
		for (size_t i = 0; i < record.length; i++)
			listing += sprintf(listing, "%02X", record.bytes[i]);
		listing += sprintf(listing, "/");

		const uint8_t *frame = framing_frame(reader, &frame_length);

		if (!framing_write(writer, record.bytes, record.length, frame, frame_length, fault))
			break;
	}
	return false;
}

static void
check_case(const Case *test, bool valid, size_t step)
{
	uint8_t file[ROOM];
	size_t length = check_hex(test->file, file);
	Stream stream = {{file, length}, step};
	RecordReader *reader = step ? framing_open(&test->framing, read_stream, &stream, &check_arena)
	                            : framing_open_memory(&test->framing, file, length, &check_arena);
	char listing[3 * ROOM] = "";
	Scratch copy = {0};
	Fault fault = {0};

	if (!CHECK(copy_file(&test->framing, reader, listing, &copy, &fault) == valid, "%s: %s %s",
	           test->file, listing, fault.message))
		return;
	if (!valid)
	{
		CHECK(strstr(fault.message, test->expected), "%s: %s", test->file, fault.message);
		return;
	}

	const char *notice = framing_notice(reader);

	CHECK(strcmp(listing, test->expected) == 0, "%s gives %s", test->file, listing);
	CHECK(holds(&copy, file, length), "%s is not written back", test->file);
	CHECK(test->notice ? notice && strstr(notice, test->notice) : !notice, "%s: notice",
	      test->file);
}

static void
check_cases(const Case *cases, size_t count, bool valid)
{
	for (size_t i = 0; i < count; i++)
		for (size_t step = 0; step <= 3; step++)
			check_case(&cases[i], valid, step);
}

#define CHECK_CASES(cases, valid) check_cases(cases, sizeof(cases) / sizeof *(cases), valid)

static void
fixed_records(void)
{
	const Case cases[] = {
	    {{.layout_length = 2}, "", "", NULL},
	    {{.layout_length = 2}, "C1C20D0A", "C1C2/0D0A/", NULL},
	    {{.layout_length = 2, .lrecl = 1}, "C11A", "C1/1A/", NULL},
	    {{.layout_length = 2}, "C1C21A", "C1C2/", "X'1A'"},
	    {{.layout_length = 4}, "C1C2C3C40D0A1A", "C1C2C3C4/", "a line end and X'1A'"},
	    {{.lrecl = 2, .skip_header_bytes = 1, .skip_trailer_bytes = 3},
	     "01C1C2C3C4020202",
	     "C1C2/C3C4/",
	     NULL}};

	CHECK_CASES(cases, true);
}

static void
variable_records(void)
{
	const Case cases[] = {
	    {{.format = RECFM_V}, "00060000C1C20004000000050000C3", "C1C2//C3/", NULL},
	    {{.format = RECFM_VB}, "00060000C1C21A", "C1C2/", "X'1A'"},
	    {{.format = RECFM_V, .rdw = RDW_EXCLUSIVE}, "00020000C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_LITTLE_ENDIAN}, "00000600C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_LITTLE_ENDIAN_EXCLUSIVE}, "00000200C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_SWAPPED}, "06000000C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_SWAPPED_EXCLUSIVE}, "02000000C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_FULLWORD}, "00000006C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_FULLWORD_EXCLUSIVE}, "00000002C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_HALFWORD}, "0004C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V, .rdw = RDW_HALFWORD_EXCLUSIVE}, "0002C1C2", "C1C2/", NULL},
	    {{.format = RECFM_V}, "000E0000000A0000C1C2C3C4C5C6", "C1C2C3C4C5C6/", NULL},
	    {{.format = RECFM_V, .bdw = BDW_ABSENT}, "0009000000050000C1", "00050000C1/", NULL},
	    {{.format = RECFM_V, .layout_length = 5}, "0009000000050000C1", "00050000C1/", NULL},
	    {{.format = RECFM_VB}, "000E000000050000C100050000C20009000000050000C3", "C1/C2/C3/", NULL},
	    {{.format = RECFM_VB}, "8000000E00050000C100050000C2", "C1/C2/", NULL},
	    {{.format = RECFM_VBS},
	     "000E000000050000C100050100C2"
	     "000A000000060300C3C4"
	     "000E000000050200C500050000C6",
	     "C1/C2C3C4C5/C6/",
	     NULL},
	    {{.format = RECFM_VS}, "00050100C100050200C2", "C1C2/", NULL}};

	CHECK_CASES(cases, true);
}

static void
lines(void)
{
	const Framing text = {.format = RECFM_LINE, .codepage = &ascii, .layout_length = 2};
	const Framing host = {.format = RECFM_LINE, .codepage = &ebcdic, .layout_length = 2};
	const Framing packed = {
	    .format = RECFM_LINE, .codepage = &ebcdic, .layout_length = 2, .layout_binary = true};
	const Case cases[] = {{text, "41420A0A430D0A44", "4142//43/44/", NULL},
	                      {text, "EFBBBF410D0A0D0A", "41/", "empty lines"},
	                      {text, "410A421A", "41/42/", "X'1A'"},
	                      {text, "410D420D", "41/42/", NULL},
	                      {host, "C115C225C30D25", "C1/C2/C3/", NULL},
	                      {host, "C1C20D0AC30D0A", "C1C2/C3/", NULL},
	                      {packed, "150D15250D15", "150D/250D/", NULL},
	                      {packed, "150C0D15010D0D15", "150C/010D/", NULL}};

	CHECK_CASES(cases, true);
}

static void
damaged_files(void)
{
	const Case cases[] = {
	    {{.layout_length = 2}, "C1C2C3C4C5", "5 bytes is not a whole number of 2-byte", NULL},
	    {{.layout_length = 2, .skip_header_bytes = 3}, "C1C2", "shorter than its header", NULL},
	    {{.format = RECFM_V}, "F0F1F0F4C1", "invalid RDW X'F0F1F0F4'", NULL},
	    {{.format = RECFM_V}, "00030000", "invalid RDW", NULL},
	    {{.format = RECFM_V, .rdw = RDW_EXCLUSIVE}, "00000000", "invalid RDW", NULL},
	    {{.format = RECFM_V}, "7FF80000C1", "announces 32756 bytes", NULL},
	    {{.format = RECFM_V}, "00050000C10005", "after 2 of the 4 bytes", NULL},
	    {{.format = RECFM_V, .lrecl = 1}, "00060000C1C2", "longer than lrecl", NULL},
	    {{.format = RECFM_V}, "00050100C100050200C2", "invalid RDW", NULL},
	    {{.format = RECFM_VB},
	     "0009000000050000C10009000000060000C2C3",
	     "overruns its block",
	     NULL},
	    {{.format = RECFM_VB}, "000E000000050000C1", "after 0 of the 4 bytes", NULL},
	    {{.format = RECFM_VS}, "00050200C2", "lacks its first", NULL},
	    {{.format = RECFM_VS}, "00050100C100050000C2", "lacks its last", NULL},
	    {{.format = RECFM_VS}, "00050100C100040300", "is empty", NULL}};

	CHECK_CASES(cases, false);
}

static void
writing_without_frames(void)
{
	const Case cases[] = {
	    {{.format = RECFM_V}, "00070000C1C2C300070000C1C2C3", NULL, NULL},
	    {{.format = RECFM_VB}, "0012000000070000C1C2C300070000C1C2C3", NULL, NULL},
	    {{.format = RECFM_VB, .block_size = 17},
	     "000B000000070000C1C2C3000B000000070000C1C2C3",
	     NULL,
	     NULL},
	    {{.format = RECFM_VBS, .block_size = 16},
	     "0010000000070000C1C2C300050100C1000A000000060200C2C3",
	     NULL,
	     NULL},
	    {{.format = RECFM_LINE, .codepage = &ebcdic}, "C1C2C315C1C2C315", NULL, NULL},
	    {{.format = RECFM_LINE, .codepage = &ascii, .line_end = LINE_END_CRLF},
	     "C1C2C30D0AC1C2C30D0A",
	     NULL,
	     NULL},
	    {{.header = (const uint8_t *) "H", .header_length = 1}, "48C1C2C3C1C2C3", NULL, NULL}};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
	{
		static const uint8_t record[] = {0xC1, 0xC2, 0xC3};
		uint8_t expected[ROOM];
		size_t length = check_hex(cases[i].file, expected);
		Scratch file = {0};
		RecordWriter *writer = framing_create(&cases[i].framing, collect, &file, &check_arena);
		Fault fault;

		for (int n = 0; n < 2; n++)
			CHECK(framing_write(writer, record, sizeof record, NULL, 0, &fault), "%s",
			      fault.message);
		CHECK(framing_finish(writer, &fault) && holds(&file, expected, length), "%s",
		      cases[i].file);
	}
}

static void
unwritable_records(void)
{
	const Case cases[] = {
	    {{.format = RECFM_LINE, .codepage = &ascii}, "410A42", "line end", NULL},
	    {{.format = RECFM_LINE, .codepage = &ascii}, "410D", "line end", NULL},
	    {{.format = RECFM_VB, .block_size = 9}, "C1C2", "longer than the 1", NULL},
	    {{.skip_header_bytes = 4}, "C1", "no header", NULL}};

	for (size_t i = 0; i < sizeof cases / sizeof *cases; i++)
	{
		uint8_t record[ROOM];
		size_t length = check_hex(cases[i].file, record);
		Scratch file = {0};
		RecordWriter *writer = framing_create(&cases[i].framing, collect, &file, &check_arena);
		Fault fault;

		CHECK(!framing_write(writer, record, length, NULL, 0, &fault) &&
		          strstr(fault.message, cases[i].expected),
		      "%s is written", cases[i].file);
	}
}

/* Megabytes of records, so that every kind of boundary meets the end of the read buffer. */
static void
check_long_file(Framing framing, size_t longest)
{
	enum
	{
		RECORDS = 300
	};
	uint8_t *letters = arena_allocate(&check_arena, longest + RECORDS);
	size_t lengths[RECORDS];
	Scratch file = {0};
	RecordWriter *writer = framing_create(&framing, collect, &file, &check_arena);
	FramedRecord record;
	Fault fault = {0};

	for (size_t i = 0; i < longest + RECORDS; i++)
		letters[i] = (uint8_t) ('A' + check_random() % 26);
	for (size_t i = 0; i < RECORDS; i++)
	{
		lengths[i] = framing.lrecl ? framing.lrecl : 1 + check_random() % longest;
		CHECK(framing_write(writer, letters + i, lengths[i], NULL, 0, &fault), "%s", fault.message);
	}
	CHECK(framing_finish(writer, &fault), "%s", fault.message);

	Stream stream = {{file.bytes, file.length}, 1 + check_random() % 100000};
	RecordReader *reader = framing_open(&framing, read_stream, &stream, &check_arena);
	FileSample sample = framing_sample(reader);

	for (size_t i = 0; i < RECORDS; i++)
		if (!CHECK(framing_read(reader, &record, &fault) && record.number == i + 1 &&
		               record.length == lengths[i] && file.bytes[record.offset] == letters[i] &&
		               memcmp(record.bytes, letters + i, lengths[i]) == 0,
		           "%s record %zu: %s", recfm_names[framing.format], i + 1, fault.message))
			return;
	CHECK(framing_read(reader, &record, &fault) && !record.bytes, "no end");
	CHECK(!sample.whole && memcmp(sample.bytes, file.bytes, sample.length) == 0, "sample");
}

static void
long_files(void)
{
	check_long_file((Framing){.lrecl = 4999}, 4999);
	check_long_file((Framing){.format = RECFM_LINE, .codepage = &ascii, .line_end = LINE_END_CRLF},
	                9000);
	check_long_file((Framing){.format = RECFM_VB, .block_size = 200000}, 9000);
	check_long_file((Framing){.format = RECFM_VB}, 60000);
	for (int form = 0; form < RDW_FORM_COUNT; form++)
	{
		check_long_file((Framing){.format = RECFM_V, .rdw = form}, 9000);
		check_long_file((Framing){.format = RECFM_VB, .rdw = form}, 9000);
	}
	check_long_file((Framing){.format = RECFM_VS, .block_size = 800}, 9000);
	check_long_file((Framing){.format = RECFM_VBS}, 100000);
}

/* Repeats its bytes for ever. */
static size_t
read_endlessly(void *source, uint8_t *buffer, size_t size)
{
	Stream *stream = source;

	for (size_t i = 0; i < size; i++)
		buffer[i] = stream->rest.bytes[stream->step++ % stream->rest.length];
	return size;
}

static void
a_line_that_never_ends(void)
{
	Stream stream = {{(const uint8_t *) "A", 1}, 0};
	Framing framing = {.format = RECFM_LINE, .codepage = &ascii};
	FramedRecord record;
	Fault fault;

	CHECK(!framing_read(framing_open(&framing, read_endlessly, &stream, &check_arena), &record,
	                    &fault) &&
	          fault.status == FAULT_LIMIT,
	      "it is read");
}

static bool
measure_by_first_byte(void *context, const uint8_t *bytes, size_t available, size_t *length,
                      Fault *fault)
{
	(void) context;
	*length = available > 0 ? bytes[0] : 0;
	return *length > 0 || FAIL(fault, FAULT_BAD_FILE, 0, "no length");
}

static void
measured_records_and_restarts(void)
{
	static const uint8_t file[] = {2, 0, 3, 0, 0, 1, 3, 0};
	RecordReader *reader =
	    framing_open_memory(&(Framing){.layout_length = 3}, file, sizeof file, &check_arena);
	FramedRecord record;
	Fault fault;

	framing_restart(reader, 3, 2);
	CHECK(framing_read(reader, &record, &fault) && record.bytes == file + 3 && record.number == 2,
	      "restart");
	reader = framing_open_memory(&(Framing){.format = RECFM_V, .rdw = RDW_NONE, .layout_length = 3},
	                             file, sizeof file, &check_arena);
	framing_set_measure(reader, measure_by_first_byte, NULL);
	for (int i = 0; i < 3; i++)
		CHECK(framing_read(reader, &record, &fault) && record.length == file[record.offset],
		      "record %d", i + 1);
	CHECK(!framing_read(reader, &record, &fault) && record.number == 4 && record.offset == 6,
	      "cut record");
}

int
main(void)
{
	Fault fault;

	if (!codepage_open("cp037", &ebcdic, &fault) || !codepage_open("latin1", &ascii, &fault))
		return 1;
	RUN(fixed_records);
	RUN(variable_records);
	RUN(lines);
	RUN(damaged_files);
	RUN(writing_without_frames);
	RUN(unwritable_records);
	RUN(long_files);
	RUN(a_line_that_never_ends);
	RUN(measured_records_and_restarts);
	return check_finish();
}
