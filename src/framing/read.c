/* The two ends of a file, and the loop that has its format read each record. */
#include "framing/read.h"

#include <stdio.h>
#include <string.h>

#include "framing/input.h"

RecordReader *
framing_open(const Framing *framing, ReadBytes read, void *source, const Arena *arena)
{
	RecordReader *reader = arena_allocate(arena, sizeof *reader);

	reader->framing = *framing;
	reader->format = framing_format(framing);
	reader->arena = *arena;
	reader->read = read;
	reader->source = source;
	reader->memory.bytes = (const uint8_t *) "";
	framing_restart(reader, 0, 1);
	return reader;
}

RecordReader *
framing_open_memory(const Framing *framing, const uint8_t *bytes, size_t length, const Arena *arena)
{
	RecordReader *reader = framing_open(framing, NULL, NULL, arena);

	if (length > 0)
		reader->memory = (Span){bytes, length};
	framing_restart(reader, 0, 1);
	return reader;
}

void
framing_set_measure(RecordReader *reader, MeasureRecord measure, void *context)
{
	reader->measure = measure;
	reader->measure_context = context;
}

void
framing_restart(RecordReader *reader, uint64_t offset, uint64_t number)
{
	size_t skipped = offset < reader->memory.length ? (size_t) offset : reader->memory.length;

	reader->next = reader->memory.bytes + skipped;
	reader->buffered = reader->memory.length - skipped;
	reader->drained = !reader->read;
	reader->offset = offset;
	reader->number = number;
	reader->started = offset > 0;
	reader->ran_out = false;
	reader->sample.bytes = NULL;
	reader->bom = reader->line_end = (Span){0};
	reader->notice[0] = '\0';
	reader->block_left = 0;
}

FileSample
framing_sample(RecordReader *reader)
{
	if (reader->sample.bytes)
		return reader->sample;
	(void) reader_want(reader, FRAMING_SAMPLE_SIZE + 1);

	bool whole = reader->buffered <= FRAMING_SAMPLE_SIZE;

	reader->sample =
	    (FileSample){reader->next, whole ? reader->buffered : FRAMING_SAMPLE_SIZE, whole};
	if (reader->read)
	{
		reader->sample_copy.length = 0;
		scratch_append(&reader->sample_copy, reader->next, reader->sample.length, &reader->arena);
		reader->sample.bytes = reader->sample_copy.bytes;
	}
	return reader->sample;
}

static bool
start_file(RecordReader *reader, Fault *fault)
{
	const Framing *framing = &reader->framing;
	size_t header = framing->skip_header_bytes;

	reader->started = true;
	(void) reader_want(reader, header);
	reader->ran_out = reader->buffered < header + framing->skip_trailer_bytes;
	if (reader->ran_out)
		return FAIL(fault, FAULT_BAD_FILE, 0,
		            "file of %zu bytes is shorter than its header of %zu and trailer of %zu bytes",
		            reader->buffered, header, framing->skip_trailer_bytes);
	reader->header.length = 0;
	if (header > 0)
		scratch_append(&reader->header, reader_take(reader, header), header, &reader->arena);
	return !reader->format->start_reading || reader->format->start_reading(reader, fault);
}

/* Whether the `left` bytes before the trailer hold no record. */
static inline bool
is_at_end(const RecordReader *reader, size_t left)
{
	if (left > LONGEST_TAIL || reader->block_left > 0)
		return false;
	return left == 0 || reader->format->is_tail(reader, left);
}

static void
end_file(RecordReader *reader, size_t tail)
{
	if (tail == 0)
		return;

	const char *ends = reader->format->line_ended ? "empty lines" : "a line end";
	bool mark = reader_take(reader, tail)[tail - 1] == END_OF_FILE_MARK;

	(void) snprintf(reader->notice, sizeof reader->notice, "ignored %s%s%s at the end of the file",
	                tail > mark ? ends : "", mark && tail > 1 ? " and " : "", mark ? "X'1A'" : "");
}

bool
framing_read(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	*record = (FramedRecord){.number = reader->number, .offset = reader->offset};
	if (!reader->started && !start_file(reader, fault))
		return false;

	size_t left = reader_want(reader, LOOKAHEAD);
	bool found;

	record->offset = reader->offset;
	if (is_at_end(reader, left))
	{
		end_file(reader, left);
		return true;
	}
	found = reader->format->read(reader, record, fault);
	reader->number += found;
	return found;
}

const char *
framing_notice(const RecordReader *reader)
{
	return reader->notice[0] ? reader->notice : NULL;
}

bool
framing_ran_out(const RecordReader *reader)
{
	return reader->ran_out;
}

uint64_t
framing_position(const RecordReader *reader)
{
	return reader->offset;
}

static Span
span_unless_empty(const uint8_t *bytes, size_t length)
{
	return (Span){length > 0 ? bytes : NULL, length};
}

const uint8_t *
framing_frame(RecordReader *reader, size_t *length)
{
	size_t trailer = reader->framing.skip_trailer_bytes;
	size_t left = reader->buffered - trailer;
	Frame frame = {0};

	if (reader->number == 2)
	{
		frame.parts[FRAME_HEADER] = span_unless_empty(reader->header.bytes, reader->header.length);
		frame.parts[FRAME_BOM] = reader->bom;
	}
	frame.parts[FRAME_PIECES] = span_unless_empty(reader->pieces.bytes, reader->pieces.length);
	frame.parts[FRAME_LINE_END] = reader->line_end;
	if (is_at_end(reader, left))
	{
		frame.parts[FRAME_TAIL] = span_unless_empty(reader->next, left);
		frame.parts[FRAME_TRAILER] = span_unless_empty(reader->next + left, trailer);
	}
	frame_pack(framing_frame_class(&reader->framing), &frame, &reader->packed_frame,
	           &reader->arena);
	*length = reader->packed_frame.length;
	return *length > 0 ? reader->packed_frame.bytes : NULL;
}
