/* Long streams, whose end is not known in advance, are read in memory that does not grow. */
#include <string.h>

#include "check.h"
#include "framing/read.h"

/* A file of a start and then one piece again and again, which is never whole in memory. */
typedef struct Stream
{
	Span start;
	Span piece;
	size_t length;
	size_t given;
} Stream;

static size_t
read_stream(void *source, uint8_t *buffer, size_t size)
{
	Stream *stream = source;
	size_t count = 0;

	for (; count < size && stream->given < stream->length; count++, stream->given++)
		buffer[count] =
		    stream->given < stream->start.length
		        ? stream->start.bytes[stream->given]
		        : stream->piece
		              .bytes[(stream->given - stream->start.length) % stream->piece.length];
	return count;
}

static void *
allocate_counted(void *total, size_t size)
{
	*(size_t *) total += size;
	return arena_allocate(&check_arena, size);
}

static void
note_position(void *positions, const FramedRecord *record)
{
	*(unsigned *) positions = *(unsigned *) positions << 4 | 8 | record->position;
}

/* Reads a stream of that many records, and returns the bytes that were allocated. */
static size_t
read_all(Framing framing, Stream stream, size_t records)
{
	size_t total = 0;
	Arena arena = {allocate_counted, &total};
	RecordReader *reader = framing_open(&framing, read_stream, &stream, &arena);
	unsigned positions = 0;
	FramedRecord record;
	Fault fault;
	size_t rows = 0;
	size_t length;

	stream.length = stream.start.length + records * stream.piece.length;
	framing_watch_skipped(reader, note_position, &positions);
	while (CHECK(framing_read(reader, &record, &fault), "%s", fault.message) && record.bytes)
	{
		unsigned wanted = (rows == 0 ? RECORD_FIRST : 0) | (rows == records - 6 ? RECORD_LAST : 0);

		if (!CHECK(record.number == 3 + rows && record.position == wanted && record.length == 2 &&
		               memcmp(record.bytes, "AB", 2) == 0,
		           "row %zu is wrong", rows))
			break;
		rows++;
		(void) framing_frame(reader, &length);
	}
	CHECK(rows == records - 5, "%zu rows of %zu records", rows, records);
	CHECK(positions == 0x9888A, "the skipped records had positions %X", positions);
	return total;
}

static void
memory_does_not_grow(void)
{
	static const uint8_t header[128] = {0x30, 0x7E};
	static const struct
	{
		Framing framing;
		const char *piece;
		size_t length;
	} files[] = {{{.format = RECFM_F}, "AB", 2},
	             {{.format = RECFM_FB, .bdw = BDW_PRESENT}, "\0\6\0\0AB", 6},
	             {{.format = RECFM_VB}, "\0\12\0\0\0\6\0\0AB", 10},
	             {{.format = RECFM_LINE, .line_nulls = true}, "AB\n", 3},
	             {{.format = RECFM_MICROFOCUS}, "\x40\2AB\x20\6GONE..", 12}};
	Codepage page;
	Fault fault;

	if (!CHECK(codepage_open("ascii", &page, &fault), "%s", fault.message))
		return;
	for (size_t i = 0; i < sizeof files / sizeof *files; i++)
	{
		Framing framing = files[i].framing;
		Stream stream = {.start = {header, framing.format == RECFM_MICROFOCUS ? sizeof header : 0},
		                 .piece = {(const uint8_t *) files[i].piece, files[i].length}};

		framing.codepage = &page;
		framing.layout_length = framing.skip_header_records = 2;
		framing.skip_trailer_records = 3;

		size_t few = read_all(framing, stream, 1000);
		size_t many = read_all(framing, stream, 300000);

		CHECK(many == few, "format %zu took %zu bytes, and then %zu", i, few, many);
	}
}

int
main(void)
{
	RUN(memory_does_not_grow);
	return check_finish();
}
