/* The reader's buffer, the two ends of a file, and fixed-length records. */
#include <inttypes.h>
#include <stdio.h>
#include <string.h>

#include "record/framing_descriptor.h"
#include "record/framing_reader.h"

#define LEAST_BUFFER ((size_t) 2 * FRAMING_SAMPLE_SIZE)

RecordReader *
framing_open(const Framing *framing, ReadBytes read, void *source, const Arena *arena)
{
	RecordReader *reader = arena_allocate(arena, sizeof *reader);

	reader->framing = *framing;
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

/* The buffer is kept at least half empty, so that moving its contents costs little. */
void
reader_fill(RecordReader *reader, size_t wanted)
{
	Scratch *buffer = &reader->buffer;
	size_t capacity = 2 * wanted > LEAST_BUFFER ? 2 * wanted : LEAST_BUFFER;

	if (buffer->capacity < capacity || reader->buffered == 0 ||
	    (size_t) (reader->next - buffer->bytes) + capacity / 2 > buffer->capacity)
	{
		memmove(scratch_reserve(buffer, capacity, &reader->arena), reader->next, reader->buffered);
		reader->next = buffer->bytes;
	}
	while (reader->buffered < wanted && !reader->drained)
	{
		size_t used = (size_t) (reader->next - buffer->bytes) + reader->buffered;
		size_t count = reader->read(reader->source, buffer->bytes + used, buffer->capacity - used);

		reader->buffered += count;
		reader->drained = count == 0;
	}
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
	if (framing_is_fixed(framing) || framing_is_measured(framing))
		return true;
	if (framing->format == RECFM_LINE)
		return start_lines(reader, fault);

	size_t visible = reader_want(reader, FRAMING_SAMPLE_SIZE);

	reader->blocked = framing_looks_blocked(
	    framing, reader->next, visible < FRAMING_SAMPLE_SIZE ? visible : FRAMING_SAMPLE_SIZE);
	return true;
}

/* A line end of either family, X'1A', or the one and then the other. */
static bool
is_stray_ending(const uint8_t *bytes, size_t length)
{
	if (bytes[length - 1] == END_OF_FILE_MARK)
		length--;
	if (length == 0)
		return true;

	uint8_t last = bytes[length - 1];

	return (last == 0x0A || last == 0x15 || last == 0x25) &&
	       (length == 1 || (length == 2 && bytes[0] == CARRIAGE_RETURN));
}

/* Whether the `left` bytes before the trailer hold no record. */
static inline bool
is_at_end(const RecordReader *reader, size_t left)
{
	const Framing *framing = &reader->framing;

	if (left > LONGEST_TAIL || reader->block_left > 0)
		return false;
	if (left == 0)
		return true;
	if (framing->format == RECFM_LINE)
		return is_line_tail(reader, left);
	if (framing_is_fixed(framing) && left >= framing_fixed_length(framing))
		return false;
	if (framing_is_measured(framing) && !(left == 1 && reader->next[0] == END_OF_FILE_MARK))
		return false; /* a record of a byte or two might pass for a line end */
	return is_stray_ending(reader->next, left);
}

static void
end_file(RecordReader *reader, size_t tail)
{
	if (tail == 0)
		return;

	const char *ends = reader->framing.format == RECFM_LINE ? "empty lines" : "a line end";
	bool mark = reader_take(reader, tail)[tail - 1] == END_OF_FILE_MARK;

	(void) snprintf(reader->notice, sizeof reader->notice, "ignored %s%s%s at the end of the file",
	                tail > mark ? ends : "", mark && tail > 1 ? " and " : "", mark ? "X'1A'" : "");
}

static bool
fail_remainder(RecordReader *reader, size_t length, size_t left, Fault *fault)
{
	reader->ran_out = true;
	fault_set(fault, FAULT_BAD_FILE, 0,
	          "file of %" PRIu64 " bytes is not a whole number of %zu-byte records: "
	          "the remainder is %zu",
	          reader->offset + left - reader->framing.skip_header_bytes, length, left);
	return FAIL_WITH_HINT(fault, "The copybook may not match the file (lrecl), the records may "
	                             "vary in length or end with line ends (recfm), there may be a "
	                             "header or trailer (skip_header_bytes, skip_trailer_bytes), or "
	                             "the transfer was cut short or not binary.");
}

static inline bool
read_fixed(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t length = framing_fixed_length(&reader->framing);

	if (length == 0 || length > FRAMING_MAX_RECORD)
		return FAIL(fault, FAULT_LIMIT, 0, "record length %zu is not between 1 and %d", length,
		            FRAMING_MAX_RECORD);

	size_t left = reader_want(reader, length + LOOKAHEAD);

	if (left < length)
		return fail_remainder(reader, length, left, fault);
	record->bytes = reader_take(reader, length);
	record->length = length;
	return true;
}

static bool
read_measured(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t longest = reader->framing.layout_length;
	size_t left = reader_want(reader, longest + LOOKAHEAD);
	size_t length = 0;

	if (!reader->measure)
		return FAIL(fault, FAULT_UNSUPPORTED, 0, "rdw 'none' is not supported here");
	reader->ran_out = left < longest;
	if (!reader->measure(reader->measure_context, reader->next, left < longest ? left : longest,
	                     &length, fault))
		return false;
	if (length == 0 || length > left)
		return FAIL(fault, FAULT_BAD_FILE, 0, "file ends after %zu bytes of a record of %zu bytes",
		            left, length);
	record->bytes = reader_take(reader, length);
	record->length = length;
	return true;
}

bool
framing_check_length(const Framing *framing, size_t length, Fault *fault)
{
	if (length > FRAMING_MAX_RECORD)
		return FAIL(fault, FAULT_LIMIT, 0, "record is longer than the limit of %d bytes",
		            FRAMING_MAX_RECORD);
	if (framing->lrecl && length > framing->lrecl)
		return FAIL(fault, FAULT_BAD_FILE, 0, "record of %zu bytes is longer than lrecl, %zu",
		            length, framing->lrecl);
	return true;
}

bool
framing_read(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	*record = (FramedRecord){NULL, 0, reader->number, reader->offset};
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
	if (framing_is_fixed(&reader->framing))
		found = read_fixed(reader, record, fault);
	else if (reader->framing.format == RECFM_LINE)
		found = read_line(reader, record, fault);
	else if (framing_is_measured(&reader->framing))
		found = read_measured(reader, record, fault);
	else
		found = read_variable(reader, record, fault);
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
	frame_pack(&reader->framing, &frame, &reader->packed_frame, &reader->arena);
	*length = reader->packed_frame.length;
	return *length > 0 ? reader->packed_frame.bytes : NULL;
}
