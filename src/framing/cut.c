/* The bytes at the two ends of a file that is being read, and the parts that frames keep. */
#include "framing/cut.h"

#include <assert.h>

bool
cut_start(RecordReader *reader, Fault *fault)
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

void
cut_end(RecordReader *reader, size_t tail)
{
	if (reader->ended)
		return;
	reader->ended = true;
	if (reader->format->end_reading)
		reader->format->end_reading(reader);
	if (tail == 0)
		return;

	const char *ends = reader->format->line_ended ? "empty lines" : "a line end";
	bool mark = reader_take(reader, tail)[tail - 1] == END_OF_FILE_MARK;

	reader_notice(reader, "ignored %s%s%s at the end of the file", tail > mark ? ends : "",
	              mark && tail > 1 ? " and " : "", mark ? "X'1A'" : "");
}

void
cut_frame_start(const RecordReader *reader, Frame *frame)
{
	frame->parts[FRAME_HEADER] = frame_part(&reader->header);
	frame->parts[FRAME_BOM] = reader->bom;
	frame->parts[FRAME_FILE_HEADER] = frame_part(&reader->microfocus.header);
}

void
cut_frame_record(const RecordReader *reader, Frame *frame)
{
	frame->parts[FRAME_PIECES] = frame_part(&reader->pieces);
	frame->parts[FRAME_LINE_END] = reader->line_end;
	frame->parts[FRAME_ESCAPES] = reader->odd_escapes;
	frame->parts[FRAME_PADDING] = frame_part(&reader->microfocus.padding);
	frame->parts[FRAME_UNUSED] = frame_part(&reader->microfocus.unused);
}

void
cut_frame_end(const RecordReader *reader, Frame *frame)
{
	size_t trailer = reader->framing.skip_trailer_bytes;
	size_t tail = reader->buffered - trailer;

	assert(cut_was_last(reader));
	if (tail > 0)
		frame->parts[FRAME_TAIL] = (Span){reader->next, tail};
	if (trailer > 0)
		frame->parts[FRAME_TRAILER] = (Span){reader->next + tail, trailer};
}
