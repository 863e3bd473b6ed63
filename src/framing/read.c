/* Opens a reader, and gives its records, their frames and its first bytes. */
#include "framing/read.h"

#include "framing/cut.h"
#include "framing/skipped.h"

RecordReader *
framing_open(const Framing *framing, ReadBytes read, void *source, const Arena *arena)
{
	RecordReader *reader = arena_allocate(arena, sizeof *reader);

	reader->framing = *framing;
	reader->format = framing_format(framing);
	reader->frame_class = framing_frame_class(framing);
	reader->minds_ends = framing_skips_records(framing) || framing->marks_ends;
	if (framing_is_splittable(framing) && framing_fixed_length(framing) <= FRAMING_MAX_RECORD)
		reader->plain_length = framing_fixed_length(framing);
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
framing_watch_skipped(RecordReader *reader, WatchRecord watch, void *context)
{
	reader->watch = watch;
	reader->watch_context = context;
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
	reader->ended = reader->ran_out = false;
	reader->sample.bytes = NULL;
	reader->bom = reader->line_end = (Span){0};
	reader->notice[0] = '\0';
	reader->block_left = 0;
	reader->ends.header_records.length = reader->ends.queue.length = 0;
	reader->ends.front = reader->ends.waiting = 0;
	reader->ends.given_end = 0;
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

static __attribute__((noinline)) bool
read_by_format(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	if (reader->minds_ends)
		return skipped_read(reader, record, fault);
	if (!cut_record(reader, record, fault))
		return false;
	if (record->bytes && cut_was_last(reader))
		record->position = RECORD_LAST;
	return true;
}

/* The usual record is plain, fixed and well inside the buffer, and needs no call to its format. */
bool
framing_read(RecordReader *reader, FramedRecord *record, Fault *fault)
{
	size_t length = reader->plain_length;

	if (length == 0 || !reader->started ||
	    reader->buffered < length + LOOKAHEAD + reader->framing.skip_trailer_bytes)
		return read_by_format(reader, record, fault);
	*record =
	    (FramedRecord){.length = length, .number = reader->number++, .offset = reader->offset};
	record->bytes = reader_take(reader, length);
	return true;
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
	return reader->ends.given_end ? reader->ends.given_end : reader->offset;
}

unsigned
framing_next_position(const RecordReader *reader, size_t length)
{
	const Framing *framing = &reader->framing;
	size_t left = reader->buffered - framing->skip_trailer_bytes;
	bool last =
	    framing->skip_trailer_records == 0 &&
	    (left == length || (left == length + 1 && reader->next[length] == END_OF_FILE_MARK));

	return (reader->number == framing->skip_header_records + 1 ? RECORD_FIRST : 0) |
	       (last ? RECORD_LAST : 0);
}

const uint8_t *
framing_frame(RecordReader *reader, size_t *length)
{
	Frame frame = {0};

	if (reader->minds_ends)
		skipped_frame(reader, &frame);
	else
	{
		cut_frame_record(reader, &frame);
		if (reader->number == 2)
			cut_frame_start(reader, &frame);
		if (cut_was_last(reader))
			cut_frame_end(reader, &frame);
	}
	frame_pack(reader->frame_class, &frame, &reader->packed_frame, &reader->arena);
	*length = reader->packed_frame.length;
	return *length > 0 ? reader->packed_frame.bytes : NULL;
}
